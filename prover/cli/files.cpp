#include "prover/cli/files.h"

#include <cerrno>
#include <fstream>
#include <system_error>

namespace sclt::cli {
namespace {

/// Returns the message for standard error if it fails.
std::string write_file(const std::string& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  file << text;
  file.close();
  return file ? "" : "sclt: cannot write " + path + ": " + std::generic_category().message(errno) + "\n";
}

}  // namespace

std::string write_files(Problem& /*problem*/, Outcome& outcome, const Options& options) {
  if (!outcome.picture.empty()) return write_file(options.plot_file, outcome.picture);
  if (options.prover.plot)
    outcome.remarks.emplace_back("There is no model to draw, so no picture was written.");
  return "";
}

}  // namespace sclt::cli
