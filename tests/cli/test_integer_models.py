"""Quantified predicates over the integers: refutations, models and pictures."""

import functools
import itertools
import random
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from running import ROOT, Answer, run

TYPES = """
tff(p_type,type,p: $int > $o). tff(q_type,type,q: ($int * $int) > $o). tff(r_type,type,r: $real > $o).
tff(m_type,type,m: ($int * $real) > $o). tff(a_type,type,a: $int).
"""
STRATEGIES = [(), ("--check-states",), ("--constants", "2", "--check-states")]


def problem(*axioms: str) -> str:
    """X, Y and Z are integers and R is real; all are universal."""
    def closed(axiom: str) -> str:
        names = sorted(set(re.findall(r"\b[XYZR]\b", axiom)))
        prefix = ",".join(f"{name}: {'$real' if name == 'R' else '$int'}" for name in names)
        return f"! [{prefix}] : ( {axiom} )" if names else axiom
    return TYPES + "".join(f"tff(a{i},axiom,{closed(axiom)}).\n" for i, axiom in enumerate(axioms))


def prove(binary: Path, axioms: list[str], *options: str | Path) -> Answer:
    return run(binary, "-t", "30", *options, "-", text=problem(*axioms))


def definition(answer: Answer, predicate: str) -> str:
    assert answer.status == "Satisfiable"
    found = re.search(rf"^tff\({predicate}_model,interpretation,.*? <=> (.*) \)\)\.$", answer.out, re.MULTILINE)
    assert found, answer.out
    return found[1].removeprefix("( ").removesuffix(" )")


@pytest.mark.parametrize("options", STRATEGIES)
@pytest.mark.parametrize("axioms", [
    ["p($product(2,X))", "p($sum($product(2,X),1))", "~ p(a)"],
    ["p(0)", "p(1)", "$lesseq(0,a) & $less(a,2) & ~ p(a)"],
    ["( $less(0,X) & $less(X,2) ) => p(X)", "~ p(1)"],
    ["p(X) | p(Y) | X = Y", "( $lesseq(0,X) & $lesseq(X,1) ) => ~ p(X)"],
    ["r($to_real(X))", "( $less(0.5,R) & $less(R,1.5) ) => ~ r(R)"],
    ["p($to_int(R)) <=> r(R)", "r(0.25)", "~ r(0.75)"],
])
def test_refutation_that_needs_integers(binary: Path, axioms: list[str], options: tuple[str, ...]) -> None:
    assert prove(binary, axioms, *options).status == "Unsatisfiable"


@pytest.mark.parametrize("options", STRATEGIES)
@pytest.mark.parametrize("axioms", [
    ["( $less(0,X) & $less(X,1) ) => p(X)", "~ p(X)"],
    ["p($product(2,X))", "~ p($sum($product(2,X),1))"],
    ["( $less(0,X) & $less(X,Y) & $less(Y,2) ) => q(X,Y)", "~ q(X,Y)"],
    ["r($to_real(X))", "( $less(0.0,R) & $less(R,1.0) ) => ~ r(R)"],
])
def test_model_that_the_reals_lack(binary: Path, axioms: list[str], options: tuple[str, ...]) -> None:
    assert prove(binary, axioms, *options).status == "Satisfiable"


def test_many_constants_do_not_block_a_refutation_in_a_short_range(binary: Path) -> None:
    axioms = ["( $lesseq(0,X) & $lesseq(X,1) ) => p(X)", "( p(X) & p(Y) ) => X = Y"]
    answer = prove(binary, axioms, "--constants", "5", "--no-grow", "--trace")
    assert answer.status == "Unsatisfiable"
    assert re.search(r"^% Propagate p\(b\d\), .*b\d in Z", answer.out, re.MULTILINE)


def test_stuck_trail_gives_a_model_of_the_right_sorts(binary: Path) -> None:
    answer = prove(binary, ["p(X) <=> $product(2,X) = 6", "r(0.5)"], "--constants", "4", "--no-grow", "--model")
    assert definition(answer, "p") == "X = 3"


@pytest.mark.parametrize("axioms, expected", [
    (["p(X) <=> ( X = 0 | X = 1 | X = 2 | X = 3 )"], "$lesseq(0,X) & $lesseq(X,3)"),
    (["p(X) <=> ( $less(0,X) & $less($product(2,X),9) )"], "$lesseq(1,X) & $lesseq(X,4)"),
    (["p(X) <=> ( $less(-1,X) & $remainder_e(X,3) = 1 )"], "$lesseq(1,X) & $remainder_e(X,3) = 1"),
    (["p(X) <=> $remainder_e(X,2) != 0"], "$remainder_e(X,2) = 1"),
    (["p(0)", "p(X) <=> ~ p($sum(X,1))"], "$remainder_e(X,2) = 0"),
])
def test_model_is_printed_for_integers(binary: Path, axioms: list[str], expected: str) -> None:
    assert definition(prove(binary, axioms, "--model"), "p") == expected


@pytest.mark.parametrize("axioms", [
    ["p(0)", "p(X) => p($sum(X,2))", "p(X) => p($difference(X,6))", "~ p(1000001)"],
    ["q(0,0)", "q(X,Y) => q($sum(X,1),$sum(Y,4))", "q(X,Y) => q($sum(X,3),Y)", "q(X,Y) => q($difference(X,3),Y)",
     "~ q($sum(X,1),X)"],
    ["p(X) | p($sum(X,1)) | p($sum(X,2))", "~ p(X) | ~ p($sum(X,1))", "~ p(X) | ~ p($sum(X,2))"],
])
def test_congruence_that_no_clause_states_is_guessed(binary: Path, axioms: list[str]) -> None:
    answer = prove(binary, axioms, "--model")
    assert answer.status == "Satisfiable"
    assert "$remainder_e" in answer.out


@pytest.mark.parametrize("axioms, fragment", [
    (["p(1) | p(a)", "~ p(X) | q(X,X)"], "BS"),
    (["( $less(X,Y) & $less(Y,5) ) => q(X,Y)"], "BS(SLI)"),
    (["$less(0,X) => p($sum(X,1))"], "BS(SLI)"),
    (["( $lesseq(0,X) & $lesseq(X,5) & p(X) ) => p($sum(X,1))"], "BS(BD)"),
    (["$less(X,a) => p(X)"], "BS(LIA)"),
    (["p($product(2,X))"], "BS(LIA)"),
    (["p(X) => p($sum(X,1))"], "BS(LIA)"),
    (["r($to_real(X))", "r(R) => m(0,R)"], "BS(LIRA)"),
])
def test_fragment_is_named(binary: Path, axioms: list[str], fragment: str) -> None:
    assert f"% fragment: {fragment}\n" in prove(binary, axioms, "--stats").out


@pytest.mark.parametrize("size, status", [(2, "Satisfiable"), (3, "Unsatisfiable")])
def test_order_tells_the_integers_of_a_gap_apart(binary: Path, size: int, status: str) -> None:
    inside = f"$less(0,X) & $less(X,Y) & $lesseq(Y,{size})"
    assert prove(binary, [f"( {inside} ) => ( p(X) <~> p(Y) )"]).status == status


@pytest.mark.parametrize("seed", range(25))
def test_bounded_clauses_agree_with_all_interpretations(binary: Path, seed: int) -> None:
    chance = random.Random(seed)
    numbers = range(6)
    axioms, instances = [], []
    for _ in range(chance.randint(3, 6)):
        factor, shift, modulus = chance.choice([-2, 1, 2, 3]), chance.randint(0, 4), chance.randint(2, 4)
        first, second = chance.random() < 0.5, chance.random() < 0.5
        axioms.append("( $lesseq(0,X) & $less(X,Y) & $less(Y,6) & "
                      f"$remainder_e($sum($product({factor},X),Y),{modulus}) = {shift % modulus} ) => "
                      f"( {'' if first else '~'} p(X) | {'' if second else '~'} p(Y) )")
        instances += [(x, first, y, second) for x, y in itertools.combinations(numbers, 2)
                      if (factor * x + y - shift) % modulus == 0]
    has_model = any(all(p[x] == first or p[y] == second for x, first, y, second in instances)
                    for p in itertools.product([False, True], repeat=len(numbers)))
    assert prove(binary, axioms).status == ("Satisfiable" if has_model else "Unsatisfiable")


@pytest.mark.parametrize("goal, status", [
    ("~ q(X,117)", "Unsatisfiable"),
    ("~ q(X,118)", "Satisfiable"),
    ("$less(110,a) & $less(a,118) & ~ q(9,a)", "Unsatisfiable"),
    ("$less(110,a) & $less(a,118) & ~ q(8,a)", "Satisfiable"),
])
def test_listed_integers_are_joined_as_a_range(binary: Path, goal: str, status: str) -> None:
    names = [f"N{i}" for i in range(13)]
    prefix = "! [" + ",".join(f"{name}: $int" for name in names) + "] : "
    addition = functools.reduce(lambda left, right: f"$sum({left},{right})", names)
    axioms = [f"p({digit})" for digit in range(10)]
    axioms += [f"{prefix}( ( {' & '.join(f'p({name})' for name in names)} ) => q(N0,{addition}) )", goal]
    assert prove(binary, axioms, "--check-states").status == status


@pytest.mark.parametrize("name", ["counters_loop", "primes_loop"])
def test_machine_that_never_halts_has_a_model_with_remainders(binary: Path, name: str) -> None:
    answer = run(binary, "--model", ROOT / "problems" / f"{name}.p")
    assert answer.status == "Satisfiable"
    assert "$remainder_e" in answer.out


def picture(binary: Path, folder: Path, declaration: str, axiom: str) -> list[ElementTree.Element]:
    """The shapes above the legend."""
    text = f"tff(s_type,type,s: {declaration} > $o). tff(given,axiom,{axiom})."
    assert run(binary, "--plot", folder / "out.svg", "-", text=text).status == "Satisfiable"
    return list(itertools.takewhile(lambda shape: shape.get("class") != "legend",
                                    ElementTree.parse(folder / "out.svg").getroot()))


def styled(shapes: list[ElementTree.Element], style: str) -> list[ElementTree.Element]:
    return [shape for shape in shapes if shape.get("class") == style]


def test_number_line_shows_each_integer(binary: Path, tmp_path: Path) -> None:
    shapes = picture(binary, tmp_path, "$int",
                     "! [X: $int] : ( s(X) <=> ( $less(0,X) & $less(X,12) & $remainder_e(X,3) = 1 ) )")
    assert [label.text for label in styled(shapes, "value middle")] == ["1", "4", "7", "10"]
    assert len(styled(shapes, "member")) == 4
    assert not styled(shapes, "interval") and not styled(shapes, "onward")


def test_plane_shows_each_pair_of_integers(binary: Path, tmp_path: Path) -> None:
    shapes = picture(binary, tmp_path, "($int * $int)",
                     "! [X: $int,Y: $int] : ( s(X,Y) <=> ( $lesseq(0,X) & $less(X,Y) & $less(Y,5) ) )")
    assert len(styled(shapes, "member")) == 10
    assert not styled(shapes, "area") and not styled(shapes, "onward")


def test_integer_beside_a_real_gives_segments(binary: Path, tmp_path: Path) -> None:
    shapes = picture(binary, tmp_path, "($int * $real)", "! [X: $int,R: $real] : "
                     "( s(X,R) <=> ( $lesseq(0.0,R) & $less(R,$to_real(X)) & $lesseq(X,3) ) )")
    assert [len(styled(shapes, style)) for style in ("interval", "included", "excluded")] == [3, 3, 3]


def test_too_many_integers_are_drawn_as_a_broken_line(binary: Path, tmp_path: Path) -> None:
    shapes = picture(binary, tmp_path, "$int",
                     "! [X: $int] : ( s(X) <=> ( $lesseq(0,X) & $lesseq(X,5000) & $remainder_e(X,2) = 0 ) )")
    assert len(styled(shapes, "broken")) == 1
    assert not styled(shapes, "interval") and not styled(shapes, "member")
