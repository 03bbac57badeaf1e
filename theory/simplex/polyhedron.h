#pragma once

#include <memory>
#include <optional>
#include <span>

#include "theory/linear/comparison.h"

namespace sclt {

/// An incremental conjunction of comparisons, disequalities and integrality included, over variables and
/// parameters alike. It is cheap to construct and to `clear`, since callers pose many small problems.
class Polyhedron {
 public:
  Polyhedron();
  Polyhedron(Polyhedron&&) noexcept;
  Polyhedron& operator=(Polyhedron&&) noexcept;
  ~Polyhedron();

  void add(const Comparison& comparison);
  void add(std::span<const Comparison> comparisons);
  void push();
  /// Removes what was added since the matching `push`.
  void pop();
  void clear();

  /// True if the bounds asserted so far contradict the comparison. Never pivots, so it may miss a conflict.
  bool excludes_by_bounds(const Comparison& comparison) const;
  bool satisfiable();
  /// Whether every point satisfies the comparison.
  bool implies(const Comparison& comparison);
  /// After `satisfiable` gave true: a point with short numerals at which every comparison holds.
  Point point();
  std::uint64_t pivots() const;

 private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation_;
};

std::optional<Point> find_point(std::span<const Comparison> comparisons);

/// Drops comparisons that the others imply, and turns inequalities that can only hold with equality into
/// equations. The conjunction must be satisfiable. Of integrality it uses only what `tidy` does.
void drop_implied(Conjunction& conjunction);

}  // namespace sclt
