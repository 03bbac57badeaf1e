#pragma once

#include <string_view>

#include "prover/cli/status.h"
#include "prover/cli/writer.h"

namespace sclt::cli {

/// How far an SMT-LIB script has got.
struct ScriptProgress {
  /// The text from the first command that may still need a response.
  std::string_view unanswered;
  /// No check has been answered, and one may lie in text that has not arrived.
  bool awaits_check = true;
  bool had_error = false;
};

/// Answers the rest of a script once a limit or a signal has ended the run: `unknown` for each check. Returns
/// false if it gave an error. Async-signal-safe.
bool bid_farewell(const ScriptProgress& progress, Status status, Writer& out);

}  // namespace sclt::cli
