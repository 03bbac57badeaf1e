"""Runs that a limit, a signal or a failed write ends."""

import contextlib
import os
import re
import signal
import subprocess
from pathlib import Path

import pytest

from running import EXAMPLE, PATIENCE, finished, needs_resource_limits, pipe, run, started, write_endless_problem


@pytest.fixture
def endless(tmp_path: Path) -> Path:
    return write_endless_problem(tmp_path)


def test_time_limit_ends_the_search_after_whole_trace_lines(binary: Path, endless: Path) -> None:
    answer = run(binary, "-t", "0.5", "--trace", "--stats", endless)
    assert answer.result == ("Timeout", 1)
    assert all(line.startswith("% ") for line in answer.out.splitlines())
    assert answer.statistics["seconds"] >= 0.5


def test_time_limit_holds_while_input_is_awaited(binary: Path) -> None:
    with pipe() as (reader, _), started(binary, "-t", "0.1", "-", stdin=reader) as process:
        assert finished(process).result == ("Timeout", 1)


def test_time_limit_holds_when_nobody_reads_the_output(binary: Path) -> None:
    with pipe() as (_, writer):
        os.set_blocking(writer.fileno(), False)
        while writer.write(bytes(4096)):
            pass
        os.set_blocking(writer.fileno(), True)
        with started(binary, "-t", "0.1", EXAMPLE, stdout=writer) as process:
            answer = finished(process)
    assert answer.code == 2
    assert "stalled" in answer.errors


def test_limit_that_races_with_the_verdict_leaves_one_status(binary: Path) -> None:
    for step in range(40):
        answer = run(binary, "-t", f"{0.0001 * 1.15 ** step:.6f}", EXAMPLE)
        assert answer.result in [("Timeout", 1), ("Unsatisfiable", 0)]


@pytest.mark.parametrize("signals, statuses", [
    ([signal.SIGTERM], ["GaveUp"]),
    ([signal.SIGINT], ["GaveUp"]),
    ([signal.SIGALRM], ["Timeout"]),
    ([signal.SIGXCPU], ["Timeout"]),
    ([signal.SIGTERM, signal.SIGALRM, signal.SIGINT, signal.SIGXCPU] * 10, ["GaveUp", "Timeout"]),
])
def test_signals_end_with_one_status(binary: Path, endless: Path, signals: list[int], statuses: list[str]) -> None:
    with started(binary, "--trace", "--stats", endless) as process:
        assert process.stdout
        beginning = process.stdout.read(1)
        for number in signals:
            process.send_signal(number)
        answer = finished(process, beginning)
    assert answer.status in statuses
    assert answer.code == 1
    assert answer.statistics["scl.propagate"] + answer.statistics["scl.decide"] > 0


@needs_resource_limits
def test_memory_limit_ends_an_endless_input(binary: Path) -> None:
    with started(binary, "-m", "64", "--stats", "-", stdin=subprocess.PIPE) as process:
        assert process.stdin
        with contextlib.suppress(BrokenPipeError):
            for _ in range(1000):
                process.stdin.write(b"cnf(a,axiom,p).\n" * 2 ** 16)
        answer = finished(process)
    assert answer.result == ("MemoryOut", 1)
    assert answer.statistics["memory_mb"] <= 64


@needs_resource_limits
def test_memory_limit_ignores_the_untouched_stack(binary: Path) -> None:
    assert run(binary, "-m", "40", EXAMPLE).result == ("Unsatisfiable", 0)


def test_memory_limit_below_the_size_of_the_program_is_memory_out(binary: Path, endless: Path) -> None:
    assert run(binary, "-m", "1", endless).result == ("MemoryOut", 1)


@needs_resource_limits
@pytest.mark.parametrize("resource", ["--as", "--data"])
def test_stack_shrinks_to_fit_an_outer_limit(binary: Path, resource: str) -> None:
    assert run("prlimit", f"{resource}={200 * 2 ** 20}", binary, EXAMPLE).result == ("Unsatisfiable", 0)


@pytest.mark.parametrize("options", ["", "--print clauses", "--version"])
def test_full_disk_is_an_error(binary: Path, options: str) -> None:
    with open("/dev/full", "wb") as full, started(binary, *options.split(), EXAMPLE, stdout=full) as process:
        answer = finished(process)
    assert answer.code == 2
    assert "No space left on device" in answer.errors


def test_closed_pipe_ends_a_trace_with_an_error(binary: Path, endless: Path) -> None:
    with pipe() as (reader, writer):
        reader.close()
        with started(binary, "-t", "0", "--trace", endless, stdout=writer) as process:
            answer = finished(process)
    assert answer.code == 2
    assert "Broken pipe" in answer.errors


def test_progress_line_appears_on_a_terminal_and_is_erased(binary: Path, endless: Path) -> None:
    screen, terminal = os.openpty()
    shown = b""
    with started(binary, endless, stdout=terminal, stderr=terminal) as process:
        os.close(terminal)
        # Reading fails once the process has closed the terminal.
        with contextlib.suppress(OSError):
            while chunk := os.read(screen, 4096):
                shown += chunk
                if b" MB, " in shown:
                    process.send_signal(signal.SIGALRM)
        process.wait(PATIENCE)
    os.close(screen)
    assert b" MB, " in shown
    assert shown.endswith(b"\r\x1b[K% SZS status Timeout for pigeons\r\n")


LARGE_NUMBERS = "tff(c,conjecture,$less(1E30,1E31))."


@needs_resource_limits
def test_memory_limit_ends_the_growth_of_a_number(binary: Path) -> None:
    squares = "$let(x: $real,x := $product(x,x)," * 40
    text = f"tff(c,conjecture,$let(x: $real,x := 1E99999,{squares}$less(0.0,x){')' * 41})."
    assert run(binary, "-m", "24", "-", text=text).result == ("MemoryOut", 1)


@needs_resource_limits
@pytest.mark.parametrize("megabytes", range(4, 16))
def test_memory_limit_may_strike_while_flint_is_loaded(binary: Path, megabytes: int) -> None:
    assert run(binary, "-m", str(megabytes), "-", text=LARGE_NUMBERS).result in [("MemoryOut", 1), ("Theorem", 0)]


def test_broken_flint_is_named_and_spares_small_numbers(binary: Path, tmp_path: Path) -> None:
    names = re.findall(rb"\0(libflint\.so[.0-9]*)\0", binary.read_bytes())
    if not names:
        pytest.skip("FLINT is not loaded by its bare name")
    (tmp_path / names[0].decode()).write_text("Not a library.")
    environment = {"LD_LIBRARY_PATH": str(tmp_path)}
    assert run(binary, EXAMPLE, environment=environment).result == ("Unsatisfiable", 0)
    answer = run(binary, "-", text=LARGE_NUMBERS, environment=environment)
    assert answer.result == ("GaveUp", 1)
    assert "need the library FLINT" in answer.errors
