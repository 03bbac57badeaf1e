"""z3 confirms certificates and refuses spoiled ones, and reads a printed problem as sclt does."""

import re
from pathlib import Path

import pytest

from running import EXAMPLE, ROOT, run

TYPES = """
tff(a_type,type,a: $real). tff(n_type,type,n: $int). tff(r_type,type,r: $rat).
tff(p_type,type,p: $real > $o). tff(f_type,type,f: $real > $real).
"""
AWKWARD = ["and", "'let'", "abs", "'a|b'", "a_b", "'a\\\\b'", "'X'", "'1'", "'@a'", "'a b'", '"a"', "'\"a\"'", "'é'"]


def z3(script: str) -> list[str]:
    return run("z3", "-in", text=script).out.splitlines()


def certificate(binary: Path, folder: Path, text: str) -> str:
    path = folder / "certificate.smt2"
    assert run(binary, "--certificate", path, "-", text=text).code == 0
    return path.read_text()


def assert_confirmed(script: str) -> None:
    assert z3(script) == ["unsat"] * max(script.count("\n(check-sat)\n"), 1)


def printed(binary: Path, text: str, form: str = "smtlib") -> str:
    answer = run(binary, "--print", form, "-", text=text)
    assert answer.code == 0, answer
    return answer.out


@pytest.mark.parametrize("problem", sorted((ROOT / "problems").glob("*.p")), ids=lambda path: path.stem)
def test_certificates_of_the_examples(binary: Path, tmp_path: Path, problem: Path) -> None:
    assert_confirmed(certificate(binary, tmp_path, problem.read_text()))


@pytest.mark.parametrize("formula", [
    "$true",
    "f(a) = 2.0 & f(2.0) = 3.0 & $quotient(a,0.0) = 7.0 & $quotient(r,0/1) = 1/2",
    's("a") & ~ s("b") & ? [X] : ( X != "a" & X != "b" & ! [Y] : ( s(Y) | Y != X ) )',
    '"a" = "b"',
    "p(0.0) & ! [X: $real,Y: $real] : ( $less($quotient(Y,5.0),$uminus(X)) => ~ p($sum(X,1.0)) )",
    "! [X: $real] : p($product(2.0,X)) & ! [X: $real] : ( ~ p(X) | ~ p($sum(X,a)) )",
    "! [X: $real] : ( p(f(a)) <=> f(f(a)) = $product(-3.0,X) )",
    "p(f(a)) & ! [X: $real] : ( p(X) => $less(X,$quotient(a,0.0)) ) & $less($quotient(a,0.0),f(a))",
    "? [X: $real] : ( p(X) & ! [Y: $real] : ( p(Y) => ? [Z: $real] : ( $less(Y,Z) & $less(Z,X) ) ) )",
    " & ".join(f"s({name})" for name in AWKWARD) + " & ! [X] : ~ s(X)",
    f"$distinct({','.join(AWKWARD)})",
])
def test_certificates_of_each_construct(binary: Path, tmp_path: Path, formula: str) -> None:
    assert_confirmed(certificate(binary, tmp_path, f"{TYPES}tff('line; (exit)',axiom,{formula})."))


def test_model_certificate_rests_on_the_model(binary: Path, tmp_path: Path) -> None:
    script = certificate(binary, tmp_path, f"{TYPES}tff(x,axiom,a = 7.0). tff(y,conjecture,p(a)).")
    assert z3(script) == ["unsat", "unsat"]
    assert z3(script.replace("() Real 7.0", "() Real 8.0"))[0] == "sat"
    assert z3(re.sub(r"(define-fun p .* Bool) .*", r"\1 true)", script)) == ["unsat", "sat"]


def test_no_step_of_a_proof_certificate_is_vacuous(binary: Path, tmp_path: Path) -> None:
    script = certificate(binary, tmp_path, f"""{TYPES}tff(x,axiom,! [X: $real] : ( $less(X,2.0) => p(X) )).
        tff(y,conjecture,! [X: $real] : ( $less(X,1.0) => p(X) )).""")
    assert_confirmed(script)
    assert "skolem" in script
    # Without its denial, only a step that joins all of the input can be contradictory.
    answers = z3(re.sub(r"\(assert .*\n\(check-sat\)", "(check-sat)", script))
    assert answers.count("sat") > answers.count("unsat") > 0
    assert "sat" in z3(script.replace("2.0", "0.5"))


def test_certificate_needs_an_answer_and_a_place(binary: Path, tmp_path: Path) -> None:
    path = tmp_path / "out.smt2"
    stuck = run(binary, "--certificate", path, "--no-grow", "--constants", "1", EXAMPLE)
    assert "no certificate was written" in stuck.out and not path.exists()
    assert run(binary, "--certificate", "/dev/full", EXAMPLE).result == ("Unsatisfiable", 2)
    assert run(binary, "--certificate", path, "--plot", path, EXAMPLE).status == "UsageError"
    path.write_text("cnf(a,axiom,p).")
    assert run(binary, "--certificate", path, path).code == 2
    assert path.read_text() == "cnf(a,axiom,p)."


@pytest.mark.parametrize("formula", [
    "n = -7 => ( $quotient_e(n,2) = -4 & $quotient_t(n,2) = -3 & $quotient_f(n,-2) = 3 & $quotient_e(n,-2) = 4 )",
    "n = -7 => ( $remainder_e(n,-2) = 1 & $remainder_t(n,2) = -1 & $remainder_f(n,-2) = -1 & $quotient(n,2) = -7/2 )",
    "n = -2 => ( $quotient_f(7,n) = -4 & $remainder_t(7,n) = 1 & $floor(n) = n & $is_int(n) & $to_real(n) = -2.0 )",
    "a = -7.5 => ( $quotient_e(a,-2.0) = 4.0 & $quotient_t(a,2.0) = -3.0 & $remainder_f(a,2.0) = 0.5 )",
    "a = -2.5 => ( $round(a) = -2.0 & $floor(a) = -3.0 & $ceiling(a) = -2.0 & $truncate(a) = -2.0 & $to_int(a) = -3 )",
    "r = 7/2 => ( $round(r) = 4/1 & $is_rat(r) & ~ $is_int(r) & $to_real(r) = 3.5 & $quotient(r,$sum(1/1,6/1)) = 1/2 )",
    "a = 1.0 => $quotient(a,0.0) = $quotient(1.0,$difference(a,a))",
    "$product($sum(1.0,2.0),a) = $sum(a,$product(a,2.0))",
    "! [X: $real] : ( p($sum(X,a)) => ? [X: $real] : ( p($sum(X,a)) & ! [Y: $real] : ( Y = X => p($sum(Y,a)) ) ) )",
    '"a" != "b"',
])
def test_printed_problem_has_tptps_meaning(binary: Path, formula: str) -> None:
    assert z3(printed(binary, f"{TYPES}tff(x,conjecture,{formula}).")) == ["unsat"]
    assert z3(printed(binary, f"{TYPES}tff(x,axiom,{formula}).")) == ["sat"]


@pytest.mark.parametrize("formula", [
    "$quotient(1.0,0.0) != $to_real($quotient(1/1,0/1))",
    "$distinct($quotient_e(n,0),$quotient_t(n,0),$quotient_f(n,0),0)",
    f"$distinct({','.join(AWKWARD)}) & ! [X] : ( X = 'X' => s(X) ) & ~ s(and)",
    "q(a) & ~ q(a,a)",
])
def test_printing_keeps_different_things_apart(binary: Path, formula: str) -> None:
    types = TYPES + "tff(q1,type,q: $real > $o). tff(q2,type,q: ($real * $real) > $o)."
    script = printed(binary, f"{types}tff(x,axiom,{formula}).")
    assert z3(script) == ["sat"]
    assert run("cvc5", "--lang=smt2", "--finite-model-find", text=script).out == "sat\n"


def test_shared_subterms_are_printed_once(binary: Path) -> None:
    lets = "".join(f"$let(t{i + 1}: $real,t{i + 1} := $sum(t{i},t{i})," for i in range(60))
    script = printed(binary, f"tff(x,conjecture,! [X: $real] : $let(t0: $real,t0 := X,{lets}"
                             f"( $less(0.0,X) => $less(X,t60) ){')' * 61}).")
    assert len(script) < 3000 and script.startswith("(set-logic LRA)")
    assert z3(script) == ["unsat"]


@pytest.mark.parametrize("goal, verdict", [("at(b,7.0)", "unsat"), ("at(b,7.5)", "sat"), ("at(c,7.0)", "sat"),
                                           ("done", "unsat")])
def test_horn_problem_is_printed_for_spacer(binary: Path, goal: str, verdict: str) -> None:
    script = printed(binary, f"""tff(t,type,at: ($i * $real) > $o). tff(start,axiom,at(b,0.0) & ready).
        tff(step,axiom,! [S,X: $real] : ( ( at(S,X) & $less(X,7.0) ) => at(S,$sum(X,1.0)) )).
        tff(end,axiom,( ready | other ) => done). tff(goal,conjecture,{goal}).""", "smtlib-horn")
    assert script.startswith("(set-logic HORN)")
    assert z3(script) == [verdict]


@pytest.mark.parametrize("form, formula, cause", [
    ("smtlib-horn", "! [X: $real] : ( p(X) | p($sum(X,1.0)) )", "several positive literals"),
    ("smtlib-horn", "! [X] : X = c", "equates"),
    ("smtlib-horn", "p(a)", "a is an unknown number"),
    ("smtlib", "$is_rat(a)", "no sort of rationals"),
])
def test_problem_without_a_counterpart_is_inappropriate(binary: Path, form: str, formula: str, cause: str) -> None:
    answer = run(binary, "--print", form, "-", text=f"{TYPES}tff(x,axiom,{formula}).")
    assert answer.result == ("Inappropriate", 1) and cause in answer.errors
