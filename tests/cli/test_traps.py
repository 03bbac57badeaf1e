"""Small problems on which one particular slip gives a wrong answer. Verdict and evidence must both be right."""

from collections.abc import Iterator
from pathlib import Path

import pytest

from lib.evidence.check import Grade, check_output
from lib.evidence.reader import read_text
from lib.evidence.solvers import Solvers
from running import run

TYPES = """
tff(s_type,type,s: $tType). tff(a_type,type,a: $real). tff(b_type,type,b: $real). tff(c_type,type,c: $real).
tff(p_type,type,p: $real > $o). tff(flag_type,type,flag: $o > $o). tff(same_type,type,same: ($o * $o) > $o).
tff(at_type,type,at: $real > $i). tff(next_type,type,next: $i > s). tff(open_type,type,open: s > $o).
"""
# Gives $i to the engine, without an equation.
EVERYONE = "! [X] : ( r(X) | t(X) )"

SATISFIABLE = {
    "a disequality survives quantifier elimination": [
        "~ ? [X: $real] : ( $lesseq(a,X) & $lesseq(X,b) & X != c )", "$lesseq(a,b)"],
    "parameters may coincide": ["! [X: $real] : ( p(X) <=> X = a )", "p(b)"],
    "there is no third truth value": [
        "flag($true) & ~ flag($false)", "! [B: $o,C: $o,D: $o] : ( same(B,C) | same(C,D) | same(B,D) )",
        "! [B: $o,C: $o] : ( ~ same(B,C) | ~ flag(B) | flag(C) )", "! [B: $o,C: $o] : ( ~ same(B,C) | same(C,B) )",
        "! [B: $o,C: $o] : ( same(B,C) | flag(B) | flag(C) )"],
    "a distinct object that no clause has is apart from a function's other arguments": [
        EVERYONE, "t(k)", 'r(f(k)) & ~ r(f("u"))'],
    "a lone distinct object fits into a domain of one": ["! [X] : X = k", "r(f(k))", 'r(f("u"))'],
}
UNSATISFIABLE = {
    "congruence relates all applications": [EVERYONE, "r(at(a)) & t(at(b)) & ~ r(at(c))", "a = c & $less(a,b)"],
    "congruence goes through nested applications": [
        EVERYONE, "r(at(a)) & r(at(b))", "open(next(at(a))) & ~ open(next(at(b)))", "a = b"],
    "a constant of B may equal a parameter": ["p(a)", "! [X: $real] : ( $less(X,1.0) => ~ p(X) )", "$less(a,0.0)"],
}


@pytest.fixture(scope="module")
def solvers() -> Iterator[Solvers]:
    with Solvers(5) as started:
        yield started


def assert_confirmed(binary: Path, solvers: Solvers, formulas: list[str], status: str, *options: str) -> None:
    text = TYPES + "".join(f"tff(a{number},axiom,{formula}).\n" for number, formula in enumerate(formulas))
    answer = run(binary, "-t", "10", "--proof", "--model", *options, "-", text=text)
    assert answer.result == (status, 0), answer
    finding = check_output(read_text(text), answer.out, solvers)
    assert finding.grade is Grade.CONFIRMED, finding


@pytest.mark.parametrize("trap", SATISFIABLE)
def test_satisfiable(binary: Path, solvers: Solvers, trap: str) -> None:
    assert_confirmed(binary, solvers, SATISFIABLE[trap], "Satisfiable")


@pytest.mark.parametrize("options", [(), ("--constants", "2")], ids=["default", "plain"])
@pytest.mark.parametrize("trap", UNSATISFIABLE)
def test_unsatisfiable(binary: Path, solvers: Solvers, trap: str, options: tuple[str, ...]) -> None:
    assert_confirmed(binary, solvers, UNSATISFIABLE[trap], "Unsatisfiable", *options)


def test_model_of_a_whole_division_by_zero_is_well_sorted(binary):
    answer = run(binary, "--model", "-", text="tff(a,axiom,$remainder_e(3,0) = 7).")
    assert answer.status == "Satisfiable"
    assert "$remainder_e(3,0) = 7" in answer.out


def test_certificate_takes_a_conversion_that_rests_on_integers(binary, tmp_path):
    problem = "tff(k,type,k: $int). tff(c,conjecture,$to_rat($to_real(k)) = $to_rat(k))."
    assert run(binary, "--certificate", tmp_path / "c.smt2", "-", text=problem).result == ("Theorem", 0)
    assert set(run("z3", tmp_path / "c.smt2").out.split()) == {"unsat"}
