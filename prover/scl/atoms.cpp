#include "prover/scl/atoms.h"

#include <algorithm>

namespace sclt::scl {

std::size_t Atoms::ByContent::operator()(const Key& atom) const {
  std::uint64_t hash = mix(1, atom.predicate.id);
  for (const Constant argument : atom.arguments) hash = mix(hash, argument.id);
  return hash;
}

bool Atoms::ByContent::operator()(AtomId a, const Key& b) const {
  return atoms->predicate(a) == b.predicate && std::ranges::equal(atoms->arguments(a), b.arguments);
}

AtomId Atoms::intern(SymbolId predicate, std::span<const Constant> arguments) {
  return *table_.lazy_emplace(Key{predicate, arguments}, [&](const auto& construct) {
    predicates_.push_back(predicate);
    arguments_.insert(arguments_.end(), arguments.begin(), arguments.end());
    starts_.push_back(arguments_.size());
    construct(AtomId(predicates_.size() - 1));
  });
}

AtomId Atoms::find(SymbolId predicate, std::span<const Constant> arguments) const {
  const auto found = table_.find(Key{predicate, arguments});
  return found == table_.end() ? AtomId() : *found;
}

}  // namespace sclt::scl
