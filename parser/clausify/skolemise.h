#pragma once

#include "parser/clausify/context.h"

namespace sclt::clausification {

/// Replaces by constants the existentials of a formula in normal form that depend on no universal.
StepId skolemise(Context& context, StepId step);

}  // namespace sclt::clausification
