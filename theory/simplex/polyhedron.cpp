#include "theory/simplex/polyhedron.h"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "theory/linear/projection.h"
#include "theory/simplex/integer_point.h"
#include "theory/simplex/interval.h"
#include "theory/simplex/short_point.h"
#include "theory/simplex/system.h"

namespace sclt {
namespace {

using simplex::Side;

/// Whether the bounds put the term on the far side of 0: above it for Lower, below it for Upper.
bool keeps_off_zero(const simplex::System& system, const LinearTerm& term, Side side, bool may_touch) {
  const std::optional<DeltaRational> end = system.extreme(term, side);
  return end && (end->is_zero() ? may_touch : (end->sign() > 0) == (side == Side::Lower));
}

/// Whether the bounds give the comparison this truth value.
bool decides(const simplex::System& system, const Comparison& comparison, bool truth) {
  const LinearTerm& term = comparison.term;
  if (is_integrality(comparison.relation)) return comparison.truth() == truth;
  if (is_order(comparison.relation)) {
    const bool may_touch = (comparison.relation == Relation::LessEqual) == truth;
    return keeps_off_zero(system, term, truth ? Side::Upper : Side::Lower, may_touch);
  }
  if ((comparison.relation == Relation::Equal) == truth) {
    return keeps_off_zero(system, term, Side::Lower, true) && keeps_off_zero(system, term, Side::Upper, true);
  }
  return keeps_off_zero(system, term, Side::Lower, false) || keeps_off_zero(system, term, Side::Upper, false);
}

Variable first_variable(const Comparison& comparison) { return comparison.term.monomials().front().variable; }

/// For a tidy conjunction without equations in which every comparison has one variable.
Point point_of_bounds(const Conjunction& bounds) {
  Point point;
  for (std::size_t next = 0; next < bounds.size();) {
    const Variable variable = first_variable(bounds[next]);
    simplex::Interval interval;
    for (; next < bounds.size() && first_variable(bounds[next]) == variable; ++next) {
      const auto& [term, relation] = bounds[next];
      const int gap = relation == Relation::Less ? 1 : 0;
      if (relation == Relation::NotEqual) {
        interval.holes.push_back(-term.constant());
      } else if (term.monomials().front().coefficient.is_one()) {
        interval.upper = DeltaRational(-term.constant(), -gap);
      } else {
        interval.lower = DeltaRational(term.constant(), gap);
      }
    }
    point.set(variable, interval.simplest());
  }
  return point;
}

/// For a tidy conjunction without equations.
std::optional<Point> point_of_inequalities(const Conjunction& conjunction) {
  if (has_integrality(conjunction)) return simplex::integer_point(conjunction);
  const auto is_bound = [](const Comparison& comparison) { return comparison.term.monomials().size() == 1; };
  if (std::ranges::all_of(conjunction, is_bound)) return point_of_bounds(conjunction);
  simplex::System system;
  for (const Comparison& comparison : conjunction) system.add(system.encode(comparison));
  if (!system.satisfiable()) return std::nullopt;
  return simplex::short_point(system);
}

}  // namespace

/// The system holds the relaxation.
struct Polyhedron::Implementation : simplex::System {
  Conjunction integrality;
  std::vector<std::size_t> integrality_levels;

  bool respects_integrality(const Point& point) const {
    return std::ranges::all_of(integrality, [&](const Comparison& each) { return each.holds(point); });
  }

  /// For a satisfiable relaxation.
  std::optional<Point> integer_point() {
    if (Point point = simplex::short_point(*this); respects_integrality(point)) return point;
    Conjunction all = comparisons();
    all.insert(all.end(), integrality.begin(), integrality.end());
    return find_point(all);
  }
};

Polyhedron::Polyhedron() : implementation_(std::make_unique<Implementation>()) {}
Polyhedron::Polyhedron(Polyhedron&&) noexcept = default;
Polyhedron& Polyhedron::operator=(Polyhedron&&) noexcept = default;
Polyhedron::~Polyhedron() = default;

void Polyhedron::add(const Comparison& comparison) {
  const std::optional<bool> truth = comparison.truth();
  if (!truth && is_integrality(comparison.relation)) {
    implementation_->integrality.push_back(comparison);
  } else if (!truth) {
    implementation_->add(implementation_->encode(comparison));
  } else if (!*truth) {
    implementation_->add_contradiction();
  }
}

void Polyhedron::add(std::span<const Comparison> comparisons) {
  for (const Comparison& comparison : comparisons) add(comparison);
}

void Polyhedron::push() {
  implementation_->push();
  implementation_->integrality_levels.push_back(implementation_->integrality.size());
}

void Polyhedron::pop() {
  implementation_->pop();
  implementation_->integrality.resize(implementation_->integrality_levels.back());
  implementation_->integrality_levels.pop_back();
}

void Polyhedron::clear() {
  implementation_->clear();
  implementation_->integrality.clear();
  implementation_->integrality_levels.clear();
}

bool Polyhedron::excludes_by_bounds(const Comparison& comparison) const {
  return decides(*implementation_, comparison, false);
}

bool Polyhedron::satisfiable() {
  return implementation_->satisfiable() &&
         (implementation_->integrality.empty() || implementation_->integer_point());
}

bool Polyhedron::implies(const Comparison& comparison) {
  simplex::System& system = *implementation_;
  if (decides(system, comparison, true)) return true;
  if (!implementation_->integrality.empty() || is_integrality(comparison.relation)) {
    if (std::ranges::count(implementation_->integrality, comparison) > 0) return true;
    push();
    add(comparison.negated());
    const bool has_counterexample = satisfiable();
    pop();
    return !has_counterexample;
  }
  const auto is_new = [&system](const Monomial& monomial) { return !system.knows(monomial.variable); };
  const bool bounds_tell_all =
      !system.has_forms() && system.disequalities().empty() && comparison.relation != Relation::NotEqual;
  if (bounds_tell_all || comparison.term.is_constant() ||
      std::ranges::any_of(comparison.term.monomials(), is_new)) {
    return !system.satisfiable();
  }
  return !system.admits(system.encode(comparison).negated());
}

Point Polyhedron::point() {
  if (implementation_->integrality.empty()) return simplex::short_point(*implementation_);
  std::optional<Point> point = implementation_->integer_point();
  if (!point) throw std::logic_error("a point of an empty polyhedron was asked for");
  return std::move(*point);
}

std::uint64_t Polyhedron::pivots() const { return implementation_->simplex().pivots(); }

std::optional<Point> find_point(std::span<const Comparison> comparisons) {
  Conjunction rest(comparisons.begin(), comparisons.end());
  if (!solve_equations(rest)) return std::nullopt;
  const auto is_equation = [](const Comparison& comparison) {
    return comparison.relation == Relation::Equal;
  };
  absl::InlinedVector<LinearTerm, 8> equations;
  for (Comparison& comparison : rest) {
    if (is_equation(comparison)) equations.push_back(std::move(comparison.term));
  }
  std::erase_if(rest, is_equation);
  std::optional<Point> point = point_of_inequalities(rest);
  if (!point) return std::nullopt;
  // The first variable of an equation has the coefficient 1, occurs nowhere else, and is still 0.
  for (const LinearTerm& term : equations)
    point->set(term.monomials().front().variable, -term.evaluate(*point));
  return point;
}

}  // namespace sclt
