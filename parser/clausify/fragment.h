#pragma once

#include "parser/clausify/context.h"

namespace sclt::clausification {

/// Throws a Diagnostic (Inappropriate) if the formula, in normal form, has one of the obstacles:
/// kExistential, kUnsupported or kFunctionOfVariables. It points to the offending term, or failing that to
/// `fallback`.
void refuse_any(Context& context, TermId formula, unsigned obstacles, Place fallback);

}  // namespace sclt::clausification
