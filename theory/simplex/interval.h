#pragma once

#include <optional>
#include <vector>

#include "theory/number/delta_rational.h"

namespace sclt::simplex {

/// The values left to one variable. An end with a δ part is open.
struct Interval {
  std::optional<DeltaRational> lower;
  std::optional<DeltaRational> upper;
  /// Excluded values, in ascending order.
  std::vector<Rational> holes;

  bool contains(const Rational& value) const;
  /// An integer near 0 if there is one, and otherwise a short fraction. The interval must not be empty.
  Rational simplest() const;
};

}  // namespace sclt::simplex
