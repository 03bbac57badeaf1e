"""The files that a TPTP problem includes, so that an edit to one of them is noticed."""

import hashlib
import os
import re
from pathlib import Path

from .records import Problem
from .text import as_utf8

INCLUDE = re.compile(rb"include\s*\(\s*'((?:[^'\\\n]|\\.)*)'")


def _names(content: bytes) -> list[str]:
    text = as_utf8(content)
    return [os.fsdecode(re.sub(rb"\\(.)", rb"\1", match[1])) for match in INCLUDE.finditer(text)
            if not text.startswith(b"%", text.rfind(b"\n", 0, match.start()) + 1)]


def _find(name: str, includer: Path) -> Path | None:
    """Where sclt looks."""
    trees = [folder.parent for file in (Path(os.path.normpath(includer)), includer.resolve())
             for folder in file.parents if folder.name in ("Problems", "Axioms")]
    roots = [includer.parent, *map(Path, filter(None, [os.environ.get("TPTP")])), *trees]
    return next((root / name for root in roots if os.path.isfile(root / name)), None)


class Includes:
    """Reads each axiom file once, however many problems include it."""

    def __init__(self) -> None:
        self._known: dict[Path, tuple[bytes, list[Path | None]]] = {}

    def digest(self, problem: Problem) -> str:
        """Of the contents of all files that it includes, at any depth. Empty if there is none."""
        if problem.language != "tptp":
            return ""
        path = Path(problem.path)
        files = [_find(name, path) for name in _names(path.read_bytes())]
        digests = []
        seen = set()
        for file in files:
            if file is None:
                digests.append(b"missing")
            elif file.resolve() not in seen:
                seen.add(file.resolve())
                own, further = self._read(file)
                digests.append(own)
                files += further
        return hashlib.sha256(b"".join(digests)).hexdigest() if digests else ""

    def _read(self, file: Path) -> tuple[bytes, list[Path | None]]:
        if file not in self._known:
            try:
                content = file.read_bytes()
            except OSError:
                # The prover will say so, in a row.
                content = b""
            self._known[file] = hashlib.sha256(content).digest(), [_find(name, file) for name in _names(content)]
        return self._known[file]
