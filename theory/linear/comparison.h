#pragma once

#include <optional>
#include <vector>

#include "theory/linear/linear_term.h"

namespace sclt {

enum class Relation : std::uint8_t { Less, LessEqual, Equal, NotEqual };

/// term ◁ 0
struct Comparison {
  LinearTerm term;
  Relation relation = Relation::Equal;

  /// Scales the first coefficient to 1, or to -1 where an inequality needs that sign.
  /// Comparisons that mean the same are then equal.
  void normalise();
  Comparison negated() const;
  /// Its truth value, if it has no variable and no parameter.
  std::optional<bool> truth() const;
  bool holds(Valuation value) const;
  bool holds(const Point& point) const;

  friend bool operator==(const Comparison&, const Comparison&) = default;
  template <typename H>
  friend H AbslHashValue(H state, const Comparison& comparison) {
    return H::combine(static_cast<H&&>(state), comparison.term.hash(), comparison.relation);
  }
};

/// Whether a number of this sign stands in the relation to 0.
bool holds(int sign, Relation relation);

/// left ◁ right, normalised.
Comparison compare(const LinearTerm& left, Relation relation, const LinearTerm& right);

using Conjunction = std::vector<Comparison>;

}  // namespace sclt
