#pragma once

#include "parser/clausify/context.h"

namespace sclt::clausification {

/// Tells the foreground from the background, which is arithmetic, Boolean variables and Boolean parameters.
class Foreground {
 public:
  Foreground(const Terms& terms, const absl::flat_hash_set<SymbolId>& boolean_parameters)
      : terms_(terms), boolean_parameters_(boolean_parameters) {}

  bool occurs_in(TermId term);

 private:
  const Terms& terms_;
  const absl::flat_hash_set<SymbolId>& boolean_parameters_;
  TermTable<bool> memo_;
};

/// A clause whose free variables are universal. Each disjunct is a background formula, or a literal whose
/// arguments are variables, constants of free sorts, or background terms and formulas.
struct Disjunction {
  std::vector<TermId> disjuncts;
  StepId step;
};

/// Clauses for a universal formula in normal form that has no function terms. It is multiplied out where
/// that is small, and gets definitions elsewhere. They are Horn if multiplying out would give Horn clauses.
std::vector<Disjunction> to_cnf(Context& context, Foreground& foreground, StepId step);

}  // namespace sclt::clausification
