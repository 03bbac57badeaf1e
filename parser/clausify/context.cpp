#include "parser/clausify/context.h"

#include <algorithm>

namespace sclt::clausification {

StepId Context::record(Step step) {
  result.derivation.push_back(std::move(step));
  return StepId(result.derivation.size() - 1);
}

StepId Context::derive(std::string_view rule, StepId parent, TermId conclusion, std::vector<StepId> lemmas) {
  if (conclusion == formula(parent)) return parent;
  lemmas.push_back(parent);
  std::ranges::sort(lemmas);
  lemmas.erase(std::unique(lemmas.begin(), lemmas.end()), lemmas.end());
  return record({.rule = rule, .formula = conclusion, .parents = std::move(lemmas)});
}

StepId Context::define(SymbolId symbol, TermId definition) {
  return record({.justification = Justification::Definition,
                 .rule = "definition",
                 .formula = closed(definition),
                 .new_symbols = {symbol}});
}

TermId Context::closed(TermId open_formula) {
  return terms.quantify(Kind::Forall, features.free_variables(open_formula), open_formula);
}

TermId Context::opened(TermId universal) {
  if (const auto known = opened_.find(universal); known != opened_.end()) return known->second;
  TermMap renaming;
  for (const TermId variable : bound_variables(terms, universal)) {
    if (opened_variables_.insert(variable).second) continue;
    renaming.emplace(variable, terms.variable(terms.name(variable), terms.sort(variable)));
  }
  const TermId matrix = simplifier.substitute(body(terms, universal), renaming);
  opened_.emplace(universal, matrix);
  return matrix;
}

}  // namespace sclt::clausification
