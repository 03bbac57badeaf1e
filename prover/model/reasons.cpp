#include "prover/model/reasons.h"

#include <algorithm>
#include <stdexcept>

#include "prover/model/trail_model.h"
#include "prover/scl/analysis.h"
#include "prover/scl/conflict_rules.h"
#include "prover/scl/instantiate.h"
#include "prover/scl/lift.h"
#include "prover/scl/resolvent.h"
#include "prover/scl/search_rules.h"
#include "theory/cdclt/condition_solver.h"
#include "theory/linear/projection.h"

namespace sclt::model {

using namespace scl;  // NOLINT(google-build-using-namespace)

namespace {

constexpr std::uint64_t kSimplexCost = 150;

Query horn_query(const Context& context, const Defaults& defaults, ClauseId clause) {
  Query query = make_query(context, defaults, clause);
  query.premises.clear();
  query.conclusions.clear();
  for (const Literal& literal : context.store[clause].literals) {
    (defaults.is_premise(literal) ? query.premises : query.conclusions).push_back(literal);
  }
  return query;
}

bool is_guarded(const Combination& combination, const RegionStore& store) {
  return combination.query->guarded ||
         std::ranges::any_of(combination.regions, [&](std::uint32_t each) { return store[each].guarded; });
}

}  // namespace

bool is_horn(const Context& context, const Defaults& defaults) {
  return std::ranges::all_of(context.initial, [&](ClauseId clause) {
    return std::ranges::count_if(context.store[clause].literals,
                                 [&](const Literal& each) { return !defaults.is_premise(each); }) <= 1;
  });
}

ReasonStrategy::ReasonStrategy(Context& context, Defaults defaults)
    : state_(context), defaults_(std::move(defaults)), join_(state_, store_) {
  for (const ClauseId clause : context.initial) queries_.push_back(horn_query(context, defaults_, clause));
  // Clauses without a conclusion come first, so that a conflict is seen as soon as it is there.
  std::ranges::stable_partition(queries_, [](const Query& query) { return query.conclusions.empty(); });
  for (const Query& query : queries_) {
    if (query.premises.empty()) unstarted_.push_back(&query);
    for (std::size_t i = 0; i < query.premises.size(); ++i)
      triggers_[query.premises[i].predicate].emplace_back(&query, i);
  }
  state_.work += 50 * queries_.size();
  if (!context.parameters.empty()) renew_guard(state_);
}

Progress ReasonStrategy::run(std::uint64_t limit) {
  while (state_.work < limit) {
    if (unstarted_.empty() && next_ == store_.size()) return Progress::Stuck;
    // An abandoned join starts anew, so each try may take twice as long as the one before.
    limit_ = std::max(limit, state_.work + patience_);
    if (join_next()) continue;
    if (refutation_.valid()) return Progress::Refuted;
    patience_ *= 2;
  }
  return Progress::Paused;
}

bool ReasonStrategy::join_next() {
  const auto each = [&](Combination& combination) { return visit(combination); };
  if (!unstarted_.empty()) {
    if (!join_.all(*unstarted_.front(), next_, each)) return false;
    unstarted_.pop_front();
    return true;
  }
  for (const auto& [query, premise] : triggers_[state_.atoms.predicate(store_[next_].literal.atom())]) {
    if (store_[next_].dropped) break;
    if (!join_.with(*query, premise, next_, each)) return false;
  }
  ++next_;
  return true;
}

void ReasonStrategy::follow_parameters() {
  refutation_ = NodeId();
  renew_guard(state_);
  for (const std::uint32_t number : guarded_) store_[number].dropped = true;
  guarded_.clear();
  std::erase_if(unstarted_, [](const Query* query) { return query->guarded; });
  for (const Query& query : queries_) {
    if (query.guarded) unstarted_.push_back(&query);
  }
}

/// Makes the regions cover the conclusion wherever the combination holds.
bool ReasonStrategy::visit(Combination& combination) {
  if (state_.work >= limit_) return false;
  const StoredClause& clause = state_.context.store[combination.query->clause];
  const Condition structure =
      split_conjuncts(combination.witness.restrict(clause.structure), combination.open);
  if (structure.kind() == Condition::Kind::False) return true;
  if (structure.kind() != Condition::Kind::True) return cover_by_cdclt(combination, structure);
  const auto& conclusions = combination.query->conclusions;
  const bool is_point =
      conclusions.empty() || std::ranges::all_of(conclusions[0].arguments, [&](Argument argument) {
        return state_.ground(argument, combination.grounding).valid() ||
               combination.witness.knows(argument.variable());
      });
  if (is_point) {
    state_.work += combination.open.empty() ? 0 : kSimplexCost + 20 * combination.open.size();
    return !combination.witness.complete(combination.open, Condition(), state_.context.statistics) ||
           cover(combination) != nullptr;
  }
  Polyhedron polyhedron;
  polyhedron.add(combination.open);
  return cover_by_simplex(combination, polyhedron);
}

bool ReasonStrategy::cover_by_simplex(Combination& combination, Polyhedron& polyhedron) {
  state_.work += kSimplexCost + 10 * combination.open.size();
  ++state_.context.statistics.constraint_checks;
  ++state_.context.statistics.simplex_checks;
  if (!polyhedron.satisfiable()) return true;
  combination.witness.fill(polyhedron.point());
  const ReasonRegion* region = state_.work < limit_ ? cover(combination) : nullptr;
  if (region == nullptr) return false;
  for (const Comparison& comparison : demands(*region, combination)) {
    const Comparison outside = comparison.negated();
    if (polyhedron.excludes_by_bounds(outside)) continue;
    polyhedron.push();
    polyhedron.add(outside);
    if (!cover_by_simplex(combination, polyhedron)) return false;
    polyhedron.pop();
    polyhedron.add(comparison);
  }
  return true;
}

bool ReasonStrategy::cover_by_cdclt(Combination& combination, const Condition& structure) {
  Statistics& statistics = state_.context.statistics;
  cdclt::ConditionSolver solver(statistics.cdclt);
  solver.add(Condition::all(combination.open));
  solver.add(structure);
  const std::uint64_t size = 10 * kSimplexCost + 300 * combination.grounding.size();
  while (state_.work < limit_) {
    ++statistics.constraint_checks;
    ++statistics.simplex_checks;
    const cdclt::Counters before = statistics.cdclt;
    const cdclt::Answer answer = solver.solve({}, 1 + (limit_ - state_.work) / 1000);
    state_.work += size + 1000 * (statistics.cdclt.conflicts - before.conflicts);
    if (answer == cdclt::Answer::Unsatisfiable) return true;
    if (answer == cdclt::Answer::Unknown) continue;
    combination.witness.fill(solver.point());
    const ReasonRegion* region = cover(combination);
    if (region == nullptr) return false;
    solver.add(Condition::all(demands(*region, combination)).negated());
  }
  return false;
}

Conjunction ReasonStrategy::demands(const ReasonRegion& region, const Combination& combination) const {
  const Literal& conclusion = combination.query->conclusions[0];
  Conjunction result;
  for (std::size_t i = 0; i < region.fixed.size(); ++i) {
    if (!region.fixed[i].valid() || !state_.constants.is_number(region.fixed[i])) continue;
    const Variable variable = conclusion.arguments[i].variable();
    if (combination.witness.knows(variable)) continue;
    result.push_back(
        compare(LinearTerm(variable), Relation::Equal, LinearTerm(state_.constants.value(region.fixed[i]))));
  }
  for (const Comparison& comparison : region.constraint) {
    Comparison rest = combination.witness.restrict(about(comparison, conclusion));
    if (!rest.term.is_constant()) result.push_back(std::move(rest));
  }
  return result;
}

const ReasonRegion* ReasonStrategy::cover(Combination& combination) {
  const auto& conclusions = combination.query->conclusions;
  const ReasonRegion* region = conclusions.empty() ? nullptr : find_cover(combination, conclusions[0]);
  return region != nullptr ? region : derive(combination);
}

const ReasonRegion* ReasonStrategy::find_cover(const Combination& combination, const Literal& conclusion) {
  absl::InlinedVector<RegionStore::Key, 8> keys;
  for (const Argument argument : conclusion.arguments) {
    const Constant constant = state_.ground(argument, combination.grounding);
    keys.push_back(
        {constant.valid() ? constant : state_.constants.find(combination.witness(argument.variable()))});
  }
  found_.clear();
  state_.work += store_.find(conclusion.predicate, keys, found_);
  // What holds for all values of the parameters must not hide behind what holds for these.
  const bool guarded = is_guarded(combination, store_);
  const auto value = [&](Variable position) -> const Rational& {
    return combination.witness(conclusion.arguments[position.id].variable());
  };
  const auto newest = std::find_if(found_.rbegin(), found_.rend(), [&](std::uint32_t number) {
    state_.work += 4;
    return (guarded || !store_[number].guarded) &&
           std::ranges::all_of(store_[number].constraint,
                               [&](const Comparison& each) { return each.holds(value); });
  });
  return newest == found_.rend() ? nullptr : &store_[*newest];
}

void ReasonStrategy::propagate_premises(const Combination& combination, const Closure& closure) {
  if (state_.trail.level() > 0) restart(state_);
  for (const bool guarded : {false, true}) {
    if (guarded && is_guarded(combination, store_)) decide(state_, state_.guard);
    for (std::size_t i = 0; i < combination.regions.size(); ++i) {
      const ReasonRegion& region = store_[combination.regions[i]];
      if (region.guarded != guarded || !region.unit.valid()) continue;
      const GroundLiteral literal = ~state_.ground(combination.query->premises[i], closure.grounding);
      if (state_.trail.is_true(literal)) continue;
      const StoredClause& unit = state_.context.store[region.unit];
      Closure instance{region.unit, Grounding(unit.in_literal.size())};
      for (std::size_t j = 0; j < region.fixed.size(); ++j) {
        const Argument argument = unit.literals[0].arguments[j];
        if (argument.is_variable())
          instance.grounding[argument.variable().id] = state_.atoms.arguments(literal.atom())[j];
      }
      std::vector literals{literal};
      if (guarded) literals.push_back(~state_.guard);
      propagate(state_, add_instance(state_, instance, literals), literal);
    }
  }
}

const ReasonRegion* ReasonStrategy::derive(const Combination& combination) {
  const Query& query = *combination.query;
  const StoredClause& clause = state_.context.store[query.clause];
  Closure closure{query.clause, Grounding(clause.in_literal.size())};
  for (std::uint32_t i = 0; i < clause.in_literal.size(); ++i) {
    if (!clause.in_literal[i]) continue;
    closure.grounding[i] = combination.grounding[i].valid()
                               ? combination.grounding[i]
                               : constant_for(state_, combination.witness(Variable{i}));
  }
  propagate_premises(combination, closure);
  std::vector<GroundLiteral> literals;
  ground_literals(state_, closure, literals);
  const bool guarded = is_guarded(combination, store_);
  if (guarded) literals.push_back(~state_.guard);
  const InstanceId instance = add_instance(state_, closure, literals);
  if (conflict(state_, instance)) {
    analyse(state_);
    refutation_ = conflict_node(state_);
    if (!state_.is_refuted()) backtrack(state_);
    return nullptr;
  }
  const GroundLiteral literal = state_.ground(query.conclusions.at(0), closure.grounding);
  if (!propagate(state_, instance, literal))
    throw std::logic_error("an uncovered conclusion is on the trail");

  const std::span<const Constant> arguments = state_.atoms.arguments(literal.atom());
  ReasonRegion region{
      .literal = literal, .fixed = Grounding(arguments.begin(), arguments.end()), .guarded = guarded};
  const bool is_point = std::ranges::all_of(query.conclusions[0].arguments, [&](Argument argument) {
    return state_.ground(argument, combination.grounding).valid() ||
           combination.witness.knows(argument.variable());
  });
  if (guarded || !is_point) {
    read_unit_clause(region);
    drop_subsumed(region);
  }
  if (guarded) guarded_.push_back(static_cast<std::uint32_t>(store_.size()));
  return &store_.add(query.conclusions[0].predicate, std::move(region));
}

/// Widens a point to all that its unit clause says.
void ReasonStrategy::read_unit_clause(ReasonRegion& region) {
  const Closure closure = lift(state_, unit_of(state_, region.literal));
  const StoredClause& stored = state_.context.store[closure.clause];
  // An input clause may have structure and existential variables.
  const bool is_plain = !stored.has_structure() && stored.variables.size() == stored.in_literal.size();
  region.unit = is_plain ? closure.clause : Resolvent(state_, closure).conclude().clause;
  const StoredClause& unit = state_.context.store[region.unit];
  if (unit.origin == ClauseOrigin::Inferred) state_.learned.push_back(region.unit);

  std::vector<Variable> positions(unit.variables.size(), Variable{UINT32_MAX});
  for (std::uint32_t i = 0; i < region.fixed.size(); ++i) {
    if (!state_.constants.is_number(region.fixed[i])) continue;
    Variable& first = positions[unit.literals[0].arguments[i].variable().id];
    if (first.id == UINT32_MAX) {
      first = Variable{i};
    } else {
      region.constraint.push_back(compare(LinearTerm(first), Relation::Equal, LinearTerm(Variable{i})));
    }
  }
  Witness parameters(state_.context.parameter_values);
  parameters.reset(unit.variables.size());
  for (const Comparison& comparison : unit.constraint) {
    region.constraint.push_back(
        {parameters.restrict(comparison).term.renamed([&](Variable each) { return positions[each.id]; }),
         comparison.relation});
  }
  solve_equations(region.constraint);
  std::vector<bool> is_fixed(region.fixed.size());
  std::erase_if(region.constraint, [&](const Comparison& comparison) {
    const bool fixes = comparison.relation == Relation::Equal && comparison.term.monomials().size() == 1;
    if (fixes) is_fixed[comparison.term.monomials()[0].variable.id] = true;
    return fixes;
  });
  for (std::size_t i = 0; i < region.fixed.size(); ++i) {
    if (!is_fixed[i] && state_.constants.is_number(region.fixed[i])) region.fixed[i] = Constant();
  }
  state_.work += 100 + 30 * unit.constraint.size();
}

void ReasonStrategy::drop_subsumed(const ReasonRegion& region) {
  absl::InlinedVector<RegionStore::Key, 8> keys;
  for (const Constant constant : region.fixed)
    keys.push_back({constant, !constant.valid(), !constant.valid()});
  found_.clear();
  state_.work += store_.find(state_.atoms.predicate(region.literal.atom()), keys, found_);
  for (const std::uint32_t number : found_) {
    if ((store_[number].guarded || !region.guarded) && contains(region, store_[number]))
      store_[number].dropped = true;
  }
}

bool ReasonStrategy::contains(const ReasonRegion& outer, const ReasonRegion& inner) {
  state_.work += 4;
  const std::span<const Constant> point = state_.atoms.arguments(inner.literal.atom());
  const auto value = [&](Variable position) -> const Rational& {
    return state_.constants.value(point[position.id]);
  };
  if (!std::ranges::all_of(outer.constraint, [&](const Comparison& each) { return each.holds(value); }))
    return false;
  if (std::ranges::all_of(inner.fixed, &Constant::valid)) return true;
  Witness fixed(state_.context.parameter_values);
  fixed.reset(point.size());
  for (std::uint32_t i = 0; i < point.size(); ++i) {
    if (inner.fixed[i].valid()) fixed.set(Variable{i}, state_.constants.value(point[i]));
  }
  Polyhedron polyhedron;
  polyhedron.add(inner.constraint);
  return std::ranges::all_of(outer.constraint, [&](const Comparison& each) {
    state_.work += kSimplexCost;
    return polyhedron.implies(fixed.restrict(each));
  });
}

Model ReasonStrategy::candidate() const {
  const Quotient quotient(state_);
  Model model = quotient.frame(defaults_);
  for (std::size_t number = 0; number < store_.size(); ++number) {
    const ReasonRegion& source = store_[number];
    const SymbolId predicate = state_.atoms.predicate(source.literal.atom());
    if (source.dropped || state_.context.signature()[predicate].origin == SymbolOrigin::Equality ||
        !std::ranges::all_of(source.fixed,
                             [&](Constant each) { return !each.valid() || quotient.represents(each); })) {
      continue;
    }
    Region region{.constraint = source.constraint};
    for (const Constant constant : source.fixed) {
      region.fixed.push_back(constant.valid() ? std::optional(quotient.value(constant)) : std::nullopt);
    }
    model.predicates[predicate].regions.push_back(std::move(region));
  }
  return model;
}

}  // namespace sclt::model
