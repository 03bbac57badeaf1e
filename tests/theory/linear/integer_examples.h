#pragma once

#include <vector>

#include "tests/theory/linear/examples.h"

namespace sclt::examples {

/// Conjunctions with divisibility. Coefficients are large enough for polyhedra without an integer point.
class IntegerGenerator : public Generator {
 public:
  using Generator::Generator;

  Comparison any_comparison(int variables) {
    Comparison result{LinearTerm(Rational(between(-9, 9)))};
    for (int count = between(1, 3); count > 0; --count)
      result.term.add(Variable{static_cast<std::uint32_t>(between(0, variables - 1))}, between(-5, 5));
    const int kind = between(0, 9);
    result.relation = static_cast<Relation>(kind < 6 ? kind : kind % 2);
    if (is_integrality(result.relation)) result.term.scale(Rational(1, between(2, 6)));
    return result;
  }

  /// Comparisons that hold at the witness. Each variable with an integer value there is confined.
  Conjunction around(const Point& witness, int variables, int size) {
    Conjunction result;
    while (std::ssize(result) < size) {
      const Comparison next = any_comparison(variables);
      result.push_back(next.holds(witness) ? next : next.negated());
    }
    for (Variable each; each.id < static_cast<std::uint32_t>(variables); ++each.id) {
      if (witness[each].is_integer()) result.push_back(integrality(LinearTerm(each)));
    }
    return result;
  }

  /// Integers, but for one variable in five.
  Point mixed_point(int variables) {
    Point result;
    for (Variable each; each.id < static_cast<std::uint32_t>(variables); ++each.id)
      result.set(each, Rational(between(-4, 4)) + (between(0, 4) == 0 ? Rational(between(1, 2), 3) : 0));
    return result;
  }
};

/// All integer points with coordinates from -radius to radius.
inline std::vector<Point> integer_box(int variables, int radius) {
  std::vector<Point> points(1);
  for (Variable each; each.id < static_cast<std::uint32_t>(variables); ++each.id) {
    for (Point point : std::exchange(points, {})) {
      for (int value = -radius; value <= radius; ++value) {
        point.set(each, value);
        points.push_back(point);
      }
    }
  }
  return points;
}

}  // namespace sclt::examples
