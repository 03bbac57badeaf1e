#pragma once

#include "parser/sources.h"
#include "prover/cli/report.h"

namespace sclt::cli {

/// Ends the run on a TPTP problem with its status and the evidence that the options ask for.
[[noreturn]] void answer(const Sources& sources, Problem& problem, Outcome outcome, const Options& options,
                         Report& report);

}  // namespace sclt::cli
