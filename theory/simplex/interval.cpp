#include "theory/simplex/interval.h"

#include <algorithm>
#include <cassert>

namespace sclt::simplex {
namespace {

bool within_ends(const Interval& interval, const Rational& value) {
  const DeltaRational exact(value);
  return (!interval.lower || *interval.lower <= exact) && (!interval.upper || exact <= *interval.upper);
}

std::optional<Rational> integer_in(const Interval& interval) {
  Rational start;
  if (interval.lower && interval.lower->sign() > 0) {
    start = interval.lower->delta.is_zero() ? interval.lower->real.ceil() : interval.lower->real.floor() + 1;
  } else if (interval.upper && interval.upper->sign() < 0) {
    start = interval.upper->delta.is_zero() ? interval.upper->real.floor() : interval.upper->real.ceil() - 1;
  }
  for (const int step : {1, -1}) {
    for (Rational candidate = start; within_ends(interval, candidate); candidate += step) {
      if (interval.contains(candidate)) return candidate;
    }
  }
  return std::nullopt;
}

}  // namespace

bool Interval::contains(const Rational& value) const {
  return within_ends(*this, value) && !std::ranges::binary_search(holes, value);
}

Rational Interval::simplest() const {
  if (std::optional<Rational> integer = integer_in(*this)) return *integer;
  assert(lower && upper);
  const Rational low = lower.value_or(DeltaRational()).real;
  const Rational high = upper.value_or(DeltaRational()).real;
  Rational best = low == high ? low : simplest_between(low, high);
  while (low != high && !contains(best)) best = simplest_between(low, best);
  for (const Rational& end : {low, high}) {
    if (contains(end) && end.denominator() < best.denominator()) best = end;
  }
  return best;
}

}  // namespace sclt::simplex
