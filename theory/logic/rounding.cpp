#include "theory/logic/rounding.h"

namespace sclt {
namespace {

Rational truncated(const Rational& value) { return value.sign() < 0 ? value.ceil() : value.floor(); }

Rational nearest_even(const Rational& value) {
  const Rational raised = value + Rational(1, 2);
  const Rational nearest = raised.floor();
  return raised.is_integer() && !(nearest / 2).is_integer() ? nearest - 1 : nearest;
}

Kind quotient_kind(Kind kind) {
  if (kind == Kind::QuotientT || kind == Kind::RemainderT) return Kind::QuotientT;
  return kind == Kind::QuotientE || kind == Kind::RemainderE ? Kind::QuotientE : Kind::QuotientF;
}

Rational rounded_quotient(Kind kind, const Rational& dividend, const Rational& divisor) {
  const Rational exact = dividend / divisor;
  if (kind == Kind::QuotientT) return truncated(exact);
  return kind == Kind::QuotientE && divisor.sign() < 0 ? exact.ceil() : exact.floor();
}

}  // namespace

std::optional<Rational> value_of_operation(Kind kind, const Rational& left, const Rational& right) {
  switch (kind) {
    case Kind::Floor:
    case Kind::ToInt:
      return left.floor();
    case Kind::Ceiling:
      return left.ceil();
    case Kind::Truncate:
      return truncated(left);
    case Kind::Round:
      return nearest_even(left);
    case Kind::ToRat:
    case Kind::ToReal:
      return left;
    default:
      break;
  }
  if (right.is_zero()) return std::nullopt;
  if (kind == Kind::Quotient) return left / right;
  const Rational quotient = rounded_quotient(quotient_kind(kind), left, right);
  return is_remainder(kind) ? left - quotient * right : quotient;
}

TermId quotient_of(Terms& terms, TermId remainder) {
  return terms.make(quotient_kind(terms.kind(remainder)), terms.children(remainder));
}

}  // namespace sclt
