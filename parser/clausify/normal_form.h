#pragma once

#include "parser/clausify/context.h"

namespace sclt::clausification {

/// Leaves only And, Or and other quantifiers above each quantifier. Parts without quantifiers stay as they
/// are.
StepId to_normal_form(Context& context, StepId step);

/// An equivalent $ite on a formula that stands within an argument of `term` and has the feature.
/// Nothing if there is no such formula.
std::optional<TermId> split_on_condition(Context& context, TermId term, Feature feature);

/// Moves $ite out of functions where variables occur in them: f($ite(c,a,b)) becomes $ite(c,f(a),f(b)).
StepId lift_conditions(Context& context, StepId step);

}  // namespace sclt::clausification
