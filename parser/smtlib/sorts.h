#pragma once

#include <absl/container/flat_hash_map.h>

#include <vector>

#include "parser/smtlib/logic.h"
#include "parser/smtlib/scoped_table.h"

namespace sclt::smtlib {

/// The sorts of a script. Each instance of a declared sort with parameters is a free sort of its own.
class Sorts {
 public:
  /// A declared sort is its own constructor, and takes `arity` arguments; a defined one has `parameters`.
  struct Meaning {
    SortId sort;
    std::uint32_t arity = 0;
    std::vector<SortId> parameters;
  };

  Sorts(Signature& signature, const Logic& logic) : signature_(signature), logic_(logic) {}

  SortId read(const Expression& sort);
  bool is_taken(std::string_view name) const;
  void declare(std::string_view name, std::uint32_t arity);
  void define(std::string_view name, std::span<const Expression> parameters, const Expression& body);

  /// For messages.
  std::string name(SortId sort) const;
  /// As a script would write it.
  std::string text(SortId sort) const;
  /// False if its name, or that of a part, has been given to another sort.
  bool is_current(SortId sort) const;
  ScopedTable<Meaning>& table() { return table_; }

 private:
  SortId built_in(const Expression& name) const;
  /// `parts` is the constructor, then its arguments.
  SortId instance(const std::vector<SortId>& parts);
  SortId substitute(SortId sort, absl::flat_hash_map<SortId, SortId>& known, const Expression& use);

  Signature& signature_;
  const Logic& logic_;
  ScopedTable<Meaning> table_;
  absl::flat_hash_map<std::vector<SortId>, SortId> instances_;
  absl::flat_hash_map<SortId, std::vector<SortId>> parts_;
};

}  // namespace sclt::smtlib
