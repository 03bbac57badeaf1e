#include "theory/simplex/branching.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

#include "theory/linear/projection.h"
#include "theory/simplex/system.h"

namespace sclt::simplex {
namespace {

/// Shortening takes quadratic time for each pass.
constexpr std::size_t kMostShortened = 100;
constexpr int kShorteningPasses = 32;

LinearTerm without_constant(LinearTerm term) {
  term.add(-term.constant());
  return term;
}

Rational nearest_integer(const Rational& value) { return (value + Rational(1, 2)).floor(); }

void subtract(Direction& from, const Direction& other, const Rational& factor) {
  from.term.add(other.term, -factor);
  from.image.add(other.image, -factor);
}

struct Basis {
  /// Constant on the kernel.
  std::vector<Direction> fixed;
  /// Their images are in echelon form.
  std::vector<Direction> moving;
};

/// Another basis of the same lattice, by Euclid's algorithm on the images.
Basis separate(std::vector<Direction> directions, const Kernel& kernel) {
  Basis basis;
  std::map<Variable, std::vector<Direction>> by_first;
  const auto file = [&](Direction direction) {
    (direction.image.is_constant() ? basis.fixed : by_first[direction.image.monomials().front().variable])
        .push_back(std::move(direction));
  };
  for (Direction& direction : directions) {
    direction.image = kernel.restricted(direction.term);
    file(std::move(direction));
  }
  const auto first = [](const Direction& direction) {
    return direction.image.monomials().front().coefficient;
  };
  for (auto& [variable, group] : by_first) {
    while (group.size() > 1) {
      std::vector<Direction> others = std::exchange(group, {});
      const auto least = std::ranges::min_element(others, {}, [&](const Direction& each) {
        return std::pair(first(each).abs(), each.image.monomials().size());
      });
      const Direction pivot = std::move(*least);
      others.erase(least);
      for (Direction& other : others) {
        subtract(other, pivot, nearest_integer(first(other) / first(pivot)));
        file(std::move(other));
      }
      group.push_back(pivot);
    }
    basis.moving.push_back(std::move(group.front()));
  }
  return basis;
}

Rational inner_product(const LinearTerm& a, const LinearTerm& b) {
  Rational sum;
  for (const Monomial& monomial : a.monomials()) {
    if (const Rational* other = b.coefficient(monomial.variable))
      sum.add_product(monomial.coefficient, *other);
  }
  return sum;
}

/// Reduces the directions against each other in pairs, and sorts them. One whose image on the kernel is short
/// varies little, so that few branches exhaust it.
void shorten(std::vector<Direction>& directions, const Kernel& kernel) {
  for (Direction& direction : directions) direction.image = kernel.restricted(direction.term);
  if (directions.size() > kMostShortened) return;
  const auto length = [](const Direction& each) { return inner_product(each.image, each.image); };
  bool changed = true;
  for (int pass = 0; changed && pass < kShorteningPasses; ++pass) {
    changed = false;
    for (const Direction& pivot : directions) {
      const Rational norm = length(pivot);
      for (Direction& other : directions) {
        if (&other == &pivot) continue;
        const Rational ratio = inner_product(other.image, pivot.image) / norm;
        if (ratio.abs() <= Rational(1, 2)) continue;
        subtract(other, pivot, nearest_integer(ratio));
        changed = true;
      }
    }
  }
  std::ranges::stable_sort(directions, {}, length);
}

std::vector<Direction> unit_directions(std::span<const Variable> integers) {
  std::vector<Direction> directions;
  directions.reserve(integers.size());
  for (const Variable variable : integers) directions.push_back({LinearTerm(variable)});
  return directions;
}

}  // namespace

Kernel::Kernel(std::span<const LinearTerm> forms) {
  Conjunction equations;
  equations.reserve(forms.size());
  for (const LinearTerm& form : forms) equations.push_back({without_constant(form), Relation::Equal});
  solve_equations(equations);
  for (const Comparison& equation : equations)
    rows_.emplace(equation.term.monomials().front().variable, equation.term);
}

LinearTerm Kernel::restricted(const LinearTerm& term) const {
  LinearTerm result = term;
  for (const Monomial& monomial : term.monomials()) {
    if (const auto row = rows_.find(monomial.variable); row != rows_.end())
      result.add(row->second, -monomial.coefficient);
  }
  return result;
}

void Kernel::complete(Point& point) const {
  for (const auto& [variable, row] : rows_) point.set(variable, -row.evaluate(point));
}

Branching::Branching(Conjunction constraints, std::span<const Variable> integers)
    : constraints_(std::move(constraints)), variables_(integers.begin(), integers.end()) {
  std::vector<LinearTerm> equations;
  for (const auto& [term, relation] : constraints_) {
    if (relation == Relation::Equal) equations.push_back(term);
    for (const Monomial& monomial : term.monomials()) variables_.push_back(monomial.variable);
  }
  std::ranges::sort(variables_);
  variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());

  const Kernel hull(equations);
  Basis solved = separate(unit_directions(integers), hull);
  shorten(solved.fixed, Kernel());
  shorten(solved.moving, hull);
  cone_ = Kernel(bounded_forms());
  Basis rest = separate(std::move(solved.moving), cone_);
  shorten(rest.fixed, hull);
  for (Direction& direction : solved.fixed) bounded_.push_back(std::move(direction.term));
  for (Direction& direction : rest.fixed) bounded_.push_back(std::move(direction.term));
  unbounded_ = std::move(rest.moving);
}

/// Asks for a ray that leaves every face behind. The forms in a conflict are 0 on the whole cone.
std::vector<LinearTerm> Branching::bounded_forms() {
  std::vector<Comparison> faces;
  for (const auto& [term, relation] : constraints_) {
    faces.push_back({without_constant(term), relation == Relation::Equal ? relation : Relation::LessEqual});
    faces.back().normalise();
  }
  const absl::flat_hash_set<Comparison> known(faces.begin(), faces.end());
  for (Comparison& face : faces) {
    if (known.contains({LinearTerm() - face.term, Relation::LessEqual})) face.relation = Relation::Equal;
  }
  System system;
  while (true) {
    system.push();
    for (Reason i = 0; i < faces.size(); ++i) {
      Comparison left = faces[i];
      if (left.relation != Relation::Equal) left.term.add(1);
      system.add(system.encode(left), i);
    }
    if (system.satisfiable()) break;
    for (const Premise& premise : system.simplex().conflict())
      faces[premise.reason].relation = Relation::Equal;
    system.pop();
  }
  const std::vector<Rational> values = system.solution();
  for (std::size_t i = 0; i < values.size(); ++i) ray_.set(system.variables()[i].first, values[i]);
  std::vector<LinearTerm> forms;
  for (Comparison& face : faces) {
    if (face.relation == Relation::Equal) forms.push_back(std::move(face.term));
  }
  return forms;
}

const LinearTerm* Branching::fractional(const Point& point) const {
  const auto found = std::ranges::find_if(
      bounded_, [&](const LinearTerm& term) { return !term.evaluate(point).is_integer(); });
  return found == bounded_.end() ? nullptr : &*found;
}

/// Moves within the span of the cone, by a distance that is bounded whatever the point.
Point Branching::nearest(const Point& point) const {
  Point step;
  for (std::size_t i = unbounded_.size(); i-- > 0;) {
    const auto& [term, image] = unbounded_[i];
    const Rational value = term.evaluate(point) + image.evaluate(step);
    const Monomial& first = image.monomials().front();
    step.set(first.variable, (nearest_integer(value) - value) / first.coefficient);
  }
  cone_.complete(step);
  for (const Variable variable : variables_) step.set(variable, point[variable] + step[variable]);
  return step;
}

Point Branching::rounded(const Point& point) const {
  const auto is_inside = [&](const Point& candidate) {
    return std::ranges::all_of(constraints_, [&](const Comparison& each) { return each.holds(candidate); });
  };
  if (!is_inside(point)) throw std::logic_error("rounding from a point outside the polyhedron");
  for (Rational distance;; distance = (distance * 2) + 1) {
    Point moved;
    for (const Variable variable : variables_)
      moved.set(variable, point[variable] + (distance * ray_[variable]));
    Point candidate = nearest(moved);
    if (is_inside(candidate)) return candidate;
  }
}

std::optional<LinearTerm> cutting_term(std::span<const LinearTerm> forms, std::span<const Variable> integers,
                                       const Point& point) {
  const auto is_fractional = [&](const Direction& each) { return !each.term.evaluate(point).is_integer(); };
  // The fewer forms determine the term, the larger is the face that it cuts off.
  std::vector<Direction> best;
  for (std::size_t few = 1, enough = forms.size() + 1; few < enough;) {
    const std::size_t count = (few + enough) / 2;
    Basis basis = separate(unit_directions(integers), Kernel(forms.first(count)));
    if (std::ranges::any_of(basis.fixed, is_fractional)) {
      best = std::move(basis.fixed);
      enough = count;
    } else {
      few = count + 1;
    }
  }
  shorten(best, Kernel());
  const auto found = std::ranges::find_if(best, is_fractional);
  return found == best.end() ? std::nullopt : std::optional(found->term);
}

}  // namespace sclt::simplex
