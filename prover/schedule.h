#pragma once

#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "prover/scl/strategy.h"

namespace sclt {

/// Lets the strategies take turns, each in proportion to its share of the work.
class Schedule {
 public:
  struct Turn {
    scl::Strategy* strategy;
    scl::Progress progress;
  };

  /// Chooses the strategies from the options and the clauses' structure. Each is set up at its first turn.
  explicit Schedule(scl::Context& context);

  /// Nothing once every strategy has given up on the present parameter values.
  std::optional<Turn> take_turn();
  /// The strategy of the last turn was stuck.
  void widen();
  /// The parameters have other values. If the last turn refuted the old ones, its strategy goes on at once.
  void follow_parameters(bool refuted);
  /// Since the parameters last changed.
  std::uint64_t work() const { return work_; }

 private:
  struct Slot {
    std::string_view name;
    std::uint64_t share;
    std::function<std::unique_ptr<scl::Strategy>()> make;
    std::unique_ptr<scl::Strategy> strategy;
    /// The work that counts against its share, and the part of it since the parameters last changed.
    std::uint64_t spent = 0;
    std::uint64_t recent = 0;
    bool is_behind = false;
    bool has_given_up = false;
  };

  void charge(Slot& slot, std::uint64_t work);

  scl::Context& context_;
  std::vector<Slot> slots_;
  Slot* last_ = nullptr;
  std::uint64_t work_ = 0;
};

}  // namespace sclt
