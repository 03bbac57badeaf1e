#include "parser/clausify/ground_terms.h"

#include <algorithm>

#include "parser/clausify/normal_form.h"

namespace sclt::clausification {

StepId GroundTerms::name_in(StepId step) {
  TermMap memo;
  const TermId result = rewrite(context_.formula(step), memo);
  return context_.derive("fold_definitions", step, result, std::exchange(used_definitions_, {}));
}

/// Whether the root has no place in a clause.
bool GroundTerms::is_foreign(TermId term) const {
  if (terms_.kind(term) == Kind::Apply) {
    return terms_.sort(term) != kBool || !split_.engine_symbols.contains(terms_.symbol(term));
  }
  if (terms_.kind(term) != Kind::Equal) return false;
  const SortId sort = terms_.sort(terms_.children(term)[0]);
  return is_free(sort) && !split_.engine_sorts.contains(sort);
}

TermId GroundTerms::rewrite(TermId term, TermMap& memo) {
  const SortId sort = terms_.sort(term);
  if (terms_.children(term).empty()) {
    if (sort == kBool && is_foreign(term)) boolean_parameters_.insert(terms_.symbol(term));
    return term;
  }
  if (const auto known = memo.find(term); known != memo.end()) return known->second;
  TermId result;
  if (terms_.kind(term) == Kind::Distinct) {
    result = rewrite(context_.simplifier.pairwise(term), memo);
  } else if (const auto split =
                 is_foreign(term) ? split_on_condition(context_, term, kCondition) : std::nullopt) {
    result = rewrite(*split, memo);
  } else {
    result = context_.simplifier.map_children(term, [&](TermId child) { return rewrite(child, memo); });
    // A term of a sort that the engine lacks is named along with the atom or number around it.
    const bool is_inner = is_free(sort) && !split_.engine_sorts.contains(sort);
    if (!is_inner && !terms_.children(result).empty() && is_foreign(result)) {
      const Name named = name(result);
      used_definitions_.push_back(named.definition);
      result = named.constant;
    }
  }
  memo.emplace(term, result);
  return result;
}

GroundTerms::Name GroundTerms::name(TermId term) {
  if (const auto known = names_.find(term); known != names_.end()) return known->second;
  const SortId sort = terms_.sort(term);
  const SymbolId symbol =
      terms_.signature.fresh(sort == kBool ? "atom" : "term", {}, sort, SymbolOrigin::Definition);
  const TermId constant = terms_.apply(symbol);
  const Name named{constant, context_.define(symbol, context_.simplifier.equation(constant, term))};
  if (sort == kBool) boolean_parameters_.insert(symbol);
  if (sort != kBool && split_.engine_symbols.contains(terms_.symbol(term))) {
    const auto arguments = terms_.children(term);
    context_.result.applications.push_back(
        {terms_.symbol(term), {arguments.begin(), arguments.end()}, symbol});
    applications_.push_back(term);
  } else {
    context_.result.ground.push_back(named.definition);
  }
  names_.emplace(term, named);
  return named;
}

TermId GroundTerms::congruence(TermId first, TermId second) {
  Simplifier& simplifier = context_.simplifier;
  const auto left = terms_.children(first);
  const auto right = terms_.children(second);
  std::vector<TermId> premises;
  for (std::size_t i = 0; i < left.size(); ++i) {
    // Tables over numerals are common, and should not make a term for each pair of rows.
    const bool are_numerals = terms_.kind(left[i]) == Kind::Numeral && terms_.kind(right[i]) == Kind::Numeral;
    if (are_numerals && left[i] != right[i]) return terms_.truth(true);
    premises.push_back(simplifier.equation(left[i], right[i]));
  }
  return simplifier.make(Kind::Implies,
                         {simplifier.make(Kind::And, premises),
                          simplifier.equation(names_.at(first).constant, names_.at(second).constant)});
}

std::vector<StepId> GroundTerms::congruences() {
  std::vector<StepId> steps;
  absl::flat_hash_map<SymbolId, std::vector<TermId>> by_function;
  for (const TermId application : applications_) {
    std::vector<TermId>& earlier = by_function[terms_.symbol(application)];
    for (const TermId other : earlier) {
      const TermId formula = congruence(other, application);
      if (terms_.kind(formula) == Kind::True) continue;
      steps.push_back(context_.derive("congruence", names_.at(other).definition, formula,
                                      {names_.at(application).definition}));
    }
    earlier.push_back(application);
  }
  return steps;
}

}  // namespace sclt::clausification
