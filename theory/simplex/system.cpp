#include "theory/simplex/system.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <stdexcept>

namespace sclt::simplex {
namespace {

const Rational& leading(const LinearTerm& term) { return term.monomials().front().coefficient; }

LinearTerm form_of(const LinearTerm& term) {
  LinearTerm form = term;
  form.add(-term.constant());
  if (!leading(term).is_one()) form.scale(leading(term).inverse());
  return form;
}

}  // namespace

Constraint Constraint::negated() const {
  switch (relation) {
    case Relation::Less:
      return {column, Relation::LessEqual, !reversed, value};
    case Relation::LessEqual:
      return {column, Relation::Less, !reversed, value};
    case Relation::Equal:
      return {column, Relation::NotEqual, reversed, value};
    default:
      return {column, Relation::Equal, reversed, value};
  }
}

Column System::column_of(Variable variable) {
  const auto [found, is_new] = variable_columns_.try_emplace(variable);
  if (is_new) {
    found->second = simplex_.add_column();
    variables_.emplace_back(variable, found->second);
  }
  return found->second;
}

Column System::column_of(const LinearTerm& term) {
  if (term.monomials().size() == 1) return column_of(term.monomials().front().variable);
  const auto [found, is_new] = form_columns_.try_emplace(form_of(term));
  if (is_new) {
    absl::InlinedVector<Summand, 8> summands;
    for (const Monomial& monomial : found->first.monomials()) {
      summands.push_back({column_of(monomial.variable), monomial.coefficient});
    }
    found->second = simplex_.add_slack({summands.data(), summands.size()});
  }
  return found->second;
}

Constraint System::encode(const Comparison& comparison) {
  if (is_integrality(comparison.relation)) throw std::logic_error("integrality was given to the Simplex");
  const LinearTerm& term = comparison.term;
  return {column_of(term), comparison.relation, leading(term).sign() < 0, -term.constant() / leading(term)};
}

void System::add(const Constraint& constraint, Reason reason) {
  if (contradictory_) return;
  if (constraint.relation == Relation::NotEqual) {
    disequalities_.push_back(constraint);
    return;
  }
  DeltaRational value(constraint.value);
  if (constraint.relation == Relation::Less) value.delta = constraint.reversed ? 1 : -1;
  const Side side = constraint.reversed ? Side::Lower : Side::Upper;
  contradictory_ = !simplex_.assert_bound(constraint.column, side, value, reason) ||
                   (constraint.relation == Relation::Equal &&
                    !simplex_.assert_bound(constraint.column, opposite(side), value, reason));
}

void System::push() {
  levels_.push_back({disequalities_.size(), contradictory_});
  simplex_.push();
}

void System::pop() {
  disequalities_.resize(levels_.back().disequalities);
  contradictory_ = levels_.back().contradictory;
  levels_.pop_back();
  simplex_.pop_to(levels_.size());
}

void System::clear() {
  simplex_.clear();
  variables_.clear();
  variable_columns_.clear();
  form_columns_.clear();
  disequalities_.clear();
  levels_.clear();
  contradictory_ = false;
}

bool System::is_broken(const Constraint& disequality) const {
  const DeltaRational& value = simplex_.value(disequality.column);
  return value.delta.is_zero() && value.real == disequality.value;
}

/// Asserts a side of the disequality that is feasible, on a new level of the Simplex. The choice never needs
/// revising: an open half-space leaves the dimension of a convex set as it is, and finitely many hyperplanes
/// cover a convex set only if one of them does.
bool System::split(const Constraint& disequality) {
  for (const Side side : {Side::Lower, Side::Upper}) {
    simplex_.push();
    const DeltaRational value(disequality.value, side == Side::Lower ? 1 : -1);
    if (simplex_.assert_bound(disequality.column, side, value, 0) && simplex_.check()) return true;
    simplex_.pop_to(simplex_.level() - 1);
  }
  return false;
}

bool System::satisfiable() {
  contradictory_ = contradictory_ || !simplex_.check();
  for (std::size_t i = 0; i < disequalities_.size() && !contradictory_; ++i) {
    if (!is_broken(disequalities_[i])) continue;
    contradictory_ = !split(disequalities_[i]);
    simplex_.pop_to(levels_.size());
  }
  return !contradictory_;
}

bool System::admits(const Constraint& constraint) {
  push();
  add(constraint);
  const bool result = satisfiable();
  pop();
  return result;
}

std::vector<Rational> System::solution() {
  bool feasible = !contradictory_ && simplex_.check();
  for (bool moved = true; moved && feasible;) {
    moved = false;
    for (const Constraint& disequality : disequalities_) {
      if (!feasible || !is_broken(disequality)) continue;
      feasible = split(disequality);
      moved = true;
    }
  }
  if (!feasible) throw std::logic_error("a point of an empty polyhedron was asked for");
  std::vector<DeltaRational> apart;
  for (const Constraint& disequality : disequalities_) {
    apart.push_back(simplex_.value(disequality.column));
    apart.emplace_back(disequality.value);
  }
  const Rational delta = simplex_.concrete_delta(apart);
  std::vector<Rational> values;
  values.reserve(variables_.size());
  for (const auto& [variable, column] : variables_) values.push_back(simplex_.value(column).at(delta));
  simplex_.pop_to(levels_.size());
  return values;
}

Conjunction System::comparisons() const {
  std::vector<LinearTerm> forms(simplex_.columns());
  for (const auto& [variable, column] : variables_) forms[column] = LinearTerm(variable);
  for (const auto& [form, column] : form_columns_) forms[column] = form;
  Conjunction result;
  for (Column column = 0; column < forms.size(); ++column) {
    for (const Side side : {Side::Lower, Side::Upper}) {
      const Bound* bound = simplex_.bound(column, side);
      if (bound == nullptr) continue;
      result.push_back({forms[column] - LinearTerm(bound->value.real),
                        bound->value.delta.is_zero() ? Relation::LessEqual : Relation::Less});
      if (side == Side::Lower) result.back().term.negate();
    }
  }
  for (const Constraint& hole : disequalities_)
    result.push_back({forms[hole.column] - LinearTerm(hole.value), Relation::NotEqual});
  return result;
}

std::optional<DeltaRational> System::extreme_of_form(const LinearTerm& term, Side side) const {
  if (term.monomials().size() < 2 || form_columns_.empty()) return std::nullopt;
  const auto found = form_columns_.find(form_of(term));
  if (found == form_columns_.end()) return std::nullopt;
  const Bound* bound = simplex_.bound(found->second, leading(term).sign() > 0 ? side : opposite(side));
  if (bound == nullptr) return std::nullopt;
  return (bound->value * leading(term)) + DeltaRational(term.constant());
}

std::optional<DeltaRational> System::extreme_of_variables(const LinearTerm& term, Side side) const {
  DeltaRational sum(term.constant());
  for (const auto& [variable, coefficient] : term.monomials()) {
    const auto found = variable_columns_.find(variable);
    if (found == variable_columns_.end()) return std::nullopt;
    const Bound* bound = simplex_.bound(found->second, coefficient.sign() > 0 ? side : opposite(side));
    if (bound == nullptr) return std::nullopt;
    sum.add_product(coefficient, bound->value);
  }
  return sum;
}

std::optional<DeltaRational> System::extreme(const LinearTerm& term, Side side) const {
  std::optional<DeltaRational> best = extreme_of_variables(term, side);
  std::optional<DeltaRational> other = extreme_of_form(term, side);
  if (!best || (other && beyond(side, *best, *other))) return other;
  return best;
}

}  // namespace sclt::simplex
