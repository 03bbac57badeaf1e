#include "parser/clausify/division.h"

namespace sclt::clausification {
namespace {

struct DivisionNamer {
  Context& context;
  std::vector<StepId> definitions;
  TermMap memo;

  TermId rewrite(TermId term) {
    if (!context.features.has(term, kDivisionByZero)) return term;
    if (const auto known = memo.find(term); known != memo.end()) return known->second;
    Terms& terms = context.terms;
    TermId result;
    if (is_division_by_zero(terms, term)) {
      const TermId dividend = rewrite(terms.children(term)[0]);
      const auto [function, definition, kind] = division(terms.kind(term), terms.sort(dividend));
      definitions.push_back(definition);
      result = terms.apply(function, {&dividend, 1});
    } else {
      result = context.simplifier.map_children(term, [&](TermId child) { return rewrite(child); });
    }
    memo.emplace(term, result);
    return result;
  }

  ClauseSet::DivisionByZero division(Kind kind, SortId sort) {
    Terms& terms = context.terms;
    for (const auto& known : context.result.divisions_by_zero) {
      if (known.kind == kind && terms.signature[known.function].arguments[0] == sort) return known;
    }
    const TermId dividend = terms.variable("X", sort);
    const TermId quotient = terms.make(kind, {dividend, terms.numeral(0, sort)});
    const SymbolId function =
        terms.signature.fresh("divided_by_zero", {sort}, terms.sort(quotient), SymbolOrigin::Definition);
    const StepId definition =
        context.define(function, terms.make(Kind::Equal, {terms.apply(function, {&dividend, 1}), quotient}));
    return context.result.divisions_by_zero.emplace_back(
        ClauseSet::DivisionByZero{function, definition, kind});
  }
};

}  // namespace

StepId name_divisions_by_zero(Context& context, StepId step) {
  DivisionNamer namer{context};
  const TermId result = namer.rewrite(context.formula(step));
  return context.derive("fold_definitions", step, result, std::move(namer.definitions));
}

}  // namespace sclt::clausification
