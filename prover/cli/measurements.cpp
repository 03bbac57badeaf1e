#include "prover/cli/measurements.h"

#include <string_view>

#include "prover/cli/memory.h"

namespace sclt::cli {
namespace {

template <typename Owner>
struct Counter {
  std::string_view name;
  std::uint64_t Owner::*member;
};

constexpr auto kPhaseNames = std::to_array<std::string_view>({"reading", "clausifying", "searching"});

constexpr auto kEngineCounters = std::to_array<Counter<Statistics>>({
    {"propagate", &Statistics::propagate},
    {"decide", &Statistics::decide},
    {"conflict", &Statistics::conflict},
    {"resolve", &Statistics::resolve},
    {"factorize", &Statistics::factorize},
    {"skip", &Statistics::skip},
    {"backtrack", &Statistics::backtrack},
    {"grow", &Statistics::grow},
    {"restart", &Statistics::restart},
    {"forget", &Statistics::forget},
    {"constants", &Statistics::constants},
    {"instances", &Statistics::instances},
    {"rounds", &Statistics::rounds},
    {"parameter_lemmas", &Statistics::parameter_lemmas},
    {"constraint_checks", &Statistics::constraint_checks},
    {"simplex_checks", &Statistics::simplex_checks},
});

constexpr auto kCdcltCounters = std::to_array<Counter<cdclt::Counters>>({
    {"decisions", &cdclt::Counters::decisions},
    {"propagations", &cdclt::Counters::propagations},
    {"conflicts", &cdclt::Counters::conflicts},
    {"theory_propagations", &cdclt::Counters::theory_propagations},
    {"theory_conflicts", &cdclt::Counters::theory_conflicts},
    {"restarts", &cdclt::Counters::restarts},
    {"pivots", &cdclt::Counters::pivots},
});

/// The search may be changing the counter: any recent value will do.
std::uint64_t sample(const std::uint64_t& counter) { return __atomic_load_n(&counter, __ATOMIC_RELAXED); }

std::uint64_t in_milliseconds(std::chrono::nanoseconds time) {
  return static_cast<std::uint64_t>(std::chrono::duration_cast<std::chrono::milliseconds>(time).count());
}

}  // namespace

void Measurements::enter(Phase phase) {
  const auto index = static_cast<std::size_t>(phase);
  entered_[index] = in_milliseconds(elapsed());
  phase_ = index;
}

std::chrono::nanoseconds Measurements::elapsed() const { return std::chrono::steady_clock::now() - start_; }

void Measurements::print(Writer& out) const {
  const std::size_t current = phase_;
  const std::uint64_t now = in_milliseconds(elapsed());
  const auto entered = [&](std::size_t phase) { return phase <= current ? entered_[phase] : now; };
  (out << "% seconds: ").decimal(now) << "\n";
  for (std::size_t phase = 0; phase < kPhases; ++phase) {
    (out << "% seconds." << kPhaseNames[phase] << ": ").decimal(entered(phase + 1) - entered(phase)) << "\n";
  }
  // Part of the search's time.
  (out << "% seconds.replaying: ").decimal((sample(statistics_.replay_microseconds) + 500) / 1000) << "\n";
  out << "% memory_mb: " << peak_resident_bytes() / kMegabyte << "\n";
  if (const char* fragment = __atomic_load_n(&statistics_.fragment, __ATOMIC_RELAXED))
    out << "% fragment: " << fragment << "\n";
  for (const auto& [name, member] : kEngineCounters) {
    out << "% scl." << name << ": " << sample(statistics_.*member) << "\n";
  }
  for (const auto& [name, member] : kCdcltCounters) {
    out << "% cdclt." << name << ": " << sample(statistics_.cdclt.*member) << "\n";
  }
}

void Measurements::print_progress(Writer& out) const {
  const std::size_t current = phase_;
  out << in_milliseconds(elapsed()) / 1000 << " s, " << resident_bytes() / kMegabyte << " MB, ";
  if (current != static_cast<std::size_t>(Phase::Searching)) {
    out << kPhaseNames[current];
    return;
  }
  out << sample(statistics_.constants) << " constants, "
      << sample(statistics_.propagate) + sample(statistics_.cdclt.propagations) << " propagations, "
      << sample(statistics_.conflict) + sample(statistics_.cdclt.conflicts) << " conflicts";
}

}  // namespace sclt::cli
