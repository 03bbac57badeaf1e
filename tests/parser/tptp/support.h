#pragma once

#include <array>
#include <string>

#include "parser/tptp/reader.h"
#include "parser/tptp/writer.h"

namespace sclt::tptp {

/// The formulas as they are written back, joined by "; ", or else "KIND position: cause".
inline std::string outcome(Sources& sources, std::uint32_t file, const ReadOptions& options = {}) {
  static constexpr std::array kKinds = {"SyntaxError ", "TypeError ", "InputError ", "Inappropriate "};
  try {
    const Problem problem = read(sources, file, options);
    std::string text;
    for (const InputFormula& input : problem.formulas)
      text += (text.empty() ? "" : "; ") + write(problem.terms, input.formula);
    return text;
  } catch (const Diagnostic& diagnostic) {
    return kKinds.at(static_cast<std::size_t>(diagnostic.kind)) + sources.position(diagnostic.place) + ": " +
           diagnostic.what();
  }
}

inline std::string outcome(const std::string& text) {
  Sources sources;
  return outcome(sources, sources.add("t.p", text));
}

inline bool says(const std::string& message, const std::string& start, const std::string& part) {
  return message.starts_with(start) && message.find(part) != std::string::npos;
}

}  // namespace sclt::tptp
