"""What each option does, and how wrong ones are refused."""

import re
from pathlib import Path

import pytest

from running import EXAMPLE, ROOT, run


def test_version_is_one_line(binary: Path) -> None:
    answer = run(binary, "--version")
    assert re.fullmatch(r"sclt \d+\.\d+\.\d+\n", answer.out)
    assert answer.code == 0


def test_help_and_manual_name_the_same_options(binary: Path) -> None:
    answer = run(binary, "--help")
    manual = (ROOT / "docs" / "cli.md").read_text()
    rows = "".join(re.findall(r"^\| `-[^|]*", manual, re.MULTILINE))
    assert set(re.findall(r"--[a-z-]+", answer.out)) == set(re.findall(r"--[a-z-]+", rows))
    assert answer.code == 0


@pytest.mark.parametrize("option, value", [
    ("--time-limit", "-1"), ("--time-limit", "nan"), ("--time-limit", "1e99"), ("--time-limit", "5s"),
    ("--memory-limit", "-1"), ("--memory-limit", "1.5"), ("--seed", "18446744073709551616"),
    ("--constants", "0"), ("--adiff", "sorted"), ("--print", "poems"), ("--unheard-of", "1"),
])
def test_wrong_option_is_a_usage_error_that_names_it(binary: Path, option: str, value: str) -> None:
    answer = run(binary, f"{option}={value}", EXAMPLE)
    assert answer.result == ("UsageError", 2)
    assert option in answer.errors


@pytest.mark.parametrize("count", [0, 2])
def test_exactly_one_file_is_needed(binary: Path, count: int) -> None:
    assert run(binary, *[EXAMPLE] * count).result == ("UsageError", 2)


@pytest.mark.parametrize("options", [
    "-t 0 -m 0", "-t 0.000001 -t 50", "--seed 18446744073709551615", "--check-states",
    "--constants 4 --check-states", "--constants 4 --adiff order", "--constants 4 --adiff disequalities",
])
def test_options_leave_the_verdict_alone(binary: Path, options: str) -> None:
    assert run(binary, *options.split(), EXAMPLE).result == ("Unsatisfiable", 0)


def test_no_grow_gives_up_when_the_constants_are_too_few(binary: Path) -> None:
    assert run(binary, "--constants", "1", "--no-grow", EXAMPLE).result == ("GaveUp", 1)


def test_trace_names_the_rules_before_the_status(binary: Path) -> None:
    *trace, status = run(binary, "--trace", "--constants", "4", EXAMPLE).out.splitlines()
    assert status == "% SZS status Unsatisfiable for three_steps"
    assert all(line.startswith("% ") for line in trace)
    assert {"Propagate", "Conflict", "Resolve"} <= set(re.findall(r"^% (\w+)", "\n".join(trace), re.MULTILINE))


def test_run_is_reproducible(binary: Path) -> None:
    first, second = (run(binary, "--trace", "--seed", "7", ROOT / "problems" / "two_colours.p") for _ in "12")
    assert first.status == "Unsatisfiable"
    assert first == second


def test_statistics_count_the_rules_of_the_trace(binary: Path) -> None:
    answer = run(binary, "--stats", "--trace", "--constants", "4", EXAMPLE)
    assert answer.statistics["scl.propagate"] == answer.out.count("% Propagate") > 0
    assert answer.statistics["seconds"] >= answer.statistics["seconds.searching"]


def test_logs_go_to_standard_error(binary: Path) -> None:
    answer = run(binary, "-v", EXAMPLE)
    assert answer.out == run(binary, EXAMPLE).out
    assert "read 3 formulas" in answer.errors


def test_printed_clauses_can_be_read_back(binary: Path) -> None:
    printed = run(binary, "--print", "clauses", ROOT / "problems" / "postage.p")
    assert printed.code == 0
    assert "SZS status" not in printed.out
    assert run(binary, "-", text=printed.out).result == ("Unsatisfiable", 0)


def test_include_dirs_are_tried_in_order_and_before_the_environment(binary: Path, tmp_path: Path) -> None:
    for name, formula in [("yes", "p"), ("no", "~p")]:
        (tmp_path / name).mkdir()
        (tmp_path / name / "facts.ax").write_text(f"fof(a,axiom,{formula}).")
    problem = tmp_path / "problem.p"
    problem.write_text("include('facts.ax'). fof(c,conjecture,p).")
    yes, no = str(tmp_path / "yes"), str(tmp_path / "no")

    assert run(binary, problem).status == "InputError"
    assert run(binary, problem, environment={"TPTP": yes}).status == "Theorem"
    assert run(binary, "--include-dir", yes, problem, environment={"TPTP": no}).status == "Theorem"
    assert run(binary, "--include-dir", yes, "--include-dir", no, problem).status == "Theorem"
