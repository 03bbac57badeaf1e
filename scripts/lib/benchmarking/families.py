"""Scalable problems, whose verdicts follow from their construction."""

import itertools
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path


def _type(name: str, arity: int) -> str:
    arguments = " * ".join(["$real"] * arity)
    return f"tff({name}_type,type,{name}: {f'( {arguments} )' if arity > 1 else arguments} > $o)."


def _rule(variables: Sequence[str], body: Sequence[str], head: str) -> str:
    implication = f"( ( {' & '.join(body)} ) => {head} )"
    return f"! [{','.join(f'{name}: $real' for name in variables)}] : {implication}" if variables else implication


def _axioms(*formulas: str) -> list[str]:
    return [f"tff(f{number},axiom,{formula})." for number, formula in enumerate(formulas, 1)]


def counter(steps: int, unsat: bool) -> list[str]:
    """A chain of equal steps, and a target at its end or just before."""
    return [_type("at", 1), *_axioms(
        "at(0.0)", _rule("XY", ["at(X)", f"$less(X,{steps}.0)", "Y = $sum(X,1.0)"], "at(Y)"),
        f"~ at({steps}.0)" if unsat else f"~ at({steps - 1}.5)")]


def machine(rounds: int, unsat: bool) -> list[str]:
    """A machine that adds twice one counter to the other, and a claim about its result."""
    return [_type("state", 3), *_axioms(
        f"state(1.0,0.0,{rounds}.0)",
        _rule("AB", ["state(1.0,A,B)", "$less(0.0,B)"], "state(2.0,A,$difference(B,1.0))"),
        _rule("AB", ["state(1.0,A,B)", "$lesseq(B,0.0)"], "state(4.0,A,B)"),
        _rule("AB", ["state(2.0,A,B)"], "state(3.0,$sum(A,1.0),B)"),
        _rule("AB", ["state(3.0,A,B)"], "state(1.0,$sum(A,1.0),B)"),
        f"~ ? [B: $real] : state(4.0,{2 * rounds + (not unsat)}.0,B)")]


def table(cells: int, unsat: bool) -> list[str]:
    """A look-up table on an uneven grid, which answers every input in range unless a cell is missing."""
    chance = random.Random(cells)
    rows = max(rows for rows in range(1, int(cells ** 0.5) + 1) if cells % rows == 0)
    xs, ys = ([quarters / 4 for quarters in itertools.accumulate(chance.randint(1, 40) for _ in range(count + 1))]
              for count in (cells // rows, rows))
    facts = [f"cell({left},{right},{low},{high},{chance.randrange(1000)}.0)"
             for left, right in itertools.pairwise(xs) for low, high in itertools.pairwise(ys)]
    if not unsat:
        del facts[chance.randrange(cells)]

    def within(left: object, right: object, low: object, high: object) -> list[str]:
        return [f"$lesseq({left},X)", f"$less(X,{right})", f"$lesseq({low},Y)", f"$less(Y,{high})"]

    return [_type("cell", 5), _type("lookup", 3), _type("answered", 2), *_axioms(
        *facts, _rule("XYABCDV", ["cell(A,B,C,D,V)", *within(*"ABCD")], "lookup(X,Y,V)"),
        _rule("XYV", ["lookup(X,Y,V)", "$less(V,1000.0)"], "answered(X,Y)"),
        "~ " + _rule("XY", within(xs[0], xs[-1], ys[0], ys[-1]), "answered(X,Y)"))]


def bits(width: int, unsat: bool) -> list[str]:
    """A binary counter, which reaches all ones unless it lacks the last carry."""
    def state(*digits: str) -> str:
        return f"c({','.join(digits)})"

    carries = []
    for ones in range(width if unsat else width - 1):
        high = [f"X{at}" for at in range(width - 1 - ones)]
        carries.append(_rule(high, [state(*high, "0.0", *["1.0"] * ones)], state(*high, "1.0", *["0.0"] * ones)))
    return [_type("c", width), *_axioms(state(*["0.0"] * width), *carries, "~ " + state(*["1.0"] * width))]


def spacing(colours: int, unsat: bool) -> list[str]:
    """Points of an interval that are 1 or more apart get different colours, so it must be shorter than their number."""
    def inside(point: str) -> list[str]:
        return [f"$lesseq(0.0,{point})", f"{'$lesseq' if unsat else '$less'}({point},{colours}.0)"]

    names = [f"c{colour}" for colour in range(colours)]
    return [*(_type(name, 1) for name in names), *_axioms(
        _rule("X", inside("X"), f"( {' | '.join(f'{name}(X)' for name in names)} )"),
        *(_rule("XY", [f"{name}(X)", "$lesseq(1.0,$difference(Y,X))"], f"~ {name}(Y)") for name in names))]


@dataclass(frozen=True)
class Family:
    make: Callable[[int, bool], list[str]]
    sizes: Sequence[int]
    # Whether the sizes rise tenfold, for the table of growth.
    tenfold: bool = False

    def name(self, size: int, verdict: str) -> str:
        return f"{self.make.__name__}_{size}_{verdict}.p"


FAMILIES = (Family(counter, (100, 1000, 10_000, 100_000), tenfold=True),
            Family(machine, (50, 500, 5000), tenfold=True),
            Family(table, (100, 1000, 10_000), tenfold=True),
            Family(bits, (6, 14, 28)),
            Family(spacing, (2, 4, 6)))
STATUSES = {"unsat": "Unsatisfiable", "sat": "Satisfiable"}


def generate(folder: Path) -> Iterator[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    for family in FAMILIES:
        for size, (verdict, status) in itertools.product(family.sizes, STATUSES.items()):
            path = folder / family.name(size, verdict)
            text = "\n".join([f"% Status : {status}", *family.make(size, verdict == "unsat"), ""])
            # A prover of another run may be reading it.
            if not path.exists() or path.read_text() != text:
                path.write_text(text)
            yield path
