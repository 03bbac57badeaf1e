#pragma once

#include <absl/container/flat_hash_map.h>

#include <span>
#include <string>
#include <vector>

#include "parser/tptp/declarations.h"
#include "parser/tptp/syntax.h"
#include "theory/logic/terms.h"

namespace sclt::tptp {

/// Turns the syntax of one formula into a term, and declares the symbols that it is the first to use.
class TypeChecker {
 public:
  /// `language` is "tff", "tcf", "fof" or "cnf".
  TypeChecker(Terms& terms, const Overloads& overloads, const SyntaxTree& tree, std::string_view language);

  TermId closed_formula(const Syntax& node);

 private:
  using Nodes = std::span<const Syntax>;

  /// What `$let` binds a symbol to.
  struct Definition {
    std::vector<TermId> parameters;
    TermId body;
  };

  /// `context` only decides whether an undeclared symbol is a predicate.
  TermId infer(const Syntax& node, SortId context);
  TermId check(const Syntax& node, SortId sort);
  TermId placed(TermId term, const Syntax& node);

  // Logic and scopes: type_checker.cpp.
  TermId connective(const Syntax& node);
  TermId equation(const Syntax& node);
  TermId quantified(const Syntax& node);
  TermId variable(const Syntax& node);
  TermId bind(const Syntax& variable, SortId sort);
  void unbind(const Syntax& variable);
  TermId let(const Syntax& node, SortId context);
  Definition define(const Syntax& type, const Syntax& assignment);
  TermId expand(const Syntax& head, Nodes arguments, const Definition& definition);

  // Symbols and numerals: type_checker_symbols.cpp.
  TermId application(const Syntax& head, Nodes arguments, SortId context);
  TermId first_use(const Syntax& head, Nodes arguments, SortId context);
  TermId defined(const Syntax& head, Nodes arguments, SortId context);
  TermId distinct(const Syntax& head, Nodes arguments);
  TermId numeral(const Syntax& node);
  std::vector<TermId> of_one_sort(Nodes nodes, SortId context);
  std::vector<TermId> arithmetic_operands(const Syntax& head, Nodes arguments, std::size_t arity);
  static void check_arity(const Syntax& head, Nodes arguments, std::size_t arity);
  [[noreturn]] void mismatch(const Syntax& node, TermId found, SortId expected) const;
  [[noreturn]] void ill_typed(const Syntax& node, bool about_numbers, const std::string& cause) const;

  const Syntax& head_of(const Syntax& node) const {
    return node.tag == Tag::Apply ? tree_.children(node)[0] : node;
  }
  Nodes arguments_of(const Syntax& node) const {
    return node.tag == Tag::Apply ? tree_.children(node).subspan(1) : Nodes();
  }

  Terms& terms_;
  const Overloads& overloads_;
  const SyntaxTree& tree_;
  bool typed_;
  bool is_clause_;
  /// The innermost binding of each name is the last.
  absl::flat_hash_map<std::string_view, std::vector<TermId>> variables_;
  absl::flat_hash_map<std::string, std::vector<Definition>> definitions_;
  std::vector<TermId> free_variables_;
  std::size_t expanded_terms_ = 0;
};

}  // namespace sclt::tptp
