#include "parser/smtlib/expression.h"

#include <algorithm>
#include <charconv>

#include "parser/encoding.h"

namespace sclt::smtlib {
namespace {

void append_expression(const Expression& expression, std::string& out) {
  if (!expression.is_list()) {
    out += expression.text;
    return;
  }
  out += '(';
  for (const Expression& item : expression.items) {
    if (&item != expression.items.data()) out += ' ';
    append_expression(item, out);
  }
  out += ')';
}

}  // namespace

std::uint32_t Expression::count(const char* what) const {
  if (tag != Tag::Numeral) unexpected(what);
  std::uint32_t value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc())
    fail(Diagnostic::Kind::InputError, "this passes the limit of " + std::to_string(UINT32_MAX));
  return value;
}

bool Expression::truth_value() const {
  if (!is_word("true") && !is_word("false")) unexpected("true or false");
  return is_word("true");
}

std::string Expression::to_string() const {
  std::string out;
  append_expression(*this, out);
  return out;
}

std::string Expression::quotation() const {
  constexpr std::size_t kLongest = 60;
  std::size_t length = std::min(text.substr(0, kLongest).find('\n'), std::min(text.size(), kLongest));
  while (length < text.size() && continues_character(text[length])) ++length;
  return '\'' + std::string(text.substr(0, length)) + (length < text.size() ? "...'" : "'");
}

void Expression::fail(Diagnostic::Kind kind, const std::string& cause) const {
  throw Diagnostic(kind, place, cause);
}

void Expression::unexpected(const char* what) const {
  fail(Diagnostic::Kind::SyntaxError, "expected " + std::string(what) + ", but found " + quotation());
}

}  // namespace sclt::smtlib
