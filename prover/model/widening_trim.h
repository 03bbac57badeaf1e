#pragma once

#include "prover/model/check.h"
#include "prover/scl/context.h"

namespace sclt::model {

/// Drops comparisons and regions for as long as the model still checks, within about this much work.
CheckedModel trim(scl::Context& context, CheckedModel model, std::uint64_t budget);

}  // namespace sclt::model
