#pragma once

#include "parser/clausify/context.h"

namespace sclt::clausification {

/// Eliminates the quantifiers over pure arithmetic that contain an existential or lie within one.
StepId eliminate_alternations(Context& context, StepId step);

/// Eliminates every quantifier over pure arithmetic.
StepId eliminate_all(Context& context, StepId step);

}  // namespace sclt::clausification
