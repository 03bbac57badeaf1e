#pragma once

#include "prover/scl/state.h"

/// The rules of SCL(T) that apply while D is a closure. Each returns false, and changes nothing, if a side
/// condition blocks it.
namespace sclt::scl {

/// Resolve: the rightmost trail literal was propagated, and its complement is in D.
/// The literal stays on the trail, since D may hold further copies of its complement.
bool resolve(State& state);
/// Resolve on a literal of D whose complement was propagated further left: the steps that minimise a clause.
bool resolve_at(State& state, GroundLiteral literal);

/// Factorize: two literals of D coincide under σ. A chain implies these steps, so only a D that is written
/// out ever needs them.
bool factorize(State& state);

/// Skip: the complement of the rightmost trail literal is not in D. Its background literals go with it.
bool skip(State& state);

/// Backtrack: exactly one literal of D is of level k, and k is not 0. D is learned, and propagates that
/// literal at the highest level of the others. If that would leave more than `longest` literals before it,
/// the trail is cut to this length instead: another instance of D is false beyond.
bool backtrack(State& state, std::uint32_t longest = UINT32_MAX);

/// The literals of D, and the node that stands for it.
std::vector<GroundLiteral> conflict_literals(const State& state);
NodeId conflict_node(State& state);

}  // namespace sclt::scl
