#pragma once

#include <absl/container/flat_hash_map.h>

#include "parser/clausify/features.h"
#include "theory/linear/linear_term.h"

namespace sclt::clausification {

/// Evaluates arithmetic and cancels terms. A term in which nothing cancels keeps its shape.
class Arithmetic {
 public:
  Arithmetic(Terms& terms, Features& features) : terms_(terms), features_(features) {}

  /// Simplifies the root of an arithmetic operation, test or comparison whose children are simplified.
  TermId fold(TermId term);
  /// The term without `variable` that an arithmetic equation makes it equal to, if there is one.
  std::optional<TermId> solve(TermId equation, TermId variable);

 private:
  /// A linear combination of simplified terms. Its variables are the numbers of terms that are not linear.
  struct Combination {
    LinearTerm form;
    bool cancelled = false;
  };

  TermId evaluate(TermId term);
  bool is_integer_valued(TermId term) const;
  TermId fold_conversion(TermId term);
  TermId fold_rounding(TermId term);
  TermId fold_comparison(TermId comparison);
  TermId fold_linear(TermId term);
  TermId fold_choice_of_numerals(TermId product);
  bool is_choice_of_numerals(TermId term, int depth) const;
  void add(Combination& sum, TermId term, const Rational& factor) const;
  Combination difference(TermId comparison) const;
  TermId to_term(const LinearTerm& form, SortId sort);

  Terms& terms_;
  Features& features_;
  absl::flat_hash_map<TermId, LinearTerm> forms_;
};

}  // namespace sclt::clausification
