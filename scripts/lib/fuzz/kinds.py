"""The kinds of random problems. Each is a shape and a number sort, and is named SHAPE/SORT."""

from collections.abc import Callable
from random import Random

from ..evidence.terms import BOOL, INDIVIDUAL, INT, NUMBERS, QUANTIFIERS, RAT, REAL, Term, arithmetic, connect, negation
from .formulas import Scope, Vocabulary, by_zero, conversion, is_integer, rounding, whole_division
from .problem import Problem

Shape = Callable[[Vocabulary], list[Term]]
FREE = "thing"


def several(words: Vocabulary, least: int, most: int, make: Callable[[], Term]) -> list[Term]:
    return [make() for _ in range(words.random.randint(least, most))]


def ground(words: Vocabulary) -> list[Term]:
    words.add_constants(words.number, "abc"[:words.random.randint(2, 3)])
    words.add_constants(BOOL, ["on"])
    return several(words, 4, 8, lambda: words.formula((), words.random.randint(1, 3), words.random.randint(1, 2)))


def add_elements(words: Vocabulary) -> str:
    sort = words.random.choice((FREE, INDIVIDUAL))
    words.add_constants(sort, "klm"[:words.random.randint(1, 3)])
    if sort == INDIVIDUAL and words.chance(0.4):
        words.constants += [Term("object", sort, (), name) for name in "uv"]
    words.equations = 0.25
    return sort


def ground_uf(words: Vocabulary) -> list[Term]:
    sort = add_elements(words)
    words.symbols.update(f=(words.number, words.number), g=(sort, sort), h=(sort, words.number, words.number),
                         p=(words.number, BOOL), q=(sort, BOOL))
    return ground(words)


def alternating(words: Vocabulary, scope: Scope, count: int) -> Term:
    if count == 0:
        return words.formula(scope, words.random.randint(1, 3))
    variable = words.variable(BOOL if words.chance(0.1) else words.random.choice(
        (words.number, words.other_number or words.number)))
    body = alternating(words, [*scope, variable], count - 1)
    if words.chance(0.4):
        body = connect(words.random.choice(("and", "or", "=>", "=")), words.formula([*scope, variable], 1), body)
    return connect(words.random.choice(QUANTIFIERS), variable, body)


def quantified(words: Vocabulary) -> list[Term]:
    words.add_constants(words.number, "a"[:words.random.randint(0, 1)])
    return several(words, 1, 2, lambda: alternating(words, (), words.random.randint(1, 3)))


def universal(words: Vocabulary, sorts: list[str]) -> Term:
    """Sometimes ground, and sometimes with an existential quantifier outside."""
    witnesses = [words.variable(words.random.choice(sorts))] if words.chance(0.15) else []
    variables = several(words, 0, 2 + words.chance(0.2), lambda: words.variable(words.random.choice(sorts)))
    body = words.formula(witnesses + variables, words.random.randint(2, 3) if variables else words.random.randint(1, 2))
    return connect("exists", *witnesses, connect("forall", *variables, body))


def bs(words: Vocabulary) -> list[Term]:
    sort = add_elements(words)
    words.symbols.update(p=(sort, BOOL), q=(sort, sort, BOOL), r=(sort, BOOL))
    words.comparisons = 0
    return several(words, 3, 7, lambda: universal(words, [sort]))


def applications(words: Vocabulary) -> list[Term]:
    """Many nested applications of one function, beside a clause with a variable of their sort."""
    sort = add_elements(words)
    words.symbols.update(p=(sort, BOOL), r=(sort, BOOL))
    words.comparisons = 0
    words.equations = words.random.choice((0, 0.3))
    terms = [constant for constant in words.constants if constant.sort == sort]
    for _ in range(words.random.randint(3, 6)):
        terms.append(Term("apply", sort, (words.random.choice(terms),), "g"))

    def fact() -> Term:
        if words.chance(words.equations):
            return connect("=", *words.random.sample(terms, 2))
        return words.signed(Term("apply", BOOL, (words.random.choice(terms),), words.random.choice("pr")))
    x = words.variable(sort)
    clause = connect("or", *(words.signed(Term("apply", BOOL, (x,), name)) for name in "pr"))
    return [connect("forall", x, clause), *several(words, 3, 7, fact)]


def general(words: Vocabulary) -> list[Term]:
    """BS(LRA), with whatever else the vocabulary has."""
    words.symbols.update(p=(words.number, BOOL), q=(words.number, words.number, BOOL))
    words.comparisons = 0.3
    sorts = [sort for sorts in words.symbols.values() for sort in sorts[:-1]]
    return several(words, 3, 6, lambda: universal(words, sorts))


def parameters(words: Vocabulary) -> list[Term]:
    words.add_constants(words.number, "ab")
    words.add_constants(BOOL, ["on"])
    return general(words)


def ite_let(words: Vocabulary) -> list[Term]:
    words.choices = True
    return words.random.choice((ground, ground_uf, quantified, parameters, bs))(words)


def functions(words: Vocabulary) -> list[Term]:
    sort = add_elements(words)
    words.equations = 0.1
    words.symbols.update(f=(words.number, words.number), g=(sort, sort), h=(sort, words.number),
                         i=(words.number, sort), r=(sort, words.number, BOOL))
    return words.random.choice((general, parameters))(words)


def zero(words: Vocabulary) -> list[Term]:
    words.operations.append(by_zero)
    return words.random.choice((ground, parameters))(words)


def booleans(words: Vocabulary) -> list[Term]:
    words.symbols.update(b=(BOOL, BOOL), r=(BOOL, words.number, BOOL), f=(BOOL, words.number))
    words.add_constants(BOOL, ["on", "off"])
    return general(words)


def constrained_clauses(words: Vocabulary, constraint: Callable[[Term, Term], list[Term]]) -> list[Term]:
    sort = add_elements(words)
    words.symbols.update(p=(words.number, BOOL), q=(words.number, words.number, BOOL), r=(sort, words.number, BOOL))

    def clause() -> Term:
        x, y, element = words.variable(words.number), words.variable(words.number), words.variable(sort)
        guards = [guard for _ in range(words.random.randint(1, 2))
                  for guard in constraint(*words.random.sample((x, y), 2))]
        literals = several(words, 1, 3, lambda: words.signed(words.application(BOOL, (x, y, element), 0) or guards[0]))
        return connect("forall", x, y, element, connect("=>", connect("and", *guards), connect("or", *literals)))
    return several(words, 5, 11, clause)


def slr(words: Vocabulary) -> list[Term]:
    """A variable is compared with another, or with a ground term."""
    words.add_constants(words.number, "a"[:words.random.randint(0, 1)])
    return constrained_clauses(words, lambda x, y: [words.compare(
        x, y if words.chance(0.4) else words.term(words.number, (), 1))])


def bd(words: Vocabulary) -> list[Term]:
    """A difference of variables is compared with a numeral only where both are bounded."""
    def constraint(x: Term, y: Term) -> list[Term]:
        if words.chance(0.5):
            return [words.compare(x, y if words.chance(0.4) else words.numeral(words.number))]
        low, high = (Term("numeral", words.number, (), str(bound)) for bound in (0, words.random.randint(1, 3)))
        bounds = [connect("$lesseq", *pair) for pair in ((low, x), (x, high), (low, y), (y, high))]
        return [words.compare(arithmetic("$difference", x, y), words.numeral(words.number)), *bounds]
    return constrained_clauses(words, constraint)


def horn(words: Vocabulary) -> list[Term]:
    """A start, guarded steps, and a state that must not be reached."""
    number, arity = words.number, words.random.randint(1, 2)
    state = several(words, arity, arity, lambda: words.variable(number))
    names = ["p", *"qr"[:words.random.randint(0, 2)]]

    def reached(name: str, arguments: list[Term]) -> Term:
        return Term("apply", BOOL, tuple(arguments), name)

    def step() -> Term:
        after = [arithmetic("$sum", x, words.numeral(number)) if words.chance(0.7) else words.term(number, state, 1)
                 for x in state]
        sources = several(words, 1, 1 + words.chance(0.2), lambda: reached(words.random.choice(names), state))
        premise = connect("and", *sources, *several(words, 0, 2, lambda: words.comparison(state, 0)))
        return connect("forall", *state, connect("=>", premise, reached(words.random.choice(names), after)))

    start = reached("p", [words.numeral(number) for _ in state])
    bad = connect("and", reached(words.random.choice(names), state), words.comparison(state, 1),
                  words.compare(state[0], words.factor(number)))
    return [start, *several(words, 1, 4, step), negation(connect("exists", *state, bad))]


def any_arithmetic(words: Vocabulary) -> list[Term]:
    return words.random.choice((ground, ground, quantified, parameters, horn))(words)


def mixed(words: Vocabulary) -> list[Term]:
    words.other_number = INT
    words.add_constants(INT, "n")
    words.operations.append(conversion)
    words.tests.append(is_integer)
    return any_arithmetic(words)


def roundings(words: Vocabulary) -> list[Term]:
    words.operations.append(rounding)
    words.tests.append(is_integer)
    return any_arithmetic(words)


def quotients(words: Vocabulary) -> list[Term]:
    words.operations.append(whole_division)
    return any_arithmetic(words)


SHAPES: dict[str, Shape] = {
    "ground": ground, "ground-uf": ground_uf, "quantified": quantified, "slr": slr, "bd": bd, "horn": horn,
    "general": general, "parameters": parameters, "ite-let": ite_let, "functions": functions, "zero": zero,
    "booleans": booleans, "quotients": quotients}
KINDS: dict[str, tuple[Shape, str]] = {
    "bs": (bs, REAL),
    "applications": (applications, REAL),
    **{f"{name}/{sort[1:]}": (shape, sort) for name, shape in SHAPES.items() for sort in NUMBERS},
    **{f"{name}/{sort[1:]}": (shape, sort) for name, shape in (("mixed", mixed), ("rounding", roundings))
       for sort in (RAT, REAL)}}


def generate(kind: str, random: Random) -> Problem:
    shape, number = KINDS[kind]
    formulas = shape(Vocabulary(random, number))
    goals = min(random.choice((0, 0, 1, 1, 1, 2)), len(formulas))
    return Problem(tuple(formulas[:len(formulas) - goals]), tuple(map(negation, formulas[len(formulas) - goals:])))
