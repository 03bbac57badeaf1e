#pragma once

#include <span>

#include "theory/cdclt/answer.h"
#include "theory/linear/condition.h"

namespace sclt::cdclt {

/// The union of the cubes as a disjunction in which no comparison and no cube can be dropped. Points outside
/// `domain` do not count.
Condition compact_cover(std::span<const Conjunction> cubes, Counters& counters, const Condition& domain = {});

}  // namespace sclt::cdclt
