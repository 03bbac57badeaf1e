#pragma once

#include <algorithm>
#include <string_view>

// TPTP's character classes, which unlike <cctype> do not depend on the locale.
namespace sclt::tptp {

constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_alphanumeric(char c) { return is_lower(c) || is_upper(c) || is_digit(c) || c == '_'; }
constexpr bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }

constexpr bool is_lower_word(std::string_view text) {
  return !text.empty() && is_lower(text[0]) && std::all_of(text.begin(), text.end(), is_alphanumeric);
}

constexpr bool is_upper_word(std::string_view text) {
  return !text.empty() && is_upper(text[0]) && std::all_of(text.begin(), text.end(), is_alphanumeric);
}

}  // namespace sclt::tptp
