"""sclt-batch --slurm. Run by .ci/slurm, within the cluster of scripts/with-slurm, whose MaxArraySize is 4."""

import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from batch.batching import (ODD_NAMES, PATIENCE, ROOT, THEOREM, column, is_alive, mock, problems, rows, run, started,
                            wait_until, written_pid)

CONFIGURATION = Path(os.environ.get("SLURM_CONF", "/"))
pytestmark = pytest.mark.skipif(not CONFIGURATION.is_file() or "ClusterName=sclt\n" not in CONFIGURATION.read_text(),
                                reason="needs the cluster of scripts/with-slurm")


def queue():
    return subprocess.check_output(["squeue", "--noheader", "--format=%i"], text=True).split()


def array_sizes(out):
    return [len(json.loads(path.read_text())["tasks"]) for path in sorted(out.glob("slurm/*/tasks.json"))]


def test_the_verdicts_are_those_of_a_local_run(tmp_path, binary):
    local, remote = tmp_path / "local", tmp_path / "it's $(touch owned) %a"
    run(ROOT / "problems", local, "--sclt", binary)
    run(ROOT / "problems", remote, "--sclt", binary, "--slurm", "--runs-per-task", "3", cwd=tmp_path)
    assert column(remote, "status") == column(local, "status")
    assert set(column(remote, "outcome").values()) == {"solved"}
    assert array_sizes(remote)[0] == 4 and len(array_sizes(remote)) > 1
    assert not list(tmp_path.rglob("owned"))


def test_options_reach_slurm_and_names_stay_text(tmp_path):
    script = f"echo $SLURM_JOB_PARTITION $SLURM_JOB_ACCOUNT $SLURM_CPUS_PER_TASK; {THEOREM}"
    out = tmp_path / "out"
    run(problems(tmp_path / "in", dict.fromkeys(ODD_NAMES, script)), out, "--prover", mock(tmp_path), "--slurm",
        "--partition", "other", "--account", "logic", "--sbatch=--cpus-per-task=2", "-m", "100", "--jobs", "2",
        cwd=tmp_path)
    assert column(out, "status") == dict.fromkeys(ODD_NAMES, "Theorem")
    assert {(out / row["output"]).read_text().partition("\n")[0] for row in rows(out)} == {"other logic 2"}
    assert not list(tmp_path.rglob("owned"))


def test_a_refusal_of_sbatch_is_shown(tmp_path):
    process = run(problems(tmp_path / "in", {"a.p": THEOREM}), tmp_path / "out", "--prover", mock(tmp_path),
                  "--slurm", "--partition", "nowhere", code=2)
    assert "sbatch failed" in process.stderr and "nowhere" in process.stderr


@pytest.fixture
def command(tmp_path):
    """Tasks a, b and c, d. The first time, b waits for the file go, and gives up on SIGTERM as sclt does."""
    scripts = {f"{name}.p": f"echo {name} >>{tmp_path}/log; {THEOREM}" for name in "abcd"}
    scripts["b.p"] = (f"cd {tmp_path}; trap 'echo unknown; exit 1' TERM; [ -e pid ] || {{ "
                      "echo ${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID >task; echo $$ >pid; "
                      f"until [ -e go ]; do sleep 0.05; done; }}; {scripts['b.p']}")
    return (problems(tmp_path / "in", scripts), tmp_path / "out", "--prover", mock(tmp_path),
            "--runs-per-task", "2", "--slurm")


def assert_each_ran_once(tmp_path):
    assert column(tmp_path / "out", "status") == {f"{name}.p": "Theorem" for name in "abcd"}
    assert sorted((tmp_path / "log").read_text().split()) == list("abcd")


def test_a_cancelled_task_is_resumed(tmp_path, command):
    with started(*command) as process:
        prover = written_pid(tmp_path / "pid")
        subprocess.run(["scancel", (tmp_path / "task").read_text().strip()], check=True)
        errors = process.communicate(timeout=PATIENCE)[1]
    assert process.returncode == 3 and "1 of 4 runs" in errors
    assert not is_alive(prover)
    assert set(column(tmp_path / "out", "status")) == {"a.p", "c.p", "d.p"}
    run(*command)
    assert_each_ran_once(tmp_path)
    assert array_sizes(tmp_path / "out") == [2, 1]


def test_after_a_kill_the_queued_tasks_are_not_submitted_again(tmp_path, command):
    with started(*command):
        written_pid(tmp_path / "pid")
    assert "Slurm still has tasks" in run(*command[:4], code=2).stderr
    with started(*command) as process:
        # The progress bar shows that it has found the runs that are missing.
        process.stderr.read(1)
        (tmp_path / "go").touch()
        process.communicate(timeout=PATIENCE)
    assert process.returncode == 0
    assert_each_ran_once(tmp_path)
    assert array_sizes(tmp_path / "out") == [2]


def test_an_interrupt_cancels_the_tasks_and_a_local_run_finishes(tmp_path, command):
    with started(*command) as process:
        written_pid(tmp_path / "pid")
        wait_until(lambda: len(rows(tmp_path / "out")) == 3)
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 130
    assert not queue()
    # Nothing is queued, so the folder needs no Slurm any more.
    (tmp_path / "squeue").symlink_to("/bin/false")
    run(*command[:4], env={"PATH": f"{tmp_path}:{os.environ['PATH']}"})
    assert_each_ran_once(tmp_path)
