#pragma once

#include <deque>
#include <optional>

#include "prover/model/model.h"
#include "prover/model/region_join.h"
#include "prover/scl/strategy.h"
#include "theory/simplex/polyhedron.h"

namespace sclt::model {

/// Whether no clause has two literals that the defaults make false.
bool is_horn(const scl::Context& context, const scl::Defaults& defaults);

/// Builds the least model of Horn clauses one polyhedron at a time. Wherever the regions so far make a clause
/// fail, it grows B by that point, propagates the premises there from their regions' unit clauses, and then
/// the conclusion, whose own unit clause is learned and gives the next region. It is stuck when no clause
/// fails.
class ReasonStrategy final : public scl::Strategy {
 public:
  ReasonStrategy(scl::Context& context, scl::Defaults defaults);

  scl::Progress run(std::uint64_t limit) override;
  bool widen() override { return false; }
  void follow_parameters() override;
  scl::NodeId refutation() override { return refutation_; }
  scl::State& state() override { return state_; }

  Model candidate() const;

 private:
  bool join_next();
  bool visit(Combination& combination);
  bool cover_by_simplex(Combination& combination, Polyhedron& polyhedron);
  bool cover_by_cdclt(Combination& combination, const Condition& structure);
  /// A region that holds the conclusion at the witness, derived if need be. Null once the run must end.
  const ReasonRegion* cover(Combination& combination);
  const ReasonRegion* find_cover(const Combination& combination, const Literal& conclusion);
  /// What the region says of the conclusion's unknown variables.
  Conjunction demands(const ReasonRegion& region, const Combination& combination) const;
  const ReasonRegion* derive(const Combination& combination);
  void propagate_premises(const Combination& combination, const scl::Closure& closure);
  void read_unit_clause(ReasonRegion& region);
  void drop_subsumed(const ReasonRegion& region);
  bool contains(const ReasonRegion& outer, const ReasonRegion& inner);

  scl::State state_;
  scl::Defaults defaults_;
  std::vector<scl::Query> queries_;
  absl::flat_hash_map<SymbolId, std::vector<std::pair<const scl::Query*, std::size_t>>> triggers_;
  RegionStore store_;
  RegionJoin join_;
  /// Queries that still need a join without a trigger, and the first region that has not been one.
  std::deque<const scl::Query*> unstarted_;
  std::uint32_t next_ = 0;
  /// The regions that depend on the parameters.
  std::vector<std::uint32_t> guarded_;
  std::vector<std::uint32_t> found_;
  std::uint64_t limit_ = 0;
  std::uint64_t patience_ = 100000;
  scl::NodeId refutation_;
};

}  // namespace sclt::model
