"""Makes a failing problem small."""

from collections.abc import Callable, Iterator

from ..evidence.terms import BOOL, FALSE, NUMBERS, QUANTIFIERS, TRUE, Term, connect, numeral, subterms
from .problem import Problem

MOST_ATTEMPTS = 600


def free_variables(term: Term) -> set[Term]:
    if term.op == "variable":
        return {term}
    if term.op in QUANTIFIERS:
        return free_variables(term.args[-1]) - set(term.args[:-1])
    if term.op == "let":
        return free_variables(term.args[1]) | (free_variables(term.args[2]) - {term.args[0]})
    return {variable for part in term.args for variable in free_variables(part)}


def smaller_terms(term: Term) -> Iterator[Term]:
    """Of the same sort, the boldest first. Some have free variables."""
    op, sort, args, _ = term
    if sort == BOOL and term not in (TRUE, FALSE):
        yield from (TRUE, FALSE)
    if sort in NUMBERS and (op != "numeral" or term.name not in ("0", "1")):
        yield from (numeral(0, sort), numeral(1, sort))
    yield from (part for part in args if part.sort == sort)
    if op in QUANTIFIERS or (op in ("and", "or", "distinct") and len(args) > 2):
        yield from (connect(op, *args[:i], *args[i + 1:]) for i in range(len(args) - (op in QUANTIFIERS)))
    first = len(args) - 1 if op in QUANTIFIERS else 1 if op == "let" else 0
    for i in range(first, len(args)):
        yield from (term._replace(args=(*args[:i], part, *args[i + 1:])) for part in smaller_terms(args[i]))


def smaller_lists(formulas: tuple[Term, ...]) -> Iterator[tuple[Term, ...]]:
    yield from (formulas[:i] + formulas[i + 1:] for i in range(len(formulas)))
    for i, formula in sorted(enumerate(formulas), key=lambda pair: -len(list(subterms(pair[1])))):
        yield from ((*formulas[:i], smaller, *formulas[i + 1:]) for smaller in smaller_terms(formula)
                    if not free_variables(smaller))


def smaller_problems(problem: Problem) -> Iterator[Problem]:
    if problem.conjectures:
        yield Problem(problem.assertions())
    yield from (problem._replace(axioms=axioms) for axioms in smaller_lists(problem.axioms))
    yield from (problem._replace(conjectures=conjectures) for conjectures in smaller_lists(problem.conjectures))


def shrunk(problem: Problem, fails: Callable[[Problem], bool]) -> Problem:
    tried: set[Problem] = set()
    while True:
        for candidate in smaller_problems(problem):
            if len(tried) == MOST_ATTEMPTS:
                return problem
            if candidate not in tried:
                tried.add(candidate)
                if fails(candidate):
                    problem = candidate
                    break
        else:
            return problem
