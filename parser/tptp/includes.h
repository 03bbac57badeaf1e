#pragma once

#include <string>

#include "parser/tptp/reader.h"

namespace sclt::tptp {

/// The file that `include(name)` means in the file `includer`. Throws a Diagnostic that lists the places
/// tried.
std::string find_include(const std::string& name, const std::string& includer, const ReadOptions& options,
                         Place place);

/// The same for every path to one file.
std::string file_identity(const std::string& path);

}  // namespace sclt::tptp
