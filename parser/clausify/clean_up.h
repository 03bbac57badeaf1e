#pragma once

#include "theory/logic/clause.h"

namespace sclt::clausification {

/// Clauses that together mean the same as a result of `abstract`; none if it is found to be valid.
///
/// A constraint with few cases gives a clause for each, and otherwise its comparisons leave `structure`.
/// Equal variables are unified, trivial and repeated literals go, Boolean variables are confined to 0 and 1
/// and integers to ℤ, and the variables of the literals are numbered first.
std::vector<ConstrainedClause> clean_up(const Signature& signature, ConstrainedClause clause);

}  // namespace sclt::clausification
