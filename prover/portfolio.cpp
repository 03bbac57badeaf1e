#include "prover/portfolio.h"

#include "prover/model/plain_attempt.h"
#include "prover/model/reasons.h"
#include "prover/model/strategy_attempt.h"
#include "prover/model/trail_model.h"
#include "prover/model/uniform.h"
#include "prover/model/widening.h"
#include "prover/scl/fast_strategies.h"

namespace sclt {
namespace {

using scl::Default;
using scl::Defaults;

Schedule::Entry plain(scl::Context& context) {
  constexpr std::uint32_t kUsualConstants = 3;
  const std::uint32_t constants = context.options.constants.value_or(kUsualConstants);
  return {"plain", 1, [&context, constants] { return model::plain_attempt(context, constants); }};
}

Schedule::Entry demand(scl::Context& context, std::string_view name, std::uint64_t share, Default start) {
  return {name, share, [&context, start] {
            const Defaults defaults = scl::choose_defaults(context, start);
            std::unique_ptr<scl::Strategy> strategy = scl::demand_strategy(context, defaults);
            model::Generalise generalise = [&own = *strategy, defaults] {
              return model::trail_model(own.state(), defaults);
            };
            return model::strategy_attempt(std::move(strategy), std::move(generalise));
          }};
}

Schedule::Entry reasons(scl::Context& context, std::string_view name, std::uint64_t share,
                        const Defaults& defaults) {
  return {name, share, [&context, defaults] {
            auto strategy = std::make_unique<model::ReasonStrategy>(context, defaults);
            model::Generalise generalise = [&own = *strategy] { return own.candidate(); };
            return model::strategy_attempt(std::move(strategy), std::move(generalise));
          }};
}

template <typename Make>
Schedule::Entry refuter(scl::Context& context, std::string_view name, std::uint64_t share, Make make) {
  return {name, share, [&context, make] {
            return model::strategy_attempt(make(context, scl::choose_defaults(context, Default::False)));
          }};
}

}  // namespace

std::vector<Schedule::Entry> portfolio(scl::Context& context) {
  if (context.options.constants || !context.options.grow) return {plain(context)};
  if (!context.has_numbers)
    return {demand(context, "demand", 16, Default::False),
            demand(context, "backward demand", 3, Default::True)};

  std::vector<Schedule::Entry> entries;
  const Defaults forward(context, Default::False);
  const Defaults backward = scl::backward_defaults(context);
  // A few other clauses, such as those that list a sort's elements, seldom keep the regions from an answer.
  constexpr std::size_t kHornPerOther = 20;
  const bool is_horn = kHornPerOther * model::count_non_horn(context, forward) <= context.initial.size();
  entries.push_back(reasons(context, "reasons", is_horn ? 24 : 2, forward));
  if (model::count_non_horn(context, backward) == 0) {
    entries.push_back(reasons(context, "backward reasons", is_horn ? 6 : 24, backward));
  }
  entries.push_back({"widening", 6, [&context] { return model::widening_attempt(context); }});
  entries.push_back({"uniform", is_horn ? 2U : 12U, [&context] { return model::uniform_attempt(context); }});
  entries.push_back(demand(context, "demand", is_horn ? 4 : 8, Default::False));
  entries.push_back(refuter(context, "grid", is_horn ? 1 : 16, scl::grid_strategy));
  if (!is_horn) entries.push_back(refuter(context, "floating", 1, scl::floating_strategy));
  entries.push_back(demand(context, "backward demand", 1, Default::True));
  return entries;
}

}  // namespace sclt
