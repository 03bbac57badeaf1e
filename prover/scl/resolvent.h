#pragma once

#include <vector>

#include "prover/scl/state.h"

namespace sclt::scl {

/// A first-order clause under construction by Resolve and Factorize, with the σ that guides them.
/// Every closure given must have a constraint that holds under the witnesses.
class Resolvent {
 public:
  Resolvent(State& state, const Closure& first);

  /// How many literals become this one under σ.
  std::size_t copies(GroundLiteral literal) const;
  /// Resolves one copy of the pivot's complement with the reason, after factoring the reason's copies of the
  /// pivot.
  void resolve(GroundLiteral pivot, const Closure& reason);
  /// Unifies two literals that coincide under σ, if there are any.
  bool factorize();
  std::size_t premises() const { return inference_.premises.size(); }
  std::size_t comparisons() const { return constraint_.size(); }

  /// Stores the clause. Its constraint speaks only of parameters and the literals' variables: it holds under
  /// the witnesses, and by itself implies that the other variables of the premises exist.
  Closure conclude() &&;

 private:
  struct Occurrence {
    Literal literal;
    GroundLiteral ground;
    /// Its number among the literals of all premises.
    std::uint32_t number;
  };
  struct Binding {
    SortId sort;
    Constant constant;
    /// Itself, or what it was unified with.
    Argument parent;
  };

  void add(const Closure& closure);
  Argument find(Argument argument);
  void unify(const Occurrence& a, const Occurrence& b);

  State& state_;
  std::vector<Occurrence> literals_;
  std::uint32_t literal_count_ = 0;
  std::vector<Binding> variables_;
  Conjunction constraint_;
  Inference inference_;
};

}  // namespace sclt::scl
