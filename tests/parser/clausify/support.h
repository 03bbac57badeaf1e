#pragma once

#include <string>

#include "parser/clausify/clausify.h"
#include "parser/tptp/reader.h"

namespace sclt::test {

inline constexpr const char* kDeclarations = R"(
  tff(t,type,p: $real > $o).  tff(t,type,q: $real > $o).  tff(t,type,r: ($real * $real) > $o).
  tff(t,type,a: $real).  tff(t,type,b: $real).  tff(t,type,g: $real > $real).  tff(t,type,flag: $o > $o).
  tff(t,type,weight: $i > $real).
)";

inline Problem read_text(const std::string& text) {
  Sources sources;
  return tptp::read(sources, sources.add("test.p", text));
}

inline std::string axiom(const std::string& formula) { return "tff(one,axiom," + formula + ").\n"; }

}  // namespace sclt::test
