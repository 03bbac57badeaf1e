#pragma once

#include <cstdint>

#include "theory/number/delta_rational.h"

namespace sclt::simplex {

/// An unknown of the Simplex, numbered from 0 in the order of creation.
using Column = std::uint32_t;
/// The caller's name for an asserted bound, handed back in explanations.
using Reason = std::uint32_t;

enum class Side : std::uint8_t { Lower, Upper };

constexpr Side opposite(Side side) { return side == Side::Lower ? Side::Upper : Side::Lower; }

/// coefficient * column
struct Summand {
  Column column = 0;
  Rational coefficient;
};

struct Bound {
  DeltaRational value;
  Reason reason = 0;
};

/// A bound with its Farkas coefficient, which is positive. Read an upper bound as x − u ≤ 0, a lower bound as
/// l − x ≤ 0, and a slack column as its form. The weighted sum of a conflict is then c ≤ 0 for a constant c >
/// 0.
struct Premise {
  Reason reason = 0;
  Rational coefficient;
};

}  // namespace sclt::simplex
