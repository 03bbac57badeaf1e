#pragma once

#include "prover/scl/state.h"

namespace sclt::scl {

enum class Rule : std::uint8_t {
  Propagate,
  Decide,
  Conflict,
  Resolve,
  Factorize,
  Skip,
  Backtrack,
  Grow,
  Restart,
  Forget
};

void report(State& state, Rule rule, InstanceId instance, GroundLiteral literal);

/// Called after each rule, with what the state no longer shows of it: traces it and checks the state, if the
/// options ask for that.
inline void observe(State& state, Rule rule, InstanceId instance = {}, GroundLiteral literal = {}) {
  if (state.context.options.trace || state.context.options.check_states)
    report(state, rule, instance, literal);
}

}  // namespace sclt::scl
