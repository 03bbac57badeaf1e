#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "theory/linear/comparison.h"
#include "theory/simplex/simplex.h"

namespace sclt::simplex {

/// column ◁ value, or value ◁ column if `reversed`.
struct Constraint {
  Column column = 0;
  Relation relation = Relation::Equal;
  bool reversed = false;
  Rational value;

  Constraint negated() const;
};

/// Comparisons on top of the Simplex: one column for each variable and each linear form, and disequalities.
class System {
 public:
  /// The comparison must have a variable, and not be `is_integrality`.
  Constraint encode(const Comparison& comparison);
  void add(const Constraint& constraint, Reason reason = 0);
  void add_contradiction() { contradictory_ = true; }
  void push();
  void pop();
  void clear();

  bool satisfiable();
  /// Whether the constraint can be added without loss of satisfiability.
  bool admits(const Constraint& constraint);
  /// After a successful `satisfiable`: values for `variables()`, in their order, that satisfy everything.
  std::vector<Rational> solution();
  /// The bound on a term that follows from the bounds of its form, or from those of its variables.
  std::optional<DeltaRational> extreme(const LinearTerm& term, Side side) const;

  /// The bounds and disequalities in force, in no particular order.
  Conjunction comparisons() const;

  bool knows(Variable variable) const { return variable_columns_.contains(variable); }
  bool has_forms() const { return !form_columns_.empty(); }
  std::span<const std::pair<Variable, Column>> variables() const { return variables_; }
  std::span<const Constraint> disequalities() const { return disequalities_; }
  const Simplex& simplex() const { return simplex_; }

 private:
  struct FormHash {
    std::size_t operator()(const LinearTerm& form) const { return form.hash(); }
  };
  struct Level {
    std::size_t disequalities = 0;
    bool contradictory = false;
  };

  Column column_of(Variable variable);
  Column column_of(const LinearTerm& term);
  std::optional<DeltaRational> extreme_of_form(const LinearTerm& term, Side side) const;
  std::optional<DeltaRational> extreme_of_variables(const LinearTerm& term, Side side) const;
  bool is_broken(const Constraint& disequality) const;
  bool split(const Constraint& disequality);

  Simplex simplex_;
  std::vector<std::pair<Variable, Column>> variables_;
  absl::flat_hash_map<Variable, Column> variable_columns_;
  /// The keys have the first coefficient 1 and no constant.
  absl::flat_hash_map<LinearTerm, Column, FormHash> form_columns_;
  std::vector<Constraint> disequalities_;
  std::vector<Level> levels_;
  bool contradictory_ = false;
};

}  // namespace sclt::simplex
