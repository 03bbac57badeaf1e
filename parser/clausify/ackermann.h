#pragma once

#include "parser/clausify/context.h"

namespace sclt::clausification {

/// A ground term, and the constant that took its place.
struct NamedTerm {
  TermId term;
  TermId constant;
  StepId definition;
};

/// For each sort, whether the clauses so far have a positive equation on it.
std::vector<bool> equated_sorts(const Context& context);

/// Ackermann's formulas: equal arguments give equal constants. Call it when all other clauses are made, since
/// it leaves out the pairs whose arguments nothing can make equal.
std::vector<StepId> congruences(Context& context, const std::vector<NamedTerm>& applications);

}  // namespace sclt::clausification
