"""Starts sclt and reads its answer."""

import contextlib
import os
import re
import subprocess
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "problems" / "three_steps.p"
# Only ends a test that hangs.
PATIENCE = 60

needs_resource_limits = pytest.mark.skipif(os.environ.get("SCLT_SANITIZE") == "1",
                                           reason="the sanitizer has its own allocator and address space")


@dataclass(frozen=True)
class Answer:
    code: int
    out: str
    errors: str

    @property
    def status(self) -> str:
        statuses: list[str] = re.findall(r"^% SZS status (\w+) for ", self.out, re.MULTILINE)
        assert len(statuses) == 1, self
        return statuses[0]

    @property
    def result(self) -> tuple[str, int]:
        return self.status, self.code

    @property
    def statistics(self) -> dict[str, float]:
        pairs = re.findall(r"^% ([a-z_.]+): ([0-9.]+)$", self.out, re.MULTILINE)
        return {name: float(value) for name, value in pairs}


def run(*command: str | Path, text: str = "", environment: Mapping[str, str] | None = None) -> Answer:
    process = subprocess.run(command, input=text, capture_output=True, errors="replace", timeout=PATIENCE,
                             env={**os.environ, "TPTP": "", **(environment or {})})
    return Answer(process.returncode, process.stdout, process.stderr)


@contextlib.contextmanager
def started(*command: str | Path, stdin: int | IO[bytes] = subprocess.DEVNULL,
            stdout: int | IO[bytes] = subprocess.PIPE,
            stderr: int = subprocess.PIPE) -> Iterator["subprocess.Popen[bytes]"]:
    with subprocess.Popen(command, stdin=stdin, stdout=stdout, stderr=stderr, bufsize=0) as process:
        try:
            yield process
        finally:
            process.kill()


def finished(process: "subprocess.Popen[bytes]", read_so_far: bytes = b"") -> Answer:
    out, errors = process.communicate(timeout=PATIENCE)
    return Answer(process.returncode, (read_so_far + (out or b"")).decode(), (errors or b"").decode())


@contextlib.contextmanager
def pipe() -> Iterator[tuple[IO[bytes], IO[bytes]]]:
    reading, writing = os.pipe()
    with open(reading, "rb", buffering=0) as reader, open(writing, "wb", buffering=0) as writer:
        yield reader, writer


def write_endless_problem(folder: Path) -> Path:
    """The pigeonhole principle, which keeps the rules busy: all its resolution proofs are exponential."""
    holes = range(24)
    lines = ["cnf(somewhere,axiom," + " | ".join(f"in{hole}(P)" for hole in holes) + ")."]
    lines += [f"cnf(alone{hole},axiom,~ in{hole}(P) | ~ in{hole}(Q) | ~ differ(P,Q))." for hole in holes]
    lines += [f"cnf(differ{one}_{other},axiom,differ(p{one},p{other}))."
              for one in range(len(holes) + 1) for other in range(one)]
    path = folder / "pigeons.p"
    path.write_text("\n".join(lines))
    return path
