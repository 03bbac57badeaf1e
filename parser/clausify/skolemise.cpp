#include "parser/clausify/skolemise.h"

namespace sclt::clausification {
namespace {

struct Skolemiser {
  Context& context;
  std::vector<SymbolId> constants;
  /// All occurrences of a closed formula can share one witness.
  TermMap memo;

  TermId rewrite(TermId formula) {
    if (!context.features.has(formula, kExistential)) return formula;
    if (const auto known = memo.find(formula); known != memo.end()) return known->second;
    const TermId result =
        context.terms.kind(formula) == Kind::Exists && context.features.is_closed(formula)
            ? rewrite(instance(formula))
            : context.simplifier.map_children(formula, [&](TermId part) { return rewrite(part); });
    memo.emplace(formula, result);
    return result;
  }

  TermId instance(TermId existential) {
    Terms& terms = context.terms;
    TermMap witnesses;
    for (const TermId variable : bound_variables(terms, existential)) {
      constants.push_back(terms.signature.fresh("sk", {}, terms.sort(variable), SymbolOrigin::Skolem));
      const TermId witness = terms.apply(constants.back());
      terms.set_place(witness, terms.place(variable));
      witnesses.emplace(variable, witness);
      context.result.witnesses.push_back({variable, constants.back()});
    }
    return context.simplifier.substitute(body(terms, existential), witnesses);
  }
};

}  // namespace

StepId skolemise(Context& context, StepId step) {
  Skolemiser skolemiser{context};
  const TermId result = skolemiser.rewrite(context.formula(step));
  if (skolemiser.constants.empty()) return step;
  return context.record({.justification = Justification::Skolemisation,
                         .rule = "skolemisation",
                         .formula = result,
                         .parents = {step},
                         .new_symbols = std::move(skolemiser.constants)});
}

}  // namespace sclt::clausification
