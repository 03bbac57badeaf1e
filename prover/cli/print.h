#pragma once

#include <string>

#include "prover/cli/options.h"

namespace sclt::cli {

/// The text that --print asks for.
std::string print_problem(Problem& problem, Task task);

}  // namespace sclt::cli
