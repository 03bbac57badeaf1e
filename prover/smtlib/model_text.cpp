#include "prover/smtlib/model_text.h"

#include <vector>

#include "parser/smtlib/writer.h"

namespace sclt::smtlib {
namespace {

using Definition = model::Interpretation::Definition;

TermId body_of(Terms& terms, const Definition& definition) {
  TermId body = definition.otherwise;
  for (auto row = definition.rows.rbegin(); row != definition.rows.rend(); ++row) {
    if (row->value == definition.otherwise) continue;
    std::vector<TermId> matches;
    for (std::size_t i = 0; i < row->arguments.size(); ++i) {
      const TermId variable = definition.variables[i];
      matches.push_back(
          terms.make(terms.sort(variable) == kBool ? Kind::Iff : Kind::Equal, {variable, row->arguments[i]}));
    }
    body = terms.make(Kind::Ite, {terms.make(Kind::And, matches), row->value, body});
  }
  return body;
}

}  // namespace

std::string write_model(Terms& terms, const model::Interpretation& interpretation) {
  Writer writer(terms, Naming::AsInput);
  std::string text = "(\n";
  for (const auto& [sort, elements] : interpretation.domains) {
    for (const TermId element : elements) text += "  " + writer.declaration(terms.symbol(element)) + '\n';
  }
  for (const Definition& definition : interpretation.definitions) {
    const std::string name =
        definition.symbol.valid()
            ? writer.names().of(definition.symbol)
            : writer.by_zero(terms.kind(definition.head), terms.sort(definition.variables.front()));
    text += "  " + writer.definition(name, definition.variables, body_of(terms, definition)) + '\n';
  }
  return text + ")\n";
}

}  // namespace sclt::smtlib
