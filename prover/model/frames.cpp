#include "prover/model/frames.h"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <stdexcept>

#include "prover/model/frames_replay.h"
#include "prover/model/frames_search.h"
#include "prover/model/frames_unrolling.h"

namespace sclt::model {
namespace {

/// Runs a search over the rules that starts anew with other parameter values.
template <typename Engine>
class HornAttempt final : public Attempt {
 public:
  HornAttempt(scl::Context& context, bool sign) : context_(context), sign_(sign) {}

  Report run(std::uint64_t budget) override {
    const std::uint64_t limit = work_ + budget;
    if (!engine_) {
      system_ = frames::read_system(context_, sign_);
      work_ += 100 * system_.rules.size();
      engine_.emplace(system_, context_.statistics.cdclt, work_);
    }
    frames::Status status = frames::Status::Going;
    while (status == frames::Status::Going && work_ < limit) status = engine_->advance(limit);
    if (status == frames::Status::Going) return {};
    if (status == frames::Status::Derived) return refuted(engine_->facts());
    if constexpr (requires { engine_->invariant(); }) return satisfied(engine_->invariant());
    engine_.reset();
    return {Report::Kind::Exhausted};
  }

  void follow_parameters() override { engine_.reset(); }
  std::uint64_t work() const override { return work_; }

 private:
  Report refuted(std::span<const frames::Fact> facts) {
    spdlog::debug("  the goal is derived after work {}", work_);
    state_.emplace(context_);
    const scl::NodeId refutation = frames::replay(*state_, system_, facts);
    work_ += state_->work;
    return {.kind = Report::Kind::Refuted, .state = &*state_, .refutation = refutation};
  }

  /// The check is sure to succeed, so it gets all the work that it needs.
  Report satisfied(Model candidate) {
    spdlog::debug("  two frames agree after work {}", work_);
    candidate.parameters = context_.parameter_values;
    CheckResult result = check_candidate(context_, candidate, {});
    work_ += result.work;
    if (!result.model) throw std::logic_error("an inductive frame failed its check");
    return {.kind = Report::Kind::Satisfied, .model = std::move(result.model)};
  }

  scl::Context& context_;
  bool sign_;
  frames::System system_;
  std::optional<Engine> engine_;
  std::optional<scl::State> state_;
  std::uint64_t work_ = 0;
};

}  // namespace

bool suits_frames(const scl::Context& context, bool sign) { return frames::is_system(context, sign); }

bool has_much_structure(const scl::Context& context) {
  constexpr std::size_t kManyComparisons = 50;
  return std::ranges::any_of(context.initial, [&](scl::ClauseId clause) {
    std::size_t comparisons = 0;
    context.store[clause].structure.for_each_comparison([&](const Comparison&) { ++comparisons; });
    return comparisons >= kManyComparisons;
  });
}

std::unique_ptr<Attempt> frames_attempt(scl::Context& context, bool sign) {
  return std::make_unique<HornAttempt<frames::Search>>(context, sign);
}

std::unique_ptr<Attempt> unrolling_attempt(scl::Context& context) {
  return std::make_unique<HornAttempt<frames::Unrolling>>(context, true);
}

}  // namespace sclt::model
