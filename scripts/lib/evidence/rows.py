"""Splits the denial of a claim by the rows of a model's long tables, which a solver would try pair by pair."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from .terms import BOOL, NUMBERS, REAL, Term, conjuncts, connect, constant_value, negation

Values = dict[Term, Fraction]


def value_of(term: Term, values: Values) -> Fraction | None:
    if term.op in ("$sum", "$difference"):
        left, right = (value_of(part, values) for part in term.args)
        return None if left is None or right is None else left + (right if term.op == "$sum" else -right)
    return values[term] if term in values else constant_value(term)


def solved(formulas: Sequence[Term], known: Values) -> Values:
    """With the values that equations among the formulas give to further variables."""
    values = dict(known)
    for formula in formulas:
        for left, right in (formula.args, formula.args[::-1]) if formula.op == "=" and len(formula.args) == 2 else ():
            if left.op == "variable" and left not in values and (value := value_of(right, values)) is not None:
                values[left] = value
    return values


def rows_of(formula: Term) -> list[Term]:
    """Their disjunction is the formula."""
    if formula.op == "or":
        return [row for part in formula.args for row in rows_of(part)]
    if formula.op == "and" and formula.args[-1].op == "or":
        return [connect("and", *formula.args[:-1], row) for row in rows_of(formula.args[-1])]
    return [formula]


class Table:
    """A predicate's definition, with its rows indexed by the arguments that they fix."""

    def __init__(self, variables: Sequence[Term], body: Term) -> None:
        self.variables = variables
        self.rows = rows_of(body)
        self.fixed = [solved(conjuncts(row), {}) for row in self.rows]
        self.index: dict[tuple[Term, Fraction | None], set[int]] = defaultdict(set)
        for number, values in enumerate(self.fixed):
            for variable in variables:
                self.index[variable, values.get(variable)].add(number)

    def matches(self, atom: Term, values: Values) -> Sequence[int]:
        """The atom is false in all other rows."""
        sets = [self.index[variable, value] | self.index[variable, None]
                for variable, argument in zip(self.variables, atom.args)
                if (value := value_of(argument, values)) is not None]
        return sorted(set.intersection(*sets)) if sets else range(len(self.rows))

    def instance(self, atom: Term, numbers: Sequence[int]) -> Term:
        pairs = [term for pair in zip(self.variables, atom.args) for term in pair]
        return Term("let", BOOL, (*pairs, connect("or", *(self.rows[number] for number in numbers))))


class Splitter:
    def __init__(self, tables: Mapping[tuple[str, int], Table], constants: Values) -> None:
        self.tables = tables
        self.constants = constants

    def table(self, atom: Term) -> Table | None:
        return self.tables.get((atom.name, len(atom.args))) if atom.op == "apply" else None

    def narrowed(self, formula: Term, values: Values) -> Term:
        if table := self.table(formula):
            return table.instance(formula, table.matches(formula, values))
        if formula.op not in ("not", "and", "or", "=>"):
            return formula
        return formula._replace(args=tuple(self.narrowed(part, values) for part in formula.args))

    def split(self, parts: Sequence[Term], known: Values) -> Iterator[tuple[Term, Values]]:
        values = solved(parts, known)
        choices = [(table.matches(part, values), i, table) for i, part in enumerate(parts)
                   if (table := self.table(part))]
        if not choices:
            yield self.narrowed(connect("and", *parts), values), values
            return
        numbers, i, table = min(choices, key=lambda choice: len(choice[0]))
        for number in numbers:
            fixed = {argument: table.fixed[number][variable]
                     for variable, argument in zip(table.variables, parts[i].args)
                     if argument.op == "variable" and variable in table.fixed[number]}
            yield from self.split([*parts[:i], table.instance(parts[i], [number]), *parts[i + 1:]], fixed | values)

    def cases(self, claim: Term) -> Iterator[Term] | None:
        """The claim holds if all of these are false. None unless it has a premise with a table."""
        variables: list[Term] = []
        while claim.op == "forall":
            variables += claim.args[:-1]
            claim = claim.args[-1]
        if claim.op != "=>" or not any(self.table(part) for part in conjuncts(claim.args[0])):
            return None

        def closed(case: Term, values: Values) -> Term:
            # As a real, a variable that has its value is spared the list of its sort's elements.
            return connect("exists", *(each._replace(sort=REAL) if each in values and each.sort not in NUMBERS else each
                                       for each in variables), case)

        parts = [*conjuncts(claim.args[0]), negation(claim.args[1])]
        return (closed(case, values) for case, values in self.split(parts, self.constants))
