#include "prover/parameters.h"

#include "theory/logic/clause_formula.h"

namespace sclt {

Parameters::Parameters(scl::Context& context, const ClauseSet& clauses)
    : context_(context), solver_(context.terms, context.statistics.cdclt, context.options.seed) {
  for (const StepId step : clauses.ground) solver_.add(clauses.derivation[step.id].formula);
}

void Parameters::read_values() {
  for (const Variable parameter : context_.parameters) {
    context_.parameter_values.set(parameter, solver_.value(context_.terms.apply(parameter.symbol())));
  }
}

bool Parameters::propose() {
  if (solver_.solve() != cdclt::Answer::Satisfiable) return false;
  read_values();
  return true;
}

bool Parameters::propose_others() {
  std::vector<Condition> differences;
  for (const Variable parameter : context_.parameters) {
    differences.push_back(Condition::atom(compare(LinearTerm(parameter), Relation::NotEqual,
                                                  LinearTerm(context_.parameter_values[parameter]))));
  }
  passed_over_.push_back(to_formula(context_.terms, Condition::any(differences), {}));
  const bool found = solver_.solve(passed_over_) == cdclt::Answer::Satisfiable;
  if (found) {
    read_values();
  } else {
    passed_over_.clear();
    propose();
  }
  return found;
}

void Parameters::learn(scl::ClauseId empty_clause) {
  ++context_.statistics.parameter_lemmas;
  lemmas_.push_back(empty_clause);
  solver_.add(to_formula(context_.terms, context_.store[empty_clause]));
}

}  // namespace sclt
