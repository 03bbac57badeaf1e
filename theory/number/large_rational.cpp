// Everything that needs FLINT, whose headers define macros that must not spread.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "theory/number/allocation.h"
#include "theory/number/rational.h"

// clang-format off
#include <gmp.h>
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpq.h>
// clang-format on

namespace sclt {

struct Rational::Large {
  fmpq_t value;

  Large() { fmpq_init(value); }
  Large(const Large&) = delete;
  Large& operator=(const Large&) = delete;
  ~Large() { fmpq_clear(value); }

  static Large* at(std::int64_t address) { return std::bit_cast<Large*>(address); }
  static fmpq* of(const Rational& large) { return at(large.numerator_)->value; }
  fmpz* top() { return fmpq_numref(value); }
  fmpz* bottom() { return fmpq_denref(value); }

  /// The number as FLINT wants it. A small one is copied here.
  const fmpq* view(const Rational& number) {
    if (number.is_large()) return of(number);
    fmpz_set_si(top(), number.numerator_);
    fmpz_set_si(bottom(), number.denominator_);
    return value;
  }

  static bool fits(const fmpz* integer) { return !COEFF_IS_MPZ(*integer) || fmpz_bits(integer) < 64; }

  /// Gives the value away, in the form that the invariant asks for.
  void move_to(Rational& target) {
    if (fits(top()) && fits(bottom())) {
      if (target.is_large()) release(target.numerator_);
      target.numerator_ = fmpz_get_si(top());
      target.denominator_ = fmpz_get_si(bottom());
      return;
    }
    if (!target.is_large()) {
      target.numerator_ = std::bit_cast<std::int64_t>(new Large);
      target.denominator_ = 0;
    }
    fmpq_swap(of(target), value);
  }

  Rational take() {
    Rational result;
    move_to(result);
    return result;
  }
};

std::int64_t Rational::clone(std::int64_t address) {
  auto copy = std::make_unique<Large>();
  fmpq_set(copy->value, Large::at(address)->value);
  return std::bit_cast<std::int64_t>(copy.release());
}

void Rational::release(std::int64_t address) noexcept { delete Large::at(address); }

void Rational::enlarge() {
  Large large;
  large.view(*this);
  large.move_to(*this);
}

void Rational::assign_large(const Rational& other) {
  if (is_large() && other.is_large()) {
    fmpq_set(Large::of(*this), Large::of(other));
  } else {
    *this = Rational(other);
  }
}

void Rational::apply_large(Operation operation, const Rational& other) {
  Large left;
  Large right;
  Large result;
  const fmpq* a = left.view(*this);
  const fmpq* b = right.view(other);
  switch (operation) {
    case Operation::Add:
      fmpq_add(result.value, a, b);
      break;
    case Operation::Subtract:
      fmpq_sub(result.value, a, b);
      break;
    case Operation::Multiply:
      fmpq_mul(result.value, a, b);
      break;
    case Operation::Divide:
      fmpq_div(result.value, a, b);
      break;
    case Operation::Gcd:
      fmpz_gcd(result.top(), fmpq_numref(a), fmpq_numref(b));
      fmpz_lcm(result.bottom(), fmpq_denref(a), fmpq_denref(b));
      break;
  }
  result.move_to(*this);
}

void Rational::multiply_add_large(const Rational& a, const Rational& b) {
  Large left;
  Large right;
  Large result;
  fmpq_mul(result.value, left.view(a), right.view(b));
  fmpq_add(result.value, result.value, left.view(*this));
  result.move_to(*this);
}

// NOLINTNEXTLINE(readability-make-member-function-const)
void Rational::negate_large() { fmpq_neg(Large::of(*this), Large::of(*this)); }

int Rational::compare_large(const Rational& other) const {
  Large left;
  Large right;
  return fmpq_cmp(left.view(*this), right.view(other));
}

int Rational::large_sign() const { return fmpq_sgn(Large::of(*this)); }

bool Rational::large_is_integer() const { return fmpz_is_one(fmpq_denref(Large::of(*this))) != 0; }

std::size_t Rational::large_hash() const {
  constexpr std::uint64_t kPrime = (std::uint64_t{1} << 62U) - 57;
  const fmpq* value = Large::of(*this);
  return (fmpz_fdiv_ui(fmpq_numref(value), kPrime) * 0x9E3779B97F4A7C15U) ^
         fmpz_fdiv_ui(fmpq_denref(value), kPrime);
}

Rational Rational::from_digits(std::string_view digits) {
  constexpr std::size_t kDigitsInWord = 18;
  if (digits.size() <= kDigitsInWord) {
    std::int64_t value = 0;
    for (const char digit : digits) value = (value * 10) + (digit - '0');
    return value;
  }
  Large result;
  fmpz_set_str(result.top(), std::string(digits).c_str(), 10);
  return result.take();
}

std::string Rational::to_string() const {
  if (denominator_ == 1) return std::to_string(numerator_);
  if (!is_large()) return std::to_string(numerator_) + '/' + std::to_string(denominator_);
  if (!is_integer()) return numerator().to_string() + '/' + denominator().to_string();
  const fmpz* integer = fmpq_numref(Large::of(*this));
  std::string text(fmpz_sizeinbase(integer, 10) + 2, '\0');
  fmpz_get_str(text.data(), 10, integer);
  text.resize(std::strlen(text.c_str()));
  return text;
}

Rational Rational::numerator() const {
  if (!is_large()) return numerator_;
  Large result;
  fmpz_set(result.top(), fmpq_numref(Large::of(*this)));
  return result.take();
}

Rational Rational::denominator() const {
  if (!is_large()) return denominator_;
  Large result;
  fmpz_set(result.top(), fmpq_denref(Large::of(*this)));
  return result.take();
}

Rational Rational::floor() const {
  if (denominator_ == 1) return *this;
  if (!is_large()) return (numerator_ / denominator_) - (numerator_ < 0 ? 1 : 0);
  Large result;
  fmpz_fdiv_q(result.top(), fmpq_numref(Large::of(*this)), fmpq_denref(Large::of(*this)));
  return result.take();
}

std::optional<std::int64_t> Rational::to_int64() const {
  if (denominator_ == 1) return numerator_;
  if (is_large() && *this == INT64_MIN) return INT64_MIN;
  return std::nullopt;
}

double Rational::to_double() const {
  if (!is_large()) return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  // Either part alone may be out of a double's range.
  constexpr slong kBeyondRange = 4096;
  slong top_exponent = 0;
  slong bottom_exponent = 0;
  const double top = fmpz_get_d_2exp(&top_exponent, fmpq_numref(Large::of(*this)));
  const double bottom = fmpz_get_d_2exp(&bottom_exponent, fmpq_denref(Large::of(*this)));
  const slong exponent = std::clamp(top_exponent - bottom_exponent, -kBeyondRange, kBeyondRange);
  return std::ldexp(top / bottom, static_cast<int>(exponent));
}

namespace {

// The libraries' hooks take no context.
void (*allocation_failed)() = nullptr;

void* checked(void* memory) {
  if (memory == nullptr) allocation_failed();
  return memory;
}

void* allocate(std::size_t size) { return checked(std::malloc(std::max<std::size_t>(size, 1))); }

void* allocate_zeroed(std::size_t count, std::size_t size) {
  return checked(std::calloc(std::max<std::size_t>(count, 1), std::max<std::size_t>(size, 1)));
}

void* reallocate(void* memory, std::size_t size) {
  return checked(std::realloc(memory, std::max<std::size_t>(size, 1)));
}

}  // namespace

void on_number_allocation_failure(void (*handler)()) {
  allocation_failed = handler;
  __flint_set_memory_functions(allocate, allocate_zeroed, reallocate,
                               [](void* memory) { std::free(memory); });
  mp_set_memory_functions(
      allocate, [](void* memory, std::size_t, std::size_t size) { return reallocate(memory, size); },
      [](void* memory, std::size_t) { std::free(memory); });
}

void release_thread_numbers() { flint_cleanup(); }

}  // namespace sclt
