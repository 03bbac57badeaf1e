"""Finds the problems in trees, folders and lists, and reads what their headers say."""

import hashlib
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .errors import BatchError
from .records import VERDICTS, Problem, key_for
from .text import decodable

PROBLEM_SUFFIXES = (".p", ".tptp", ".smt2")
LIST_SUFFIXES = (".tsv", ".txt", ".list")
EXPECTATIONS = {**VERDICTS, "sat": "sat", "unsat": "unsat", "unknown": "unknown", "Unknown": "unknown",
                "Open": "unknown"}
# The character that follows the number in the name of a TPTP problem.
FORMS = {"-": "CNF", "+": "FOF", "_": "TFF", "=": "TFF", "^": "THF"}


def _first(pattern: bytes, content: bytes) -> str:
    match = re.search(pattern, content, re.MULTILINE)
    return match[1].decode() if match else ""


def _smtlib_header(content: bytes) -> tuple[str, str]:
    """The logic and the status of the first check-sat, outside of comments, strings and quoted symbols."""
    code = re.sub(rb';[^\n]*|"[^"]*"|\|[^|]*\|', b" ", content).partition(b"check-sat")[0]
    return _first(rb"\(\s*set-logic\s+(\w+)", code), _first(rb"\(\s*set-info\s+:status\s+(\w+)", code)


def _tptp_form(file_name: str, content: bytes) -> str:
    if match := re.match(r"[A-Z]{3}\d{3}([-+_=^])\d", file_name):
        return FORMS[match[1]]
    used = set(re.findall(rb"^\s*(thf|tff|tcf|fof|cnf)\s*\(", content, re.MULTILINE))
    return next((form.upper() for form in ("thf", "tff", "tcf", "fof", "cnf") if form.encode() in used), "")


def read_problem(path: Path, name: str, expected: str = "unknown") -> Problem:
    content = path.read_bytes()
    is_smtlib = path.suffix == ".smt2" or content.lstrip()[:1] in (b"(", b";")
    rating = ""
    if is_smtlib:
        form, stated = _smtlib_header(content)
    else:
        form, stated = _tptp_form(path.name, content), _first(rb"^%[ \t]*Status[ \t]*:[ \t]*(\w+)", content)
        rating = _first(rb"^%[ \t]*Rating[ \t]*:[ \t]*(\d+\.\d+)", content)
    path = path.absolute()
    domain = path.name[:3] if re.match(r"[A-Z]{3}\d{3}", path.name) else path.parent.resolve().name
    name = decodable(name)
    return Problem(name=name, key=key_for(name), path=str(path.parent.resolve() / path.name),
                   sha256=hashlib.sha256(content).hexdigest(), language="smtlib" if is_smtlib else "tptp",
                   expected=EXPECTATIONS.get(stated, "unknown") if expected == "unknown" else expected,
                   domain=decodable(domain), form=form, stated=stated, rating=float(rating) if rating else None)


def _read_folder(folder: Path) -> Iterator[Problem]:
    def fail(error: OSError) -> None:
        raise error

    seen = set()
    for parent, folders, files in os.walk(folder, onerror=fail, followlinks=True):
        # Links may lead in a circle, and a result folder holds translations, which are no problems of their own.
        if os.path.realpath(parent) in seen or {"folder.json", "runs"} <= {*files, *folders}:
            folders.clear()
            continue
        seen.add(os.path.realpath(parent))
        folders.sort()
        for file in sorted(files):
            if file.endswith(PROBLEM_SUFFIXES):
                path = Path(parent, file)
                yield read_problem(path, str(folder.resolve().name / path.relative_to(folder)))


def list_lines(listing: Path) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each line that is neither empty nor a comment."""
    for number, line in enumerate(listing.read_bytes().removeprefix(b"\xef\xbb\xbf").splitlines(), 1):
        if line.strip() and not line.startswith(b"#"):
            yield number, os.fsdecode(line).split("\t")


def _read_list(listing: Path) -> Iterator[Problem]:
    lines = list(list_lines(listing))
    columns = lines.pop(0)[1] if lines and "path" in lines[0][1] else ["path", "expected"]
    home = listing.resolve().parent
    for number, cells in lines:
        row = dict(zip(columns, cells))
        name, expected = row.get("path", ""), row.get("expected", "").strip() or "unknown"
        if expected not in EXPECTATIONS:
            raise BatchError(f"{listing}:{number}: expected sat, unsat, unknown or an SZS status, found '{expected}'")
        path = next((root / name for root in (home, home.parent, Path()) if (root / name).is_file()), None)
        if path is None:
            raise BatchError(f"{listing}:{number}: there is no file '{name}' beside the list, one folder up, "
                             "or in the current folder")
        yield read_problem(path, name, EXPECTATIONS[expected])


def find_problems(paths: Sequence[Path]) -> list[Problem]:
    """Each file once, in the order given."""
    found: dict[str, Problem] = {}
    for path in paths:
        if path.is_dir():
            problems = list(_read_folder(path))
        elif path.suffix in LIST_SUFFIXES:
            problems = list(_read_list(path))
        else:
            problems = [read_problem(path, path.name)]
        if not problems:
            raise BatchError(f"{path}: holds no problem ({', '.join(PROBLEM_SUFFIXES)})")
        for problem in problems:
            first = found.setdefault(problem.path, problem)
            if {first.expected, problem.expected} == {"sat", "unsat"}:
                raise BatchError(f"{path}: expects {problem.expected} of {problem.name}, "
                                 f"which was {first.expected} before")
            if first.expected == "unknown":
                found[problem.path] = problem
    return list(found.values())


@dataclass(frozen=True)
class Filter:
    """A problem must pass every criterion that is given."""

    domains: Sequence[str] = ()
    forms: Sequence[str] = ()
    statuses: Sequence[str] = ()
    rating: tuple[float, float] | None = None
    name: re.Pattern[str] | None = None

    def accepts(self, problem: Problem) -> bool:
        def among(wanted: Sequence[str], *values: str) -> bool:
            return not wanted or any(one.lower() == value.lower() for one in wanted for value in values)

        return (among(self.domains, problem.domain) and among(self.forms, problem.form)
                and among(self.statuses, problem.expected, problem.stated)
                and (not self.rating or (problem.rating is not None
                                         and self.rating[0] <= problem.rating <= self.rating[1]))
                and (not self.name or self.name.search(problem.name) is not None))
