#pragma once

#include <string>
#include <string_view>

namespace sclt::tptp {

/// The cause of a syntax error at the start of `rest`, with advice if it looks like a common slip.
std::string explain_unexpected(std::string_view rest, std::string_view expected);

}  // namespace sclt::tptp
