#pragma once

#include <vector>

#include "parser/tptp/syntax.h"
#include "theory/logic/signature.h"

namespace sclt::tptp {

struct SymbolType {
  std::vector<SortId> arguments;
  SortId result;
};

/// The type of a variable, an argument or a result.
SortId read_sort(const Signature& signature, const SyntaxTree& tree, const Syntax& type);
SymbolType read_type(const Signature& signature, const SyntaxTree& tree, const Syntax& type);

/// Adds the sort or symbol of a Typed node. A declaration may be repeated, but not changed.
void declare(Signature& signature, const SyntaxTree& tree, const Syntax& typing);

}  // namespace sclt::tptp
