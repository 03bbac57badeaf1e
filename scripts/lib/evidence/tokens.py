"""TPTP's tokens, and the untyped trees of its annotations."""

import re
from typing import NamedTuple

from .terms import Fault

TOKEN = re.compile(r"""%[^\n\r]*|/\*.*?\*/|(
    \$*[A-Za-z]\w* | '(?:[^'\\]|\\.)*' | "(?:[^"\\]|\\.)*" | [-+]?\d+(?:/\d+|(?:\.\d+)?(?:[eE][-+]?\d+)?)
    | <=> | <~> | => | <= | != | ~\| | ~& | := | \S)""", re.VERBOSE | re.DOTALL | re.ASCII)
END = "the end"


class Tree(NamedTuple):
    """A list has the head `[`."""

    head: str
    parts: tuple["Tree", ...] = ()

    def find(self, head: str) -> "Tree | None":
        if self.head == head:
            return self
        return next((found for part in self.parts if (found := part.find(head))), None)


def unquoted(token: str) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token[0] in "'\"" else token


class Tokens:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = [*filter(None, TOKEN.findall(text)), END]
        self.position = 0
        self.next = self.tokens[0]

    def error(self, cause: str) -> Fault:
        return Fault(f"{cause}, near {' '.join(self.tokens[max(self.position - 12, 0):self.position + 3])}")

    def take(self) -> str:
        token = self.next
        if token == END:
            raise self.error("the text ends too soon")
        self.position += 1
        self.next = self.tokens[self.position]
        return token

    def accept(self, token: str) -> bool:
        return self.next == token and bool(self.take())

    def expect(self, token: str) -> None:
        if self.take() != token:
            raise self.error(f"expected {token}")

    def tree(self) -> Tree:
        head = self.take()
        if head not in ("[", "(") and not self.accept("("):
            return Tree(unquoted(head))
        parts = []
        while not self.accept("]" if head == "[" else ")"):
            if not self.accept(","):
                parts.append(self.tree())
        return Tree(unquoted(head), tuple(parts))
