"""Lays out rows of checks in columns that fit the screen, without breaking any word."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple
from unicodedata import combining, east_asian_width

from crackcheck.output.summary import Screen
from crackcheck.output.terminal.prose import folded, paint, wrapped


class TableRow(NamedTuple):
    """The text of each cell in one check's row."""

    check: str
    location: str
    value: str
    limit: str
    util: str
    verdict: str
    clause: str
    style: str = ""  # of the verdict


_HEAD = TableRow("check", "location", "value", "limit", "util", "verdict", "clause")
_RIGHT = ("value", "limit", "util")
Column = list[list[str]]  # the lines of each row's cell


def _length(text: str) -> int:
    """Return the text's width on a terminal, where an accent takes 0 cells and an ideograph 2."""
    if text.isascii():
        return len(text)
    return sum(1 + (east_asian_width(each) in "WF") for each in text if not combining(each))


def _width(column: Column) -> int:
    return max(_length(line) for cell in column for line in cell)


def _foldings(column: Column) -> Iterator[Column]:
    """Yield the column wrapped ever narrower, down to the width of its longest word."""
    yield column
    last = column
    for width in range(min(_width(column), 60) - 1, 0, -1):
        if width < _width(last):
            narrower = [folded(text, width) or [""] for (text,) in column]
            if narrower != last:
                yield (last := narrower)


def _fitted(columns: dict[str, Column], screen: Screen) -> dict[str, Column] | None:
    """Return the columns with the location and clause wrapped to fit in the fewest lines.

    Return None if they do not fit in an average of two lines for each row.
    """
    spare = screen.width + 1 - sum(_width(column) + 1 for column in columns.values())
    if spare >= 0:
        return columns
    places, clauses = columns["location"], columns["clause"]
    room = spare + _width(places) + _width(clauses)
    fitting = [
        (sum(max(len(a), len(b)) for a, b in zip(place, clause, strict=True)), place, clause)
        for place, clause in product(_foldings(places), _foldings(clauses))
        if _width(place) + _width(clause) <= room
    ]
    best = min(fitting, key=lambda each: each[0], default=None)
    if best is None or best[0] > 2 * len(places):
        return None
    return columns | {"location": best[1], "clause": best[2]}


def _set(columns: dict[str, Column], rows: Sequence[TableRow], screen: Screen) -> Iterator[str]:
    """Yield the lines of each row, with its cells aligned."""
    widths = {name: _width(column) for name, column in columns.items()}
    for index, row in enumerate(rows):
        lines = []
        for depth in range(max(len(column[index]) for column in columns.values())):
            cells = []
            for name, column in columns.items():
                text = "".join(column[index][depth : depth + 1])
                gap = " " * (widths[name] - _length(text))
                text = paint(text, row.style, screen) if name == "verdict" else text
                cells.append(gap + text if name in _RIGHT else text + gap)
            lines.append(" ".join(cells).rstrip())
        yield paint("\n".join(lines), "" if index else "bold underline", screen) + "\n"


def lay_out(checks: Sequence[TableRow], screen: Screen) -> Iterator[str]:
    """Yield the table of checks, with its headings, fitted to the screen."""
    rows = [_HEAD, *checks]
    columns = {name: [[getattr(row, name)] for row in rows] for name in TableRow._fields[:-1]}
    if fitted := _fitted(columns, screen):
        yield from _set(fitted, rows, screen)
        return
    # The screen is too narrow for seven columns, so the location and the clause go under their row.
    del columns["location"], columns["clause"]
    fits = sum(_width(column) + 1 for column in columns.values()) <= screen.width + 1
    for row, line in zip(rows, _set(columns, rows, screen), strict=True):
        yield line if fits else wrapped(" ".join(filter(None, (row.check, *row[2:6]))), screen)
        if row is not _HEAD and (where := "; ".join(filter(None, (row.location, row.clause)))):
            yield wrapped(where, screen, "  ")
