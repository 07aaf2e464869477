"""From a sheet's rows to the columns of each table of forces in it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from crackcheck.member.fields import Unread, quoted
from crackcheck.member.numerals import split_number
from crackcheck.reading.exports.coded import Coded, Floats, Ints, coded
from crackcheck.reading.exports.headers import Head, Row, has_number, is_title, recognise
from crackcheck.reading.exports.measures import QUANTITIES
from crackcheck.reading.exports.patterns import plain
from crackcheck.reading.exports.programs import ProgramFormat
from crackcheck.result import Problem

_BATCH = 20_000  # rows held as Python objects at one time
_SHOWN = 10
_NAMED = ("member", "other_member", "story", "case", "other_case")  # which patterns must match
_DECIMAL_COMMA = re.compile(r"[-+−]?(?:[\d.' ]*,(?!\d{3}$)\d+|(?:0|\d{4,}),\d+)(?:[eE][-+]?\d+)?")


class Piece(NamedTuple):
    """Some rows of one table, in its own units and signs."""

    head: Head
    rows: Ints
    texts: dict[str, Coded]
    numbers: dict[str, Floats]
    problems: list[Problem]  # raised only if the table is used


def name_of(cell: Any) -> str:
    """The same for 13, 13.0 and "13"."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    text = "?" if isinstance(cell, Unread) else plain(str(cell))
    return text[:-2] if text.endswith(".0") and text[:-2].isdecimal() else text


def _floats(cells: Sequence[Any]) -> Floats | None:
    if set(map(type, cells)) <= {float, int, str}:
        with suppress(ValueError, OverflowError):
            values = np.fromiter(map(float, cells), float, len(cells))
            return values if (abs(values) < 1e30).all() else None
    return None


def _number(cell: Any, mark: str) -> float:
    """`mark` is the decimal mark that the table's other cells show, if they show one."""
    if isinstance(cell, Unread):
        raise ValueError(cell.why)
    text = str(cell).strip()
    if not text:
        raise ValueError("is empty; a force that was left out cannot be taken as 0")
    readings, rest = split_number(text)
    if rest or not readings or "/" in text or abs(readings[0]) >= 1e30:
        raise ValueError(f"{quoted(text)} is not a number")
    if mark == "," and isinstance(cell, str) and "." in text and "," not in text:
        raise ValueError(f"{quoted(text)} has a point, in a table of decimal commas")
    if readings[1:] and not mark:
        raise ValueError(f"{quoted(text)} could mean {readings[0]:g} or {readings[1]:g}")
    return readings[-1 if mark == "," else 0]


def _numbers(
    head: Head, rows: Sequence[int], columns: dict[str, Sequence[Any]], problems: list[Problem]
) -> dict[str, Floats]:
    read = {role: found for role, cells in columns.items() if (found := _floats(cells)) is not None}
    if len(read) == len(columns):
        return read
    texts = {cell.strip() for cells in columns.values() for cell in cells if isinstance(cell, str)}
    commas = sum(1 for text in texts if _DECIMAL_COMMA.fullmatch(text))
    points = sum("." in text and "," not in text for text in texts)
    mark = "," if commas > points or (commas and commas == points) else "." if points else ""
    for role, cells in columns.items():
        if role in read and mark != ",":
            continue
        read[role] = values = np.zeros(len(cells))
        for i, cell in enumerate(cells):
            try:
                values[i] = _number(cell, mark)
            except ValueError as error:
                problems.append(head.problem(rows[i], role, str(error)))
                if len(problems) >= _SHOWN:
                    return read
    return read


def _piece(head: Head, body: list[Row]) -> Piece:
    rows = [number for number, _ in body]
    table = list(zip_longest(*(cells for _, cells in body), fillvalue=""))
    columns: dict[str, Sequence[Any]] = {
        role: table[i] if i < len(table) else [""] * len(rows) for role, i in head.columns.items()
    }
    texts, problems = {}, []
    for role in (role for role in columns if role not in QUANTITIES):
        found = coded(columns[role])
        texts[role] = found.renamed([name_of(cell) for cell in found.names])
        cells: list[Any] = found.names if role in (*_NAMED, "step", "case_type") else []
        for cell in [each for each in cells if not isinstance(each, str | float | int)][:1]:
            why = getattr(
                cell, "why", "holds a date, which a spreadsheet made of a name; retype it"
            )
            problems.append(head.problem(rows[columns[role].index(cell)], role, why))
    counted = {role: cells for role, cells in columns.items() if role in QUANTITIES}
    numbers = _numbers(head, rows, counted, problems)
    return Piece(head, np.array(rows, np.intp), texts, numbers, problems)


def pieces_of(
    file: str,
    sheet: str,
    rows: Iterable[Row],
    layouts: Sequence[ProgramFormat],
    *,
    ragged: bool = True,
) -> Iterator[Piece]:
    """A table runs from its headings to the next title or headings: a blank row does not end it.

    Unless rows may be `ragged`, one that is longer than the headings has had its cells shifted.
    """
    head: Head | None = None
    body: list[Row] = []
    fresh, width = False, 0  # whether the next row may hold units
    for row in rows:
        cells = row[1]
        if not has_number(cells):
            if not "".join(cells).strip():
                continue
            found = recognise(file, sheet, row, layouts)
            if found or is_title(cells):
                if head and body:
                    yield _piece(head, body)
                head, body, fresh, width = found, [], True, len(cells)
                continue
            if head and fresh:
                head, fresh = head.with_units(cells), False
                continue
        fresh = False
        if head:
            if not ragged and len(cells) > width and "".join(cells[width:]).strip():
                raise head.refuse(row[0], "", "has more cells than there are headings")
            body.append(row)
            if len(body) == _BATCH:
                yield _piece(head, body)
                body = []
    if head and body:
        yield _piece(head, body)
