#include "parser/clausify/ackermann.h"

#include <map>

namespace sclt::clausification {
namespace {

using Group = std::vector<NamedTerm>;

absl::flat_hash_set<SymbolId> constants_of(const std::vector<InputClause>& clauses) {
  absl::flat_hash_set<SymbolId> constants;
  for (const InputClause& input : clauses) {
    for (const Literal& literal : input.clause.literals) {
      for (const Argument argument : literal.arguments) {
        if (!argument.is_variable()) constants.insert(argument.constant());
      }
    }
  }
  return constants;
}

/// Applications in different groups have different functions, or differ in an argument that is a value, or in
/// a constant that a model keeps apart: one in the clauses, of a sort without positive equations.
std::vector<Group> group(const Context& context, const Group& applications,
                         const std::vector<bool>& equated) {
  const Terms& terms = context.terms;
  const absl::flat_hash_set<SymbolId> in_clauses = constants_of(context.result.clauses);
  absl::flat_hash_set<std::pair<SymbolId, std::size_t>> open_positions;
  for (const NamedTerm& application : applications) {
    const auto arguments = terms.children(application.term);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const SortId sort = terms.sort(arguments[i]);
      const bool is_apart =
          is_free(sort) && !equated[sort.id] && in_clauses.contains(terms.symbol(arguments[i]));
      if (sort != kBool && !is_apart && !context.simplifier.is_value(arguments[i]))
        open_positions.emplace(terms.symbol(application.term), i);
    }
  }
  std::vector<Group> groups;
  std::map<std::pair<SymbolId, std::vector<TermId>>, std::size_t> numbers;
  for (const NamedTerm& application : applications) {
    const SymbolId function = terms.symbol(application.term);
    const auto arguments = terms.children(application.term);
    std::vector<TermId> settled;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (!open_positions.contains({function, i})) settled.push_back(arguments[i]);
    }
    const auto [entry, is_new] = numbers.try_emplace({function, std::move(settled)}, groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(application);
  }
  return groups;
}

/// A group's formulas equate its results, which may be the arguments of others.
std::vector<Group> stable_groups(const Context& context, const Group& applications) {
  std::vector<bool> equated = equated_sorts(context);
  while (true) {
    std::vector<Group> groups = group(context, applications, equated);
    const std::vector<bool> before = equated;
    for (const Group& members : groups) {
      const SortId sort = context.terms.sort(members.front().term);
      if (members.size() > 1 && is_free(sort)) equated[sort.id] = true;
    }
    if (equated == before) return groups;
  }
}

TermId congruence(Context& context, const NamedTerm& first, const NamedTerm& second) {
  Simplifier& simplifier = context.simplifier;
  const auto left = context.terms.children(first.term);
  const auto right = context.terms.children(second.term);
  std::vector<TermId> premises;
  for (std::size_t i = 0; i < left.size(); ++i) {
    // Tables are common, and should not make a term for each pair of rows.
    if (left[i] != right[i] && simplifier.is_value(left[i]) && simplifier.is_value(right[i]))
      return context.terms.truth(true);
    premises.push_back(simplifier.equation(left[i], right[i]));
  }
  return simplifier.make(Kind::Implies, {simplifier.make(Kind::And, premises),
                                         simplifier.equation(first.constant, second.constant)});
}

}  // namespace

std::vector<bool> equated_sorts(const Context& context) {
  const Signature& signature = context.terms.signature;
  std::vector<bool> equated(signature.sort_count());
  for (const InputClause& input : context.result.clauses) {
    for (const Literal& literal : input.clause.literals) {
      const Symbol& predicate = signature[literal.predicate];
      if (literal.positive && predicate.origin == SymbolOrigin::Equality)
        equated[predicate.arguments[0].id] = true;
    }
  }
  return equated;
}

std::vector<StepId> congruences(Context& context, const std::vector<NamedTerm>& applications) {
  if (applications.empty()) return {};
  std::vector<StepId> steps;
  for (const Group& members : stable_groups(context, applications)) {
    for (std::size_t i = 1; i < members.size(); ++i) {
      for (const NamedTerm& earlier : std::span(members).first(i)) {
        const TermId formula = congruence(context, earlier, members[i]);
        if (context.terms.kind(formula) == Kind::True) continue;
        steps.push_back(context.derive("congruence", earlier.definition, formula, {members[i].definition}));
      }
    }
  }
  return steps;
}

}  // namespace sclt::clausification
