"""Restates inferences whose instances a solver does not find."""

from collections.abc import Iterator, Sequence
from itertools import islice

from .formulas import let
from .terms import BOOL, FALSE, QUANTIFIERS, TRUE, Term, connect, negation, subterms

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
    """In arithmetic alone. If it is valid, `general` implies `special`."""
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


def hinted(formula: Term) -> Term:
    """Guards the outermost variables by a predicate that no input can name."""
    if formula.op != "forall":
        return formula
    *variables, body = formula.args
    guards = [Term("hint", BOOL, (variable,), variable.sort) for variable in variables]
    return connect("forall", *variables, connect("=>", connect("and", *guards), body))


def restatements(premises: Sequence[Term], conclusion: Term) -> Iterator[list[Term]]:
    """If the formulas of one contradict each other, the conclusion follows."""
    if len(premises) == 1 and (condition := subsumption_condition(premises[0], conclusion)):
        yield [negation(condition)]
    # The hints may be true everywhere. They have the solver try the conclusion's variables in the premises.
    if conclusion.op == "forall":
        yield [*premises, *map(hinted, premises), negation(hinted(conclusion))]
