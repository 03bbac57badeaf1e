#pragma once

#include <stdexcept>
#include <string>

#include "theory/logic/signature.h"

namespace sclt {

/// Input that sclt cannot or will not take. `what()` is the cause, without the place.
class Diagnostic : public std::runtime_error {
 public:
  /// Named as the SZS statuses.
  enum class Kind : std::uint8_t { SyntaxError, TypeError, InputError, Inappropriate };

  Diagnostic(Kind diagnostic_kind, Place where, const std::string& cause)
      : std::runtime_error(cause), kind(diagnostic_kind), place(where) {}

  Kind kind;
  Place place;
};

}  // namespace sclt
