#include "prover/prove.h"

#include "prover/parameters.h"
#include "prover/schedule.h"
#include "prover/scl/lift.h"

namespace sclt {
namespace {

Outcome ground_outcome(Parameters& parameters) {
  if (parameters.solver().check_model()) return {Verdict::Satisfiable};
  return {Verdict::GaveUp, {"The model failed its check. Please report this problem."}};
}

}  // namespace

Outcome prove(Problem& problem, const ClauseSet& clauses, const ProverOptions& options,
              Statistics& statistics) {
  scl::Context context(problem.terms, clauses, options, statistics);
  Parameters parameters(context, clauses);
  if (!parameters.propose()) return {Verdict::Unsatisfiable};
  if (clauses.clauses.empty()) return ground_outcome(parameters);

  Schedule schedule(context);
  std::uint64_t patience = 20'000'000;
  while (const std::optional<Schedule::Turn> turn = schedule.take_turn()) {
    if (turn->progress == scl::Progress::Refuted) {
      if (context.parameters.empty()) return {Verdict::Unsatisfiable};
      const scl::ClauseId empty = scl::lift(turn->strategy->state(), turn->strategy->refutation()).clause;
      if (!context.store[empty].has_parameters) return {Verdict::Unsatisfiable};
      parameters.learn(empty);
      if (!parameters.propose()) return {Verdict::Unsatisfiable};
      schedule.follow_parameters(true);
      continue;
    }
    if (turn->progress == scl::Progress::Stuck) {
      if (!options.grow) break;
      schedule.widen();
    }
    if (!context.parameters.empty() && schedule.work() > patience) {
      patience *= 3;
      parameters.propose_others();
      schedule.follow_parameters(false);
    }
  }
  return {Verdict::GaveUp, {"The run is stuck, which does not show that there is a model."}};
}

}  // namespace sclt
