"""Foreign text and numbers, made fit to show."""

import codecs
import os
from collections.abc import Sequence


def as_utf8(content: bytes) -> bytes:
    """With LF line ends and no byte-order mark. Knows UTF-16 and UTF-32 as sclt does, and keeps other bytes."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        content = content.decode("utf-32", "replace").encode()
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        content = content.decode("utf-16", "replace").encode()
    elif content[:2].count(0) == 1:
        content = content.decode("utf-16-le" if content[0] else "utf-16-be", "replace").encode()
    return content.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")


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
