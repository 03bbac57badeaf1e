#include "parser/tptp/syntax.h"

namespace sclt::tptp {

std::string Syntax::name() const {
  if (text.starts_with('`')) return std::string(text.substr(1));
  if (!text.starts_with('\'') && !text.starts_with('"')) return std::string(text);
  std::string result;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] == '\\') ++at;
    result += text[at];
  }
  return result;
}

void Syntax::fail(Diagnostic::Kind kind, const std::string& cause) const {
  throw Diagnostic(kind, place, cause);
}

void SyntaxTree::add(Tag tag, std::string_view text, Place place, std::size_t first) {
  const Syntax node{tag, text, place, static_cast<std::uint32_t>(nodes_.size()),
                    static_cast<std::uint32_t>(pending_.size() - first)};
  const auto begin = pending_.begin() + static_cast<std::ptrdiff_t>(first);
  nodes_.insert(nodes_.end(), begin, pending_.end());
  pending_.erase(begin, pending_.end());
  pending_.push_back(node);
}

void SyntaxTree::clear() {
  nodes_.clear();
  pending_.clear();
}

}  // namespace sclt::tptp
