#include "prover/scl/instantiate.h"

#include <algorithm>

namespace sclt::scl {
namespace {

bool grounds_over_b(const State& state, const Closure& closure) {
  const StoredClause& clause = state.context.store[closure.clause];
  if (closure.grounding.size() != clause.in_literal.size()) return false;
  for (std::size_t i = 0; i < closure.grounding.size(); ++i) {
    if (!clause.in_literal[i]) continue;
    const Constant constant = closure.grounding[i];
    const SortId sort = clause.variables[i];
    const bool fits = is_free(sort) ? std::ranges::binary_search(state.context.domains[sort.id], constant)
                                    : state.constants.position(constant) < state.constants.size();
    if (!fits) return false;
  }
  return true;
}

void extend(const State& state, Closure& closure, std::size_t variable,
            absl::FunctionRef<void(const Closure&)> visit) {
  const StoredClause& clause = state.context.store[closure.clause];
  const auto bind = [&](Constant constant) {
    closure.grounding[variable] = constant;
    extend(state, closure, variable + 1, visit);
  };
  if (variable == closure.grounding.size()) {
    visit(closure);
  } else if (!clause.in_literal[variable]) {
    bind(Constant());
  } else if (is_free(clause.variables[variable])) {
    for (const Constant element : state.context.domains[clause.variables[variable].id]) bind(element);
  } else {
    for (std::size_t i = 0; i < state.constants.size(); ++i) bind(state.constants[i]);
  }
}

}  // namespace

bool ground_literals(State& state, const Closure& closure, std::vector<GroundLiteral>& literals) {
  literals.clear();
  for (const Literal& literal : state.context.store[closure.clause].literals) {
    literals.push_back(state.ground(literal, closure.grounding));
    state.work += 4 + literal.arguments.size() / 2;
  }
  std::sort(literals.begin(), literals.end());
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  return std::ranges::adjacent_find(literals, [](GroundLiteral a, GroundLiteral b) { return a == ~b; }) ==
         literals.end();
}

InstanceId add_instance(State& state, const Closure& closure, std::vector<GroundLiteral>& literals,
                        std::uint32_t glue) {
  ++state.context.statistics.instances;
  state.work += 20;
  NodeId node = state.history.add(closure);
  if (!state.is_floating()) {
    absl::InlinedVector<History::Resolution, 8> steps;
    std::erase_if(literals, [&](GroundLiteral literal) {
      if (!state.trail.is_false(literal) || state.trail.level(literal) > 0) return false;
      steps.push_back({~literal, state.trail.annotation(literal).unit});
      return true;
    });
    node = state.history.add(node, steps);
  }
  return state.instances.add(literals, node, glue);
}

InstanceId instantiate(State& state, const Closure& closure) {
  std::vector<GroundLiteral> literals;
  if (!grounds_over_b(state, closure) || !ground_literals(state, closure, literals)) return {};
  if (!state.is_floating()) {
    const StoredClause& clause = state.context.store[closure.clause];
    Witness witness(state.context.parameter_values);
    witness.reset(clause, closure.grounding, state.constants);
    if (!witness.complete(clause.constraint, clause.structure, state.context.statistics)) return {};
    if (clause.has_parameters) literals.push_back(~state.guard);
  }
  return add_instance(state, closure, literals);
}

void for_each_grounding(const State& state, ClauseId clause, absl::FunctionRef<void(const Closure&)> visit) {
  Closure closure{clause, Grounding(state.context.store[clause].in_literal.size())};
  extend(state, closure, 0, visit);
}

}  // namespace sclt::scl
