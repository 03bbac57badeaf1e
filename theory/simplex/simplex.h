#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "theory/simplex/column.h"

namespace sclt::simplex {

/// A bound that one row implies, tighter than the one asserted.
struct ImpliedBound {
  Column column = 0;
  Side side = Side::Lower;
  DeltaRational value;
  std::uint32_t row = 0;
};

/// Names the premises of an implied bound until the level at which it was made is popped.
using Explanation = std::uint32_t;

/// The general Simplex of Dutertre and de Moura. Columns may be added at any level and outlive `pop_to`,
/// which restores the bounds and keeps the pivots.
class Simplex {
 public:
  Column add_column();
  /// A column that equals the sum. Its columns, which may be slacks too, must be distinct, with coefficients
  /// other than 0. Equal forms are not shared: that is up to the caller.
  Column add_slack(std::span<const Summand> form);
  std::size_t columns() const;
  /// Back to the empty problem, keeping the memory.
  void clear();

  /// False if the opposite bound contradicts it: see `conflict`. The bound is then not asserted.
  /// A bound no tighter than the present one is ignored. Write x > c as c + δ, and x < c as c − δ.
  bool assert_bound(Column column, Side side, const DeltaRational& value, Reason reason);
  bool assert_lower(Column column, const DeltaRational& value, Reason reason) {
    return assert_bound(column, Side::Lower, value, reason);
  }
  bool assert_upper(Column column, const DeltaRational& value, Reason reason) {
    return assert_bound(column, Side::Upper, value, reason);
  }
  /// The tightest asserted bound, or null. Valid until the next assertion or pop.
  const Bound* bound(Column column, Side side) const;
  const Bound* lower(Column column) const { return bound(column, Side::Lower); }
  const Bound* upper(Column column) const { return bound(column, Side::Upper); }

  /// Whether the bounds have a solution; if not, see `conflict`. Costs next to nothing if none is violated.
  bool check();
  /// After `assert_bound` or `check` gave false, until the next such call.
  std::span<const Premise> conflict() const;

  void push();
  /// The number of pushes in force.
  std::size_t level() const;
  void pop_to(std::size_t level);

  /// The present assignment. It always satisfies the forms, and after a successful `check` the bounds too.
  /// The reference is valid until the next call that is not const.
  const DeltaRational& value(Column column) const;
  /// After a successful `check`: a δ > 0 at which `value(column).at(δ)` satisfies every bound, and at which
  /// the unequal numbers in `apart` stay unequal. So for x ≠ c, pass value(x) and c; in any order.
  Rational concrete_delta(std::span<const DeltaRational> apart = {}) const;

  /// Asks for implied bounds on this column, or no longer does. At first no column is watched.
  void watch(Column column, bool watched = true);
  /// Reports bounds of watched columns that follow from one short row, among the rows in which a bound was
  /// asserted since the last call. Best called after a successful `check`. The bounds are not asserted.
  /// `report` may call `remember`, `watch` and const functions, and nothing else.
  void propagate(absl::FunctionRef<void(const ImpliedBound&)> report);
  /// Only from within `report`, for a bound that proved useful. Cheap: a row's premises are stored once.
  Explanation remember(const ImpliedBound& implied);
  /// Appends the premises, whose weighted sum is the implied bound with coefficient 1.
  void explain(Explanation explanation, std::vector<Premise>& out) const;
  /// The same without the coefficients.
  void explain(Explanation explanation, std::vector<Reason>& out) const;

  std::uint64_t pivots() const;
};

}  // namespace sclt::simplex
