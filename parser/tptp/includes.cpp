#include "parser/tptp/includes.h"

#include <algorithm>
#include <filesystem>
#include <vector>

namespace sclt::tptp {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> roots(const std::string& includer, const ReadOptions& options) {
  const fs::path beside = fs::path(includer).parent_path();
  std::vector<fs::path> result{beside.empty() ? "." : beside};
  result.insert(result.end(), options.include_dirs.begin(), options.include_dirs.end());
  std::error_code ignored;
  // As the user names it, and with links resolved.
  for (const fs::path& file :
       {fs::absolute(includer, ignored).lexically_normal(), fs::canonical(includer, ignored)}) {
    for (fs::path folder = file.parent_path(); folder.has_relative_path(); folder = folder.parent_path()) {
      if (folder.filename() == "Problems" || folder.filename() == "Axioms")
        result.push_back(folder.parent_path());
    }
  }
  return result;
}

}  // namespace

std::string find_include(const std::string& name, const std::string& includer, const ReadOptions& options,
                         Place place) {
  std::vector<fs::path> tried;
  for (const fs::path& root : roots(includer, options)) {
    const fs::path candidate = root / name;
    std::error_code ignored;
    if (fs::exists(candidate, ignored)) return candidate.string();
    if (std::ranges::find(tried, candidate) == tried.end()) tried.push_back(candidate);
  }
  std::string cause = "cannot find the included file; tried ";
  for (const fs::path& candidate : tried) cause += '\'' + candidate.string() + "', ";
  throw Diagnostic(Diagnostic::Kind::InputError, place, cause + "so give its root by --include-dir or $TPTP");
}

std::string file_identity(const std::string& path) {
  std::error_code error;
  const fs::path canonical = fs::canonical(path, error);
  return error ? path : canonical.string();
}

}  // namespace sclt::tptp
