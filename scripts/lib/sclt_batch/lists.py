"""Lists of problems, as people type them and as spreadsheets save them."""

import csv
import os
import re
from collections.abc import Iterator
from pathlib import Path

from .errors import BatchError
from .records import EXPECTATIONS
from .text import as_utf8

LIST_SUFFIXES = (".tsv", ".csv", ".txt", ".list")
SEPARATORS = "\t,;"


def _cells(line: str, separator: str) -> list[str]:
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]


def _is_header(cells: list[str]) -> bool:
    return "path" in map(str.lower, cells)


def _separator(listing: Path, first_line: str) -> str:
    """A comma or a semicolon may be part of a name, so it takes a header or the suffix to make it more."""
    for separator in SEPARATORS:
        if _is_header(_cells(first_line, separator)):
            return separator
    return max(",;\t", key=first_line.count) if listing.suffix.lower() == ".csv" else "\t"


def list_lines(listing: Path) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each line that is neither empty nor a comment."""
    separator = ""
    for number, line in enumerate(os.fsdecode(as_utf8(listing.read_bytes())).split("\n"), 1):
        if "\0" in line:
            raise BatchError(f"{listing}:{number}: has a zero byte; save the list as text")
        if not line.strip().strip(SEPARATORS + '" ') or re.match(r'\s*"?#', line):
            continue
        try:
            separator = separator or _separator(listing, line)
            yield number, _cells(line, separator)
        except csv.Error as error:
            raise BatchError(f"{listing}:{number}: {error}") from error


def _columns(place: str, header: list[str], rows: list[list[str]]) -> list[str]:
    """Verdicts under another title must not pass unchecked."""
    columns = [cell.lower() for cell in header]
    for name in ("path", "expected"):
        if columns.count(name) > 1:
            raise BatchError(f"{place}: two columns are called '{name}'")
    if "expected" not in columns:
        for at, title in enumerate(header):
            if any(at < len(cells) and EXPECTATIONS.get(cells[at].lower()) in ("sat", "unsat") for cells in rows):
                raise BatchError(f"{place}: the column '{title}' has verdicts, but none is called 'expected'; "
                                 "rename it, or add an empty one")
    return columns


def _find(listing: Path, name: str) -> Path | None:
    home = listing.resolve().parent
    candidates = (root / spelling for spelling in (name, name.replace("\\", "/"))
                  for root in (home, home.parent, Path()))
    return next((path for path in candidates if os.path.isfile(path)), None)


def read_list(listing: Path) -> Iterator[tuple[Path, str, str]]:
    """The file, its name in the list, and sat, unsat or unknown."""
    lines = list(list_lines(listing))
    columns = ["path", "expected"]
    if lines and _is_header(lines[0][1]):
        number, header = lines.pop(0)
        columns = _columns(f"{listing}:{number}", header, [cells for _, cells in lines])
    for number, cells in lines:
        # Typed lists are lined up with several tabs.
        row = dict(zip(columns, filter(None, cells) if columns == ["path", "expected"] else cells))
        name, expected = row.get("path", ""), row.get("expected") or "unknown"
        if expected.lower() not in EXPECTATIONS:
            raise BatchError(f"{listing}:{number}: expected sat, unsat, unknown or an SZS status, found '{expected}'")
        path = _find(listing, name)
        if path is None:
            has_verdict = re.split(r"[\s,;]", name)[-1].lower() in EXPECTATIONS
            raise BatchError(f"{listing}:{number}: there is no file '{name}' beside the list, one folder up, "
                             "or in the current folder" + ("; put a tab before the verdict" if has_verdict else ""))
        yield path, name, EXPECTATIONS[expected.lower()]
