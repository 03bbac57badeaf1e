#pragma once

#include <optional>

#include "prover/scl/state.h"

namespace sclt::scl {

/// The first-order closure that a node stands for: its chain of Resolve and Factorize steps, carried out on
/// the first-order clauses. The parameters must still have the values under which the node was made.
Closure lift(State& state, NodeId node);

/// The same, unless more than `limit` steps are still to be carried out.
std::optional<Closure> lift_within(State& state, NodeId node, std::size_t limit);

/// The unit clause of a trail literal that rests on no decision but the guard.
NodeId unit_of(State& state, GroundLiteral literal);

}  // namespace sclt::scl
