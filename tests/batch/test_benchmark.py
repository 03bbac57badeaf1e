"""scripts/benchmark: its families, its choice of runs, and its arithmetic."""

import os
import shutil
import subprocess
import sys

import pytest

from batching import PATIENCE, ROOT, batch, rows

sys.path.insert(0, str(ROOT / "scripts"))
from lib.benchmarking import comparison, families  # noqa: E402
from lib.benchmarking.suites import Suite  # noqa: E402
from lib.sclt_batch.records import Limits, Problem, Row  # noqa: E402
from lib.sclt_batch.results import Results  # noqa: E402


@pytest.mark.parametrize("family", families.FAMILIES, ids=lambda family: family.make.__name__)
@pytest.mark.parametrize("verdict", families.STATUSES)
def test_a_family_has_the_verdict_that_it_claims(binary, family, verdict):
    process = subprocess.run([binary, "-"], input="\n".join(family.make(3, verdict == "unsat")), text=True,
                             capture_output=True, timeout=PATIENCE + 5)
    assert f"SZS status {families.STATUSES[verdict]} for" in process.stdout


def compare(suite, peers, times):
    """The times are by problem and prover; None is a timeout."""
    problems = [Problem(name, name, name, "", "tptp", "unsat", "", "") for name in times]
    runs = {(name, prover): Row(name, prover, "Theorem" if seconds else "Timeout", seconds=seconds or 10,
                                memory_mb=10 * (seconds or 100))
            for name, own in times.items() for prover, seconds in own.items()}
    return comparison.Comparison.of(Suite(suite, problems, peers), Results(Limits(10, 0), problems, [], runs))


def cells(table):
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()[2:]]


def test_ratios_are_sums_over_what_both_solve():
    compared = compare("families", ["z3", "cvc5"], {
        "a": {"sclt": 1, "z3": 4, "cvc5": 2},
        "b": {"sclt": 2, "z3": 6, "cvc5": None, "cvc5-mbqi": 8},
        "c": {"sclt": None, "z3": None, "cvc5": 3},
        "d": {"sclt": 5, "z3": None, "cvc5": None, "cvc5-mbqi": None}})
    assert cells(comparison.suite_table(compared)) == [
        ["sclt", "3", "0", "7.00", "50.0", "", "", "", ""],
        ["z3", "2", "0", "12.5", "60.0", "2", "3.00", "10.0", "0.300"],
        ["cvc5", "3", "0", "8.25", "80.0", "2", "3.00", "10.0", "0.300"],
        ["best peer", "3", "0", "7.75", "60.0", "2", "3.00", "8.00", "0.375"]]


def test_growth_is_the_factor_between_sizes():
    compared = compare("generated", [], {f"generated/machine_{size}_sat.p": {"sclt": seconds}
                                         for size, seconds in ((50, 0.5), (500, 6), (5000, None))})
    assert ["machine, sat", "50, 500, 5000", "0.500, 6.00, -", "12.0, -"] in cells(comparison.growth_table(compared))


@pytest.mark.skipif(not all(map(shutil.which, ("z3", "cvc5", "eprover"))), reason="it would install the peers")
def test_peers_first_and_sclt_later(tmp_path):
    (tmp_path / "suites").mkdir()
    (tmp_path / "suites" / "cases.tsv").write_text("path\texpected\tcvc5\neasy.smt2\tunsat\t-\nhard.smt2\tunsat\t-\n")
    (tmp_path / "easy.smt2").write_text("unsat\n")
    (tmp_path / "hard.smt2").write_text("unknown\n")
    for name in ("cvc5", "sclt"):
        (tmp_path / name).write_text('#!/bin/sh\nfor last; do :; done; cat -- "$last"\n')
        (tmp_path / name).chmod(0o755)
    out = tmp_path / "out"

    def benchmark(*arguments, code=0):
        return batch(tmp_path, "--out", out, "--suite", "cases", "--sclt", tmp_path / "sclt", *arguments, code=code,
                     program=ROOT / "scripts" / "benchmark", env={"PATH": f"{tmp_path}:{os.environ['PATH']}"})

    assert "| cases |        2 | not run |    1 |" in benchmark("--only", "peers").stdout
    peers = rows(out)
    assert [(row["problem"], row["prover"]) for row in peers] == [
        ("easy.smt2", "cvc5"), ("hard.smt2", "cvc5"), ("hard.smt2", "cvc5-mbqi")]
    assert "| cases |        2 |    1 |    1 |" in benchmark("--only", "sclt").stdout
    (tmp_path / "sclt").write_text("#!/bin/sh\necho sat\n")
    assert "--replace" in benchmark(code=2).stderr
    assert "WRONG easy.smt2" in benchmark("--replace", code=1).stdout
    assert [row for row in rows(out) if row["prover"] != "sclt"] == peers
    assert "cvc5: 1 of 2" in (out / "cactus.svg").read_text()
