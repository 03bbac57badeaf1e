#include "parser/sources.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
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
constexpr std::size_t kChunkSize = 1U << 16U;

[[noreturn]] void cannot_read(const std::string& path, Place place, const std::string& reason) {
  throw Diagnostic(Diagnostic::Kind::InputError, place, "cannot read '" + path + "': " + reason);
}

void check_size(std::size_t size, const std::string& path, Place place) {
  if (size > kFileSizeLimit) {
    cannot_read(path, place, "it passes the file size limit of " + std::to_string(kFileSizeLimit) + " bytes");
  }
}

/// Waits for some bytes, and gives none at the end of the file.
std::string read_some(int descriptor, const std::string& path, Place place) {
  std::string bytes(kChunkSize, '\0');
  while (true) {
    const ssize_t count = read(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.resize(static_cast<std::size_t>(count));
      return bytes;
    }
    if (errno == EAGAIN) {
      // The caller handed us a non-blocking descriptor.
      pollfd request{descriptor, POLLIN, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      cannot_read(path, place, std::generic_category().message(errno));
    }
  }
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

}  // namespace

void Sources::CloseFile::operator()(std::FILE* stream) const {
  if (stream != stdin) std::fclose(stream);
}

std::uint32_t Sources::load(const std::string& path, Place included_from) {
  const std::uint32_t file = open(path, included_from);
  read_rest(file);
  return file;
}

std::uint32_t Sources::open(const std::string& path, Place included_from) {
  std::unique_ptr<std::FILE, CloseFile> stream(path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
  struct stat status {};
  if (!stream || fstat(fileno(stream.get()), &status) != 0)
    cannot_read(path, included_from, std::generic_category().message(errno));
  if (S_ISDIR(status.st_mode)) cannot_read(path, included_from, "it is a folder; name a problem file in it");
  const auto size = static_cast<std::size_t>(status.st_size);
  check_size(size, path, included_from);
  files_.push_back({.path = path, .included_from = included_from, .stream = std::move(stream)});
  files_.back().text.reserve(size);
  const auto file = static_cast<std::uint32_t>(files_.size() - 1);
  if (S_ISREG(status.st_mode)) read_rest(file);
  return file;
}

void Sources::read_more(std::uint32_t file) {
  File& source = files_[file];
  if (!source.stream) return;
  std::string bytes = read_some(fileno(source.stream.get()), source.path, source.included_from);
  source.bytes_read += bytes.size();
  check_size(source.bytes_read, source.path, source.included_from);
  if (bytes.empty()) source.stream.reset();
  source.text += source.decoder.decode(std::move(bytes), is_whole(file));
}

void Sources::read_rest(std::uint32_t file) {
  while (!is_whole(file)) read_more(file);
}

std::uint32_t Sources::add(std::string path, std::string text) {
  check_size(text.size(), path, {});
  files_.push_back({std::move(path), Decoder().decode(std::move(text), true)});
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
  std::string cause = std::string(diagnostic.what()) + '\n';
  if (place.file >= files_.size()) return cause;
  const std::string_view whole = text(place.file);
  return position(place) + ": " + cause + excerpt(whole, std::min<std::size_t>(place.offset, whole.size()));
}

}  // namespace sclt
