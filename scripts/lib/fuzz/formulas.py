"""Random terms and formulas over a small vocabulary, so that they often bear on each other."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random

from ..evidence.terms import (BOOL, DIVISIONS, FALSE, INT, NUMBERS, RAT, REAL, ROUNDINGS, TRUE, Term, arithmetic,
                              connect, negation, numeral)

Scope = Sequence[Term]
FRACTIONS = (Fraction(1, 2), Fraction(3, 2), Fraction(-1, 2), Fraction(1, 3), Fraction(5, 2), Fraction(-7, 4))
# Around the limits of machine words.
LARGE = (2**31, -2**31 - 1, 2**62, 2**63 - 1, -2**63, 10**20 + 1)


@dataclass
class Vocabulary:
    """What the formulas of one problem are made of. A symbol's sorts are its arguments', then its result's."""

    random: Random
    number: str
    symbols: dict[str, tuple[str, ...]] = field(default_factory=dict)
    constants: list[Term] = field(default_factory=list)
    # Further ways to make a number, and an atom.
    operations: list["Operation"] = field(default_factory=list)
    tests: list["Operation"] = field(default_factory=list)
    # Whether $ite and $let occur.
    choices: bool = False
    # The share of atoms that compare numbers, and that equate elements.
    comparisons: float = 0.5
    equations: float = 0
    # A second number sort.
    other_number: str | None = None
    variable_count: int = 0

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def add_constants(self, sort: str, names: Sequence[str]) -> None:
        self.constants += [Term("apply", sort, (), name) for name in names]

    def variable(self, sort: str, stem: str = "X") -> Term:
        self.variable_count += 1
        return Term("variable", sort, (), f"{stem}{self.variable_count}")

    def numeral(self, sort: str) -> Term:
        if self.chance(0.005):
            return numeral(self.random.choice(LARGE), sort)
        if sort != INT and self.chance(0.15):
            return numeral(self.random.choice(FRACTIONS), sort)
        return numeral(self.random.choice((0, 0, 1, 1, 2, 3, -1, -2, 4)), sort)

    def factor(self, sort: str) -> Term:
        return numeral(self.random.choice((2, 2, 3, -1, -2, -3, 5)), sort)

    def leaf(self, sort: str, scope: Scope) -> Term:
        variables = [variable for variable in scope if variable.sort == sort]
        if variables and self.chance(0.75):
            return self.random.choice(variables)
        constants = [constant for constant in self.constants if constant.sort == sort]
        if constants and (sort not in NUMBERS or self.chance(0.7)):
            return self.random.choice(constants)
        return self.numeral(sort) if sort in NUMBERS else self.random.choice((TRUE, FALSE))

    def application(self, sort: str, scope: Scope, depth: int) -> Term | None:
        """The arguments of a function are ground."""
        names = [name for name, sorts in self.symbols.items() if sorts[-1] == sort]
        if not names:
            return None
        name = self.random.choice(names)
        inner = scope if sort == BOOL else ()
        return Term("apply", sort, tuple([self.term(one, inner, depth) for one in self.symbols[name][:-1]]), name)

    def term(self, sort: str, scope: Scope, depth: int) -> Term:
        if depth <= 0 or self.chance(0.35):
            return self.leaf(sort, scope)
        if sort == BOOL:
            return self.atom(scope, depth - 1)
        if self.choices and self.chance(0.4):
            return self.choice(scope, lambda inner: self.term(sort, inner, depth - 1))
        if (sort not in NUMBERS or self.chance(0.5)) and (application := self.application(sort, scope, depth - 1)):
            return application
        if sort not in NUMBERS:
            return self.leaf(sort, scope)
        operation = self.random.choice(self.operations) if self.operations and self.chance(0.6) else linear
        return operation(self, sort, scope, depth - 1)

    def choice(self, scope: Scope, make: Callable[[Scope], Term]) -> Term:
        if self.chance(0.6):
            then = make(scope)
            return Term("ite", then.sort, (self.atom(scope, 0), then, make(scope)))
        local = self.variable(self.random.choice((self.number, self.number, BOOL)), "local")
        body = make([*scope, local])
        return Term("let", body.sort, (local, self.term(local.sort, scope, 1), body))

    def compare(self, left: Term, right: Term) -> Term:
        op = self.random.choice(("$less", "$less", "$lesseq", "$lesseq", "="))
        return connect(op, left, right) if self.chance(0.5) else connect(op, right, left)

    def comparison(self, scope: Scope, depth: int) -> Term:
        sort = self.other_number if self.other_number and self.chance(0.5) else self.number
        if self.tests and self.chance(0.15):
            return self.random.choice(self.tests)(self, sort, scope, depth)
        if self.chance(0.03):
            return connect("distinct", *[self.term(sort, scope, depth) for _ in range(3)])
        return self.compare(self.term(sort, scope, depth), self.numeral(sort) if self.chance(0.4) else
                            self.term(sort, scope, depth))

    def atom(self, scope: Scope, depth: int) -> Term:
        if self.chance(self.equations):
            sort = self.random.choice([term.sort for term in self.constants if term.sort not in (BOOL, *NUMBERS)])
            op, count = ("distinct", 3) if self.chance(0.1) else ("=", 2)
            return connect(op, *[self.term(sort, scope, depth) for _ in range(count)])
        if any(term.sort == BOOL for term in (*scope, *self.constants)) and self.chance(0.2):
            return self.leaf(BOOL, scope)
        predicate = None if self.chance(self.comparisons) else self.application(BOOL, scope, min(depth, 1))
        return predicate or self.comparison(scope, depth)

    def signed(self, formula: Term) -> Term:
        return negation(formula) if self.chance(0.5) else formula

    def formula(self, scope: Scope, size: int, depth: int = 1) -> Term:
        """With `size` atoms, whose terms have at most this depth."""
        if size <= 1:
            return self.signed(self.atom(scope, depth))
        if self.choices and self.chance(0.25):
            return self.choice(scope, lambda inner: self.formula(inner, size // 2, depth))
        left = self.random.randrange(1, size)
        return connect(self.random.choice(("or", "or", "or", "and", "and", "=>", "=")),
                       self.formula(scope, left, depth), self.formula(scope, size - left, depth))


Operation = Callable[[Vocabulary, str, Scope, int], Term]


def linear(words: Vocabulary, sort: str, scope: Scope, depth: int) -> Term:
    operand = words.term(sort, scope, depth)
    op = words.random.choice(("$sum", "$sum", "$sum", "$difference", "$product", "$product", "$uminus", "$quotient"))
    if op in ("$sum", "$difference"):
        return arithmetic(op, operand, words.term(sort, scope, depth))
    if op == "$uminus":
        return arithmetic(op, operand)
    if op == "$quotient" and sort != INT:
        return arithmetic(op, operand, words.factor(sort))
    factors = [words.factor(sort), operand]
    words.random.shuffle(factors)
    return arithmetic("$product", *factors)


def by_zero(words: Vocabulary, sort: str, _: Scope, depth: int) -> Term:
    op = words.random.choice(DIVISIONS[1:]) if sort == INT else "$quotient"
    zero = arithmetic("$difference", numeral(1, sort), numeral(1, sort)) if words.chance(0.1) else numeral(0, sort)
    return arithmetic(op, words.term(sort, (), depth), zero)


def rounding(words: Vocabulary, sort: str, scope: Scope, depth: int) -> Term:
    return arithmetic(words.random.choice(ROUNDINGS), words.term(sort, scope, depth))


def whole_division(words: Vocabulary, sort: str, scope: Scope, depth: int) -> Term:
    return arithmetic(words.random.choice(DIVISIONS[1:]), words.term(sort, scope, depth), words.factor(sort))


def conversion(words: Vocabulary, sort: str, scope: Scope, depth: int) -> Term:
    if sort == INT:
        return arithmetic("$to_int", words.term(words.number, scope, depth))
    return arithmetic({RAT: "$to_rat", REAL: "$to_real"}[sort], words.term(INT, scope, depth))


def is_integer(words: Vocabulary, sort: str, scope: Scope, depth: int) -> Term:
    return arithmetic("$is_int", words.term(sort, scope, depth))
