"""Integer arithmetic and rounding: verdicts, and evidence that z3 confirms."""

from fractions import Fraction
from math import ceil, floor, trunc
from pathlib import Path

import pytest

from running import run

TYPES = """
tff(m_type,type,m: $int). tff(n_type,type,n: $int). tff(k_type,type,k: $int). tff(a_type,type,a: $real).
tff(r_type,type,r: $rat). tff(p_type,type,p: $int > $o). tff(q_type,type,q: $real > $o).
tff(f_type,type,f: $int > $int). tff(u_type,type,u: $o).
"""

THEOREMS = [
    "$less(m,n) => $lesseq($sum(m,1),n)",
    "$product(2,m) != $sum($product(4,n),1)",
    "m = $product(2,n) => m != $sum($product(2,k),1)",
    "~ ( $less(k,m) & $less(k,n) & $less($sum(m,n),$sum($product(2,k),2)) )",
    "( $less(0,m) & $less(m,3) & f(1) = f(2) ) => f(m) = f(1)",
    "n = $sum($product(-3,$quotient_t(n,-3)),$remainder_t(n,-3))",
    "$is_int($product(2.0,a)) => ( $is_int(a) | $is_int($sum(a,0.5)) )",
    "$greatereq($floor($product(2.0,a)),$product(2.0,$floor(a)))",
    "$lesseq($floor($ite(u,a,1.5)),$ite(u,a,1.0))",
    "$greater($to_real($ite(u,1/2,1/3)),0.25)",
    "$product($to_real($ite(u,1,2)),a) = $ite(u,a,$sum(a,a))",
    "m = n => $remainder_e(m,0) = $remainder_e(n,0)",
    "$product(2/1,$quotient(n,2)) = $to_rat(n)",
    "! [X: $int] : ? [Y: $int] : ( X = $product(2,Y) | X = $sum($product(2,Y),1) )",
    "! [X: $int] : ( $less(7,X) => ? [Y: $int,Z: $int] : "
    "( $lesseq(0,Y) & $lesseq(0,Z) & X = $sum($product(3,Y),$product(5,Z)) ) )",
    "? [X: $real] : $greater($floor($product(2.0,X)),$product(2.0,$floor(X)))",
    "( p(n) & p($sum(n,1)) ) => ? [X: $int] : p($product(2,X))",
    "! [X: $int] : ( ( $lesseq(n,X) & $lesseq(X,$sum(n,2)) ) => p(X) ) => ? [X: $int] : p($product(3,X))",
    "( q(2.5) & ! [X: $real] : ( q(X) => p($to_int(X)) ) ) => p(2)",
]

NON_THEOREMS = [
    "$sum($product(3,m),$product(5,n)) != 1",
    "$remainder_e(n,2) = $remainder_t(n,2)",
    "$quotient_e(n,0) = $quotient_f(n,0) | $remainder_e(n,0) = n | $quotient(n,0) = 0/1",
    "$to_int(a) = $to_int(r) => $is_int(a)",
    "? [X: $int] : ( $less(m,X) & $less(X,$sum(m,1)) )",
    "? [X: $int] : ( $less(a,$to_real(X)) & $less($to_real(X),$sum(a,0.5)) )",
    "? [X: $int] : n = $product(3,X)",
    "! [X: $int] : q($to_real(X)) => q(0.5)",
]


def conjecture(formula: str) -> str:
    return f"{TYPES}tff(goal,conjecture,{formula})."


@pytest.mark.parametrize("formula", THEOREMS + NON_THEOREMS)
def test_verdict_and_certificate(binary: Path, tmp_path: Path, formula: str) -> None:
    certificate = tmp_path / "certificate.smt2"
    answer = run(binary, "--certificate", certificate, "-", text=conjecture(formula))
    assert answer.status == ("Theorem" if formula in THEOREMS else "CounterSatisfiable")
    assert set(run("z3", "-t:10000", certificate).out.split()) == {"unsat"}


@pytest.mark.parametrize("formula,status", [
    ("$to_rat($to_real(k)) = $to_rat(k) & $is_rat($floor(a))", "Theorem"),
    ("! [X: $int] : q($to_real(X)) => q($floor(a))", "Theorem"),
    ("! [X: $real] : ? [Y: $int] : ( $lesseq($to_real(Y),X) & $less(X,$to_real($sum(Y,1))) )", "Theorem"),
    ("! [X: $real] : ? [Y: $int] : ( $less($to_real(Y),X) & $less(X,$to_real($sum(Y,1))) )", "CounterSatisfiable"),
    ("? [X: $real] : ! [Y: $int] : $less($to_real(Y),X)", "CounterSatisfiable"),
    ("? [X: $real] : ! [Y: $int] : $to_real(Y) != $product(2.0,X)", "Theorem"),
    ("? [X: $int] : ! [Y: $int] : $remainder_e($sum(X,$product(4,Y)),6) != 2", "Theorem"),
    ("? [X: $int] : ! [Y: $int] : $remainder_e($sum(X,$product(5,Y)),6) != 2", "CounterSatisfiable"),
])
def test_verdict_where_z3_cannot_judge(binary: Path, formula: str, status: str) -> None:
    assert run(binary, "-", text=conjecture(formula)).status == status


def assert_value(binary: Path, sort: str, cases: list[tuple[str, str, str]]) -> None:
    """Bounds pin each variable to its argument, so that the term is solved for and not evaluated."""
    claims = [f"! [X: {sort}] : ( ( $lesseq(X,{x}) & $lesseq({x},X) ) => {term} = {value} )"
              for x, term, value in cases]
    for role, status in [("conjecture", "Theorem"), ("axiom", "Satisfiable")]:
        assert run(binary, "-", text=f"tff(all,{role},{' & '.join(claims)}).").status == status


@pytest.mark.parametrize("name", ["floor", "ceiling", "truncate", "round"])
def test_rounding(binary: Path, name: str) -> None:
    def rounded(x: Fraction) -> int:
        return {"floor": floor(x), "ceiling": ceil(x), "truncate": trunc(x), "round": round(x)}[name]

    assert_value(binary, "$rat", [(f"{n}/4", f"${name}(X)", f"{rounded(Fraction(n, 4))}/1") for n in range(-10, 11)])


@pytest.mark.parametrize("divisor", [3, -3])
@pytest.mark.parametrize("way", "etf")
def test_quotients_and_remainders(binary: Path, way: str, divisor: int) -> None:
    cases = []
    for x in range(-4, 5):
        exact = Fraction(x, divisor)
        quotient = trunc(exact) if way == "t" else ceil(exact) if way == "e" and divisor < 0 else floor(exact)
        cases.append((str(x), f"$quotient_{way}(X,{divisor})", str(quotient)))
        cases.append((str(x), f"$remainder_{way}(X,{divisor})", str(x - divisor * quotient)))
    assert_value(binary, "$int", cases)


@pytest.mark.parametrize("formula,cause", [
    ("$quotient_e(m,n) = 1", "$quotient_e by an unknown is not linear"),
    ("! [X: $int] : p($remainder_f(X,0))", "$remainder_f by zero is applied to a variable"),
    ("$to_real(r) = a", "$to_real mixes $rat and $real"),
])
def test_refusals(binary: Path, formula: str, cause: str) -> None:
    answer = run(binary, "-", text=f"{TYPES}tff(refused,axiom,{formula}).")
    assert answer.status == "Inappropriate" and cause in answer.out + answer.errors


def test_smtlib_values_respect_division_by_zero(binary: Path) -> None:
    script = """(set-option :produce-models true) (declare-const n Int)
        (assert (and (= (mod n 7) 3) (= (div n 7) (- 2)) (= (div n 0) 5) (= (mod n 0) 6) (= (abs n) 11)))
        (check-sat) (get-value (n (div n 0) (mod n 0)))"""
    assert "".join(run(binary, "-", text=script).out.split()) == "sat((n(-11))((divn0)5)((modn0)6))"
