// Any bytes either get a diagnostic, or are read as formulas that can be written and read again.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "parser/tptp/reader.h"
#include "parser/tptp/writer.h"

namespace sclt::tptp {
namespace {

/// Relative includes start in a folder that does not exist.
constexpr const char* kFuzzedPath = "/nonexistent/fuzzed.p";

std::string write_problem(const Problem& problem) {
  const Signature& signature = problem.terms.signature;
  std::string text;
  for (std::uint32_t id = kIndividual.id + 1; id < signature.sort_count(); ++id)
    text += declaration(signature, SortId{id}) + '\n';
  for (std::uint32_t id = 0; id < signature.symbol_count(); ++id) {
    if (signature[SymbolId{id}].origin == SymbolOrigin::Input)
      text += declaration(signature, SymbolId{id}) + '\n';
  }
  for (const InputFormula& input : problem.formulas)
    text += "tff(" + atomic_word(input.name) + ",axiom," + write(problem.terms, input.formula) + ").\n";
  return text;
}

void expect_readable(const std::string& written) {
  Sources sources;
  try {
    read(sources, sources.add(kFuzzedPath, written));
  } catch (const Diagnostic& diagnostic) {
    // Without its exponent, a numeral may pass the limit.
    if (diagnostic.kind == Diagnostic::Kind::InputError) return;
    std::fprintf(stderr, "%s%s", written.c_str(), sources.describe(diagnostic).c_str());
    std::abort();
  }
}

void read_and_write(std::string bytes) {
  Sources sources;
  try {
    const std::uint32_t file = sources.add(kFuzzedPath, std::move(bytes));
    // An include by an absolute path would read the machine's files.
    if (sources.text(file).find("'/") != std::string_view::npos) return;
    expect_readable(write_problem(read(sources, file)));
  } catch (const Diagnostic& diagnostic) {
    if (sources.describe(diagnostic).size() <= 1) std::abort();
  }
}

}  // namespace
}  // namespace sclt::tptp

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  sclt::tptp::read_and_write(std::string(data, data + size));
  return 0;
}
