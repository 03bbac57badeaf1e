#pragma once

#include <string>
#include <vector>

#include "prover/model/attempt.h"
#include "prover/proof/replay.h"
#include "theory/cdclt/formula_solver.h"

namespace sclt {

/// The engine's model counts only beside a model of the ground formulas with the same parameters.
Outcome satisfied(Problem& problem, scl::Context& context, cdclt::FormulaSolver& solver,
                  model::Report report);

/// A refutation counts only once it is replayed.
Outcome refuted(scl::Context& context, const proof::Refutation& refutation, std::vector<std::string> remarks);

}  // namespace sclt
