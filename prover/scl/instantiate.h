#pragma once

#include <vector>

#include "prover/scl/state.h"

namespace sclt::scl {

/// Sets `literals` to those of Cσ, sorted and each once. Returns false for a tautology.
bool ground_literals(State& state, const Closure& closure, std::vector<GroundLiteral>& literals);

/// Stores the closure's instance, which has these literals, without watching it. With fixed constants, Λσ
/// must hold under the witnesses, and the literals that are false at level 0 are resolved away.
InstanceId add_instance(State& state, const Closure& closure, std::vector<GroundLiteral>& literals,
                        std::uint32_t glue = 0);

/// Both steps, after a test of the constraint. Not valid for a tautology, or if σ does not ground the
/// literals over B, or if Λσ contradicts the fixed witnesses.
InstanceId instantiate(State& state, const Closure& closure);

/// Visits the groundings of the clause's literals over B and the free domains, whatever its constraint says.
void for_each_grounding(const State& state, ClauseId clause, absl::FunctionRef<void(const Closure&)> visit);

}  // namespace sclt::scl
