#pragma once

#include <cstdint>

#include "theory/cdclt/answer.h"

namespace sclt {

/// Counters of a run. Plain words, so that they can be printed when a limit ends it.
struct Statistics {
  // One for each rule of SCL(T).
  std::uint64_t propagate = 0;
  std::uint64_t decide = 0;
  std::uint64_t conflict = 0;
  std::uint64_t resolve = 0;
  std::uint64_t factorize = 0;
  std::uint64_t skip = 0;
  std::uint64_t backtrack = 0;
  std::uint64_t grow = 0;
  std::uint64_t restart = 0;
  std::uint64_t forget = 0;

  std::uint64_t constants = 0;
  std::uint64_t instances = 0;
  std::uint64_t rounds = 0;
  std::uint64_t parameter_lemmas = 0;
  /// Constraint checks, and those of them that reached Simplex.
  std::uint64_t constraint_checks = 0;
  std::uint64_t simplex_checks = 0;

  /// The time that the replay of the refutation took.
  std::uint64_t replay_microseconds = 0;

  cdclt::Counters cdclt;
  /// A string literal, once the clauses are classified.
  const char* fragment = nullptr;
};

}  // namespace sclt
