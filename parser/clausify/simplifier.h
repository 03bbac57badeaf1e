#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/functional/function_ref.h>

#include "parser/clausify/arithmetic.h"

namespace sclt::clausification {

using TermMap = absl::flat_hash_map<TermId, TermId>;

/// Makes simplified terms: equivalent ones with arithmetic evaluated, truth values folded, no vacuous
/// quantifier and no $distinct over variables. Anything else keeps its shape, and its place in the input.
class Simplifier {
 public:
  Simplifier(Terms& terms, Features& features)
      : terms_(terms), features_(features), arithmetic_(terms, features) {}

  TermId simplify(TermId term);

  TermId make(Kind kind, std::span<const TermId> children) { return simplify(terms_.make(kind, children)); }
  TermId make(Kind kind, std::initializer_list<TermId> children) {
    return simplify(terms_.make(kind, children));
  }
  TermId negation(TermId formula) { return make(Kind::Not, {formula}); }
  TermId with_sign(TermId formula, bool positive) { return positive ? formula : negation(formula); }
  /// Equal or Iff, as the sort asks.
  TermId equation(TermId left, TermId right);
  /// The conjunction of disequations that a $distinct stands for.
  TermId pairwise(TermId distinct);
  /// A node like `term` with `map` applied to each child but the variables that it binds.
  TermId map_children(TermId term, absl::FunctionRef<TermId(TermId)> map);

  /// Replaces free variables, and renames bound ones that would capture.
  TermId substitute(TermId term, const TermMap& values);
  /// Replaces the occurrences of a subterm that are under no quantifier.
  TermId replace(TermId term, TermId old_part, TermId new_part);
  /// The term without `variable` that an equation makes it equal to, if there is one.
  std::optional<TermId> solve(TermId equation, TermId variable);
  /// A numeral or a distinct object: two of them are equal only if they are one term.
  bool is_value(TermId term) const;

 private:
  TermId fold(TermId term);
  TermId fold_junction(TermId junction);
  TermId fold_connective(TermId formula);
  TermId fold_choice(TermId choice);
  TermId fold_equation(TermId formula);
  TermId fold_distinct(TermId distinct);
  TermId simplify_quantifier(TermId quantifier);
  TermId substitute(TermId term, const TermMap& values, TermMap& memo);
  TermId substitute_under(TermId quantifier, const TermMap& values);
  TermId replace(TermId term, TermMap& memo);
  TermId rebuild(TermId term, absl::FunctionRef<TermId(TermId)> map);
  TermId placed_like(TermId original, TermId term);

  Terms& terms_;
  Features& features_;
  Arithmetic arithmetic_;
  TermTable<TermId> simplified_;
};

}  // namespace sclt::clausification
