"""Transition systems with much Boolean structure get the right verdict."""

import itertools
import random
from pathlib import Path

import pytest

from running import run

State = tuple[int, ...]
# If the first variable has the first value, the second takes the third's value plus the offset.
Move = tuple[int, int, int, int, int]
VARIABLES = 4
LARGEST = 3


def verdict(binary: Path, folder: Path, text: str) -> str:
    path = folder / "system.smt2"
    path.write_text(f"(set-logic HORN)\n{text}\n(check-sat)\n")
    answer = run(binary, "-t", "30", path)
    assert answer.code == 0, answer
    return answer.out.split()[-1]


def horn(variables: str, body: str, head: str) -> str:
    sorted_variables = " ".join(f"({name} {'Bool' if name.startswith('b') else 'Real'})" for name in variables.split())
    return f"(assert (forall ({sorted_variables}) (=> {body} {head})))\n"


def token_ring(size: int, is_faulty: bool) -> str:
    """Each station may work while it holds the token. The faulty last one keeps a copy of it."""
    now, then = ([f"{name}{i}" for i in range(size)] for name in ("b", "bn"))
    moves = []
    for i in range(size):
        changed = {i: "true" if is_faulty and i == size - 1 else "false", (i + 1) % size: "true"}
        frame = " ".join(f"(= {then[j]} {changed.get(j, now[j])})" for j in range(size))
        moves.append(f"(and {now[i]} (>= t {i}.0) (> u t) {frame})")
    pairs = " ".join(f"(and {one} {other})" for one, other in itertools.combinations(now, 2))
    state, following = " ".join(now) + " t", " ".join(then) + " u"
    return (f"(declare-fun at ({'Bool ' * size}Real) Bool)\n"
            + horn(state, f"(and b0 (not (or {' '.join(now[1:])})) (>= t 0.0))", f"(at {state})")
            + horn(f"{state} {following}", f"(and (at {state}) (or {' '.join(moves)}))", f"(at {following})")
            + horn(state, f"(and (at {state}) (or (< t 0.0) {pairs}))", "false"))


@pytest.mark.parametrize(("is_faulty", "expected"), [(False, "sat"), (True, "unsat")])
def test_a_token_ring_is_safe_unless_a_station_copies_the_token(binary: Path, tmp_path: Path, is_faulty: bool,
                                                                expected: str) -> None:
    assert verdict(binary, tmp_path, token_ring(12, is_faulty)) == expected


@pytest.mark.parametrize(("bad", "expected"), [("(< x 100.0)", "sat"), ("(= x 307.0)", "unsat")])
def test_a_rule_with_two_premises(binary: Path, tmp_path: Path, bad: str, expected: str) -> None:
    sums = " ".join(f"(= z (+ x y {fee}.0))" for fee in range(60))
    text = ("(declare-fun cost (Real) Bool)\n(assert (cost 100.0))\n"
            + horn("x y z", f"(and (cost x) (cost y) (or {sums}))", "(cost z)")
            + horn("x", f"(and (cost x) {bad})", "false"))
    assert verdict(binary, tmp_path, text) == expected


def reachable(moves: list[Move]) -> set[State]:
    states: list[State] = [(0,) * VARIABLES]
    for state in states:
        for tested, value, target, source, offset in moves:
            after = state[:target] + (state[source] + offset,) + state[target + 1:]
            if state[tested] == value and 0 <= after[target] <= LARGEST and after not in states:
                states.append(after)
    return set(states)


def guarded_moves(moves: list[Move], bad: State) -> str:
    now, then = (" ".join(f"{name}{i}" for i in range(VARIABLES)) for name in "xy")
    cases = []
    for tested, value, target, source, offset in moves:
        frame = " ".join(f"(= y{i} x{i})" for i in range(VARIABLES) if i != target)
        cases.append(f"(and (= x{tested} {value}.0) (= (+ y{target} 1.0) (+ x{source} {offset + 1}.0))"
                     f" (<= 0.0 y{target} {LARGEST}.0) {frame})")
    return (f"(declare-fun at ({'Real ' * VARIABLES}) Bool)\n(assert (at {'0.0 ' * VARIABLES}))\n"
            + horn(f"{now} {then}", f"(and (at {now}) (or {' '.join(cases)}))", f"(at {then})")
            + f"(assert (not (at {' '.join(f'{value}.0' for value in bad)})))")


def test_random_systems_agree_with_a_search_of_their_states(binary: Path, tmp_path: Path) -> None:
    seen = set()
    for seed in range(40):
        pick = random.Random(seed).randrange
        moves = [(pick(VARIABLES), pick(LARGEST), pick(VARIABLES), pick(VARIABLES), pick(3) - 1) for _ in range(30)]
        bad = tuple(pick(LARGEST + 1) for _ in range(VARIABLES))
        expected = "unsat" if bad in reachable(moves) else "sat"
        assert verdict(binary, tmp_path, guarded_moves(moves, bad)) == expected, seed
        seen.add(expected)
    assert seen == {"sat", "unsat"}
