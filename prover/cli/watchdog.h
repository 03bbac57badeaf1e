#pragma once

#include "prover/cli/measurements.h"
#include "prover/cli/options.h"
#include "prover/cli/report.h"

namespace sclt::cli {

/// Holds back the signals that end a run until `watch` takes them, and turns those of failed writes into
/// errors. Call it first: threads inherit the mask.
void hold_signals();

/// Ends the run at a limit or a signal, whatever the working thread is doing, and shows its progress.
[[noreturn]] void watch(const Options& options, const Measurements& measurements, Report& report);

}  // namespace sclt::cli
