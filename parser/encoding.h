#pragma once

#include <string>
#include <string_view>

namespace sclt {

/// Gives valid UTF-8 with LF line ends and no byte-order mark. Takes UTF-8, UTF-16 and UTF-32, and reads
/// a byte that fits no UTF-8 sequence as Latin-1.
std::string decode(std::string bytes);

constexpr bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// For messages: names the first character of decoded text, with the replacement for one that is often
/// pasted by accident. Empty if it is printable ASCII.
std::string describe_odd_character(std::string_view text);

}  // namespace sclt
