#pragma once

#include <string>
#include <vector>

#include "theory/logic/terms.h"

namespace sclt {

struct InputFormula {
  std::string name;
  /// As written: "axiom", "conjecture", "negated_conjecture", ...
  std::string role;
  /// Closed and well sorted.
  TermId formula;
  Place place;

  bool is_conjecture() const { return role == "conjecture"; }
};

/// Typed formulas, whatever syntax they came from.
struct Problem {
  Terms terms;
  std::vector<InputFormula> formulas;

  bool has_conjecture() const;
};

}  // namespace sclt
