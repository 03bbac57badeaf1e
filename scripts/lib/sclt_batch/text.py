"""Foreign text and numbers, made fit to show."""

import os
from collections.abc import Sequence


def decodable(name: str) -> str:
    """Spells out the bytes of a file name that are not UTF-8."""
    return os.fsencode(name).decode(errors="backslashreplace")


def printable(text: str) -> str:
    """Spells out control characters too, which a terminal would obey."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in decodable(text))


def figure(value: float | None) -> str:
    """Three significant digits, never with an exponent."""
    if value is None:
        return "-"
    places = sum(value < least for least in (99.95, 9.995, 0.9995, 0.09995, 0.009995))
    return f"{value:.{places}f}" if value else "0"


def table(head: Sequence[str], rows: Sequence[Sequence[object]], text_columns: int = 1) -> str:
    """A Markdown table, padded so that it also reads well on a terminal."""
    cells = [[printable(str(cell)).replace("|", "\\|") for cell in row] for row in (head, *rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * width if at < text_columns else "-" * (width - 1) + ":" for at, width in enumerate(widths)])
    return "\n".join("| " + " | ".join(cell.ljust(width) if at < text_columns else cell.rjust(width)
                                       for at, (cell, width) in enumerate(zip(row, widths))) + " |" for row in cells)
