#pragma once

#include <optional>

#include "theory/logic/terms.h"

namespace sclt {

/// $quotient_e, _t and _f.
constexpr bool is_rounded_quotient(Kind kind) { return kind >= Kind::QuotientE && kind <= Kind::QuotientF; }
constexpr bool is_remainder(Kind kind) { return kind >= Kind::RemainderE && kind <= Kind::RemainderF; }
/// Whether the operation has a divisor.
constexpr bool is_division(Kind kind) { return kind >= Kind::Quotient && kind <= Kind::RemainderF; }
/// Whether the operation yields an integer, whatever its sort, unless it divides by zero.
constexpr bool is_rounding(Kind kind) {
  return is_rounded_quotient(kind) || (kind >= Kind::Floor && kind <= Kind::Round) || kind == Kind::ToInt;
}

/// The value of a division, a rounding or a conversion; nothing for a division by zero. An operation of one
/// argument ignores `right`.
std::optional<Rational> value_of_operation(Kind kind, const Rational& left, const Rational& right);

/// The quotient that goes with a remainder.
TermId quotient_of(Terms& terms, TermId remainder);

}  // namespace sclt
