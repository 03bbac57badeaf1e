"""Judges the output of sclt."""

import enum
import re
from typing import NamedTuple

from .model import check_model
from .proof import check_proof
from .reader import Document
from .solvers import Solvers
from .terms import Fault, Unsupported

# The form of the evidence, and whether there is a conjecture.
STATUSES = {"Theorem": ("Refutation", True), "Unsatisfiable": ("Refutation", False),
            "CounterSatisfiable": ("Model", True), "Satisfiable": ("Model", False)}


class Grade(enum.Enum):
    CONFIRMED = "confirmed"
    UNDECIDED = "undecided"
    UNANSWERED = "unanswered"
    FAULTY = "FAULTY"


class Finding(NamedTuple):
    grade: Grade
    detail: str


def statuses_in(output: str) -> list[str]:
    return re.findall(r"^% SZS status (\w+) for ", output, re.MULTILINE)


def lacks_verdict(output: str) -> Finding | None:
    statuses = statuses_in(output)
    if len(statuses) != 1:
        return Finding(Grade.FAULTY, f"the output has {len(statuses)} status lines")
    return None if statuses[0] in STATUSES else Finding(Grade.UNANSWERED, statuses[0])


def check_output(problem: Document, output: str, solvers: Solvers) -> Finding:
    if finding := lacks_verdict(output):
        return finding
    status = statuses_in(output)[0]
    form, has_conjecture = STATUSES[status]
    if has_conjecture != bool(problem.conjectures()):
        return Finding(Grade.FAULTY, f"the status {status} does not fit the problem")
    block = re.search(rf"^% SZS output start {form} for .*?$(.*)^% SZS output end {form} for ", output,
                      re.MULTILINE | re.DOTALL)
    if not block:
        return Finding(Grade.FAULTY, f"the output has no {form}")
    try:
        undecided = (check_model if form == "Model" else check_proof)(problem, block[1], solvers)
    except Fault as fault:
        return Finding(Grade.FAULTY, str(fault))
    except Unsupported as construct:
        return Finding(Grade.UNDECIDED, f"the checker does not know {construct}")
    if undecided:
        return Finding(Grade.UNDECIDED, f"open claims: {len(undecided)}; the first is that {undecided[0]}")
    return Finding(Grade.CONFIRMED, form)
