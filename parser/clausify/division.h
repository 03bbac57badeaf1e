#pragma once

#include "parser/clausify/context.h"

namespace sclt::clausification {

/// Writes t / 0 as an uninterpreted function of t, one for each sort and each kind of quotient and remainder.
StepId name_divisions_by_zero(Context& context, StepId step);

}  // namespace sclt::clausification
