#pragma once

#include "prover/scl/state.h"

/// The rules of SCL(T) that apply while D is ⊤. Each returns false, and changes nothing but witness values,
/// if a side condition blocks it.
namespace sclt::scl {

/// Propagate: the instance's other literals are false, this one is undefined, and
/// adiff(B) ∧ bgd(M) ∧ Λσ is satisfiable.
bool propagate(State& state, InstanceId instance, GroundLiteral literal);
/// Propagate, for callers whose invariants show all but the last condition.
bool propagate_unit(State& state, InstanceId instance, GroundLiteral literal);

/// Decide: the literal is undefined.
bool decide(State& state, GroundLiteral literal);

/// Conflict: all literals of the instance are false, and adiff(B) ∧ bgd(M) ∧ Λσ is satisfiable.
bool conflict(State& state, InstanceId instance);

/// Grow by a fixed constant, whose value no constant has yet. The trail stays, since no witness moves.
bool grow_fixed(State& state, const Rational& value);
/// Grow by at least one floating constant. The trail is emptied.
bool grow_floating(State& state, std::size_t count);
/// The fixed constant with this value, by Grow if need be.
Constant constant_for(State& state, const Rational& value);

/// Restart. With fixed constants level 0 stays: its unit clauses would only be propagated again.
bool restart(State& state);
/// Restart, keeping the levels up to this one, which would only be built again.
bool go_back(State& state, std::uint32_t level);

/// Restart, and Forget all that relies on the old guard. The new one is still to be decided.
void renew_guard(State& state);

/// Forget: the instance belongs to a learned clause, and is no literal's reason.
bool forget(State& state, InstanceId instance);

}  // namespace sclt::scl
