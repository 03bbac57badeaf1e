#pragma once

#include <string>
#include <vector>

#include "parser/problem.h"
#include "parser/sources.h"

namespace sclt::tptp {

struct ReadOptions {
  /// Roots for `include`, tried in order after the including file's folder and before the TPTP tree's root.
  std::vector<std::string> include_dirs;
};

/// Parses and type-checks a file and what it includes. Throws a Diagnostic.
Problem read(Sources& sources, std::uint32_t file, const ReadOptions& options = {});

}  // namespace sclt::tptp
