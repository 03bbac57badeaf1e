"""The suites of a benchmark, and the peers that are worth running on each."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..sclt_batch.errors import BatchError
from ..sclt_batch.lists import list_lines
from ..sclt_batch.problems import find_problems, read_problem
from ..sclt_batch.records import Problem
from .families import generate

PEERS = ("z3", "spacer", "cvc5", "eprover")
# A second configuration of cvc5, for the suites on which it answers more.
MBQI = "cvc5-mbqi"
GENERATED = "generated"
MBQI_SUITES = ("cases", "families", "examples", GENERATED)
ARITHMETIC_PEERS = ("z3", "spacer", "cvc5")


@dataclass(frozen=True)
class Suite:
    name: str
    problems: Sequence[Problem]
    peers: Sequence[str]

    @property
    def provers(self) -> list[str]:
        """In the order in which they run."""
        return [*self.peers, *([MBQI] if "cvc5" in self.peers and self.name in MBQI_SUITES else []), "sclt"]


def _listed(listing: Path) -> Suite:
    """Its peers are those that it has a column for."""
    problems = find_problems([listing])
    columns = next(list_lines(listing))[1]
    return Suite(listing.stem, problems, [peer for peer in PEERS if peer in columns])


def load_suites(corpus: Path | None, root: Path, out: Path, names: Sequence[str]) -> list[Suite]:
    """All of them if no names are given. Beside a corpus, the generated families only show the growth of sclt."""
    listings = {path.stem: path for path in sorted(corpus.glob("suites/*.tsv"))} if corpus else {}
    if corpus and not listings:
        raise BatchError(f"{corpus}: is no corpus, since it has no suites/*.tsv")
    known = [*(listings or ["examples"]), GENERATED]
    suites = []
    for name in dict.fromkeys(names or known):
        if name not in known:
            raise BatchError(f"--suite {name}: expected one of {', '.join(known)}")
        if name in listings:
            suites.append(_listed(listings[name]))
        elif name == GENERATED:
            problems = [read_problem(path, f"{GENERATED}/{path.name}") for path in generate(out / GENERATED)]
            suites.append(Suite(name, problems, () if corpus else ARITHMETIC_PEERS))
        else:
            suites.append(Suite(name, find_problems([root / "problems"]), ARITHMETIC_PEERS))
    return suites
