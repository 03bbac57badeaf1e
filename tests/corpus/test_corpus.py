"""The quick part of the corpus beside the checkout, or in $SCLT_CORPUS. Skipped without one."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from lib.suite import Grade, Problem, Result, read_suite, run_problem

CORPUS = Path(os.environ.get("SCLT_CORPUS", Path(__file__).resolve().parents[3] / "shared" / "corpus"))
QUICK_FOR_A_PEER = 0.1
TIME_LIMIT = 0.5


def quick_problems(suite: Path) -> list[Problem]:
    """A suite without any peer's times is about reading and refusing problems, and is taken whole."""
    problems = [problem for problem in read_suite(suite) if problem.path.suffix == ".p"]
    if all(problem.peer_seconds is None for problem in problems):
        return problems
    return [problem for problem in problems
            if problem.peer_seconds is not None and problem.peer_seconds < QUICK_FOR_A_PEER]


def is_failure(result: Result) -> bool:
    # A busy machine may cause an overrun, but not a run that has to be killed.
    late = result.grade is Grade.OVERRUN and result.status == "Timeout"
    return result.grade.is_fault and not late


@pytest.mark.parametrize("suite", [suite for suite in sorted(CORPUS.glob("suites/*.tsv")) if quick_problems(suite)],
                         ids=lambda path: getattr(path, "stem", None))
def test_no_wrong_verdict_crash_or_error(binary: Path, suite: Path) -> None:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = pool.map(lambda problem: run_problem(binary, problem, TIME_LIMIT), quick_problems(suite))
        failures = [str(result) for result in results if is_failure(result)]
    assert not failures, "\n".join(failures)
