#include "parser/clausify/normal_form.h"

#include <algorithm>

#include "parser/clausify/junction.h"

namespace sclt::clausification {
namespace {

class NormalForm {
 public:
  explicit NormalForm(Context& context) : context_(context), terms_(context.terms) {}

  TermId of(TermId formula) {
    if (!context_.features.has(formula, kQuantifier)) return formula;
    if (const auto known = memo_.find(formula); known != memo_.end()) return known->second;
    const TermId result =
        context_.simplifier.map_children(with_normal_root(formula), [&](TermId child) { return of(child); });
    memo_.emplace(formula, result);
    return result;
  }

 private:
  TermId with_normal_root(TermId formula) {
    for (const Kind junction : {Kind::And, Kind::Or}) {
      const auto parts = operands(context_, formula, junction);
      if (!parts.empty()) return terms_.make(junction, parts);
    }
    if (const auto parts = cases(context_, formula, Kind::And); !parts.empty())
      return terms_.make(Kind::And, parts);
    const bool positive = terms_.kind(formula) != Kind::Not;
    const TermId root = positive ? formula : terms_.children(formula)[0];
    if (!is_quantifier(terms_, root)) {
      const TermId split = split_on_condition(context_, root, kQuantifier).value_or(root);
      return of(context_.simplifier.with_sign(split, positive));
    }
    if (positive) return root;
    const TermId result =
        terms_.quantify(terms_.kind(root) == Kind::Forall ? Kind::Exists : Kind::Forall,
                        bound_variables(terms_, root), context_.simplifier.negation(body(terms_, root)));
    terms_.set_place(result, terms_.place(root));
    return result;
  }

  Context& context_;
  Terms& terms_;
  TermMap memo_;
};

TermId lifted(Context& context, TermId term, TermMap& memo) {
  if (!context.features.has(term, kFunctionOfVariables)) return term;
  if (const auto known = memo.find(term); known != memo.end()) return known->second;
  const auto split =
      is_application(context.terms, term) ? split_on_condition(context, term, kCondition) : std::nullopt;
  const TermId result = split ? lifted(context, *split, memo)
                              : context.simplifier.map_children(
                                    term, [&](TermId child) { return lifted(context, child, memo); });
  memo.emplace(term, result);
  return result;
}

}  // namespace

StepId to_normal_form(Context& context, StepId step) {
  return context.derive("negation_normal_form", step, NormalForm(context).of(context.formula(step)));
}

std::optional<TermId> split_on_condition(Context& context, TermId term, Feature feature) {
  Terms& terms = context.terms;
  TermId condition = term;
  do {
    const auto children = terms.children(condition);
    const auto next =
        std::ranges::find_if(children, [&](TermId child) { return context.features.has(child, feature); });
    if (next == children.end()) return std::nullopt;
    condition = *next;
  } while (terms.sort(condition) != kBool);
  Simplifier& simplifier = context.simplifier;
  return simplifier.make(Kind::Ite, {condition, simplifier.replace(term, condition, terms.truth(true)),
                                     simplifier.replace(term, condition, terms.truth(false))});
}

StepId lift_conditions(Context& context, StepId step) {
  TermMap memo;
  return context.derive("lift_conditions", step, lifted(context, context.formula(step), memo));
}

}  // namespace sclt::clausification
