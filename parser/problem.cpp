#include "parser/problem.h"

#include <algorithm>

namespace sclt {

bool Problem::has_conjecture() const { return std::ranges::any_of(formulas, &InputFormula::is_conjecture); }

}  // namespace sclt
