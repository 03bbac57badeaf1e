#include "parser/sources.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "parser/encoding.h"
#include "parser/input_limits.h"

namespace sclt {
namespace {

/// Bytes of a line shown on each side of the caret.
constexpr std::size_t kExcerptReach = 100;

[[noreturn]] void cannot_read(const std::string& path, Place place, const std::string& reason) {
  throw Diagnostic(Diagnostic::Kind::InputError, place, "cannot read '" + path + "': " + reason);
}

void check_size(std::size_t size, const std::string& path, Place place) {
  if (size > kFileSizeLimit) {
    cannot_read(path, place, "it passes the file size limit of " + std::to_string(kFileSizeLimit) + " bytes");
  }
}

std::string read_all(std::FILE* stream, const std::string& path, Place place) {
  std::string bytes;
  struct stat status {};
  if (fstat(fileno(stream), &status) == 0) {
    if (S_ISDIR(status.st_mode)) cannot_read(path, place, "it is a folder; name a problem file in it");
    check_size(static_cast<std::size_t>(status.st_size), path, place);
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 1U << 14U> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream)) {
    check_size(bytes.size() + count, path, place);
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(stream) != 0) cannot_read(path, place, std::generic_category().message(errno));
  return bytes;
}

std::size_t line_start(std::string_view text, std::size_t offset) {
  const std::size_t newline = text.substr(0, offset).rfind('\n');
  return newline == std::string_view::npos ? 0 : newline + 1;
}

/// The part of the line around the offset, and a caret under it.
std::string excerpt(std::string_view text, std::size_t offset) {
  const std::size_t start = line_start(text, offset);
  const std::size_t end = std::min(text.find('\n', offset), text.size());
  std::size_t from = offset - std::min(offset - start, kExcerptReach);
  std::size_t to = std::min(end, offset + kExcerptReach);
  while (from > start && continues_character(text[from])) --from;
  while (to < end && continues_character(text[to])) ++to;
  std::string line = from > start ? "..." : "";
  std::string caret(line.size(), ' ');
  for (std::size_t at = from; at < to; ++at) {
    const bool control = static_cast<unsigned char>(text[at]) < ' ' || text[at] == '\x7F';
    line += control ? ' ' : text[at];
    if (at < offset && !continues_character(text[at])) caret += ' ';
  }
  return line + (to < end ? "...\n" : "\n") + caret + "^\n";
}

struct CloseFile {
  void operator()(std::FILE* stream) const { std::fclose(stream); }
};

}  // namespace

std::uint32_t Sources::load(const std::string& path, Place included_from) {
  if (path == "-") return add(path, read_all(stdin, path, included_from));
  const std::unique_ptr<std::FILE, CloseFile> stream(std::fopen(path.c_str(), "rb"));
  if (!stream) cannot_read(path, included_from, std::generic_category().message(errno));
  return add(path, read_all(stream.get(), path, included_from));
}

std::uint32_t Sources::add(std::string path, std::string text) {
  check_size(text.size(), path, {});
  files_.push_back({std::move(path), decode(std::move(text))});
  return static_cast<std::uint32_t>(files_.size() - 1);
}

const std::string& Sources::path(std::uint32_t file) const { return files_[file].path; }

std::string_view Sources::text(std::uint32_t file) const { return files_[file].text; }

std::string Sources::position(Place place) const {
  if (place.file >= files_.size()) return {};
  const std::string_view before = text(place.file).substr(0, place.offset);
  const std::string_view line = before.substr(line_start(before, before.size()));
  const auto column = std::ranges::count_if(line, [](char byte) { return !continues_character(byte); }) + 1;
  return path(place.file) + ':' + std::to_string(std::ranges::count(before, '\n') + 1) + ':' +
         std::to_string(column);
}

std::string Sources::describe(const Diagnostic& diagnostic) const {
  const Place place = diagnostic.place;
  const std::string cause = std::string(diagnostic.what()) + '\n';
  if (place.file >= files_.size()) return cause;
  const std::string_view whole = text(place.file);
  return position(place) + ": " + cause + excerpt(whole, std::min<std::size_t>(place.offset, whole.size()));
}

}  // namespace sclt
