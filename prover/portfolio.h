#pragma once

#include <vector>

#include "prover/schedule.h"

namespace sclt {

/// The attempts that suit the options and the structure of the clauses, the most promising first.
std::vector<Schedule::Entry> portfolio(scl::Context& context);

}  // namespace sclt
