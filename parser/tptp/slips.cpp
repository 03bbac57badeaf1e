#include "parser/tptp/slips.h"

#include <algorithm>
#include <array>

#include "parser/encoding.h"
#include "parser/tptp/words.h"

namespace sclt::tptp {
namespace {

struct Slip {
  std::string_view text;
  std::string_view advice;
};

// The first match counts. Connectives are listed so that they are not taken for a comparison.
constexpr auto kSlips = std::to_array<Slip>({
    {"<=>", ""},
    {"<~>", ""},
    {"<=", ""},
    {"=>", ""},
    {"<->", "equivalence is <=>"},
    {"<>", "inequality is !="},
    {"->", "implication is =>, and the arrow of a type is >"},
    {">=", "TPTP has no infix comparisons: write $greatereq(A,B)"},
    {"<", "TPTP has no infix comparisons: write $less(A,B), or $lesseq(A,B)"},
    {">", "TPTP has no infix comparisons: write $greater(A,B)"},
    {"//", "comments start with %"},
    {"+", "TPTP has no infix arithmetic: write $sum(A,B)"},
    {"-", "write $difference(A,B) or $uminus(A); a name with a hyphen needs single quotes"},
    {"*", "TPTP has no infix arithmetic: write $product(A,B)"},
    {"/", "TPTP has no infix arithmetic: write $quotient(A,B)"},
    {":", "a declaration needs the role type, as in tff(p_type,type,p: $real > $o)."},
    {"=", "put brackets around a formula that is a side of an equation"},
});

constexpr std::size_t kLongestQuotation = 30;

}  // namespace

std::string explain_unexpected(std::string_view rest, std::string_view expected) {
  const std::string start = "expected " + std::string(expected) + ", but found ";
  if (rest.empty()) return start + "the end of the file";
  if (rest[0] == '\n') return start + "the end of the line";
  if (const std::string odd = describe_odd_character(rest); !odd.empty()) return start + odd;
  for (const auto& [text, advice] : kSlips) {
    if (rest.starts_with(text)) {
      return start + '\'' + std::string(text) + (advice.empty() ? "'" : "'; ") + std::string(advice);
    }
  }
  rest = rest.substr(0, kLongestQuotation);
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if_not(rest, is_alphanumeric) - rest.begin());
  return start + '\'' + std::string(rest.substr(0, std::max<std::size_t>(length, 1))) + '\'';
}

}  // namespace sclt::tptp
