#pragma once

#include <span>

#include "theory/cdclt/answer.h"
#include "theory/linear/condition.h"

namespace sclt::cdclt {

/// The union of the cubes as a disjunction in which no comparison and no cube can be dropped.
Condition compact_cover(std::span<const Conjunction> cubes, Counters& counters);

}  // namespace sclt::cdclt
