"""Random scripts in which few names are bound again and again, by let, quantifiers, definitions and push."""

import random
import re
import shutil
from pathlib import Path

import pytest

from running import run

pytestmark = pytest.mark.skipif(shutil.which("z3") is None, reason="z3 is the oracle")

NAMES = ("x", "y", "p", "a")
SORTS = ("Real", "Real", "Bool", "S")
PREDICATES = "(declare-fun r (Real) Bool)(declare-fun s (S Bool) Bool)"
CONSTANTS = "".join(f"(declare-const {name} {sort})" for name, sort in zip(NAMES, SORTS))


def term(source: random.Random, sort: str, depth: int, scope: dict[str, str], macros: list[str]) -> str:
    def sub(of: str, inner: dict[str, str] = scope) -> str:
        return term(source, of, max(depth - 1, 0), inner, macros)

    choice = source.randrange(10)
    if depth == 0 or (sort != "Bool" and choice > 3):
        literals = {"Real": ["0", "1.5"], "Bool": ["true"], "S": ["c"]}[sort]
        return source.choice([name for name in scope if scope[name] == sort] * 3 + literals)
    bound = {name: source.choice(SORTS) for name in source.sample(NAMES, source.randint(1, 2))}
    if choice == 0:
        return f"(let ({' '.join(f'({name} {sub(bound[name])})' for name in bound)}) {sub(sort, scope | bound)})"
    if choice == 1 or sort != "Bool":
        return f"(ite {sub('Bool')} {sub(sort)} {sub(sort)})"
    if choice < 4:
        variables = " ".join(f"({name} {bound[name]})" for name in bound)
        return f"({source.choice(['forall', 'exists'])} ({variables}) {sub(sort, scope | bound)})"
    if choice < 6 and macros:
        return f"({source.choice(macros)} {sub('Real')} {sub('Bool')})"
    if choice < 8:
        return f"({source.choice(['and', 'or', 'xor', '=>', '='])} {sub(sort)} {sub(sort)})"
    return source.choice([f"(< {sub('Real')} {sub('Real')})", f"(r {sub('Real')})", f"(= {sub('S')} {sub('S')})",
                          f"(not (s {sub('S')} {sub('Bool')}))"])


def problem(source: random.Random) -> tuple[str, list[str]]:
    """Definitions, and formulas that use them."""
    scope = dict(zip(NAMES, SORTS))
    macros: list[str] = []
    definitions = ""
    for name in "gh":
        number, truth = source.sample(NAMES, 2)
        body = term(source, "Bool", 2, scope | {number: "Real", truth: "Bool"}, macros)
        definitions += f"(define-fun {name} (({number} Real) ({truth} Bool)) Bool {body})"
        macros.append(name)
    return definitions, [f"(not {term(source, 'Bool', 3, scope, macros)})" for _ in range(3)]


def compare(binary: Path, seed: int, count: int) -> list[str]:
    """Has z3 check each core and each model. Returns the verdicts that it confirmed."""
    source = random.Random(seed)
    problems = [problem(source) for _ in range(count)]
    declarations = f"(declare-sort S 0)(declare-const c S){CONSTANTS}{PREDICATES}"
    script = "".join(f"(push){declarations}{definitions}"
                     + "".join(f"(assert (! {formula} :named n{at}))" for at, formula in enumerate(formulas))
                     + '(check-sat)(get-unsat-core)(get-model)(pop)(echo "")' for definitions, formulas in problems)
    replies = run(binary, "-t", "20", "-", text=script).out.split('""\n')[:-1]
    assert len(replies) == count
    claims = []
    for (definitions, formulas), reply in zip(problems, replies):
        verdict, core, model = reply.split("\n", 2)
        if verdict == "unsat":
            used = " ".join(formulas[int(at)] for at in re.findall(r"\d", core))
            claims.append((verdict, f"{declarations}{definitions}(assert (and {used}))"))
        elif verdict == "sat":
            elements = "".join(f"({name})" for name in re.findall(r"declare-fun (\S+)", model))
            values = "".join(line for line in model.splitlines() if "define-fun" in line)
            # z3 remembers a datatype beyond its pop.
            domain = f"(declare-datatypes ((D{len(claims)} 0)) (({elements})))(define-sort S () D{len(claims)})"
            claims.append((verdict, f"{domain}{values}{definitions}(assert (not (and {' '.join(formulas)})))"))
    checks = "".join(f"(push){claim}(check-sat)(pop)" for _, claim in claims)
    answers = run("z3", "-t:300", "-in", text=checks).out.splitlines()
    assert len(answers) == len(claims), [answer for answer in answers if "error" in answer][:3]
    assert [claim for claim, answer in zip(claims, answers) if answer not in ("unsat", "unknown")] == []
    return [verdict for (verdict, _), answer in zip(claims, answers) if answer == "unsat"]


def test_z3_accepts_the_cores_and_models(binary: Path) -> None:
    confirmed = compare(binary, 1, 120)
    assert confirmed.count("sat") > 20 and confirmed.count("unsat") > 20
