"""sclt-batch run and sclt-batch report."""

import argparse
import functools
import sys
from pathlib import Path

from .batch import run_batch
from .errors import BatchError
from .folder import Folder
from .installation import find_sclt
from .problems import Filter, find_problems
from .provers import make_prover, needs_sclt
from .records import Job, Outcome
from .report import summary, write_html
from .results import Results
from .results_csv import write_csv
from .slurm import Cluster, is_queued
from .text import printable

RUNS_PER_TASK = 20


def _where(entry: Path, arguments: argparse.Namespace) -> int | Cluster:
    if not arguments.slurm:
        return int(arguments.jobs or 1)
    options = [f"--{name}={value}" for name in ("partition", "account") if (value := getattr(arguments, name))]
    return Cluster(entry, arguments.runs_per_task or RUNS_PER_TASK, arguments.jobs, options + arguments.sbatch)


def _conclude(folder: Folder, with_html: bool) -> int:
    results = Results.of(folder)
    write_csv(folder, results.rows.values())
    page = write_html(folder, results) if with_html else None
    print(summary(results))
    if page:
        print(f"Report: {printable(str(page))}")
    return int(any(folder.provers[row.prover].is_sclt for _, row in results.with_outcome(Outcome.WRONG)))


def run(entry: Path, arguments: argparse.Namespace) -> int:
    found = find_problems(arguments.paths)
    wanted = Filter(arguments.domain, arguments.form, arguments.status, arguments.rating, arguments.match)
    problems = list(filter(wanted.accepts, found))
    if not problems:
        raise BatchError(f"none of the {len(found)} problems passes the filters")
    sclt = functools.cache(lambda: find_sclt(entry, arguments.sclt))
    provers = [make_prover(specification, sclt) for specification in dict.fromkeys(arguments.prover or ["sclt"])]
    names = [prover.name for prover in provers]
    if twice := [name for name in names if names.count(name) > 1]:
        raise BatchError(f"--prover: two provers are called {twice[0]}; name them, as in NAME=COMMAND")
    translator = sclt() if any(needs_sclt(Job(problem, prover)) for problem in problems for prover in provers) else ""

    with Folder.for_running(arguments.out, arguments.time_limit, arguments.memory_limit) as folder:
        if (arguments.replace or not arguments.slurm) and is_queued(folder):
            raise BatchError(f"{arguments.out}: Slurm still has tasks for this folder; "
                             "cancel them, or wait for them with --slurm and without --replace")
        problems = folder.admit(problems, provers, arguments.replace)
        jobs = [Job(problem, prover) for problem in problems for prover in provers]
        run_batch(folder, translator, jobs, _where(entry, arguments))
        code = _conclude(folder, not arguments.no_report)
        if missing := folder.unfinished(jobs):
            print(printable(f"sclt-batch: cancelled or failed tasks left {len(missing)} of {len(jobs)} runs undone "
                            f"(see {folder.path}/slurm/*/*.log); the same command submits them again"), file=sys.stderr)
            return code or 3
        return code


def report(path: Path) -> int:
    return _conclude(Folder(path), with_html=True)
