#pragma once

#include <string>

#include "parser/problem.h"

namespace sclt::smtlib {

/// A script in the logic HORN that is satisfiable exactly if the problem is, with its conjecture negated.
/// Throws a Diagnostic (Inappropriate) unless the clauses are Horn, and free of parameters and functions.
std::string write_horn(Problem& problem);

}  // namespace sclt::smtlib
