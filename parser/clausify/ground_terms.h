#pragma once

#include "parser/clausify/ground_split.h"

namespace sclt::clausification {

/// Rids the engine's formulas of function terms, and of atoms that belong to CDCL(T), by naming them.
class GroundTerms {
 public:
  GroundTerms(Context& context, const GroundSplit& split)
      : context_(context), terms_(context.terms), split_(split) {}

  /// Adds the definitions that CDCL(T) can hold to `ClauseSet::ground`, and the others to `applications`.
  StepId name_in(StepId step);
  /// Ackermann's formulas for `ClauseSet::applications`: equal arguments give equal constants.
  std::vector<StepId> congruences();
  /// The propositions in the rewritten formulas whose values CDCL(T) chooses.
  const absl::flat_hash_set<SymbolId>& boolean_parameters() const { return boolean_parameters_; }

 private:
  struct Name {
    TermId constant;
    StepId definition;
  };

  TermId rewrite(TermId term, TermMap& memo);
  bool is_foreign(TermId term) const;
  Name name(TermId term);
  TermId congruence(TermId first, TermId second);

  Context& context_;
  Terms& terms_;
  const GroundSplit& split_;
  absl::flat_hash_map<TermId, Name> names_;
  std::vector<TermId> applications_;
  std::vector<StepId> used_definitions_;
  absl::flat_hash_set<SymbolId> boolean_parameters_;
};

}  // namespace sclt::clausification
