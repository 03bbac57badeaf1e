"""A random problem, and its text in TPTP and SMT-LIB."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ..evidence.smt import Printer, Text, script
from ..evidence.terms import BOOL, INT, QUANTIFIERS, RAT, Term, connect, negation, subterms

CONNECTIVES = {"and": " & ", "or": " | ", "=>": " => "}
MIRRORED = {"$less": "$greater", "$lesseq": "$greatereq"}


class Problem(NamedTuple):
    """Variables are named by upper words, and those of a `let` by lower words."""

    axioms: tuple[Term, ...]
    conjectures: tuple[Term, ...] = ()

    def assertions(self) -> tuple[Term, ...]:
        return (*self.axioms, negation(connect("and", *self.conjectures))) if self.conjectures else self.axioms

    def subterms(self) -> Iterator[Term]:
        return (term for formula in self.axioms + self.conjectures for term in subterms(formula))


def word(name: str) -> str:
    if re.fullmatch(r"[a-z]\w*", name, re.ASCII):
        return name
    return "'" + name.replace("\\", "\\\\").replace("'", "\\'") + "'"


def sort_text(sort: str) -> str:
    return sort if sort.startswith("$") else word(sort)


def numeral_text(value: Fraction, sort: str) -> str:
    if sort == INT:
        return str(value)
    if sort == RAT:
        return f"{value.numerator}/{value.denominator}"
    if 1000 % value.denominator:
        return f"$quotient({value.numerator}.0,{value.denominator}.0)"
    whole, thousandths = divmod(int(abs(value) * 1000), 1000)
    return f"{'-' if value < 0 else ''}{whole}.{f'{thousandths:03}'.rstrip('0') or '0'}"


def term_text(term: Term) -> str:
    op, sort, args, name = term
    if op == "variable":
        return name
    if op == "numeral":
        return numeral_text(Fraction(name), sort)
    if op == "object":
        return f'"{name}"'
    parts = [term_text(argument) for argument in args]
    if op == "not":
        return f"( ~ {parts[0]} )"
    if op in CONNECTIVES or op == "=":
        return f"( {CONNECTIVES.get(op, ' <=> ' if args[0].sort == BOOL else ' = ').join(parts)} )"
    if op in QUANTIFIERS:
        variables = ",".join(f"{variable.name}: {sort_text(variable.sort)}" for variable in args[:-1])
        return f"( {'!' if op == 'forall' else '?'} [{variables}] : {parts[-1]} )"
    if op == "let":
        return f"$let({parts[0]}: {sort_text(args[0].sort)},{parts[0]} := {parts[1]},{parts[2]})"
    if op in MIRRORED and args[0].op == "numeral":
        op, parts = MIRRORED[op], parts[::-1]
    head = word(name) if op == "apply" else "$" + op.removeprefix("$")
    return f"{head}({','.join(parts)})" if parts else head


def type_text(application: Term) -> str:
    arguments = " * ".join(sort_text(argument.sort) for argument in application.args)
    if len(application.args) > 1:
        arguments = f"( {arguments} )"
    return f"{arguments} > {sort_text(application.sort)}" if arguments else sort_text(application.sort)


def as_tptp(problem: Problem) -> str:
    terms = list(problem.subterms())
    applications = {(term.name, len(term.args)): term for term in terms if term.op == "apply"}
    typings = [f"{word(sort)}: $tType" for sort in sorted({term.sort for term in terms}) if not sort.startswith("$")]
    typings += [f"{word(term.name)}: {type_text(term)}" for term in applications.values()]
    lines = [f"tff(type{i},type,{typing}).\n" for i, typing in enumerate(typings)]
    for role, formulas in (("axiom", problem.axioms), ("conjecture", problem.conjectures)):
        lines += [f"tff({role}{i},{role},{term_text(formula)}).\n" for i, formula in enumerate(formulas)]
    return "".join(lines)


def as_question(problem: Problem, native: bool = False) -> Text:
    return script(map(Printer(native=native).text, problem.assertions()))


def as_smtlib(problem: Problem) -> str:
    return f"(set-logic ALL)\n{as_question(problem, native=True).body}(check-sat)\n"
