#include "theory/linear/comparison.h"

namespace sclt {

void Comparison::normalise() {
  if (term.is_constant()) {
    // 0 = 0 stands for truth, and 0 ≠ 0 for falsity.
    relation = sclt::holds(term.constant().sign(), relation) ? Relation::Equal : Relation::NotEqual;
    term = LinearTerm();
    return;
  }
  const Rational& first = term.monomials().front().coefficient;
  if (first.is_one()) return;
  const bool ordered = relation == Relation::Less || relation == Relation::LessEqual;
  if (first != -1) {
    term.scale((ordered ? first.abs() : first).inverse());
  } else if (!ordered) {
    term.negate();
  }
}

Comparison Comparison::negated() const {
  Comparison result = *this;
  switch (relation) {
    case Relation::Less:
      result.term.negate();
      result.relation = Relation::LessEqual;
      break;
    case Relation::LessEqual:
      result.term.negate();
      result.relation = Relation::Less;
      break;
    case Relation::Equal:
      result.relation = Relation::NotEqual;
      break;
    case Relation::NotEqual:
      result.relation = Relation::Equal;
      break;
  }
  return result;
}

std::optional<bool> Comparison::truth() const {
  if (!term.is_constant()) return std::nullopt;
  return sclt::holds(term.constant().sign(), relation);
}

bool Comparison::holds(Valuation value) const { return sclt::holds(term.evaluate(value).sign(), relation); }

bool Comparison::holds(const Point& point) const {
  return sclt::holds(term.evaluate(point).sign(), relation);
}

bool holds(int sign, Relation relation) {
  switch (relation) {
    case Relation::Less:
      return sign < 0;
    case Relation::LessEqual:
      return sign <= 0;
    case Relation::Equal:
      return sign == 0;
    case Relation::NotEqual:
      return sign != 0;
  }
  return false;
}

Comparison compare(const LinearTerm& left, Relation relation, const LinearTerm& right) {
  Comparison result{left - right, relation};
  result.normalise();
  return result;
}

}  // namespace sclt
