#pragma once

#include "parser/clausify/cnf.h"
#include "theory/logic/clause.h"

namespace sclt::clausification {

/// Λ ‖ C for a disjunction, with a variable for each argument that is a number or a truth value, and for each
/// $ite on numbers and each rounding. All of Λ is in `structure`, which does not yet confine variables to
/// their sorts.
ConstrainedClause abstract(Context& context, Foreground& foreground, const std::vector<TermId>& disjuncts);

/// The comparison that gives a Boolean variable or parameter this value.
Comparison has_truth_value(Variable variable, bool value);

}  // namespace sclt::clausification
