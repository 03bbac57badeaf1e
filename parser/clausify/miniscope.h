#pragma once

#include "parser/clausify/context.h"

namespace sclt::clausification {

enum class Effort : std::uint8_t {
  /// Only rules that copy nothing.
  Linear,
  /// Also multiplies out, and expands quantifiers over $o, within a budget.
  Exponential,
};

/// Narrows the quantifiers of a formula in normal form, and eliminates variables that equations define.
/// It touches only the parts with an obstacle, so that ordinary clauses stay as they were written.
StepId miniscope(Context& context, StepId step, unsigned obstacles, Effort effort);

}  // namespace sclt::clausification
