"""The command line of sclt-batch."""

import argparse
import re
from pathlib import Path

from .provers import KNOWN


def seconds(text: str) -> float:
    if not 0 <= float(text) <= 1e8:
        raise argparse.ArgumentTypeError(f"expected seconds from 0 to 1e8, found '{text}'")
    return float(text)


def megabytes(text: str) -> int:
    if int(text) < 0:
        raise argparse.ArgumentTypeError(f"expected megabytes from 0 up, found '{text}'")
    return int(text)


def count(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a number from 1 up, found '{text}'")
    return int(text)


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"'{text}' is no regular expression: {error}") from error


def words(text: str) -> list[str]:
    return text.split(",")


def rating(text: str) -> tuple[float, float]:
    low, dash, high = text.partition("-")
    bounds = float(low or 0), float(high or 1) if dash else float(low)
    if not 0 <= bounds[0] <= bounds[1] <= 1:
        raise argparse.ArgumentTypeError(f"expected a range within 0-1, such as 0.2-0.8, found '{text}'")
    return bounds


def _add_run(run: argparse.ArgumentParser) -> None:
    run.add_argument("paths", metavar="PATH", type=Path, nargs="+",
                     help="a problem, a folder or TPTP tree, or a list (.tsv, .csv, .txt, .list)")
    run.add_argument("-o", "--out", metavar="DIR", type=Path, required=True,
                     help="the result folder; the same command resumes it")
    run.add_argument("-t", "--time-limit", metavar="S", type=seconds,
                     help="wall-clock seconds per run, 0 for none (default: the folder's, or 60)")
    run.add_argument("-m", "--memory-limit", metavar="MB", type=megabytes,
                     help="resident memory per run, 0 for none (default: the folder's, or 0)")
    run.add_argument("-j", "--jobs", metavar="N", type=count,
                     help="runs at once (default: 1; with --slurm, as many as the cluster allows)")
    run.add_argument("--prover", metavar="NAME", action="append",
                     help=f"{', '.join(KNOWN)}, or a template such as 'mine=./prove {{problem}}'; "
                          "may be repeated (default: sclt)")
    run.add_argument("--sclt", metavar="FILE", help="the sclt to run (default: $SCLT, the one nearby, or on PATH)")
    run.add_argument("--replace", action="store_true",
                     help="set aside the rows of a prover whose program or command has changed")
    run.add_argument("--no-report", action="store_true", help="do not write report.html")

    chosen = run.add_argument_group("filters", "Lists are separated by commas.")
    chosen.add_argument("--domain", metavar="LIST", type=words, action="extend", default=[],
                        help="TPTP domains, or names of the problems' folders")
    chosen.add_argument("--form", metavar="LIST", type=words, action="extend", default=[],
                        help="CNF, FOF, TCF, TFF, THF, or SMT-LIB logics")
    chosen.add_argument("--status", metavar="LIST", type=words, action="extend", default=[],
                        help="sat, unsat, unknown, or statuses of TPTP headers")
    chosen.add_argument("--rating", metavar="LOW-HIGH", type=rating, help="TPTP ratings, such as 0.2-0.8")
    chosen.add_argument("--match", metavar="REGEX", type=pattern, help="a part of the problem's name")

    cluster = run.add_argument_group("clusters")
    cluster.add_argument("--slurm", action="store_true", help="submit the runs as job arrays, and wait for them")
    cluster.add_argument("--partition", metavar="NAME", help="passed to sbatch")
    cluster.add_argument("--account", metavar="NAME", help="passed to sbatch")
    cluster.add_argument("--sbatch", metavar="OPTION", action="append", default=[],
                         help="passed to sbatch, as in --sbatch=--exclusive; may be repeated")
    cluster.add_argument("--runs-per-task", metavar="N", type=count,
                         help="runs that a task does one after another (default: 20)")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="sclt-batch", description="Runs provers over libraries of problems, and reports the results.",
        epilog="The exit code is 1 if a verdict of sclt is wrong, 2 for an error, 3 if runs are missing, "
               "and 130 after an interrupt.")
    commands = parser.add_subparsers(dest="command", required=True, metavar="{run,report}")
    _add_run(commands.add_parser("run", help="run provers, or go on with a stopped run"))
    report = commands.add_parser("report", help="write results.csv and report.html again, and print the table")
    report.add_argument("folder", metavar="DIR", type=Path, help="a result folder")
    # What a Slurm task calls.
    task = commands.add_parser("task")
    task.add_argument("home", type=Path)
    task.add_argument("index", type=int)
    arguments = parser.parse_args()
    if arguments.command == "run" and not arguments.slurm:
        for name in ("partition", "account", "sbatch", "runs_per_task"):
            if getattr(arguments, name):
                parser.error(f"--{name.replace('_', '-')} needs --slurm")
    return arguments
