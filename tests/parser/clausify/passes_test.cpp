#include <gtest/gtest.h>

#include <algorithm>

#include "parser/clausify/print.h"
#include "parser/tptp/writer.h"
#include "tests/parser/clausify/support.h"
#include "theory/logic/clause_formula.h"

namespace sclt::test {
namespace {

using Lines = std::vector<std::string>;

struct Clausified {
  explicit Clausified(const Lines& axioms, const std::string& more = "") {
    std::string text = kDeclarations + more;
    for (const std::string& formula : axioms) text += axiom(formula);
    problem = read_text(text);
    set = clausify(problem);
  }

  /// Without spaces, the outer quantifier or outer brackets.
  std::string compact(TermId formula) const {
    if (problem.terms.kind(formula) == Kind::Forall) formula = problem.terms.children(formula).back();
    std::string text = tptp::write(problem.terms, formula);
    std::erase(text, ' ');
    return text.front() == '(' ? text.substr(1, text.size() - 2) : text;
  }
  Lines clauses() {
    Lines lines;
    for (const InputClause& input : set.clauses)
      lines.push_back(compact(to_formula(problem.terms, input.clause)));
    return lines;
  }
  Lines ground() const {
    Lines lines;
    for (const StepId step : set.ground) lines.push_back(compact(set.derivation[step.id].formula));
    return lines;
  }
  bool is_horn() const {
    return std::ranges::all_of(set.clauses, [](const InputClause& input) {
      return std::ranges::count_if(input.clause.literals, &Literal::positive) <= 1;
    });
  }
  std::ptrdiff_t steps(Justification justification) const {
    return std::ranges::count(set.derivation, justification, &Step::justification);
  }

  Problem problem;
  ClauseSet set;
};

Lines clauses(const std::string& formula) { return Clausified({formula}).clauses(); }
Lines ground(const std::string& formula) { return Clausified({formula}).ground(); }

std::string refusal(const std::string& formula) {
  const std::string text = kDeclarations + axiom(formula);
  Problem problem = read_text(text);
  try {
    clausify(problem);
  } catch (const Diagnostic& diagnostic) {
    EXPECT_EQ(diagnostic.kind, Diagnostic::Kind::Inappropriate);
    return text.substr(diagnostic.place.offset, 5) + ": " + diagnostic.what();
  }
  return "";
}

TEST(Simplify, EvaluatesGroundArithmetic) {
  for (const char* truth :
       {"$sum(0.1,0.2) = 0.3", "$to_real(39/4) = 9.75", "$is_rat(0.5)", "~ $is_int(1/2)",
        "$to_int(-0.5) = -1", "$round(2.5) = 2.0", "$round(3.5) = 4.0", "$round(-2.5) = -2.0",
        "$truncate(-1.5) = -1.0", "$ceiling(1.5) = 2.0", "$quotient_e(-7,-2) = 4", "$remainder_e(-7,-2) = 1",
        "$quotient_t(-7,2) = -3", "$remainder_t(-7,2) = -1", "$quotient_f(7,-2) = -4",
        "$remainder_f(7,-2) = -1", "\"x\" != \"y\"", "$distinct(1,2,3)"}) {
    EXPECT_EQ(ground(truth), Lines{}) << truth;
  }
  EXPECT_EQ(ground("$less(2,1)"), Lines{"$false"});
}

TEST(Simplify, CancelledTermsNeedNotBeLinear) {
  EXPECT_EQ(ground("$product(0.0,$product(a,b)) = 0.0"), Lines{});
  EXPECT_EQ(ground("! [X: $real] : p($difference($sum(g(X),a),g(X)))"), Lines{"p(a)"});
  EXPECT_EQ(ground("! [X: $int] : $less(X,$sum(X,1))"), Lines{});
  EXPECT_EQ(refusal("p($product($ite(c,1.0,2.0),a))"), "");
}

TEST(Conjectures, AreNegatedTogether) {
  const Clausified result({}, "tff(c,conjecture,c). tff(d,conjecture,d).");
  EXPECT_EQ(result.ground(), Lines{"~(c&d)"});
  EXPECT_EQ(result.steps(Justification::Negation), 1);
}

TEST(Fragment, RefusalNamesTheSymbolAndItsPlace) {
  EXPECT_TRUE(refusal("p($product(a,b))").starts_with("$prod: $product of two unknowns"));
  EXPECT_TRUE(refusal("p($quotient_f(a,b))").starts_with("$quot: $quotient_f by an unknown"));
  EXPECT_TRUE(refusal("! [X: $real] : p(g(X))").starts_with("g(X)): the function g"));
  EXPECT_TRUE(refusal("! [X: $real] : p($quotient(X,0.0))").starts_with("$quot: $quotient by zero"));
  EXPECT_TRUE(refusal("? [X: $rat] : p($to_real(X))").starts_with("$to_r: $to_real mixes"));
  EXPECT_TRUE(refusal("! [X: $real] : $is_rat(X)").starts_with("$is_r: $is_rat"));
  EXPECT_NE(refusal("! [X: $real] : ? [Y: $real] : r(X,Y)").find("Y depends on X"), std::string::npos);
}

TEST(Miniscope, AvoidsSkolemFunctions) {
  for (const char* formula :
       {"! [X] : ? [Y] : ( s(X) | t(Y) )", "! [X] : ? [Y] : ( s(X) <=> t(Y) )",
        "! [X] : ? [Y] : ( Y = X & u(X,Y) )", "! [X] : ? [Y,Z] : ( u(Y,Z) & ( s(X) | t(Y) ) )",
        "! [X] : ? [Y] : ! [Z] : ( ( s(X) & t(Y) ) | s(Z) )",
        "! [X] : ( ( X = c | X = d ) => ? [Y] : u(X,Y) )", "! [X] : ? [Y] : ( ( Y = X | Y = c ) & u(X,Y) )",
        "! [X: $real] : ? [Y: $real] : ( $sum(Y,Y) = X & r(X,Y) )",
        "! [X] : ? [B: $o] : ( flag(B) & ( B <=> s(X) ) )", "! [B: $o] : ? [Y] : ( flag(B & s(Y)) )",
        "! [X: $real] : ( X = a => p(g(X)) )", "! [X: $real] : p(g($ite($less(X,0.0),a,b)))",
        "? [N: $int] : ( N = 2 & $less(N,3) )"}) {
    EXPECT_EQ(refusal(formula), "") << formula;
  }
}

TEST(Skolemise, OutermostExistentialsNeedNoElimination) {
  const Clausified result({"? [X: $real] : $less(a,X)"});
  EXPECT_EQ(result.ground(), Lines{"$less(a,sk1)"});
  EXPECT_EQ(result.steps(Justification::Skolemisation), 1);
  EXPECT_EQ(result.steps(Justification::Tautology), 0);
}

TEST(Elimination, RemovesAlternationsInPureArithmetic) {
  const Clausified result({"! [X: $real] : ( ? [Y: $real] : ( $less(0.0,Y) & $less(Y,X) ) => p(X) )",
                           "! [X: $real] : ( q(X) => ? [Y: $real] : ( $less(0.0,Y) & $less(Y,X) ) )"});
  ASSERT_EQ(result.set.clauses.size(), 2U);
  EXPECT_EQ(result.set.clauses[0].clause.variables.size(), 2U);
  EXPECT_EQ(result.set.clauses[1].clause.variables.size(), 1U);
  EXPECT_EQ(result.steps(Justification::Tautology), 1);
  EXPECT_EQ(ground("! [X: $real] : $less(a,X)"), Lines{"$false"});
}

TEST(Cnf, SmallArithmeticStructureIsMultipliedOut) {
  EXPECT_EQ(clauses("! [X: $real] : ( p(X) => ( $lesseq(a,X) & $lesseq(X,b) ) )"),
            (Lines{"$less(X1,a)=>~p(X1)", "$less(b,X1)=>~p(X1)"}));
}

TEST(Cnf, LargeArithmeticStructureStaysInTheConstraint) {
  std::string choices = "X = 0.0";
  for (int i = 1; i < 9; ++i) choices += " | X = " + std::to_string(i) + ".0";
  const Clausified result({"! [X: $real] : ( ( $less(X,a) & ( " + choices + " ) ) => p(X) )"});
  ASSERT_EQ(result.set.clauses.size(), 1U);
  EXPECT_EQ(result.set.clauses[0].clause.constraint.size(), 1U);
  EXPECT_EQ(result.set.clauses[0].clause.structure.parts().size(), 9U);
}

TEST(Cnf, DefinitionsKeepHornFormulasHorn) {
  std::string premises = "s(X)";
  std::string heads = "t(X)";
  for (int i = 0; i < 20; ++i) {
    const std::string n = std::to_string(i);
    premises += " & ( l" + n + "(X) | m" + n + "(X) )";
    heads += " & ( l" + n + "(X) => h" + n + "(X) )";
  }
  const Clausified result({"! [X] : ( ( " + premises + " ) => ( " + heads + " ) )"});
  EXPECT_GT(result.steps(Justification::Definition), 0);
  EXPECT_LT(result.set.clauses.size(), 100U);
  EXPECT_TRUE(result.is_horn());
}

TEST(Cnf, ChainOfEquivalencesStaysLinear) {
  for (const std::string link : {"s#(X)", "( ! [Y] : s#(Y) )"}) {
    std::string chain = "t(X)";
    for (int i = 0; i < 40; ++i) {
      chain = "( " + std::string(link).replace(link.find('#'), 1, std::to_string(i)) + " <=> " + chain + " )";
    }
    EXPECT_LT(clauses("! [X] : " + chain).size(), 1000U);
  }
}

TEST(Cnf, SharedNodesAreNotExpanded) {
  for (const bool is_foreground : {true, false}) {
    Problem problem = read_text(kDeclarations + axiom("! [X: $real] : ( q(X) | $less(X,a) )"));
    Terms& terms = problem.terms;
    const TermId variable = terms.children(problem.formulas[0].formula)[0];
    const auto seeds = terms.children(terms.children(problem.formulas[0].formula)[1]);
    TermId shared = seeds[is_foreground ? 0 : 1];
    for (int i = 0; i < 60; ++i) {
      const TermId bound = terms.numeral(i, kReal);
      shared =
          terms.make(Kind::Or, {terms.make(Kind::And, {shared, terms.make(Kind::Less, {variable, bound})}),
                                terms.make(Kind::And, {shared, terms.make(Kind::Less, {bound, variable})})});
    }
    problem.formulas[0].formula =
        terms.make(Kind::Forall, {variable, terms.make(Kind::Implies, {shared, seeds[0]})});
    EXPECT_LE(clausify(problem).clauses.size(), is_foreground ? 300U : 1U);
  }
}

TEST(Cnf, SeparateQuantifiersGiveSeparateClauses) {
  EXPECT_EQ(clauses("( ! [X] : s(X) ) | ( ! [Y] : t(Y) )"),
            (Lines{"s(X1)|~def1", "t(X1)|~def2", "def1|def2"}));
}

TEST(Abstraction, ArgumentsBecomeVariables) {
  EXPECT_EQ(clauses("! [X: $real] : ( p(X) => p($sum(X,1.0)) )"), Lines{"X1=$sum(X2,-1.0)=>(~p(X1)|p(X2))"});
  EXPECT_EQ(clauses("! [X: $real,Y: $real] : ( X = Y => r(X,Y) )"), Lines{"r(X1,X1)"});
  EXPECT_EQ(clauses("! [X,Y] : ( X != c | Y != X | u(X,Y) | u(c,c) )"), Lines{"u(c,c)"});
}

TEST(Abstraction, LinearTermsKeepTheirCoefficients) {
  EXPECT_EQ(clauses("! [X: $real] : ( $less($difference($product(X,3.0),$quotient(a,2.0)),"
                    "$uminus($product(2.0,b))) => p(X) )"),
            Lines{"$less($sum($product(6.0,X1),$product(4.0,b)),a)=>p(X1)"});
}

TEST(Abstraction, ValidClausesGo) {
  EXPECT_EQ(clauses("! [X,Y] : ( X != Y | s(X) | ~ s(Y) )"), Lines{});
  EXPECT_EQ(clauses("! [X: $real,Y: $real] : ( ( $less(X,Y) & $less(Y,0.0) & $less(0.0,X) ) => r(X,Y) )"),
            Lines{});
}

TEST(Abstraction, BooleanArgumentsAreTiedToZeroOrOne) {
  EXPECT_EQ(clauses("! [X: $real] : flag($less(X,0.0))"),
            (Lines{"(X1&$less(X2,0.0))=>flag(X1)", "(~X1&$lesseq(0.0,X2))=>flag(X1)"}));
  EXPECT_EQ(clauses("! [X] : flag(s(X))"), (Lines{"X2=>(~s(X1)|flag(X2))", "~X2=>(s(X1)|flag(X2))"}));
}

TEST(GroundSplit, GroundProblemsStayFormulas) {
  const Clausified result({"p(g(a)) <=> ( f(c) = d )"});
  EXPECT_TRUE(result.set.clauses.empty());
  EXPECT_EQ(result.set.ground, std::vector{StepId(0)});
}

TEST(GroundSplit, PropositionsFollowTheirClausesUnlessTiedToParameters) {
  Clausified followed({"! [X: $real] : ( c => p(X) )", "c | d", "e"});
  EXPECT_EQ(followed.clauses(), (Lines{"~c|p(X1)", "c|d"}));
  EXPECT_EQ(followed.ground(), Lines{"e"});
  Clausified tied({"! [X: $real] : ( c => p(X) )", "c | $less(a,b)"});
  EXPECT_EQ(tied.clauses(), Lines{"c=>p(X1)"});
  EXPECT_EQ(tied.ground(), Lines{"c|$less(a,b)"});
}

TEST(GroundTerms, FunctionsOfNumbersAreDefinedInTheGroundPart) {
  const Clausified result({"! [X: $real] : ( $less(X,g($quotient(a,0.0))) => p(X) )"});
  EXPECT_EQ(result.ground(), (Lines{"term1=divided_by_zero1(a)", "term2=g(term1)"}));
  EXPECT_TRUE(result.set.applications.empty());
}

TEST(GroundTerms, FunctionsOverTheEnginesSortsGetCongruenceClauses) {
  Clausified result({"! [X] : u(X,f(c))", "s(f(d))", "c = e"});
  EXPECT_EQ(result.clauses(), (Lines{"u(X1,term1)", "s(term2)", "c=e", "c!=d|term1=term2"}));
  EXPECT_EQ(result.set.applications.size(), 2U);
}

TEST(GroundTerms, ArgumentsThatNothingEquatesNeedNoCongruence) {
  EXPECT_EQ(clauses("! [X] : u(X,f(c)) & s(f(d)) & u(c,d)"), (Lines{"u(X1,term1)", "s(term2)", "u(c,d)"}));
}

TEST(GroundTerms, CongruenceOfOneFunctionCanEquateTheArgumentsOfAnother) {
  Clausified result({"! [X] : u(X,f(at(a)))", "s(f(at(b)))"}, "tff(t,type,at: $real > $i).");
  EXPECT_EQ(result.clauses(),
            (Lines{"u(X1,term2)", "s(term4)", "a=b=>term1=term3", "term1!=term3|term2=term4"}));
}

TEST(GroundTerms, ManyChoicesInOneApplicationStayLinear) {
  std::string sum = "a";
  std::string arguments = "c";
  for (int i = 0; i < 30; ++i) {
    const std::string condition = "e" + std::to_string(i);
    sum.insert(0, "$sum($ite(" + condition + ",1.0,2.0),").append(")");
    arguments += ",$ite(" + condition + ",c,d)";
  }
  EXPECT_EQ(clauses("! [X: $real] : r(X,g(" + sum + "))").size(), 61U);
  EXPECT_EQ(clauses("! [X] : u(X,f(" + arguments + "))").size(), 61U);
}

TEST(DistinctObjects, DifferExplicitlyOnlyBesideAPositiveEquation) {
  EXPECT_EQ(clauses("! [X] : ( X = \"x\" | s(\"y\") )").back(), "\"x\"!=\"y\"");
  EXPECT_EQ(clauses("! [X] : ( u(X,\"x\") | s(\"y\") )").size(), 1U);
}

TEST(Print, ClausesReadBackAsThemselves) {
  Clausified result({"! [X: $real] : ( $less(X,g(a)) => p(X) )", "? [Y] : ! [X] : u(X,Y)", "$less(a,b)"});
  Problem again = read_text(print_clauses(result.problem, result.set));
  const ClauseSet set = clausify(again);
  ASSERT_EQ(set.clauses.size(), 2U);
  EXPECT_EQ(set.ground.size(), 2U);
  EXPECT_EQ(print_clauses(again, set), print_clauses(result.problem, result.set));
}

}  // namespace
}  // namespace sclt::test
