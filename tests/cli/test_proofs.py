"""Printed refutations are well-formed, hold only what they need, and are confirmed from outside."""

import random
import re
from pathlib import Path

import pytest

from running import EXAMPLE, ROOT, run

TYPES = """
tff(p_type,type,p: $real > $o). tff(q_type,type,q: $real > $o). tff(a_type,type,a: $real). tff(b_type,type,b: $real).
tff(g_type,type,g: $real > $real). tff(flag_type,type,flag: ($o * $rat) > $o). tff(h_type,type,h: $o > $real).
"""


def axioms(*formulas: str) -> str:
    return TYPES + "".join(f"tff(a{number},axiom,{formula}).\n" for number, formula in enumerate(formulas))


def proof_of(binary: Path, text: str, *options: str) -> str:
    answer = run(binary, "--proof", *options, "-", text=text)
    assert answer.result in (("Unsatisfiable", 0), ("Theorem", 0)), answer
    block = re.search(r"^% SZS output start Refutation for stdin\n(.*)^% SZS output end Refutation for stdin\n",
                      answer.out, re.MULTILINE | re.DOTALL)
    assert block, answer.out
    return block[1]


def assert_confirmed(binary: Path, folder: Path, text: str, *options: str) -> str:
    """Every step is needed, sclt reads the proof back, and SMT solvers confirm it."""
    proof = proof_of(binary, text, *options)
    steps = re.findall(r"^tff\((f\d+),(.*)\)\.$", proof, re.MULTILINE)
    cited = {name for _, rest in steps for name in re.findall(r"f\d+", rest.rpartition("],[")[2])}
    assert cited == {name for name, _ in steps[:-1]}
    assert steps[-1][1].split(",")[1] == "$false"
    assert run(binary, "--print", "smtlib", "-", text=proof).code == 0
    (folder / "problem.p").write_text(text)
    (folder / "output").write_text(run(binary, "--proof", *options, folder / "problem.p").out)
    check = run(ROOT / "scripts" / "check-evidence", "--output", folder / "output", folder / "problem.p")
    assert check.code == 0, check
    return proof


@pytest.mark.parametrize("rule, formulas", [
    ("instantiate", ["p(0.0)", "! [X: $real] : ( p(X) => p($sum(X,0.5)) )", "~ p(2.0)"]),
    ("instantiate", ["! [B: $o,X: $rat] : ( ( B | $less(X,1/3) ) => flag(B,X) )", "~ flag($false,1/4)"]),
    ("instantiate", ["! [X] : r(X)", "! [X] : ~ r(X)"]),
    ("equality_axiom", ["! [X] : ( X = c )", "r(d)", "! [X] : ( ~ r(X) | s(X) )", "~ s(e)"]),
    ("distinct_objects", ['! [X] : ( X = "one" | r(X) )', '! [X] : ( X != "two" | ~ r(X) )']),
    ("simplify_constraint", ["! [X: $real] : ( $less(a,X) => p(X) )", "! [X: $real] : ( $less(X,b) => ~ p(X) )",
                             "$less(a,b)"]),
    ("skolemisation", ["? [X: $real] : ( p(X) & ~ q(X) )", "! [X: $real] : ( p(X) => q(X) )"]),
    ("quantifier_elimination", ["! [X: $real] : ? [Y: $real] : ( $less(X,Y) & $less(Y,a) )"]),
    ("farkas", ["$less($sum(a,b),1.0)", "$less(1.0,a)", "$less(1.0,b) | ( $less(0.0,b) & u )"]),
    ("congruence", ["$lesseq(a,b)", "$lesseq(b,a)", "g(a) != g(b)"]),
    ("unfold", ["$less($sum($ite(u,a,b),$ite(v,b,a)),0.0)", "$less(0.0,a) & $less(0.0,b)"]),
])
def test_each_kind_of_step_is_confirmed(binary: Path, tmp_path: Path, rule: str, formulas: list[str]) -> None:
    assert rule in assert_confirmed(binary, tmp_path, axioms(*formulas))


def test_the_plain_strategy_shows_resolve_and_factorize(binary: Path, tmp_path: Path) -> None:
    text = axioms("! [X: $real,Y: $real] : ( $lesseq(X,Y) => ( p(X) | p(Y) ) )",
                  "! [X: $real,Y: $real] : ( $lesseq(X,Y) => ( ~ p(X) | ~ p(Y) ) )")
    proof = assert_confirmed(binary, tmp_path, text, "--constants", "1")
    assert "inference(resolve," in proof and "inference(factorize," in proof


def test_only_the_formulas_used_are_listed(binary: Path, tmp_path: Path) -> None:
    text = axioms("q(1.0)", "! [X: $real] : p(X)", "$less(a,b)") + "tff(7,conjecture,p(3.0))."
    proof = assert_confirmed(binary, tmp_path, text)
    assert proof.startswith("% Input formulas used: a1, 7\n")
    assert "status(cth)" in proof and "q_type" not in proof


@pytest.mark.parametrize("text", ["fof(no,axiom,$false).", "fof(yes,conjecture,$true).", "cnf(no,axiom,a != a)."])
def test_a_trivial_problem_has_a_proof(binary: Path, tmp_path: Path, text: str) -> None:
    assert "file(" in assert_confirmed(binary, tmp_path, text)


def test_odd_names_stay_names(binary: Path, tmp_path: Path) -> None:
    text = r"""tff(t,type,'a sort|<': $tType). tff(t,type,'it\'s \\': 'a sort|<' > $o).
               tff('all). \'',axiom,! [X: 'a sort|<'] : 'it\'s \\'(X)).
               tff('back\\slash',conjecture,? [X: 'a sort|<'] : 'it\'s \\'(X))."""
    folder = tmp_path / "it's \\ here"
    folder.mkdir()
    proof = assert_confirmed(binary, folder, text)
    assert proof.startswith(r"% Input formulas used: 'all). \'', 'back\\slash'")
    assert run(binary, folder / "output").status == "Theorem"


def test_no_proof_is_printed_unasked_or_for_a_model(binary: Path) -> None:
    answer = run(binary, "--stats", EXAMPLE)
    assert "Refutation" not in answer.out and "seconds.replaying" in answer.statistics
    assert "Refutation" not in run(binary, "--proof", "-", text=axioms("p(1.0)")).out


def test_a_long_chain_is_written_out(binary: Path) -> None:
    proof = proof_of(binary, axioms("p(0.0)", "! [X: $real] : ( p(X) => p($sum(X,1.0)) )", "~ p(3000.0)"))
    assert proof.count("inference(resolve,") >= 3000


def random_ground(source: random.Random, sort: str, depth: int) -> str:
    """Of the sort o, r for $real, or i."""
    leaves = {"o": ["u", "v", "w", "$true", "$false"], "r": ["a", "b", "0.0", "1.0", "2.0"],
              "i": ["c", "d", '"x"', '"y"']}
    shapes = {"o": ["~ (@o)", "(@o & @o)", "(@o | @o | @o)", "(@o => @o)", "(@o <=> @o)", "$ite(@o,@o,@o)",
                    "(@r = @r)", "(@r = @r)", "$less(@r,@r)", "$lesseq(@r,@r)", "(@i = @i)", "p(@r)", "r(@i)",
                    "$distinct(@i,@i,@i)"],
              "r": ["$ite(@o,@r,@r)", "$ite(@o,@r,@r)", "$sum(@r,@r)", "$product(2.0,@r)", "g(@r)", "h(@o)"],
              "i": ["$ite(@o,@i,@i)", "f(@i)"]}
    if depth == 0 or source.random() < 0.15:
        return source.choice(leaves[sort])
    return re.sub("@(.)", lambda hole: random_ground(source, hole[1], depth - 1), source.choice(shapes[sort]))


def test_the_replay_accepts_what_cdclt_derives(binary: Path) -> None:
    source = random.Random(1)
    statuses = [run(binary, "-", text=axioms(*(random_ground(source, "o", 4) for _ in range(8)))).status
                for _ in range(120)]
    assert set(statuses) == {"Satisfiable", "Unsatisfiable"}
