#include "prover/model/frames_unrolling.h"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <optional>

namespace sclt::model::frames {

Unrolling::Unrolling(const System& system, cdclt::Counters& counters, std::uint64_t& work)
    : system_(system), work_(work), solver_(counters, {}, work) {}

Unrolling::Copy Unrolling::copy(std::uint32_t rule, const Conclusion* premise, const Conclusion& conclusion) {
  const Rule& used = system_.rules[rule];
  std::vector<std::optional<Variable>> names(used.is_boolean.size());
  std::vector<Condition> parts;
  const auto equals = [](Variable variable, const LinearTerm& term) {
    return Condition::atom({LinearTerm(variable) - term});
  };
  const auto bind = [&](const Application& application, const std::vector<Variable>& arguments) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      std::optional<Variable>& name = names[application.arguments[i].id];
      if (!name) {
        name = arguments[i];
      } else if (!used.is_boolean[application.arguments[i].id]) {
        parts.push_back(equals(arguments[i], LinearTerm(*name)));
      } else {
        const Condition first = equals(*name, {});
        const Condition second = equals(arguments[i], {});
        parts.push_back(Condition::any({first, second.negated()}));
        parts.push_back(Condition::any({first.negated(), second}));
      }
    }
  };
  if (premise != nullptr) bind(used.premises.front(), premise->arguments);
  bind(used.head, conclusion.arguments);

  Copy result{rule, {}, solver_.add_switch()};
  for (std::size_t i = 0; i < names.size(); ++i)
    result.variables.push_back(names[i] ? *names[i] : solver_.add_variable(used.is_boolean[i]));
  parts.push_back(used.constraint.mapped([&](const Comparison& comparison) {
    work_ += 30;
    return Condition::atom({comparison.term.renamed([&](Variable each) { return result.variables[each.id]; }),
                            comparison.relation});
  }));
  const cdclt::Literal constraint = solver_.literal(Condition::all(std::move(parts)));
  solver_.add(result.is_used, {&constraint, 1});
  if (premise != nullptr) solver_.add(result.is_used, {&premise->is_derived, 1});
  return result;
}

void Unrolling::add_layer() {
  Layer layer(system_.predicates.size());
  work_ += 10 * (layer.size() + system_.rules.size());
  for (std::uint32_t i = 0; i < system_.rules.size(); ++i) {
    const Rule& rule = system_.rules[i];
    if (rule.premises.size() != (layers_.empty() ? 0 : 1)) continue;
    const Conclusion* premise = layers_.empty() ? nullptr : &layers_.back()[rule.premises.front().predicate];
    if (premise != nullptr && premise->copies.empty()) continue;
    Conclusion& conclusion = layer[rule.head.predicate];
    if (conclusion.copies.empty()) {
      for (const Variable variable : rule.head.arguments)
        conclusion.arguments.push_back(solver_.add_variable(rule.is_boolean[variable.id]));
    }
    conclusion.copies.push_back(copy(i, premise, conclusion));
  }
  for (Conclusion& conclusion : layer) {
    if (conclusion.copies.empty()) continue;
    conclusion.is_derived = solver_.add_switch();
    std::vector<cdclt::Literal> choices(conclusion.copies.size());
    std::ranges::transform(conclusion.copies, choices.begin(), &Copy::is_used);
    solver_.add(conclusion.is_derived, choices);
  }
  layers_.push_back(std::move(layer));
}

Status Unrolling::advance(std::uint64_t work_limit) {
  // Beyond this the solver's memory counts, and frames do better anyway.
  constexpr std::size_t kMostPropositions = 150'000;
  constexpr std::size_t kMostConclusions = 500'000;
  if (is_last_refuted_) {
    if (solver_.propositions() > kMostPropositions ||
        layers_.size() * system_.predicates.size() > kMostConclusions)
      return Status::Exhausted;
    add_layer();
    if (std::ranges::all_of(layers_.back(), [](const Conclusion& each) { return each.copies.empty(); }))
      return Status::Exhausted;
  }
  const cdclt::Literal goal = layers_.back()[kGoal].is_derived;
  if (!goal.valid()) return Status::Going;
  const cdclt::Answer answer = solver_.solve({&goal, 1}, work_limit);
  is_last_refuted_ = answer == cdclt::Answer::Unsatisfiable;
  if (is_last_refuted_) {
    spdlog::debug("  no derivation of {} steps, after work {}", layers_.size(), work_);
    solver_.switch_off(goal);
  }
  return answer == cdclt::Answer::Satisfiable ? Status::Derived : Status::Going;
}

std::vector<Fact> Unrolling::facts() const {
  std::vector<Fact> result(layers_.size());
  Head predicate = kGoal;
  for (auto step = static_cast<std::uint32_t>(layers_.size()); step-- > 0;) {
    const Copy& used = *std::ranges::find_if(layers_[step][predicate].copies,
                                             [&](const Copy& each) { return solver_.is_true(each.is_used); });
    result[step].rule = used.rule;
    for (const Variable variable : used.variables) result[step].values.push_back(solver_.value(variable));
    if (step == 0) break;
    result[step].premises.push_back(step - 1);
    predicate = system_.rules[used.rule].premises.front().predicate;
  }
  return result;
}

}  // namespace sclt::model::frames
