#pragma once

#include <memory>

#include "prover/model/attempt.h"

namespace sclt::model {

/// Runs the plain strategy from a B of this size, and tries to generalise each stuck trail: by reasons, by
/// regions, then by widening. If B may not grow, it ends at the first one, and its remarks describe that
/// state.
std::unique_ptr<Attempt> plain_attempt(scl::Context& context, std::size_t constants);

}  // namespace sclt::model
