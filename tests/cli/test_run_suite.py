"""scripts/run-suite must notice every kind of fault, since the corpus tests rest on its grades."""

from pathlib import Path

import pytest

from lib.suite import Grade, grade
from running import EXAMPLE, ROOT, run


@pytest.mark.parametrize("status, code, errors, overrun, expected", [
    ("Theorem", 0, "", -1.0, Grade.SOLVED),
    ("Satisfiable", 0, "", -1.0, Grade.WRONG),
    ("Timeout", 1, "", 0.1, Grade.UNSOLVED),
    ("Timeout", 1, "", 0.6, Grade.OVERRUN),
    ("TypeError", 2, "", -1.0, Grade.ERROR),
    ("Theorem", -11, "", -1.0, Grade.CRASH),
    ("GaveUp", 1, "sclt: internal error: index", -1.0, Grade.CRASH),
])
def test_grade_of_an_unsatisfiable_problem(status: str, code: int, errors: str, overrun: float,
                                           expected: Grade) -> None:
    assert grade("unsat", status, code, errors, overrun) is expected


def test_any_verdict_fits_an_unknown_one() -> None:
    assert grade("unknown", "Satisfiable", 0, "", -1.0) is Grade.SOLVED


def test_wrong_verdict_is_listed_and_fails_the_run(binary: Path, tmp_path: Path) -> None:
    suite = tmp_path / "mixed.tsv"
    suite.write_text(f"path\texpected\n{EXAMPLE}\tunsat\n{EXAMPLE}\tsat\n")
    command: list[str | Path] = [ROOT / "scripts" / "run-suite", "--sclt", binary, suite]

    answer = run(*command)
    assert answer.code == 1
    assert "mixed: solved 1/2, unsat 1/1, sat 0/1, WRONG 1" in answer.out
    assert run(*command, "--expected", "unsat").code == 0
    assert "GaveUp 2" in run(*command, "--", "--constants", "1", "--no-grow").out


def test_scripts_are_graded_by_their_response(binary: Path, tmp_path: Path) -> None:
    scripts = {"right": "(assert false)", "wrong": "(assert true)", "faulty": "(assert z)(assert false)",
               "outside": "(declare-const x Real)(assert (< (* x x) 0))"}
    for name, text in scripts.items():
        (tmp_path / f"{name}.smt2").write_text(text + "(check-sat)")
    suite = tmp_path / "scripts.tsv"
    suite.write_text("path\texpected\n" + "".join(f"{name}.smt2\tunsat\n" for name in scripts))
    answer = run(ROOT / "scripts" / "run-suite", "--sclt", binary, suite)
    assert "solved 1/4, unsat 1/4, ERROR 1, WRONG 1, unknown 1" in answer.out
