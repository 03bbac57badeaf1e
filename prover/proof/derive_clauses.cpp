#include <algorithm>

#include "prover/proof/draft.h"
#include "prover/proof/inferences.h"
#include "theory/logic/clause_formula.h"

namespace sclt::proof {
namespace {

/// What is left of the first `joined` premises, over the variables that it has.
ConstrainedClause partial_resolvent(const UnifiedPremises& all, std::size_t joined,
                                    const std::vector<bool>& removed) {
  ConstrainedClause clause;
  std::vector<std::uint32_t> numbers(all.variables.size(), UINT32_MAX);
  const auto renumber = [&](Variable variable) {
    if (variable.is_parameter()) return variable;
    if (numbers[variable.id] == UINT32_MAX) {
      numbers[variable.id] = static_cast<std::uint32_t>(clause.variables.size());
      clause.variables.push_back(all.variables[variable.id]);
    }
    return Variable{numbers[variable.id]};
  };
  for (std::size_t i = 0; i < all.literal_ends[joined - 1]; ++i) {
    if (removed[i]) continue;
    for (Argument& argument : clause.literals.emplace_back(all.literals[i]).arguments) {
      if (argument.is_variable()) argument = Argument(renumber(argument.variable()));
    }
  }
  for (const Comparison& each : std::span(all.constraint).first(all.constraint_ends[joined - 1]))
    clause.constraint.push_back({each.term.renamed(renumber), each.relation});
  return clause;
}

/// A step for each Resolve and Factorize, and one for the constraint that the conclusion has in the end.
StepId derive_inference(Draft& draft, const scl::ClauseStore& store, scl::ClauseId id,
                        std::span<const StepId> steps) {
  const scl::StoredClause& conclusion = store[id];
  const std::vector<scl::ClauseId>& premises = conclusion.inference->premises;
  const UnifiedPremises all = unify_premises(store, id);
  std::vector<bool> removed(all.literals.size());
  std::size_t joined = 1;
  StepId step = steps[premises[0].id];
  std::optional<ConstrainedClause> clause;
  for (const auto& [first, second] : conclusion.inference->links) {
    const bool resolves = all.literals[first].positive != all.literals[second].positive;
    std::vector<StepId> parents{step};
    removed[second] = true;
    if (resolves) {
      removed[first] = true;
      parents.push_back(steps[premises[joined++].id]);
    } else if (second >= all.literal_ends[joined - 1]) {
      continue;  // A copy of the next pivot, which goes with that.
    }
    clause = partial_resolvent(all, joined, removed);
    step =
        draft.infer(resolves ? "resolve" : "factorize", to_formula(draft.terms, *clause), std::move(parents));
  }
  if (clause && clause->constraint == conclusion.constraint && clause->literals == conclusion.literals &&
      clause->variables == conclusion.variables) {
    return step;
  }
  return draft.infer("simplify_constraint", to_formula(draft.terms, conclusion), {step});
}

/// With the values of its constants as numerals.
TermId ground_atom(Terms& terms, const scl::State& state, scl::AtomId atom) {
  const SymbolId predicate = state.atoms.predicate(atom);
  const Symbol& symbol = terms.signature[predicate];
  std::vector<TermId> arguments;
  for (const scl::Constant constant : state.atoms.arguments(atom)) {
    const SortId sort = symbol.arguments[arguments.size()];
    if (is_free(sort)) {
      arguments.push_back(terms.apply(state.context.elements[constant.id]));
    } else {
      const Rational& value = state.constants.value(constant);
      arguments.push_back(sort == kBool ? terms.truth(value.is_one()) : terms.numeral(value, sort));
    }
  }
  return symbol.origin == SymbolOrigin::Equality ? terms.make(Kind::Equal, arguments)
                                                 : terms.apply(predicate, arguments);
}

}  // namespace

std::vector<StepId> derive_clauses(Draft& draft, const scl::ClauseStore& store,
                                   std::span<const scl::ClauseId> used) {
  std::vector<StepId> steps(store.size());
  for (const scl::ClauseId id : used) {
    const scl::StoredClause& clause = store[id];
    switch (clause.origin) {
      case scl::ClauseOrigin::Input:
        steps[id.id] = clause.step;
        draft.steps[clause.step.id].formula = to_formula(draft.terms, clause);
        break;
      case scl::ClauseOrigin::EqualityAxiom:
        steps[id.id] = draft.infer("equality_axiom", to_formula(draft.terms, clause), {});
        break;
      case scl::ClauseOrigin::Inferred:
        steps[id.id] = derive_inference(draft, store, id, steps);
        break;
    }
  }
  return steps;
}

StepId derive_chains(Draft& draft, const scl::State& state, const Chains& chains,
                     std::span<const StepId> clauses) {
  const scl::History& history = state.history;
  std::vector<StepId> steps(chains.nodes().back().id + 1);
  std::vector<TermId> atoms(state.atoms.size());
  for (const scl::NodeId node : chains.nodes()) {
    std::vector<TermId> literals;
    for (const scl::GroundLiteral literal : chains.literals(node)) {
      TermId& atom = atoms[literal.atom().id];
      if (!atom.valid()) atom = ground_atom(draft.terms, state, literal.atom());
      literals.push_back(literal.positive() ? atom : draft.terms.make(Kind::Not, {atom}));
    }
    const TermId formula = draft.terms.make(Kind::Or, literals);
    if (history.is_leaf(node)) {
      steps[node.id] = draft.infer("instantiate", formula, {clauses[history.clause(node).id]});
      continue;
    }
    std::vector<StepId> parents{steps[history.first(node).id]};
    for (const scl::History::Resolution& step : history.steps(node)) parents.push_back(steps[step.reason.id]);
    steps[node.id] = draft.infer("resolve", formula, std::move(parents));
  }
  return steps.back();
}

}  // namespace sclt::proof
