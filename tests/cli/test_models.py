"""Printed models are read back and hold, and pictures go where they are asked for."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from running import EXAMPLE, run

TYPES = """
tff(stop_type,type,stop: $tType). tff(home_type,type,home: stop). tff(work_type,type,work: stop).
tff(at_type,type,at: (stop * $real) > $o). tff(next_type,type,next: stop > stop).
tff(fare_type,type,fare: stop > $real). tff(a_type,type,a: $real). tff(p_type,type,p: $real > $o).
tff(on_type,type,on: $o). tff(flag_type,type,flag: ($o * $rat) > $o).
"""
FUNCTION = "tff(f_type,type,f: $real > $real).\n"


def model_of(binary: Path, text: str, status: str = "Satisfiable") -> str:
    answer = run(binary, "--model", "-", text=text)
    assert answer.result == (status, 0)
    block = re.search(r"^% SZS output start Model for stdin\n(.*)^% SZS output end Model for stdin\n", answer.out,
                      re.MULTILINE | re.DOTALL)
    assert block, answer.out
    return block[1]


def follows(binary: Path, model: str, formula: str) -> bool:
    """Also shows that the model is consistent."""
    def status(goal: str) -> str:
        return run(binary, "-", text=f"{model}tff(goal,conjecture,{goal}).").status
    return (status(formula), status("$false")) == ("Theorem", "CounterSatisfiable")


@pytest.mark.parametrize("formula", [
    "$true",
    "$less(0.0,a) & $product(3.0,a) = 1.0 & on",
    "p(a) & ~ p($sum(a,1.0)) & p(5.0)",
    "p(1.0) & p(2.0) & ! [X: $real] : ( p(X) => $less(X,a) )",
    "home != work & next(home) = work & next(work) != work & $less(fare(home),fare(work))",
    "at(home,1.0) & at(next(home),2.0) & ! [S: stop] : ~ ( at(S,1.0) & at(S,2.0) )",
    "( ! [S: stop] : S = home ) & fare(work) = 3.0",
    "( ! [S: stop] : ( S = home | S = work ) ) & next(home) != home & $less(fare(next(home)),fare(home))",
    "? [S: stop,T: stop,U: stop] : $distinct(S,T,U)",
    "flag(on,1/2) & ~ on & ! [X: $rat] : ~ flag($true,X)",
    "( on | p(1.0) ) & ! [X: $real] : ( p(X) => $less(X,0.0) )",
    's("a") & ~ s("b") & "c" != "d"',
    '"a" != "b" & "b" != "c" & s(k) & ~ s(l) & ! [X] : ( s(X) <=> ~ t(X) )',
    "'two words'(e1) & ~ 'two words'(e2) & ! [X] : ( 'two words'(X) => 'it\\'s' )",
])
def test_input_follows_from_its_model(binary: Path, formula: str) -> None:
    assert follows(binary, model_of(binary, f"{TYPES}tff(given,axiom,{formula})."), formula)


@pytest.mark.parametrize("formula, default", [
    ("f(1.0) = 2.0 & f(f(1.0)) = 3.0", "( ( X != 1.0 & X != 2.0 ) => f(X) = 0.0 )"),
    ("$quotient(1.0,0.0) = 5.0 & f(0.0) = 0.0", "( X != 1.0 => $quotient(X,0.0) = 0.0 )"),
])
def test_function_of_numbers_has_a_table_and_a_default(binary: Path, formula: str, default: str) -> None:
    model = model_of(binary, f"{FUNCTION}tff(given,axiom,{formula}).")
    assert f"_default,interpretation,! [X: $real] : {default})." in model
    assert follows(binary, re.sub(r".*_default,.*", "", model), formula)


def test_model_defines_the_symbols_of_the_input_and_no_others(binary: Path) -> None:
    model = model_of(binary, TYPES + "tff(given,axiom,? [S: stop] : ! [X: $real] : ~ at(next(S),X)).")
    names = {"home", "work", "at", "next", "fare", "a", "p", "on", "flag"}
    assert set(re.findall(r"^tff\((\w+)_model,interpretation,", model, re.MULTILINE)) == names
    declared = set(re.findall(r",type,(\w+):", model))
    assert {name for name in declared if not re.fullmatch(r"e\d+", name)} == names | {"stop"}


@pytest.mark.parametrize("conjecture, place", [
    ("! [X: $real,Y: $real] : ( $sum(X,Y) != 5.0 | $difference(X,Y) != 1.0 )", "X = 3.0, Y = 2.0"),
    ("! [Time: $real] : ( p(Time) => $less(Time,7.0) )", "Time = 7.0"),
    ("! [X: $real] : ( X = 8.0 => p(X) )", "X = 8.0"),
    ("! [B: $o] : ( B => p(8.0) )", "B = $true"),
])
def test_comment_says_where_the_conjecture_fails(binary: Path, conjecture: str, place: str) -> None:
    axiom = "tff(given,axiom,? [Z: $real] : ! [X: $real] : ( p(X) => ( $lesseq(X,7.0) & $less(Z,X) ) ))."
    model = model_of(binary, f"{TYPES}{axiom} tff(goal,conjecture,{conjecture}).", "CounterSatisfiable")
    assert model.splitlines()[0] == f"% The conjecture fails at {place}."
    assert follows(binary, model, f"~ ( {conjecture} )")


def test_refuted_problem_has_no_model_and_no_picture(binary: Path, tmp_path: Path) -> None:
    answer = run(binary, "--model", "--plot", tmp_path / "out.svg", EXAMPLE)
    assert answer.result == ("Unsatisfiable", 0)
    assert answer.out.splitlines()[1:] == ["% There is no model to draw, so no picture was written."]
    assert not (tmp_path / "out.svg").exists()


def test_plot_writes_a_picture_and_prints_no_model(binary: Path, tmp_path: Path) -> None:
    text = TYPES + "tff(given,axiom,p(1.0) & ! [X: $real] : ( p(X) => $less(X,2.0) ))."
    answer = run(binary, "--plot", tmp_path / "out.svg", "-", text=text)
    assert (answer.out, answer.code) == ("% SZS status Satisfiable for stdin\n", 0)
    assert ElementTree.parse(tmp_path / "out.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize("target", ["absent/out.svg", ".", "problem.p"])
def test_plot_refuses_a_bad_target_before_the_search(binary: Path, tmp_path: Path, target: str) -> None:
    (tmp_path / "problem.p").write_text("fof(a,axiom,p).")
    answer = run(binary, "--plot", tmp_path / target, tmp_path / "problem.p")
    assert answer.result == ("UsageError", 2)
    assert "--plot" in answer.errors


def test_picture_that_cannot_be_written_is_an_error_beside_the_verdict(binary: Path, tmp_path: Path) -> None:
    answer = run(binary, "--plot", tmp_path / ("x" * 300), "-", text="fof(a,axiom,p).")
    assert answer.result == ("Satisfiable", 2)
    assert "cannot write" in answer.errors
