#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "parser/diagnostic.h"

namespace sclt {

/// The text of every file read, and the one place where files are read and decoded.
class Sources {
 public:
  /// Reads a file, or standard input for "-". Throws a Diagnostic at `included_from` if it cannot.
  std::uint32_t load(const std::string& path, Place included_from = {});
  /// Takes text that is not in a file, and decodes it likewise.
  std::uint32_t add(std::string path, std::string text);

  const std::string& path(std::uint32_t file) const;
  /// UTF-8 with LF line ends. The view stays valid while further files are added.
  std::string_view text(std::uint32_t file) const;

  /// "file:line:column", or empty for no place.
  std::string position(Place place) const;
  /// "file:line:column: cause", the line and a caret, each ending in a newline.
  std::string describe(const Diagnostic& diagnostic) const;

 private:
  struct File {
    std::string path;
    std::string text;
  };
  std::deque<File> files_;
};

}  // namespace sclt
