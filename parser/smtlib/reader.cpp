#include "parser/smtlib/reader.h"

#include <memory>

#include "parser/smtlib/framing.h"
#include "parser/smtlib/snapshot.h"

namespace sclt::smtlib {

bool is_smtlib(Sources& sources, std::uint32_t file) {
  if (has_smtlib_extension(sources.path(file))) return true;
  for (std::size_t at = 0;; sources.read_more(file)) {
    const std::string_view text = sources.text(file);
    while (at < text.size() && is_blank(text[at])) ++at;
    if (at < text.size()) return text[at] == '(' || text[at] == ';';
    if (sources.is_whole(file)) return false;
  }
}

std::vector<Diagnostic> read(Sources& sources, std::uint32_t file,
                             const std::function<void(Problem&)>& check) {
  sources.read_rest(file);
  const std::string_view text = sources.text(file);
  std::vector<Diagnostic> errors;
  auto script = std::make_unique<Script>();
  Framer framer;
  while (const auto next = framer.next(text, true)) {
    try {
      const Command command =
          script->read(*next, {file, static_cast<std::uint32_t>(next->data() - text.data())});
      if (command.kind == Command::Kind::Exit) break;
      if (command.kind == Command::Kind::Reset) script = std::make_unique<Script>();
      if (command.kind == Command::Kind::CheckSat) check(Snapshot(*script, command.terms).problem());
    } catch (const Diagnostic& diagnostic) {
      errors.push_back(diagnostic);
    }
  }
  return errors;
}

}  // namespace sclt::smtlib
