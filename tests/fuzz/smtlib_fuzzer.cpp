// Any bytes are read as an SMT-LIB script with errors that can be shown, or with closed formulas.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "parser/encoding.h"
#include "parser/smtlib/reader.h"
#include "theory/logic/traversal.h"

namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

void check_formulas(sclt::Problem& problem) {
  sclt::FreeVariables variables(problem.terms);
  for (const sclt::InputFormula& input : problem.formulas)
    require(problem.terms.sort(input.formula) == sclt::kBool && variables.of(input.formula).empty());
}

/// As from a slow pipe.
std::string decode_bytewise(const std::string& bytes) {
  sclt::Decoder decoder;
  std::string text;
  for (const char byte : bytes) text += decoder.decode({byte}, false);
  return text + decoder.decode({}, true);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  sclt::Sources sources;
  const std::uint32_t file = sources.add("fuzz.smt2", bytes);
  require(decode_bytewise(bytes) == sources.text(file));
  for (const sclt::Diagnostic& error : sclt::smtlib::read(sources, file, check_formulas))
    require(sources.describe(error).starts_with("fuzz.smt2:"));
  return 0;
}
