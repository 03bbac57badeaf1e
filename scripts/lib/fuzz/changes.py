"""Changes that keep the verdict. Each draws its parameters first, so that they stay while a problem shrinks."""

from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import NamedTuple

from ..evidence.terms import INT, NUMBERS, QUANTIFIERS, Term, arithmetic, numeral
from .problem import Problem

AWKWARD_NAMES = ("and", "let", "Real", "abs", "a|b", "a_b", "a\\b", "it's", "x<y", "two words", "1", "-1", "X1", "sk1",
                 "def1", "e1", "term1", "@a", "café", "select", "; (", "a!1", '"u"', "tff", "%")
OPTIONS = (("--threads", "3"),
           ("--check-states",), ("--adiff", "disequalities"), ("--constants", "1"), ("--constants", "3"),
           ("--constants", "2", "--adiff", "disequalities", "--check-states"))


class Variant(NamedTuple):
    problem: Problem
    options: tuple[str, ...] = ()
    smtlib: bool = False


def mapped(problem: Problem, change: Callable[[Term], Term]) -> Problem:
    """Changes every subterm, from the inside out."""
    def visit(term: Term) -> Term:
        return change(Term(term.op, term.sort, tuple([visit(part) for part in term.args]), term.name))
    return Problem(tuple(map(visit, problem.axioms)), tuple(map(visit, problem.conjectures)))


def rename(problem: Problem, random: Random) -> Variant:
    pool = random.sample(AWKWARD_NAMES, len(AWKWARD_NAMES))
    sort_name = random.choice(AWKWARD_NAMES) + random.choice(("", "s"))
    if sort_name in pool:
        pool.remove(sort_name)
    names: dict[str, str] = {}

    def change(term: Term) -> Term:
        if term.op == "apply":
            term = term._replace(name=names.setdefault(term.name, pool[len(names)]))
        return term if term.sort.startswith("$") else term._replace(sort=sort_name)
    return Variant(mapped(problem, change))


def reorder(problem: Problem, random: Random) -> Variant:
    def shuffled(terms: tuple[Term, ...]) -> tuple[Term, ...]:
        return tuple(random.sample(terms, len(terms)))

    def change(term: Term) -> Term:
        if term.op in QUANTIFIERS:
            return term._replace(args=shuffled(term.args[:-1]) + term.args[-1:])
        return term._replace(args=shuffled(term.args)) if term.op in ("and", "or", "=", "distinct", "$sum") else term
    return Variant(mapped(Problem(shuffled(problem.assertions())), change))


def moved(problem: Problem, factor: Fraction, offset: int) -> Problem:
    """Every variable and symbol speaks of factor * x + offset where it spoke of x. Integers are only mirrored."""
    def slope(sort: str) -> Fraction:
        return Fraction(-1) if sort == INT and factor != 1 else factor

    def linear(term: Term, times: Fraction, plus: Fraction | int) -> Term:
        if term.op == "numeral":
            return numeral(Fraction(term.name) * times + plus, term.sort)
        if times != 1:
            term = arithmetic("$product", numeral(times, term.sort), term)
        return arithmetic("$sum", term, numeral(plus, term.sort)) if plus else term

    def new_value(term: Term) -> Term:
        if term.op in ("variable", "apply"):
            return term._replace(args=tuple(map(new_value, term.args)))
        return linear(old_value(term), slope(term.sort), offset) if term.sort in NUMBERS else old_value(term)

    def old_value(term: Term) -> Term:
        if term.op in ("variable", "apply"):
            new = new_value(term)
            return linear(new, 1 / slope(term.sort), -offset / slope(term.sort)) if term.sort in NUMBERS else new
        binding = len(term.args) - 1 if term.op in ("let", *QUANTIFIERS) else 0
        return term._replace(args=(*map(new_value, term.args[:binding]), *map(old_value, term.args[binding:])))
    return Problem(tuple(map(old_value, problem.axioms)), tuple(map(old_value, problem.conjectures)))


def scale(problem: Problem, random: Random) -> Variant:
    return Variant(moved(problem, Fraction(random.choice(("2", "-1", "1/3", "-5/7", "1000", "1e19"))), 0))


def shift(problem: Problem, random: Random) -> Variant:
    return Variant(moved(problem, Fraction(1), random.choice((1, -3, 100, 2**63 - 2))))


CHANGES: dict[str, Callable[[Problem, Random], Variant]] = {
    "rename": rename,
    "reorder": reorder,
    "scale": scale,
    "shift": shift,
    "seed": lambda problem, random: Variant(problem, ("--seed", str(random.randrange(1, 1000)))),
    "options": lambda problem, random: Variant(problem, random.choice(OPTIONS)),
    "smtlib": lambda problem, _: Variant(problem, smtlib=True),
}
