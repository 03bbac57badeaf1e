#pragma once

#include <memory>

#include "prover/model/attempt.h"

namespace sclt::model {

/// Whether the clauses are Horn, with heads of this sign, over numbers and truth values.
bool suits_frames(const scl::Context& context, bool sign);

/// Whether a constraint has so much Boolean structure that it takes an incremental solver to get anywhere.
bool has_much_structure(const scl::Context& context);

/// Property-directed reachability for clauses that suit it. With negative heads it runs from the facts
/// instead of the goals.
std::unique_ptr<Attempt> frames_attempt(scl::Context& context, bool sign);

}  // namespace sclt::model
