#pragma once

#include <string>

#include "prover/model/interpretation.h"

namespace sclt::smtlib {

/// The response to get-model: the elements of each free sort, and a define-fun for each declared symbol.
std::string write_model(Terms& terms, const model::Interpretation& interpretation);

}  // namespace sclt::smtlib
