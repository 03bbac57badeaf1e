"""Finds the problems in trees, folders and lists, and reads what their headers say."""

import hashlib
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .answers import SMTLIB_ANSWER
from .errors import BatchError
from .lists import LIST_SUFFIXES, read_list
from .records import EXPECTATIONS, Problem, key_for
from .text import as_utf8, decodable


PROBLEM_SUFFIXES = (".p", ".tptp", ".smt2")
# What macOS and Emacs leave beside a file, under its name.
SHADOW_PREFIXES = ("._", ".#")
STATUS_LINE = rb"(?i)^[ \t]*%+[ \t]*Status[ \t]*:[ \t]*(\w+)"
# The character that follows the number in the name of a TPTP problem.
FORMS = {"-": "CNF", "+": "FOF", "_": "TFF", "=": "TFF", "^": "THF"}


def _first(pattern: bytes, content: bytes) -> str:
    match = re.search(pattern, content, re.MULTILINE)
    return match[1].decode() if match else ""


def _smtlib_header(content: bytes) -> tuple[str, str, int]:
    """The logic, the status and the echoed answers, before the first check-sat."""
    form, stated, echoed = b"", b"", 0
    # Comments, strings and quoted symbols match only to be passed over.
    for match in re.finditer(rb';[^\n]*|"[^"]*"|\|[^|]*\||\(\s*(?:(check-sat)|set-logic\s+(\w+)'
                             rb'|set-info\s+:status\s+[|"]?(\w+)[|"]?|echo\s*"([^"]*)")', content):
        if match[1]:
            break
        form, stated = form or match[2] or b"", match[3] or stated
        echoed += len(re.findall(SMTLIB_ANSWER, match[4], re.MULTILINE)) if match[4] else 0
    return form.decode(), stated.decode(), echoed


def _tptp_form(file_name: str, content: bytes) -> str:
    if match := re.match(r"[A-Z]{3}\d{3}([-+_=^])\d", file_name):
        return FORMS[match[1]]
    used = set(re.findall(rb"^\s*(thf|tff|tcf|fof|cnf)\s*\(", content, re.MULTILINE))
    return next((form.upper() for form in ("thf", "tff", "tcf", "fof", "cnf") if form.encode() in used), "")


def read_problem(path: Path, name: str, expected: str = "unknown") -> Problem:
    raw = path.read_bytes()
    content = as_utf8(raw)
    is_smtlib = path.suffix == ".smt2" or content.lstrip()[:1] in (b"(", b";")
    rating, echoed = "", 0
    if is_smtlib:
        form, stated, echoed = _smtlib_header(content)
    else:
        form, stated = _tptp_form(path.name, content), _first(STATUS_LINE, content)
        rating = _first(rb"^%[ \t]*Rating[ \t]*:[ \t]*(\d+\.\d+)", content)
    path = path.absolute()
    domain = path.name[:3] if re.match(r"[A-Z]{3}\d{3}", path.name) else path.parent.resolve().name
    name = decodable(name)
    return Problem(name=name, key=key_for(name), path=str(path.parent.resolve() / path.name),
                   sha256=hashlib.sha256(raw).hexdigest(), language="smtlib" if is_smtlib else "tptp",
                   expected=EXPECTATIONS.get(stated.lower(), "unknown") if expected == "unknown" else expected,
                   domain=decodable(domain), form=form, stated=stated, rating=float(rating) if rating else None,
                   echoed_answers=echoed)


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
            if file.lower().endswith(PROBLEM_SUFFIXES) and not file.startswith(SHADOW_PREFIXES):
                path = Path(parent, file)
                yield read_problem(path, str(folder.resolve().name / path.relative_to(folder)))


def find_problems(paths: Sequence[Path]) -> list[Problem]:
    """Each file once, in the order given."""
    found: dict[str, Problem] = {}
    for path in paths:
        if path.is_dir():
            problems = list(_read_folder(path))
        elif path.suffix.lower() in LIST_SUFFIXES:
            problems = [read_problem(*entry) for entry in read_list(path)]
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
