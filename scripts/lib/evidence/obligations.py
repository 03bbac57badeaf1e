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
    # Easier questions: if the formulas of one contradict each other, so do those.
    restatements: Iterable[list[Text]] = ()


def undecided_among(obligations: Iterable[Obligation], solvers: Solvers) -> list[str]:
    """Raises a Fault at the first claim that is false."""
    undecided = []
    for claim, formulas, restatements in obligations:
        question = script(formulas)
        answer = solvers.z3(question)
        if answer == UNSAT or any(solvers.z3(script(easier)) == UNSAT for easier in restatements):
            continue
        if (second := solvers.cvc5(question)) != UNKNOWN:
            answer = second
        if answer == SAT:
            raise Fault(f"it is false that {claim}")
        if answer == UNKNOWN:
            undecided.append(claim)
    return undecided
