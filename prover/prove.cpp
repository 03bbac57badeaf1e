#include "prover/prove.h"

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <utility>

#include "prover/model/fragment.h"
#include "prover/model/interpretation.h"
#include "prover/model/trail_model.h"
#include "prover/parameters.h"
#include "prover/plot/plot.h"
#include "prover/portfolio.h"
#include "prover/proof/derive.h"
#include "prover/scl/lift.h"
#include "prover/team.h"

namespace sclt {
namespace {

std::vector<plot::TrailPoint> trail_points(const scl::State& state) {
  const model::Quotient quotient(state);
  std::vector<plot::TrailPoint> points;
  for (const scl::GroundLiteral literal : state.trail) {
    const SymbolId predicate = state.atoms.predicate(literal.atom());
    if (predicate == scl::kGuardPredicate) continue;
    plot::TrailPoint point{predicate, {}, literal.positive()};
    for (const scl::Constant argument : state.atoms.arguments(literal.atom()))
      point.arguments.push_back(quotient.value(argument));
    points.push_back(std::move(point));
  }
  return points;
}

std::string picture_of(const Signature& signature, const model::Model& tables, const scl::State* state) {
  std::vector<SymbolId> predicates;
  for (const auto& [predicate, table] : tables.predicates) predicates.push_back(predicate);
  return plot::draw(signature, tables, predicates,
                    state == nullptr ? std::vector<plot::TrailPoint>() : trail_points(*state));
}

/// The engine's model counts only beside a model of the ground formulas with the same parameters.
Outcome satisfied(Problem& problem, scl::Context& context, cdclt::FormulaSolver& solver,
                  model::Report report) {
  const auto agrees = [&](Variable parameter) {
    return (*report.model)->parameters[parameter] == solver.value(context.terms.apply(parameter.symbol()));
  };
  if (!report.model || !solver.check_model() || !std::ranges::all_of(context.parameters, agrees))
    return {Verdict::GaveUp, {"The model failed its check. Please report this problem."}};
  Outcome outcome{Verdict::Satisfiable, std::move(report.remarks)};
  if (context.options.interpret || context.options.plot) {
    outcome.interpretation = std::make_shared<const model::Interpretation>(
        model::interpret(problem, context.input, *report.model, solver, context.statistics));
  }
  if (context.options.plot)
    outcome.picture = picture_of(context.signature(), outcome.interpretation->tables, report.state);
  return outcome;
}

/// A refutation counts only once it is replayed.
Outcome refuted(scl::Context& context, const proof::Refutation& refutation,
                std::vector<std::string> remarks) {
  const auto start = std::chrono::steady_clock::now();
  proof::Replayed replayed;
  try {
    replayed = proof::replay(context, refutation);
  } catch (const std::logic_error& failure) {
    return {Verdict::GaveUp,
            {std::string("The refutation failed its replay: ") + failure.what() +
             ". Please report this problem."}};
  }
  context.statistics.replay_microseconds +=
      static_cast<std::uint64_t>((std::chrono::steady_clock::now() - start) / std::chrono::microseconds(1));
  Outcome outcome{Verdict::Unsatisfiable, std::move(remarks)};
  if (context.options.derive)
    outcome.proof = std::make_shared<const proof::Proof>(proof::derive(context, refutation, replayed));
  outcome.core = std::move(replayed.core);
  return outcome;
}

proof::Refutation by_lemmas(Parameters& parameters) {
  return {.log = &parameters.solver().log(), .lemmas = parameters.lemmas()};
}

/// The member is null if the search runs alone.
Outcome search(Problem& problem, const ClauseSet& clauses, const ProverOptions& options,
               Statistics& statistics, const Member* member) {
  scl::Context context(problem.terms, clauses, options, statistics);
  context.formulas = problem.formulas;
  std::optional<Exchange::Port> port;
  if (member != nullptr) port.emplace(member->exchange, context.store);
  const model::Classification classification = model::classify(context);
  const model::Fragment fragment = classification.fragment;
  statistics.fragment = model::name_of(fragment, classification.numbers);
  Parameters parameters(context, clauses);
  if (!parameters.propose()) return refuted(context, by_lemmas(parameters), {});
  if (clauses.clauses.empty()) {
    return satisfied(problem, context, parameters.solver(),
                     {.model = model::check(context.signature(), clauses, {}, {}, statistics).model});
  }

  std::vector<Schedule::Entry> entries = portfolio(context);
  if (member != nullptr) favour(entries, member->number, member->team_size);
  Schedule schedule(entries, statistics);
  // Lemmas from other members wait until the parameters change anyway.
  std::vector<scl::ClauseId> lemmas;
  constexpr std::uint64_t kLongestPatience = 10'000'000'000;
  std::uint64_t patience = 20'000'000;
  while (member == nullptr || !member->is_over) {
    for (const scl::ClauseId clause : port ? port->trade() : std::vector<scl::ClauseId>()) {
      if (!context.store[clause].literals.empty()) {
        schedule.learn(clause);
      } else if (context.store[clause].has_parameters) {
        lemmas.push_back(clause);
      }
    }
    model::Report report = schedule.take_turn();
    switch (report.kind) {
      case model::Report::Kind::Satisfied:
        return satisfied(problem, context, parameters.solver(), std::move(report));
      case model::Report::Kind::Exhausted:
        return {Verdict::GaveUp, std::move(report.remarks)};
      case model::Report::Kind::Refuted: {
        if (context.parameters.empty())
          return refuted(context, {report.state, report.refutation}, std::move(report.remarks));
        const scl::ClauseId empty = scl::lift(*report.state, report.refutation).clause;
        if (!context.store[empty].has_parameters)
          return refuted(context, {report.state, report.state->history.add(scl::Closure{empty})},
                         std::move(report.remarks));
        parameters.learn(empty);
        for (const scl::ClauseId lemma : std::exchange(lemmas, {})) parameters.learn(lemma);
        if (!parameters.propose()) return refuted(context, by_lemmas(parameters), std::move(report.remarks));
        schedule.follow_parameters(true);
        break;
      }
      case model::Report::Kind::Paused:
        if (context.parameters.empty() || schedule.work() <= patience) break;
        // In a decidable fragment any values get a verdict, so in the end the run stays with them.
        patience =
            fragment != model::Fragment::General && patience > kLongestPatience ? UINT64_MAX : 3 * patience;
        parameters.propose_others();
        schedule.follow_parameters(false);
        break;
    }
  }
  return {};
}

}  // namespace

Outcome prove(Problem& problem, const ClauseSet& clauses, const ProverOptions& options,
              Statistics& statistics) {
  const bool is_plain = options.constants || !options.grow;
  if (options.threads == 1 || is_plain || clauses.clauses.empty())
    return search(problem, clauses, options, statistics, nullptr);
  return search_as_team(problem, clauses, options, statistics, search);
}

}  // namespace sclt
