#include "parser/smtlib/framing.h"

#include <algorithm>

namespace sclt::smtlib {
namespace {

std::string_view without_leading_blanks(std::string_view text) {
  while (!text.empty() && (is_blank(text[0]) || text[0] == ';'))
    text.remove_prefix(text[0] == ';' ? std::min(text.find('\n'), text.size()) : 1);
  return text;
}

std::size_t token_length(std::string_view text) {
  if (!text.starts_with('"')) return std::min(text.find_first_of(" \t\n\v\f\r();\"|"), text.size());
  std::size_t length = 0;
  // A doubled quote reads like two strings side by side.
  while (length < text.size() && text[length] == '"') {
    const std::size_t closing = text.find('"', length + 1);
    if (closing == std::string_view::npos) return 0;
    length = closing + 1;
  }
  return length;
}

}  // namespace

std::optional<std::string_view> Framer::next(std::string_view text, bool is_whole) {
  while (position_ < text.size()) {
    if (closer_ != 0) {
      position_ = std::min(text.find(closer_, position_), text.size());
      if (position_ == text.size()) break;
      closer_ = 0;
      ++position_;
      continue;
    }
    const char character = text[position_];
    if (depth_ == 0) {
      if (start_ && (character == '(' || character == '\n' || character == ';')) return cut(text);
      if (!start_ && !is_blank(character) && character != ';') start_ = position_;
    }
    ++position_;
    if (character == '(') ++depth_;
    if (character == ')' && depth_ > 0 && --depth_ == 0) return cut(text);
    if (character == '"' || character == '|') closer_ = character;
    if (character == ';') closer_ = '\n';
  }
  return is_whole && start_ ? std::optional(cut(text)) : std::nullopt;
}

std::string_view Framer::cut(std::string_view text) {
  const std::size_t start = start_.value_or(position_);
  start_.reset();
  consumed_ = position_;
  return text.substr(start, position_ - start);
}

std::string_view word_of(std::string_view command, std::size_t position) {
  if (!command.starts_with('(')) return {};
  std::string_view rest = without_leading_blanks(command.substr(1));
  for (; position > 0; --position) rest = without_leading_blanks(rest.substr(token_length(rest)));
  return rest.substr(0, token_length(rest));
}

}  // namespace sclt::smtlib
