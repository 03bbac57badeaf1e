#pragma once

#include <compare>
#include <utility>

#include "theory/number/rational.h"

namespace sclt {

/// real + delta·δ for an infinitely small δ > 0, so that x < c can be written x ≤ c − δ.
struct DeltaRational {
  Rational real;
  Rational delta;

  DeltaRational() = default;
  explicit DeltaRational(Rational real_part, Rational delta_part = 0)
      : real(std::move(real_part)), delta(std::move(delta_part)) {}

  int sign() const { return real.is_zero() ? delta.sign() : real.sign(); }
  bool is_zero() const { return real.is_zero() && delta.is_zero(); }
  /// The value for one choice of δ.
  Rational at(const Rational& small) const {
    Rational result = real;
    result.add_product(delta, small);
    return result;
  }

  DeltaRational operator-() const { return DeltaRational(-real, -delta); }
  DeltaRational& operator+=(const DeltaRational& other) {
    real += other.real;
    delta += other.delta;
    return *this;
  }
  DeltaRational& operator-=(const DeltaRational& other) {
    real -= other.real;
    delta -= other.delta;
    return *this;
  }
  DeltaRational& operator*=(const Rational& factor) {
    real *= factor;
    delta *= factor;
    return *this;
  }
  DeltaRational& operator/=(const Rational& divisor) {
    real /= divisor;
    delta /= divisor;
    return *this;
  }
  /// *this += factor * other
  void add_product(const Rational& factor, const DeltaRational& other) {
    if (!other.real.is_zero()) real.add_product(factor, other.real);
    if (!other.delta.is_zero()) delta.add_product(factor, other.delta);
  }

  friend DeltaRational operator+(DeltaRational a, const DeltaRational& b) { return std::move(a += b); }
  friend DeltaRational operator-(DeltaRational a, const DeltaRational& b) { return std::move(a -= b); }
  friend DeltaRational operator*(DeltaRational a, const Rational& b) { return std::move(a *= b); }
  friend DeltaRational operator/(DeltaRational a, const Rational& b) { return std::move(a /= b); }
  friend bool operator==(const DeltaRational&, const DeltaRational&) = default;
  friend std::strong_ordering operator<=>(const DeltaRational&, const DeltaRational&) = default;

  template <typename H>
  friend H AbslHashValue(H state, const DeltaRational& value) {
    return H::combine(static_cast<H&&>(state), value.real, value.delta);
  }
};

}  // namespace sclt
