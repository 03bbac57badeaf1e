"""Typed terms, with TPTP's names for sorts and arithmetic."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

BOOL, INT, RAT, REAL, INDIVIDUAL = "$o", "$int", "$rat", "$real", "$i"
NUMBERS = (INT, RAT, REAL)
QUANTIFIERS = ("forall", "exists")
DIVISIONS = ("$quotient", "$quotient_e", "$quotient_t", "$quotient_f", "$remainder_e", "$remainder_t", "$remainder_f")
ROUNDINGS = ("$floor", "$ceiling", "$truncate", "$round")
ARITIES = {**dict.fromkeys(("$less", "$lesseq", "$sum", "$difference", "$product", *DIVISIONS), 2),
           **dict.fromkeys(("$uminus", "$abs", "$is_int", "$is_rat", "$to_int", "$to_rat", "$to_real", *ROUNDINGS), 1)}
RESULTS = {"$less": BOOL, "$lesseq": BOOL, "$is_int": BOOL, "$is_rat": BOOL,
           "$to_int": INT, "$to_rat": RAT, "$to_real": REAL}


class Fault(Exception):
    """The evidence is wrong or malformed."""


class Unsupported(Exception):
    """The checker cannot express the input."""


class Term(NamedTuple):
    """`op` is a key of ARITIES, an SMT-LIB connective, or one of these:

    apply, object, variable, numeral: `name` is the symbol, the text or the fraction.
    hint: a predicate of the checker's own, on the sort `name`.
    forall, exists: the arguments are the variables, then the body.
    let: the arguments are variables and their values in turn, then the body.
    """

    op: str
    sort: str
    args: tuple["Term", ...] = ()
    name: str = ""


TRUE, FALSE = Term("true", BOOL), Term("false", BOOL)
# A name may have several arities.
Symbol = tuple[str, int]


def numeral(value: Fraction | int, sort: str) -> Term:
    return Term("numeral", sort, (), str(value))


def connect(op: str, *args: Term) -> Term:
    if op in ("and", "or") and len(args) < 2:
        return args[0] if args else TRUE if op == "and" else FALSE
    return args[0] if op in QUANTIFIERS and len(args) == 1 else Term(op, BOOL, args)


def conjuncts(formula: Term) -> list[Term]:
    return [part for child in formula.args for part in conjuncts(child)] if formula.op == "and" else [formula]


def negation(formula: Term) -> Term:
    return Term("not", BOOL, (formula,))


def arithmetic(op: str, *args: Term) -> Term:
    sort = args[0].sort
    return Term(op, RAT if (op, sort) == ("$quotient", INT) else RESULTS.get(op, sort), args)


def constant_value(term: Term) -> Fraction | None:
    """Of a numeral, with signs and exact quotients."""
    if term.op == "numeral":
        return Fraction(term.name)
    if term.op == "$uminus":
        value = constant_value(term.args[0])
        return None if value is None else -value
    if term.op == "$quotient":
        dividend, divisor = map(constant_value, term.args)
        return dividend / divisor if dividend is not None and divisor else None
    return None


def subterms(root: Term) -> Iterator[Term]:
    pending = [root]
    while pending:
        term = pending.pop()
        yield term
        pending += term.args


def symbols_of(root: Term) -> set[Symbol]:
    return {(term.name, len(term.args)) for term in subterms(root) if term.op == "apply"}
