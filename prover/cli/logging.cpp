#include "prover/cli/logging.h"

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

namespace sclt::cli {

void set_up_logging(bool verbose) {
  if (verbose) {
    spdlog::set_default_logger(spdlog::stderr_logger_mt("sclt"));
    // As comments, so that the two streams together are still TPTP.
    spdlog::set_pattern("%% [%T.%e] %v");
  }
  spdlog::set_level(verbose ? spdlog::level::debug : spdlog::level::off);
}

}  // namespace sclt::cli
