"""Statuses, exit codes and messages."""

import re
from pathlib import Path

import pytest

from running import ROOT, run


@pytest.mark.parametrize("problem", sorted((ROOT / "problems").glob("*.p")), ids=lambda path: str(path.stem))
def test_example_gets_the_status_in_its_header(binary: Path, problem: Path) -> None:
    (status,) = re.findall(r"^% Status *: (\w+)$", problem.read_text(), re.MULTILINE)
    answer = run(binary, problem)
    assert answer.out.splitlines()[0] == f"% SZS status {status} for {problem.stem}"
    assert all(line.startswith("%") for line in answer.out.splitlines())
    assert (answer.code, answer.errors) == (0, "")


@pytest.mark.parametrize("text, status", [
    ("", "Satisfiable"),
    ("fof(a,axiom,p).", "Satisfiable"),
    ("fof(a,axiom,p). fof(b,axiom,~p).", "Unsatisfiable"),
    ("fof(a,axiom,p). fof(b,negated_conjecture,~p).", "Unsatisfiable"),
    ("fof(a,axiom,p). fof(c,conjecture,p).", "Theorem"),
    ("fof(a,axiom,p). fof(b,axiom,~p). fof(c,conjecture,q).", "Theorem"),
    ("fof(a,axiom,p). fof(c,conjecture,q).", "CounterSatisfiable"),
    ("fof(a,axiom,p). fof(c,conjecture,p). fof(d,conjecture,q).", "CounterSatisfiable"),
    ("% Status : Unsatisfiable\nfof(a,axiom,p).", "Satisfiable"),
])
def test_verdict_is_named_by_whether_there_is_a_conjecture(binary: Path, text: str, status: str) -> None:
    answer = run(binary, "-", text=text)
    assert answer.result == (status, 0)
    assert answer.out.startswith(f"% SZS status {status} for stdin\n")


@pytest.mark.parametrize("line, status, code", [
    ("fof(a,axiom,p & ).", "SyntaxError", 2),
    ("tff(a,axiom,! [X: $real] : $less(X,2)).", "TypeError", 2),
    ("include('absent.ax').", "InputError", 2),
    ("tff(a,axiom,! [X: $real,Y: $real] : $less($product(X,Y),X)).", "Inappropriate", 1),
])
def test_bad_input_is_shown_with_a_caret(binary: Path, tmp_path: Path, line: str, status: str, code: int) -> None:
    path = tmp_path / "bad.p"
    path.write_text(f"% A comment.\n{line}\n")
    answer = run(binary, path)
    assert answer.result == (status, code)
    message, quoted, caret = answer.errors.splitlines()
    place = re.match(re.escape(str(path)) + r":2:(\d+): \S", message)
    assert place
    assert caret.index("^") == quoted.index(line) + int(place[1]) - 1


def test_reason_for_inappropriate_is_also_a_comment(binary: Path) -> None:
    answer = run(binary, "-", text="fof(a,axiom,! [X] : ( p(X) => p(successor(X)) )).")
    assert answer.result == ("Inappropriate", 1)
    assert re.search(r"^% .*:1:\d+: .*successor", answer.out, re.MULTILINE)


@pytest.mark.parametrize("name", ["absent.p", "."])
def test_unreadable_file_is_an_input_error(binary: Path, tmp_path: Path, name: str) -> None:
    answer = run(binary, tmp_path / name)
    assert answer.result == ("InputError", 2)
    assert str(tmp_path / name) in answer.errors


@pytest.mark.parametrize("file, name", [
    ("ARI001=1.p", "ARI001=1"),
    ("two words.v2.p", "two words.v2"),
    ("bare", "bare"),
    ("line\nfof(a,axiom,p).p", "line?fof(a,axiom,p)"),
])
def test_name_is_the_stem_of_the_file_on_one_line(binary: Path, tmp_path: Path, file: str, name: str) -> None:
    (tmp_path / file).write_text("fof(a,axiom,$false).")
    assert run(binary, tmp_path / file).out == f"% SZS status Unsatisfiable for {name}\n"


def test_deep_nesting_fits_the_stack(binary: Path) -> None:
    depth = 20_000
    text = "fof(c,conjecture," + "(p => " * depth + "p" + ")" * depth + ")."
    assert run(binary, "-", text=text).result == ("Theorem", 0)
