#include "prover/schedule.h"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "prover/scl/fast_strategies.h"
#include "prover/scl/plain_strategy.h"

namespace sclt {

using scl::Default;

Schedule::Schedule(scl::Context& context) : context_(context) {
  const ProverOptions& options = context.options;
  if (options.constants || !options.grow) {
    constexpr std::uint32_t kUsualConstants = 3;
    const std::uint32_t constants = options.constants.value_or(kUsualConstants);
    slots_.push_back({"plain", 1, [&context, constants] {
                        return std::make_unique<scl::PlainStrategy>(context, constants);
                      }});
    return;
  }
  const auto add = [&](std::string_view name, std::uint64_t share, auto make, Default start) {
    slots_.push_back({name, share, [&context, make, start] {
                        return make(context, scl::choose_defaults(context, start));
                      }});
  };
  add("demand", 16, scl::demand_strategy, Default::False);
  if (context.has_numbers) {
    add("grid", 16, scl::grid_strategy, Default::False);
    add("floating", 1, scl::floating_strategy, Default::False);
  }
  add("backward demand", 3, scl::demand_strategy, Default::True);
}

void Schedule::charge(Slot& slot, std::uint64_t work) {
  slot.spent += work;
  slot.recent += work;
  work_ += work;
}

std::optional<Schedule::Turn> Schedule::take_turn() {
  constexpr std::uint64_t kLeastWorkPerShare = 20000;
  Slot& slot = *std::ranges::min_element(slots_, std::less(), [](const Slot& each) {
    return std::pair(each.has_given_up, each.spent / each.share / kLeastWorkPerShare);
  });
  if (slot.has_given_up) return std::nullopt;
  last_ = &slot;
  ++context_.statistics.rounds;
  const std::uint64_t before = slot.strategy ? slot.strategy->state().work : 0;
  if (!slot.strategy) {
    slot.strategy = slot.make();
  } else if (slot.is_behind) {
    slot.strategy->follow_parameters();
  }
  slot.is_behind = false;
  const scl::State& state = slot.strategy->state();
  const scl::Progress progress =
      slot.strategy->run(state.work + kLeastWorkPerShare * slot.share + slot.spent / 8);
  charge(slot, state.work - before);
  spdlog::debug("{}: work {}, {} constants, {} atoms, trail {}, level {}, {} learned, {}", slot.name,
                slot.spent, state.constants.size(), state.atoms.size(), state.trail.size(),
                state.trail.level(), state.learned.size(),
                progress == scl::Progress::Paused  ? "paused"
                : progress == scl::Progress::Stuck ? "stuck"
                                                   : "refuted");
  return Turn{slot.strategy.get(), progress};
}

void Schedule::widen() {
  const std::uint64_t before = last_->strategy->state().work;
  last_->has_given_up = !last_->strategy->widen();
  charge(*last_, 1000 + last_->strategy->state().work - before);
}

void Schedule::follow_parameters(bool refuted) {
  if (refuted) last_->spent -= last_->recent - last_->recent / 16;
  for (Slot& slot : slots_) {
    slot.recent = 0;
    slot.is_behind = true;
    slot.has_given_up = false;
  }
  work_ = 0;
}

}  // namespace sclt
