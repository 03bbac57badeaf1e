"""What a solver must confirm."""

from collections.abc import Iterable
from typing import NamedTuple

from .smt import Text, script
from .solvers import SAT, UNKNOWN, UNSAT, Solvers
from .terms import Fault


class Obligation(NamedTuple):
    claim: str
    # These contradict each other if the claim is true.
    formulas: list[Text]
    # An easier question: if this formula is contradictory, so are they.
    shortcut: Text | None = None


def undecided_among(obligations: Iterable[Obligation], solvers: Solvers) -> list[str]:
    """Raises a Fault at the first claim that is false."""
    undecided = []
    for claim, formulas, shortcut in obligations:
        if shortcut and solvers.z3(script([shortcut]), thorough=False) == UNSAT:
            continue
        answer = solvers.refute(script(formulas))
        if answer == SAT:
            raise Fault(f"it is false that {claim}")
        if answer == UNKNOWN:
            undecided.append(claim)
    return undecided
