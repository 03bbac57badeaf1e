#pragma once

#include <vector>

#include "prover/model/frames_system.h"
#include "theory/cdclt/relevancy_solver.h"

namespace sclt::model::frames {

/// Looks for derivations of the goal with 1, 2, 3, … steps, each length in one query. It uses only the rules
/// with at most one premise.
class Unrolling {
 public:
  Unrolling(const System& system, cdclt::Counters& counters, std::uint64_t& work);

  Status advance(std::uint64_t work_limit);
  /// After Derived. The last one is the goal.
  std::vector<Fact> facts() const;

 private:
  /// A rule at one step, over the solver's variables.
  struct Copy {
    std::uint32_t rule;
    std::vector<Variable> variables;
    cdclt::Literal is_used;
  };
  /// The fact of one predicate that a step may conclude.
  struct Conclusion {
    /// Invalid if no rule can conclude it at this step.
    cdclt::Literal is_derived;
    std::vector<Variable> arguments;
    std::vector<Copy> copies;
  };
  using Layer = std::vector<Conclusion>;

  void add_layer();
  Copy copy(std::uint32_t rule, const Conclusion* premise, const Conclusion& conclusion);

  const System& system_;
  std::uint64_t& work_;
  cdclt::RelevancySolver solver_;
  std::vector<Layer> layers_;
  bool is_last_refuted_ = true;
};

}  // namespace sclt::model::frames
