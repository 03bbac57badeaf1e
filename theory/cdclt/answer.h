#pragma once

#include <cstdint>

namespace sclt::cdclt {

enum class Answer : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

/// Summed over all solvers that share them.
struct Counters {
  std::uint64_t decisions = 0;
  std::uint64_t propagations = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t theory_propagations = 0;
  std::uint64_t theory_conflicts = 0;
  std::uint64_t restarts = 0;
  std::uint64_t pivots = 0;
};

}  // namespace sclt::cdclt
