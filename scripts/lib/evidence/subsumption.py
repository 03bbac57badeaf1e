"""Restates in arithmetic alone that one clause implies another. Solvers decide that, and only guess at the original."""

from collections.abc import Iterator, Sequence
from itertools import islice

from .formulas import let
from .terms import FALSE, QUANTIFIERS, TRUE, Term, connect, subterms

MOST_MATCHES = 24
# Without a limit, the search for a match could be exponential.
MOST_LITERALS = 12
Matching = dict[Term, Term]


def parts_of(clause: Term) -> tuple[tuple[Term, ...], Term, tuple[Term, ...]]:
    """The variables, the constraint and the literals."""
    variables, body = (clause.args[:-1], clause.args[-1]) if clause.op == "forall" else ((), clause)
    constraint, body = body.args if body.op == "=>" else (TRUE, body)
    return variables, constraint, body.args if body.op == "or" else () if body == FALSE else (body,)


def match(pattern: Term, target: Term, matching: Matching) -> bool:
    if pattern.op == "variable":
        return pattern.sort == target.sort and matching.setdefault(pattern, target) == target
    return (pattern.op not in ("let", *QUANTIFIERS) and len(pattern.args) == len(target.args)
            and (pattern.op, pattern.sort, pattern.name) == (target.op, target.sort, target.name)
            and all(match(one, other, matching) for one, other in zip(pattern.args, target.args)))


def matchings(patterns: Sequence[Term], targets: Sequence[Term], so_far: Matching) -> Iterator[Matching]:
    if not patterns:
        yield so_far
        return
    for target in targets:
        if match(patterns[0], target, matching := dict(so_far)):
            yield from matchings(patterns[1:], targets, matching)


def subsumption_condition(general: Term, special: Term) -> Term | None:
    """If it is valid, `general` implies `special`. None unless `general` has variables outside its literals."""
    variables, constraint, literals = parts_of(general)
    in_literals = {term for literal in literals for term in subterms(literal) if term.op == "variable"}
    rest = [variable for variable in variables if variable not in in_literals]
    if not rest or not 0 < len(literals) <= MOST_LITERALS:
        return None
    own_variables, own_constraint, own_literals = parts_of(special)
    used = set(subterms(constraint))
    cases = []
    for matching in islice(matchings(literals, own_literals, {}), MOST_MATCHES):
        needed = tuple(variable for variable in matching if variable in used)
        cases.append(let(needed, tuple(matching[variable] for variable in needed),
                         connect("exists", *(variable for variable in rest if variable in used), constraint)))
    body = connect("=>", own_constraint, connect("or", *cases))
    occurring = set(subterms(body))
    return connect("forall", *(one for one in own_variables if one in occurring), body) if cases else None
