#pragma once

#include <string>

#include "parser/clausify/clausify.h"

namespace sclt {

/// Declarations, clauses and ground formulas as a TFF problem that is satisfiable exactly if the set is.
std::string print_clauses(Problem& problem, const ClauseSet& clauses);

}  // namespace sclt
