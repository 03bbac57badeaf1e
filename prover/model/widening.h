#pragma once

#include <memory>
#include <vector>

#include "prover/model/attempt.h"
#include "prover/model/widening_round.h"

namespace sclt::model {

/// Guesses models, as one guesses loop invariants, and mends them by their counterexamples. It never refutes.
std::unique_ptr<Attempt> widening_attempt(scl::Context& context);

/// The same, starting from these domains and constants, and at first from these literals.
std::unique_ptr<Attempt> widening_attempt(scl::Context& context, Model frame, std::vector<Seed> seeds);

}  // namespace sclt::model
