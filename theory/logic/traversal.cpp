#include "theory/logic/traversal.h"

#include <algorithm>
#include <utility>

namespace sclt {
namespace {

void collect(const Terms& terms, TermId term, absl::flat_hash_set<TermId>& seen, std::vector<TermId>& out) {
  if (!seen.insert(term).second) return;
  for (const TermId child : terms.children(term)) collect(terms, child, seen, out);
  out.push_back(term);
}

std::span<const TermId> bound_variables(const Terms& terms, TermId term) {
  if (!is_quantifier(terms.kind(term))) return {};
  const auto children = terms.children(term);
  return children.first(children.size() - 1);
}

}  // namespace

std::vector<TermId> subterms(const Terms& terms, std::span<const TermId> roots) {
  absl::flat_hash_set<TermId> seen;
  std::vector<TermId> result;
  for (const TermId root : roots) collect(terms, root, seen, result);
  return result;
}

std::vector<SymbolId> symbols_of(const Terms& terms, std::span<const TermId> roots) {
  absl::flat_hash_set<SymbolId> seen;
  std::vector<SymbolId> result;
  for (const TermId term : subterms(terms, roots)) {
    if (terms.kind(term) == Kind::Apply && seen.insert(terms.symbol(term)).second) {
      result.push_back(terms.symbol(term));
    }
  }
  return result;
}

std::vector<SymbolId> symbols_of(const Terms& terms, TermId term) { return symbols_of(terms, {&term, 1}); }

std::span<const TermId> FreeVariables::of(TermId term) {
  if (terms_.is_ground(term)) return {};
  if (const auto found = known_.find(term); found != known_.end()) return found->second;
  std::vector<TermId> result;
  if (terms_.kind(term) == Kind::Variable) result.push_back(term);
  for (const TermId child : terms_.children(term)) {
    const auto variables = of(child);
    result.insert(result.end(), variables.begin(), variables.end());
  }
  std::ranges::sort(result);
  result.erase(std::unique(result.begin(), result.end()), result.end());
  if (const auto binder = bound_variables(terms_, term); !binder.empty()) {
    const absl::flat_hash_set<TermId> bound(binder.begin(), binder.end());
    std::erase_if(result, [&](TermId variable) { return bound.contains(variable); });
  }
  return known_.emplace(term, std::move(result)).first->second;
}

bool FreeVariables::occurs(TermId variable, TermId term) {
  return std::ranges::binary_search(of(term), variable);
}

std::vector<TermId> free_variables(const Terms& terms, TermId term) {
  FreeVariables memo(terms);
  const auto variables = memo.of(term);
  return {variables.begin(), variables.end()};
}

Substitution::Substitution(Terms& terms, std::span<const TermId> from, std::span<const TermId> to)
    : terms_(terms) {
  FreeVariables variables(terms);
  for (std::size_t i = 0; i < from.size(); ++i) {
    known_.insert_or_assign(from[i], to[i]);
    replaces_ground_ = replaces_ground_ || terms.is_ground(from[i]);
    for (const TermId side : {from[i], to[i]}) {
      for (const TermId variable : variables.of(side)) involved_.insert(variable);
    }
  }
}

TermId Substitution::operator()(TermId term) {
  if (!replaces_ground_ && terms_.is_ground(term)) return term;
  if (const auto found = known_.find(term); found != known_.end()) return found->second;
  TermId result;
  if (std::ranges::any_of(bound_variables(terms_, term),
                          [&](TermId bound) { return involved_.contains(bound); })) {
    result = under_renamed_binder(term);
  } else {
    std::vector<TermId> children;
    children.reserve(terms_.children(term).size());
    for (const TermId child : terms_.children(term)) children.push_back((*this)(child));
    result = terms_.rebuild(term, children);
  }
  known_.emplace(term, result);
  return result;
}

TermId Substitution::under_renamed_binder(TermId quantified) {
  const auto bound = bound_variables(terms_, quantified);
  const TermId body = terms_.children(quantified).back();
  std::vector<TermId> children;
  for (const TermId variable : bound) {
    children.push_back(terms_.variable(terms_.name(variable), terms_.sort(variable)));
  }
  const TermId renamed = substitute(terms_, body, bound, children);
  children.push_back((*this)(renamed));
  return children.back() == renamed ? quantified : terms_.rebuild(quantified, children);
}

TermId substitute(Terms& terms, TermId term, std::span<const TermId> from, std::span<const TermId> to) {
  return Substitution(terms, from, to)(term);
}

}  // namespace sclt
