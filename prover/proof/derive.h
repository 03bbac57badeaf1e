#pragma once

#include "prover/proof/proof.h"
#include "prover/proof/replay.h"

namespace sclt::proof {

/// Writes a replayed refutation out, from the input formulas on. May add symbols to the signature.
Proof derive(const scl::Context& context, const Refutation& refutation, const Replayed& replayed);

}  // namespace sclt::proof
