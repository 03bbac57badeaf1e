#pragma once

#include <memory>

#include "prover/model/attempt.h"

namespace sclt::model {

/// Looks for a model in which all atoms of a cell share one truth value, over ever finer cuts. It never
/// refutes. In a decidable fragment it ends, and is exhausted only if the parameters' present values admit no
/// model.
std::unique_ptr<Attempt> uniform_attempt(scl::Context& context);

}  // namespace sclt::model
