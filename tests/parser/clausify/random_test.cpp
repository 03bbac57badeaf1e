#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "parser/clausify/print.h"
#include "tests/parser/clausify/finite_search.h"
#include "tests/parser/clausify/support.h"
#include "theory/logic/clause_formula.h"

namespace sclt::test {
namespace {

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  unsigned below(std::size_t limit) { return static_cast<unsigned>(random_() % limit); }

  /// Expands each F, I and R of a random pattern to a formula, an individual and a real number.
  std::string make(char sort, int depth) {
    static const std::map<char, std::vector<std::string>> kLeaves{
        {'F',
         {"s(I)", "s(I)", "u(I,I)", "p(R)", "p(R)", "q(R)", "e", "h", "( I = I )", "$less(R,0.0)",
          "$lesseq(R,0.0)", "( R = 0.0 )"}},
        {'I', {"c", "d", "f(c)", "f(d)"}},
        {'R', {"a", "b", "0.0", "g(a)", "weight(c)"}}};
    static const std::vector<std::string> kConnectives{
        "( ~ F )", "( F & F )", "( F | F )", "( F => F )", "( F <=> F )", "$ite(F,F,F)", "flag(F)"};
    if (sort != 'F' && depth >= 0 && below(6) == 0)
      return expand(std::string("$ite(F,") + sort + ',' + sort + ')', -1);
    if (sort == 'F' && depth > 0)
      return below(3) == 0 ? quantifier(depth) : expand(pick(kConnectives), depth - 1);
    if (!scope_[sort].empty() && below(4) < (sort == 'F' ? 1U : 3U)) return pick(scope_[sort]);
    return expand(pick(kLeaves.at(sort)), depth);
  }

 private:
  const std::string& pick(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

  std::string expand(const std::string& pattern, int depth) {
    std::string text;
    for (const char next : pattern)
      text += next == 'F' || next == 'I' || next == 'R' ? make(next, depth) : std::string(1, next);
    return text;
  }

  std::string quantifier(int depth) {
    const char sort = "IIRRF"[below(5)];
    const std::string name = "X" + std::to_string(depth);
    const std::string type = sort == 'I' ? "$i" : (sort == 'R' ? "$real" : "$o");
    const std::string head = std::string(below(3) == 0 ? "( ? [" : "( ! [") + name + ": " + type + "] : ";
    scope_[sort].push_back(name);
    const std::string body = make('F', depth - 1);
    scope_[sort].pop_back();
    return head + body + " )";
  }

  std::mt19937 random_;
  std::map<char, std::vector<std::string>> scope_;
};

/// Fills in everything but the functions, which clausification may replace.
void interpret_at_random(const Signature& signature, Generator& generator, FiniteSearch& search) {
  for (std::size_t i = 0; i < signature.symbol_count(); ++i) {
    const Symbol& symbol = signature[SymbolId(i)];
    if (symbol.origin != SymbolOrigin::Input || (symbol.result != kBool && !symbol.arguments.empty()))
      continue;
    std::vector<std::vector<int>> rows(1);
    for (const SortId sort : symbol.arguments) {
      for (const auto& row : std::exchange(rows, {})) {
        for (const int value : FiniteSearch::domain(sort)) rows.emplace_back(row).push_back(value);
      }
    }
    const auto values = FiniteSearch::domain(symbol.result);
    for (const auto& row : rows) search.table[{SymbolId(i), row}] = values[generator.below(values.size())];
  }
}

/// Formulas that are satisfiable only if a step does not follow from its parents.
std::vector<TermId> objections(Terms& terms, Derivation derivation, const std::vector<InputClause>& clauses) {
  for (const InputClause& input : clauses)
    derivation[input.step.id].formula = to_formula(terms, input.clause);
  std::vector<TermId> result;
  for (const Step& step : derivation) {
    if (step.justification != Justification::Consequence && step.justification != Justification::Tautology)
      continue;
    std::vector<TermId> parts{terms.make(Kind::Not, {step.formula})};
    for (const StepId parent : step.parents) parts.push_back(derivation[parent.id].formula);
    result.push_back(terms.make(Kind::And, parts));
  }
  return result;
}

/// Then the clauses stand for the input only where the constants differ.
bool relies_on_distinct_constants(const Signature& signature, const ClauseSet& set) {
  return set.applications.size() > 1 && std::ranges::none_of(set.clauses, [&](const InputClause& input) {
           return std::ranges::any_of(input.clause.literals, [&](const Literal& literal) {
             return literal.positive && literal.predicate == signature.equality(kIndividual);
           });
         });
}

TEST(RandomFormulas, KeepTheirModelsAndEachStepFollows) {
  std::map<bool, int> verdicts;
  for (unsigned seed = 0; seed < 400; ++seed) {
    Generator generator(seed);
    std::string text = axiom(generator.make('F', 3));
    text += axiom(generator.make('F', 1));
    Problem problem = read_text(kDeclarations + text);
    Terms& terms = problem.terms;
    ClauseSet set;
    try {
      set = clausify(problem);
    } catch (const Diagnostic& diagnostic) {
      EXPECT_NE(std::string(diagnostic.what()).find("Skolem function"), std::string::npos) << text;
      continue;
    }
    SCOPED_TRACE(text + print_clauses(problem, set));
    std::vector<TermId> output;
    for (const InputClause& input : set.clauses) output.push_back(to_formula(terms, input.clause));
    for (const StepId step : set.ground) output.push_back(set.derivation[step.id].formula);
    const TermId input = terms.make(Kind::And, {problem.formulas[0].formula, problem.formulas[1].formula});
    FiniteSearch search(terms);
    for (int round = 0; round < 3; ++round) {
      interpret_at_random(terms.signature, generator, search);
      const bool expected = search.is_satisfiable(input);
      ++verdicts[expected];
      if (!expected && relies_on_distinct_constants(terms.signature, set)) continue;
      ASSERT_EQ(search.is_satisfiable(terms.make(Kind::And, output)), expected);
    }
    for (const TermId objection : objections(terms, set.derivation, set.clauses))
      ASSERT_FALSE(search.is_satisfiable(objection));
  }
  EXPECT_GT(verdicts[true], 200);
  EXPECT_GT(verdicts[false], 200);
}

}  // namespace
}  // namespace sclt::test
