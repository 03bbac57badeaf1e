#pragma once

namespace sclt::cli {

/// Sends spdlog's messages to standard error if `verbose`, and nowhere otherwise.
void set_up_logging(bool verbose);

}  // namespace sclt::cli
