#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace sclt {

/// An exact rational number.
class Rational {
 public:
  Rational() = default;
  Rational(std::int64_t value);  // NOLINT(google-explicit-constructor)
  Rational(std::int64_t numerator, std::int64_t denominator);
  Rational(const Rational& other);
  Rational(Rational&& other) noexcept;
  Rational& operator=(const Rational& other);
  Rational& operator=(Rational&& other) noexcept;
  ~Rational();

  /// Reads "-3", "7/2", "1.25" or "2E-3" exactly. Anything else, "1/0" included, gives nothing.
  static std::optional<Rational> parse(std::string_view text);
  /// "-3" or "7/2".
  std::string to_string() const;

  int sign() const;
  bool is_zero() const;
  bool is_integer() const;
  Rational numerator() const;
  Rational denominator() const;
  Rational floor() const;
  Rational ceil() const;
  Rational abs() const;
  std::optional<std::int64_t> to_int64() const;
  /// For heuristics and drawing only.
  double to_double() const;
  std::size_t hash() const;

  Rational operator-() const;
  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other);
  Rational& operator*=(const Rational& other);
  Rational& operator/=(const Rational& other);
  /// *this += a * b
  void add_product(const Rational& a, const Rational& b);

  friend Rational operator+(Rational a, const Rational& b) { return a += b; }
  friend Rational operator-(Rational a, const Rational& b) { return a -= b; }
  friend Rational operator*(Rational a, const Rational& b) { return a *= b; }
  friend Rational operator/(Rational a, const Rational& b) { return a /= b; }
  friend bool operator==(const Rational& a, const Rational& b);
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b);

  template <typename H>
  friend H AbslHashValue(H state, const Rational& value) {
    return H::combine(static_cast<H&&>(state), value.hash());
  }

 private:
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

/// The largest rational of which both are integer multiples; never negative.
Rational gcd(const Rational& a, const Rational& b);

/// The rational with the smallest denominator, then the smallest magnitude, strictly between the two.
Rational simplest_between(const Rational& low, const Rational& high);

}  // namespace sclt
