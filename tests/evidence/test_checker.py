"""The checker confirms sound evidence, and finds each way of spoiling it."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest

from lib.evidence.check import Finding, Grade, check_output
from lib.evidence.reader import read_text
from lib.evidence.solvers import Solvers

ROOT = Path(__file__).resolve().parents[2]

THEOREM = """
tff(p_type,type,p: $real > $o). tff(a_type,type,a: $real).
tff(low,axiom,! [X: $real] : ( $less(X,2.0) => p(X) )).
tff(goal,conjecture,! [Y: $real] : ( $greater(1.0,Y) => p(Y) )).
"""
REFUTATION = """
% SZS status Theorem for t
% SZS output start Refutation for t
tff(sk_type,type,sk: $real). tff(d_type,type,d: $real > $o).
tff(f1,axiom,! [Z: $real] : ( p(Z) | ~ $less(Z,2.0) ),file('t.p',low)).
tff(f2,conjecture,! [Y: $real] : ( $less(Y,1.0) => p(Y) ),file('t.p',goal)).
tff(f3,negated_conjecture,? [Y: $real] : ( $less(Y,1.0) & ~ p(Y) ),inference(negate,[status(cth)],[f2])).
tff(f4,plain,( $less(sk,1.0) & ~ p(sk) ),inference(skolemise,[status(esa),new_symbols(skolem,[sk])],[f3])).
tff(f5,definition,! [X: $real] : ( d(X) <=> ~ p(X) ),introduced(definition,[new_symbols(definition,[d])],[])).
tff(f6,plain,( d(sk) & $less(sk,1.0) ),inference(fold,[status(thm)],[f4,f5])).
tff(f7,plain,( $less(sk,1.0) => $less(sk,2.0) ),introduced(tautology,[],[])).
tff(f8,plain,$false,inference(resolve,[status(thm)],[f1,f5,f6,f7])).
% SZS output end Refutation for t
"""
SATISFIABLE = """
tff(p_type,type,p: ($i * $real) > $o). tff(f_type,type,f: $real > $real). tff(a_type,type,a: $real).
tff(one,axiom,? [S] : ! [X: $real] : ( p(S,X) <=> $less(X,a) )).
tff(two,axiom,( f(a) = 2.0 & ( "u" = "u" | "v" = "v" ) )).
tff(goal,conjecture,! [S] : p(S,0.0)).
"""
MODEL = """
% SZS status CounterSatisfiable for t
% SZS output start Model for t
tff(domain,interpretation,( e1 != e2 & ! [X] : ( X = e1 | X = e2 ) )).
tff(p_model,interpretation,! [X: $i,Y: $real] : ( p(X,Y) <=> ( X = e1 & $less(Y,1.0) ) )).
tff(a_model,interpretation,a = 1.0).
tff(u_model,interpretation,"u" = e1). tff(v_model,interpretation,"v" = e2).
tff(f_model,interpretation,f(1.0) = 2.0).
tff(f_default,interpretation,! [X: $real] : ( X != 1.0 => f(X) = 0.0 )).
% SZS output end Model for t
"""


@pytest.fixture(scope="module")
def solvers() -> Iterator[Solvers]:
    with Solvers(5) as both:
        yield both


def spoiled(problem: str, output: str, old: str, new: str, solvers: Solvers) -> Finding:
    assert old in output
    return check_output(read_text(problem), output.replace(old, new), solvers)


def test_sound_evidence_is_confirmed(solvers: Solvers) -> None:
    assert check_output(read_text(THEOREM), REFUTATION, solvers) == (Grade.CONFIRMED, "Refutation")
    assert check_output(read_text(SATISFIABLE), MODEL, solvers) == (Grade.CONFIRMED, "Model")


@pytest.mark.parametrize("old, new, cause", [
    ("~ $less(Z,2.0)", "~ $lesseq(Z,2.0)", "f1 follows from low"),
    ("'t.p',low", "'t.p',high", "no such axiom"),
    ("f2,conjecture", "f2,axiom", "no such axiom"),
    ("( $less(Y,1.0) => p(Y) )", "$true", "f2 implies goal"),
    ("( $less(Y,1.0) & ~ p(Y) )", "( $less(Y,0.0) & ~ p(Y) )", "f3 negates"),
    ("( $less(sk,1.0) & ~ p(sk) )", "( $less(sk,0.0) & ~ p(sk) )", "f4 (skolemise)"),
    ("& ~ p(sk) ),inference(skolemise,[status(esa),new_symbols(skolem,[sk",
     "& ~ p(a) ),inference(skolemise,[status(esa),new_symbols(skolem,[sk,a", "a, which is not new"),
    ("<=> ~ p(X)", "<=> ~ d(X)", "no plain definition"),
    ("( d(X) <=> ~ p(X) )", "( d(X) & ~ p(X) )", "no plain definition"),
    ("[f4,f5]", "[f4]", "f6 (fold)"),
    ("[f4,f5]", "[f4,f5,f8]", "does not come before"),
    ("[f4,f5]", "[f2,f4,f5]", "conjecture f2"),
    ("=> $less(sk,2.0)", "=> $less(sk,0.0)", "f7 is valid"),
    ("f8,plain,$false", "f8,plain,$true", "not $false"),
    ("resolve,[status(thm)]", "resolve,[status(wth)]", "status wth"),
    ("status Theorem", "status Unsatisfiable", "does not fit"),
    ("start Refutation", "start Model", "no Refutation"),
])
def test_spoiled_refutation_is_faulty(solvers: Solvers, old: str, new: str, cause: str) -> None:
    grade, detail = spoiled(THEOREM, REFUTATION, old, new, solvers)
    assert grade is Grade.FAULTY and cause in detail


@pytest.mark.parametrize("old, new, cause", [
    ("$less(Y,1.0)", "$lesseq(Y,1.0)", "one holds"),
    ("X = e1 & $less", "$true & $less", "negated conjecture"),
    ("f(1.0) = 2.0", "f(1.0) = 3.0", "two holds"),
    ("f(1.0) = 2.0", "( f(1.0) = 2.0 & f(1.0) = 3.0 )", "agree"),
    ("X != 1.0 =>", "$less(X,1.0) =>", "covers"),
    ("e1 != e2 &", "", "differ"),
    ('"v" = e2', '"v" = e1', "distinct objects"),
    ("tff(a_model,interpretation,a = 1.0).", "", "does not define a"),
    ("a = 1.0", "( a = 1.0 & $false )", "neither"),
    ("a = 1.0", "a = $sum(a,1.0)", "rests on a"),
])
def test_spoiled_model_is_faulty(solvers: Solvers, old: str, new: str, cause: str) -> None:
    grade, detail = spoiled(SATISFIABLE, MODEL, old, new, solvers)
    assert grade is Grade.FAULTY and cause in detail


@pytest.mark.parametrize("bound, sound", [("$less(X,1.0)", True), ("$lesseq(X,1.0)", False)])
def test_variables_may_leave_a_constraint(bound: str, sound: bool) -> None:
    wide = "! [X: $real,Y: $real] : ( ( $less($product(2.0,X),Y) & $less(Y,2.0) ) => p(X) )"
    problem = f"tff(p_type,type,p: $real > $o). tff(wide,axiom,{wide}). tff(not,axiom,~ p(0.0))."
    output = f"""% SZS status Unsatisfiable for t\n% SZS output start Refutation for t
        tff(f1,axiom,{wide},file(t,wide)). tff(f2,axiom,~ p(0.0),file(t,not)).
        tff(f3,plain,! [X: $real] : ( {bound} => p(X) ),inference(project,[status(thm)],[f1])).
        tff(f4,plain,$false,inference(resolve,[status(thm)],[f2,f3])).\n% SZS output end Refutation for t"""
    with Solvers(0.5) as hasty:
        assert (check_output(read_text(problem), output, hasty).grade is Grade.CONFIRMED) == sound


@pytest.mark.parametrize("formula", [
    "$quotient_e(-7,2) = -4 & $quotient_t(-7,2) = -3 & $quotient_f(7,-2) = -4 & $quotient_e(7,-2) = -3",
    "$remainder_e(-7,-2) = 1 & $remainder_t(-7,2) = -1 & $remainder_f(7,-2) = -1 & $remainder_e(-7.5,-2.0) = 0.5",
    "$round(2.5) = 2.0 & $round(-3/2) = -2/1 & $truncate(-1.5) = -1.0 & $ceiling(-1.5) = -1.0 & $to_int(-0.5) = -1",
    "$let([c: $real,g: $real > $real],[c := 1.0,g(X) := $sum(X,X)],! [X: $real] : g(g(c)) = $ite(X = X,4.0,c))",
])
def test_checker_knows_what_tptp_means(solvers: Solvers, formula: str) -> None:
    output = "% SZS status Satisfiable for t\n% SZS output start Model for t\n% SZS output end Model for t\n"
    for sign, grade in (("", Grade.CONFIRMED), ("~", Grade.FAULTY)):
        assert check_output(read_text(f"tff(a,axiom,{sign} ({formula}))."), output, solvers).grade is grade


def check_evidence(*arguments: str | Path) -> tuple[int, str]:
    process = subprocess.run([ROOT / "scripts" / "check-evidence", *arguments], capture_output=True, text=True)
    return process.returncode, process.stdout + process.stderr


def test_saved_output_is_checked_against_a_file_with_includes(tmp_path: Path) -> None:
    (tmp_path / "rest.ax").write_text(THEOREM)
    (tmp_path / "t.p").write_text("include('rest.ax').")
    for output, code in ((REFUTATION, 0), (REFUTATION.replace("f1,f5", "f5"), 1), ("% SZS status GaveUp for t", 3)):
        (tmp_path / "out").write_text(output)
        assert check_evidence(tmp_path / "t.p", "--output", tmp_path / "out")[0] == code
    assert check_evidence(tmp_path / "none.p", "--output", tmp_path / "none")[0] == 2


def test_evidence_of_the_examples_is_confirmed(binary: Path) -> None:
    problems = sorted((ROOT / "problems").glob("*.p"))
    code, report = check_evidence("--sclt", binary, "-t", "60", *problems)
    assert code == 0 and f"\n{len(problems)} confirmed" in report, report


@pytest.mark.parametrize("missing, grade", [(None, Grade.CONFIRMED), (77, Grade.FAULTY), (120, Grade.FAULTY)])
def test_a_long_table_is_checked_row_by_row(missing, grade, solvers):
    problem = """
    tff(p_type,type,p: ($i * $real) > $o). tff(c_type,type,c: $i).
    tff(step,axiom,! [S: $i,X: $real] : ( ( p(S,X) & $less(X,120.0) ) => p(c,$sum(X,1.0)) )).
    """
    points = " | ".join(f"Y = {point}.0" for point in range(121) if point != missing)
    model = f"""
% SZS status Satisfiable for t
% SZS output start Model for t
tff(domain,interpretation,( e1 != e2 & ! [X] : ( X = e1 | X = e2 ) )).
tff(c_model,interpretation,c = e2).
tff(p_model,interpretation,! [X: $i,Y: $real] : ( p(X,Y) <=> ( ( X = e1 & Y = 3.0 ) | ( X = e2 & ( {points} ) ) ) )).
% SZS output end Model for t
"""
    assert check_output(read_text(problem), model, solvers).grade == grade
