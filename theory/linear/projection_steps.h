#pragma once

#include <optional>
#include <vector>

#include "theory/linear/projection.h"

namespace sclt {

/// One thing that `project` does to its conjunction.
struct ProjectionStep {
  enum class Kind : std::uint8_t {
    /// `value` takes the place of `variable`.
    Substitute,
    /// Each lower bound of `variable`, or only `greatest`, is paired with each upper bound.
    PairBounds,
    /// The same for a variable that one `Integer` comparison has, with room for an integer in between.
    PairIntegerBounds,
    /// `conjunction` says the same more tidily, or more.
    Restate,
  };

  Kind kind = Kind::Restate;
  Variable variable;
  LinearTerm value;
  /// A lower bound in which the variable has the coefficient -1.
  std::optional<Comparison> greatest;
  Conjunction conjunction;
};

/// The steps that `project` takes on the same arguments, for a checker to follow.
std::vector<ProjectionStep> projection_steps(Conjunction conjunction, VariableTest eliminate,
                                             Valuation witness);

}  // namespace sclt
