#include <gtest/gtest.h>
#include <pthread.h>

#include "parser/input_limits.h"
#include "tests/parser/tptp/support.h"

namespace sclt::tptp {
namespace {

/// The formula stands on line 2, from column 1.
std::string tff(const std::string& formula) {
  return outcome("tff(t,type,r: $real > $o). tff(t,type,x: $real). tff(t,type,w: $o > $o). tff(f,axiom,\n" +
                 formula + ").");
}

void expect_read_as(const std::string& formula, const std::string& written) {
  EXPECT_EQ(tff(formula), written);
  EXPECT_EQ(tff(written), written);
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

std::string tff_on_large_stack(std::string formula) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{2} << 30U);
  const auto run = [](void* argument) -> void* {
    auto& text = *static_cast<std::string*>(argument);
    text = tff(text);
    return nullptr;
  };
  pthread_t thread{};
  const bool started = pthread_create(&thread, &attributes, run, &formula) == 0;
  pthread_attr_destroy(&attributes);
  if (!started) return "no thread";
  pthread_join(thread, nullptr);
  return formula;
}

TEST(Language, DerivedConnectivesAreRewritten) {
  expect_read_as("p <= q", "( q => p )");
  expect_read_as("p <~> q", "~ ( p <=> q )");
  expect_read_as("(p ~| q) ~& p", "~ ( ~ ( p | q ) & p )");
  expect_read_as("p | q | ~ ~ s", "( p | q | ~ ~ s )");
  expect_read_as("$greater(x,1.0) & $greatereq(x,2.0)", "( $less(1.0,x) & $lesseq(2.0,x) )");
}

TEST(Language, QuantifiersAndNegationTakeOneUnit) {
  expect_read_as("! [X] : X = b", "! [X: $i] : ( X = b )");
  expect_read_as("? [X] : p(X) & q", "( ? [X: $i] : p(X) & q )");
  expect_read_as("~ a = b", "a != b");
  expect_read_as("~ (a != b)", "~ ( a != b )");
}

TEST(Language, NumeralsAreExactAndSorted) {
  expect_read_as("r(+2E0) & r(-1.25e-2) & r(1E+3)", "( r(2.0) & r(-0.0125) & r(1000.0) )");
  expect_read_as("4/2 = -2/6", "2/1 = -1/3");
  expect_read_as("$to_real($quotient(1,2)) = $to_real($to_int(x))",
                 "$to_real($quotient(1,2)) = $to_real($to_int(x))");
  expect_read_as("r($abs(x))", "r($ite($less(x,0.0),$uminus(x),x))");
}

TEST(Language, FormulasAreTerms) {
  expect_read_as("! [B: $o] : (B | w(~ B) | w(a = b))", "! [B: $o] : ( B | w(~ B) | w(a = b) )");
  expect_read_as("w($true) = r(x)", "( w($true) <=> r(x) )");
  expect_read_as("$ite(p,q,r($ite(p,x,1.0)))", "$ite(p,q,r($ite(p,x,1.0)))");
  expect_read_as("$distinct(a,b,\"c\")", "$distinct(a,b,\"c\")");
}

TEST(Language, LetIsSimultaneousAndLocal) {
  expect_read_as("$let([x: $real,y: $real],[x := 1.0,y := x],$less(x,y)) & r(x)", "( $less(1.0,x) & r(x) )");
  expect_read_as("$let(f: $real > $real,f(X) := $sum(X,X),r(f(f(x))))", "r($sum($sum(x,x),$sum(x,x)))");
  expect_read_as("! [X] : $let(c: $i,c := X,? [X] : X = c)", "! [X: $i] : ? [X_1: $i] : ( X_1 = X )");
}

TEST(Language, QuotesDoNotChangeAName) {
  expect_read_as(R"('cat' & cat & 'It\'s \\' & `Up & '$less')",
                 R"(( cat & cat & 'It\'s \\' & 'Up' & '$less' ))");
  expect_read_as(R"("a \"b\"" != a)", R"("a \"b\"" != a)");
}

TEST(Language, ANameMayBeDeclaredWithSeveralArities) {
  const std::string declarations = "tff(t,type,p: $real > $o). tff(t,type,p: $o). tff(t,type,p: $real > $o).";
  EXPECT_EQ(outcome(declarations + "tff(a,axiom,p(1.0) & p)."), "( p(1.0) & p )");
  EXPECT_PRED3(says, outcome(declarations + "tff(t,type,p: $i > $o)."), "TypeError",
               "has the type $real > $o");
}

TEST(Language, AQuotedTypeNameMayStartWithADollar) {
  EXPECT_EQ(outcome("tff(t,type,'$w': $tType). tff(a,axiom,! [W: '$w'] : W = W)."),
            "! [W: '$w'] : ( W = W )");
}

TEST(Language, ClausesAreClosed) {
  EXPECT_EQ(outcome("cnf(1,axiom,p(X) | ~ q(Y,X)). tcf(b,axiom,! [X: $i] : p(X))."),
            "! [X: $i,Y: $i] : ( p(X) | ~ q(Y,X) ); ! [X: $i] : p(X)");
}

TEST(Language, AnnotationsAndCommentsAreSkipped) {
  EXPECT_EQ(outcome("/* a * b **/ "
                    "fof(a,interpretation-mappings,p,inference(r,[status(thm)],[1,b:[bind(X,$fot(f(')')))]]),"
                    "[\"x\",-1.5,[]]) % c\n. % d"),
            "p");
  EXPECT_EQ(outcome(""), "");
}

TEST(Language, WhatCannotBeRepresentedIsInappropriate) {
  for (const char* text :
       {"thf(a,axiom,p @ a).", "tpi(a,input,p).", "tff(a,type,list: $tType > $tType).",
        "tff(a,type,p: !> [A: $tType] : (A > $o)).", "tff(a,axiom,! [A: $tType] : p).",
        "tff(a,type,d: [$i,$i]).", "fof(a,axiom,[p] --> [q]).", "tff(a,axiom,{$box} @ (p)).",
        "tff(a,axiom,[.] p).", "tff(a,logic,$modal == []).", "fof(a,axiom,$$p).", "fof(a,axiom,p(1)).",
        "tff(a,type,a << b).", "tff(a,axiom,$let([a: $i,b: $i],[a,b] := c,p))."}) {
    EXPECT_PRED3(says, outcome(text), "Inappropriate t.p:1:", "not supported") << text;
  }
}

TEST(Slips, SyntaxErrorsSayWhatToDo) {
  EXPECT_PRED3(says, outcome("fof(a,axiom,p)\nfof(b,axiom,q)."), "SyntaxError t.p:1:15", "full stop");
  EXPECT_PRED3(says, outcome("fof(a,conjecure,p)."), "SyntaxError t.p:1:7", "not a role");
  EXPECT_PRED3(says, outcome("/* open"), "SyntaxError t.p:1:1", "never closed");
  EXPECT_PRED3(says, tff("x < 2.0"), "SyntaxError t.p:2:3", "$less(A,B)");
  EXPECT_PRED3(says, tff("r(x + 2.0)"), "SyntaxError t.p:2:5", "$sum(A,B)");
  EXPECT_PRED3(says, tff("p & q | s"), "SyntaxError t.p:2:7", "add brackets");
  EXPECT_PRED3(says, tff("p => q => s"), "SyntaxError t.p:2:8", "add brackets");
  EXPECT_PRED3(says, tff("1/0 = 1/1"), "SyntaxError t.p:2:1", "denominator");
  EXPECT_PRED3(says, tff("p &\u00A0q"), "SyntaxError t.p:2:4", "non-breaking space");
  EXPECT_PRED3(says, tff("\u2018p\u2019"), "SyntaxError t.p:2:1", "curly quote");
  EXPECT_PRED3(says, tff("r(\u22121.0)"), "SyntaxError t.p:2:3", "Unicode minus");
}

TEST(Slips, TypeErrorsSayWhatToDo) {
  EXPECT_PRED3(says, tff("$less(x,2)"), "TypeError t.p:2:9", "write 2.0");
  EXPECT_PRED3(says, tff("$less(2,x)"), "TypeError t.p:2:7", "write 2.0");
  EXPECT_PRED3(says, tff("x <= 2.0"), "TypeError t.p:2:3", "$lesseq(A,B)");
  EXPECT_PRED3(says, tff("! [X: $real] : r(X) => r(X)"), "TypeError t.p:2:26", "X is free");
  EXPECT_PRED3(says, tff("! [X] : r(X)"), "TypeError t.p:2:11", "[X: $real]");
  EXPECT_PRED3(says, tff("! [X: real] : r(X)"), "TypeError t.p:2:7", "did you mean $real");
  EXPECT_PRED3(says, tff("r(x,x)"), "TypeError t.p:2:1", "takes 1 argument, but has 2");
  EXPECT_PRED3(says, tff("p(x)"), "TypeError t.p:2:1", "tff(p_type,type,p: $real > $o).");
  EXPECT_PRED3(says, tff("$less(c,x)"), "TypeError t.p:2:7", "tff(c_type,type,c: $real).");
  EXPECT_PRED3(says, outcome("tff(a,type,c: $real). tff(b,type,c: $rat)."), "TypeError t.p:1:34",
               "has the type $real");
}

TEST(Slips, EveryTruncationIsASyntaxError) {
  const std::string text =
      R"(tff('a\'',axiom,! [X: $real] : $let(c: $rat,c := 1/2,X != 1.5E-3 => "o" = d),f([1]):x).)";
  for (std::size_t length = 1; length < text.size(); ++length) {
    EXPECT_PRED3(says, outcome(text.substr(0, length)), "SyntaxError t.p:1:", "expected");
  }
}

TEST(Limits, DeepNestingIsReadUpToTheLimit) {
  const std::string deep = repeated("~ ( p & ", 50'000) + "p" + repeated(" )", 50'000);
  EXPECT_TRUE(tff_on_large_stack(deep) == deep);
  EXPECT_PRED3(says, tff_on_large_stack(repeated("~", kNestingLimit + 1) + "p"), "InputError",
               "nesting limit");
}

TEST(Limits, LongNumeralsAreReadUpToTheLimit) {
  EXPECT_TRUE(tff("r(1E-10000)") == "r(0." + repeated("0", 9'999) + "1)");
  EXPECT_PRED3(says, tff("r(1E99999999999999999999999)"), "InputError", "numeral limit");
  EXPECT_PRED3(says, tff("r(" + repeated("1", kNumeralLimit) + ".1)"), "InputError", "numeral limit");
}

TEST(Writer, SharedTermsStayShared) {
  const std::string written = tff(repeated("$let(x: $real,x := $sum(x,x),", 60) + "r(x)" + repeated(")", 60));
  EXPECT_PRED3(says, written, "$let(shared1: $real,shared1 := $sum(x,x),", "r($sum(shared59,shared59))");
  EXPECT_EQ(tff(written), written);
}

TEST(Writer, WritesWhatTptpHasNoTokenFor) {
  EXPECT_EQ(write(Rational(-1, 3), kReal), "$quotient(-1.0,3.0)");
  EXPECT_EQ(write(Rational(1, 1024), kReal), "0.0009765625");
  EXPECT_EQ(atomic_word("two\nlines"), "'two%0Alines'");
  Terms terms;
  const TermId sum = terms.make(
      Kind::Sum, {terms.variable("x", kInt), terms.variable("X", kInt), terms.variable("?a b", kInt)});
  EXPECT_EQ(write(terms, sum), "$sum($sum(X,X_1),X_2)");
}

}  // namespace
}  // namespace sclt::tptp
