#include "prover/prove.h"

#include "prover/parameters.h"
#include "prover/portfolio.h"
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
  context.formulas = problem.formulas;
  Parameters parameters(context, clauses);
  if (!parameters.propose()) return {Verdict::Unsatisfiable};
  if (clauses.clauses.empty()) return ground_outcome(parameters);

  Schedule schedule(portfolio(context), statistics);
  std::uint64_t patience = 20'000'000;
  while (true) {
    model::Report report = schedule.take_turn();
    switch (report.kind) {
      case model::Report::Kind::Satisfied:
        return ground_outcome(parameters);
      case model::Report::Kind::Exhausted:
        return {Verdict::GaveUp, std::move(report.remarks)};
      case model::Report::Kind::Refuted: {
        if (context.parameters.empty()) return {Verdict::Unsatisfiable};
        const scl::ClauseId empty = scl::lift(*report.state, report.refutation).clause;
        if (!context.store[empty].has_parameters) return {Verdict::Unsatisfiable};
        parameters.learn(empty);
        if (!parameters.propose()) return {Verdict::Unsatisfiable};
        schedule.follow_parameters(true);
        break;
      }
      case model::Report::Kind::Paused:
        if (context.parameters.empty() || schedule.work() <= patience) break;
        patience *= 3;
        parameters.propose_others();
        schedule.follow_parameters(false);
        break;
    }
  }
}

}  // namespace sclt
