#pragma once

#include <string>

#include "parser/clausify/clausify.h"
#include "prover/model/model.h"

namespace sclt::model {

/// Why the candidate is no interpretation of the clauses' symbols; empty if it is one.
std::string shape_fault(const Signature& signature, const ClauseSet& clauses, const Model& candidate);

}  // namespace sclt::model
