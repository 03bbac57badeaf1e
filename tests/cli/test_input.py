"""Input as people bring it: encodings, slips, sizes and odd names."""

import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest

from running import run

CLEAN = """% Caf\u00e9
tff(t,type,'d\u00e9j\u00e0': $real > $o).
tff(a,axiom,'d\u00e9j\u00e0'(1.5)). % one
tff(c,conjecture,? [X: $real] : ( 'd\u00e9j\u00e0'(X) & $less(X,2.0) )).
"""
DECLARATIONS = "tff(t,type,r: $real > $o). tff(t,type,x: $real).\n"


def conjecture(formula: str) -> str:
    return f"{DECLARATIONS}tff(c,conjecture,{formula})."


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "latin-1", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encoding_line_ends_and_path_do_not_matter(binary: Path, tmp_path: Path, encoding: str, line_end: str) -> None:
    path = tmp_path / "mes probl\u00e8mes" / "\u00e9t\u00e9 1.p"
    path.parent.mkdir()
    path.write_bytes(CLEAN.strip().replace("\n", line_end).encode(encoding))
    answer = run(binary, path)
    assert (answer.out, answer.code) == ("% SZS status Theorem for \u00e9t\u00e9 1\n", 0)


@pytest.mark.parametrize("text, status, advice", [
    ("fof(a,axiom,p)\nfof(b,axiom,q).", "SyntaxError", "full stop"),
    (conjecture("$less(x,2)"), "TypeError", "write 2.0"),
    (conjecture("x < 2.0"), "SyntaxError", "$less(A,B)"),
    (conjecture("p & q | s"), "SyntaxError", "add brackets"),
    (conjecture("r(X)"), "TypeError", "X is free"),
    (conjecture("r(x,x)"), "TypeError", "takes 1 argument"),
    (conjecture("p(x)"), "TypeError", "tff(p_type,type,p: $real > $o)."),
    (conjecture("p &\u00a0q"), "SyntaxError", "non-breaking space"),
    (conjecture("\u2018p\u2019"), "SyntaxError", "curly quote"),
    (conjecture("r(\u22121.0)"), "SyntaxError", "Unicode minus"),
    ("include('none.ax').", "InputError", "elsewhere/none.ax"),
    ("include('slip.p').", "InputError", "include cycle"),
    ("include('.').", "InputError", "folder"),
])
def test_slip_gets_advice(binary: Path, tmp_path: Path, text: str, status: str, advice: str) -> None:
    path = tmp_path / "slip.p"
    path.write_text(text, encoding="utf-8")
    answer = run(binary, "--include-dir", tmp_path / "elsewhere", path)
    assert answer.result == (status, 2)
    assert answer.errors.startswith(f"{path}:")
    assert advice in answer.errors


@pytest.mark.parametrize("text", ["", "% Only a comment.\n"])
def test_problem_without_formulas_gets_a_warning(binary: Path, text: str) -> None:
    answer = run(binary, "-", text=text)
    assert answer.result == ("Satisfiable", 0)
    assert "warning" in answer.errors


DEPTH = 50_000


@pytest.mark.parametrize("formula", [
    "(" * DEPTH + "p | ~ p" + ")" * DEPTH,
    "~ " * DEPTH + "$true",
    "! [X: $real] : " * DEPTH + "( X = X )",
    "$less(x," + "$sum(1.0," * DEPTH + "x" + ")" * DEPTH + ")",
], ids=["brackets", "negations", "quantifiers", "sums"])
def test_deep_nesting_is_solved(binary: Path, formula: str) -> None:
    assert run(binary, "-", text=conjecture(formula)).result == ("Theorem", 0)


@pytest.mark.parametrize("formula, status", [
    (f"$sum({'9' * 10_000}.0,1.0) = 1E10000", "Theorem"),
    ("$less(x,$sum(x,1E-10000))", "Theorem"),
    ("$product(1E10000,1E-10001) = 1.0", "CounterSatisfiable"),
], ids=["digits", "tiny", "exponents"])
def test_long_numerals_are_exact(binary: Path, formula: str, status: str) -> None:
    assert run(binary, "-", text=conjecture(formula)).result == (status, 0)


@pytest.mark.parametrize("formula, limit", [
    ("~" * 200_001 + "p", "nesting limit"),
    ("r(1E100001)", "numeral limit"),
], ids=["nesting", "numeral"])
def test_limit_is_named(binary: Path, formula: str, limit: str) -> None:
    answer = run(binary, "-", text=conjecture(formula))
    assert answer.result == ("InputError", 2)
    assert limit in answer.errors


def test_file_past_the_limit_is_refused(binary: Path, tmp_path: Path) -> None:
    with open(tmp_path / "sparse.p", "wb") as file:
        file.truncate(2_000_000_001)
    answer = run(binary, tmp_path / "sparse.p")
    assert answer.result == ("InputError", 2)
    assert "file size limit" in answer.errors


def test_chain_of_equivalences_gives_few_clauses(binary: Path) -> None:
    chain = "".join(f"( p{index}(X) <=> " for index in range(40)) + "q(X)" + " )" * 40
    text = f"fof(a,axiom,! [X] : {chain})."
    assert 40 <= run(binary, "--print", "clauses", "-", text=text).out.count("\n") < 1000
    assert run(binary, "-", text=text).result == ("Satisfiable", 0)


ODD_NAME = "a'b\\c|d<e\"&"
QUOTED = "'" + ODD_NAME.replace("\\", "\\\\").replace("'", "\\'") + "'"
ODD_PROBLEM = f"tff(t,type,{QUOTED}: $real > $o). tff({QUOTED},axiom,! [X: $real] : ( {QUOTED}(X) | $less(X,0.0) )).\n"


def test_odd_name_stays_a_name_in_models_and_plots(binary: Path, tmp_path: Path) -> None:
    model = run(binary, "--model", "--plot", tmp_path / "plot.svg", "-", text=ODD_PROBLEM)
    assert model.result == ("Satisfiable", 0)
    text = f"tff(t,type,{QUOTED}: $real > $o).\n{model.out}tff(c,conjecture,{QUOTED}(1.0))."
    assert run(binary, "-", text=text).result == ("Theorem", 0)
    assert "c|d<e\"&" in "".join(ElementTree.parse(tmp_path / "plot.svg").getroot().itertext())
