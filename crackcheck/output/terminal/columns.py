"""Lays out rows of checks in columns that fit the screen, without breaking any word."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple
from unicodedata import combining, east_asian_width

from crackcheck.output.summary import Screen
from crackcheck.output.terminal.styled_text import paint, wrap_lines, wrapped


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


_HEADINGS = TableRow("check", "location", "value", "limit", "util", "verdict", "clause")
_RIGHT_ALIGNED = ("value", "limit", "util")
TextColumn = list[list[str]]  # the lines of each row's cell


def _display_width(text: str) -> int:
    """Return the text's width on a terminal, where an accent takes 0 cells and an ideograph 2."""
    if text.isascii():
        return len(text)
    return sum(1 + (east_asian_width(char) in "WF") for char in text if not combining(char))


def _width(column: TextColumn) -> int:
    return max(_display_width(line) for cell in column for line in cell)


def _wrappings(column: TextColumn) -> Iterator[TextColumn]:
    """Yield the column wrapped ever narrower, down to the width of its longest word."""
    yield column
    last = column
    for width in range(min(_width(column), 60) - 1, 0, -1):
        if width < _width(last):
            narrower = [wrap_lines(text, width) or [""] for (text,) in column]
            if narrower != last:
                yield (last := narrower)


def _fitted(columns: dict[str, TextColumn], screen: Screen) -> dict[str, TextColumn] | None:
    """Return the columns with the location and clause wrapped to fit in the fewest lines.

    Return None if they do not fit in an average of two lines for each row.
    """
    spare = screen.width + 1 - sum(_width(column) + 1 for column in columns.values())
    if spare >= 0:
        return columns
    locations, clauses = columns["location"], columns["clause"]
    room = spare + _width(locations) + _width(clauses)
    fitting = [
        (sum(max(len(a), len(b)) for a, b in zip(location, clause, strict=True)), location, clause)
        for location, clause in product(_wrappings(locations), _wrappings(clauses))
        if _width(location) + _width(clause) <= room
    ]
    best = min(fitting, key=lambda option: option[0], default=None)
    if best is None or best[0] > 2 * len(locations):
        return None
    return columns | {"location": best[1], "clause": best[2]}


def _aligned_rows(
    columns: dict[str, TextColumn], rows: Sequence[TableRow], screen: Screen
) -> Iterator[str]:
    """Yield the lines of each row, with its cells aligned."""
    widths = {name: _width(column) for name, column in columns.items()}
    for index, row in enumerate(rows):
        lines = []
        for depth in range(max(len(column[index]) for column in columns.values())):
            cells = []
            for name, column in columns.items():
                text = "".join(column[index][depth : depth + 1])
                gap = " " * (widths[name] - _display_width(text))
                text = paint(text, row.style, screen) if name == "verdict" else text
                cells.append(gap + text if name in _RIGHT_ALIGNED else text + gap)
            lines.append(" ".join(cells).rstrip())
        yield paint("\n".join(lines), "" if index else "bold underline", screen) + "\n"


def lay_out(checks: Sequence[TableRow], screen: Screen) -> Iterator[str]:
    """Yield the table of checks, with its headings, fitted to the screen."""
    rows = [_HEADINGS, *checks]
    columns = {name: [[getattr(row, name)] for row in rows] for name in TableRow._fields[:-1]}
    if fitted := _fitted(columns, screen):
        yield from _aligned_rows(fitted, rows, screen)
        return
    # The screen is too narrow for seven columns, so the location and the clause go under their row.
    del columns["location"], columns["clause"]
    fits = sum(_width(column) + 1 for column in columns.values()) <= screen.width + 1
    for row, line in zip(rows, _aligned_rows(columns, rows, screen), strict=True):
        yield line if fits else wrapped(" ".join(filter(None, (row.check, *row[2:6]))), screen)
        if row is not _HEADINGS and (where := "; ".join(filter(None, (row.location, row.clause)))):
            yield wrapped(where, screen, "  ")
