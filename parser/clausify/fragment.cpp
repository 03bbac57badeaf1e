#include "parser/clausify/fragment.h"

#include <algorithm>

#include "parser/diagnostic.h"
#include "theory/logic/rounding.h"

namespace sclt::clausification {
namespace {

std::string name_of_root(const Terms& terms, TermId term) {
  switch (terms.kind(term)) {
    case Kind::Variable:
      return terms.name(term);
    case Kind::Apply:
      return terms.signature[terms.symbol(term)].name;
    case Kind::Numeral:
      return terms.value(term).to_string();
    case Kind::Product:
      return "$product";
    case Kind::Quotient:
      return "$quotient";
    case Kind::QuotientE:
      return "$quotient_e";
    case Kind::QuotientT:
      return "$quotient_t";
    case Kind::QuotientF:
      return "$quotient_f";
    case Kind::RemainderE:
      return "$remainder_e";
    case Kind::RemainderT:
      return "$remainder_t";
    case Kind::RemainderF:
      return "$remainder_f";
    case Kind::IsRat:
      return "$is_rat";
    case Kind::ToRat:
      return "$to_rat";
    case Kind::ToReal:
      return "$to_real";
    default:
      return "a term";
  }
}

/// For a Skolem constant, the name that the user gave to its variable.
std::string user_name(const Context& context, TermId term) {
  if (context.terms.kind(term) == Kind::Apply) {
    for (const auto& [variable, constant] : context.result.witnesses) {
      if (constant == context.terms.symbol(term)) return context.terms.name(variable);
    }
  }
  return name_of_root(context.terms, term);
}

std::string cause(Context& context, TermId term, unsigned obstacles) {
  const Terms& terms = context.terms;
  const Kind kind = terms.kind(term);
  if (kind == Kind::Exists) {
    return "the existential variable " + terms.name(bound_variables(terms, term).front()) + " depends on " +
           terms.name(context.features.free_variables(term).front()) + ", and would need a Skolem function";
  }
  const std::string name = user_name(context, term);
  if ((obstacles & kFunctionOfVariables) != 0 && is_application(terms, term) && !terms.is_ground(term)) {
    return (kind == Kind::Apply ? "the function " + name : name + " by zero") +
           " is applied to a variable; functions are supported on ground terms only";
  }
  if (kind == Kind::Product) return name + " of two unknowns is not linear";
  if (is_division(kind)) return name + " by an unknown is not linear";
  return name + " mixes $rat and $real, and is supported only on numerals and on what comes from integers";
}

}  // namespace

void refuse_any(Context& context, TermId formula, unsigned obstacles, Place fallback) {
  if (!context.features.has(formula, obstacles)) return;
  const Terms& terms = context.terms;
  TermId term = formula;
  Place place = fallback;
  while (true) {
    if (terms.place(term).valid()) place = terms.place(term);
    if (terms.kind(term) == Kind::Exists && (obstacles & kExistential) != 0 &&
        !context.features.is_closed(term))
      break;
    const auto children = terms.children(term);
    const auto next =
        std::ranges::find_if(children, [&](TermId child) { return context.features.has(child, obstacles); });
    if (next == children.end()) break;
    term = *next;
  }
  throw Diagnostic(Diagnostic::Kind::Inappropriate, place, cause(context, term, obstacles));
}

}  // namespace sclt::clausification
