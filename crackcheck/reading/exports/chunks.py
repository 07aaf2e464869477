"""Finds the tables of forces in a sheet, and turns their rows into chunks of columns."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from crackcheck.member.fields import Unread, quoted
from crackcheck.member.numerals import split_number
from crackcheck.reading.exports import headers
from crackcheck.reading.exports.arrays import Floats, Ints, NameColumn, encode_names
from crackcheck.reading.exports.export_units import QUANTITIES
from crackcheck.reading.exports.headers import NumberedRow, TableHeader
from crackcheck.reading.exports.name_patterns import normalise_name
from crackcheck.reading.exports.programs import ProgramFormat
from crackcheck.result import Problem

_CHUNK_ROWS = 20_000  # rows held as Python objects at one time
_MAX_PROBLEMS = 10
_NAME_ROLES = ("member", "other_member", "story", "case", "other_case")  # matched by patterns
_NAME_AS_DATE = "holds a date; the spreadsheet may have converted a name, so retype it as text"
_DECIMAL_COMMA = re.compile(r"[-+−]?(?:[\d.' ]*,(?!\d{3}$)\d+|(?:0|\d{4,}),\d+)(?:[eE][-+]?\d+)?")


class TableChunk(NamedTuple):
    """Some rows of one table, stored by column, in the table's own units and signs."""

    header: TableHeader
    rows: Ints
    texts: dict[str, NameColumn]
    numbers: dict[str, Floats]
    problems: list[Problem]  # reported only if the table is used

    def text(self, role: str) -> NameColumn:
        """Return a column of text, which is blank if the table has no such column."""
        return self.texts.get(role) or NameColumn(np.zeros(len(self.rows), np.int32), [""])


def cell_to_name(cell: Any) -> str:
    """Return a cell as a name. The values 13, 13.0 and "13" all give the same name."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    text = "?" if isinstance(cell, Unread) else normalise_name(str(cell))
    return text[:-2] if text.endswith(".0") and text[:-2].isdecimal() else text


def _plain_floats(cells: Sequence[Any]) -> Floats | None:
    """Return the cells as an array if all of them are plain numbers, or else None."""
    if set(map(type, cells)) <= {float, int, str}:
        with suppress(ValueError, OverflowError):
            values = np.fromiter(map(float, cells), float, len(cells))
            return values if (abs(values) < 1e30).all() else None
    return None


def _parse_number(cell: Any, decimal_mark: str) -> float:
    """Return the number in a cell, or raise `ValueError` with a message for the user.

    `decimal_mark` is the one that the table's other cells use, or "" if they do not show it.
    """
    if isinstance(cell, Unread):
        raise ValueError(cell.why)
    text = str(cell).strip()
    if not text:
        raise ValueError("is empty; a force that was left out cannot be taken as 0")
    readings, rest = split_number(text)
    if rest or not readings or "/" in text or abs(readings[0]) >= 1e30:
        raise ValueError(f"{quoted(text)} is not a number")
    if decimal_mark == "," and isinstance(cell, str) and "." in text and "," not in text:
        raise ValueError(f"{quoted(text)} has a point, in a table of decimal commas")
    if readings[1:] and not decimal_mark:
        raise ValueError(f"{quoted(text)} could mean {readings[0]:g} or {readings[1]:g}")
    return readings[-1 if decimal_mark == "," else 0]


def _parse_columns(
    header: TableHeader, rows: list[int], columns: dict[str, Sequence[Any]], problems: list[Problem]
) -> dict[str, Floats]:
    """Return the columns as arrays of numbers, and add any invalid cells to `problems`."""
    attempts = {role: _plain_floats(cells) for role, cells in columns.items()}
    parsed = {role: floats for role, floats in attempts.items() if floats is not None}
    if len(parsed) == len(columns):
        return parsed
    texts = {cell.strip() for cells in columns.values() for cell in cells if isinstance(cell, str)}
    commas = sum(1 for text in texts if _DECIMAL_COMMA.fullmatch(text))
    points = sum("." in text and "," not in text for text in texts)
    decimal_mark = "," if commas and commas >= points else "." if points else ""
    for role, cells in columns.items():
        if role in parsed and decimal_mark != ",":
            continue
        parsed[role] = values = np.zeros(len(cells))
        for i, cell in enumerate(cells):
            try:
                values[i] = _parse_number(cell, decimal_mark)
            except ValueError as error:
                problems.append(header.problem(rows[i], role, str(error)))
                if len(problems) >= _MAX_PROBLEMS:
                    return parsed
    return parsed


def _make_chunk(header: TableHeader, body: list[NumberedRow]) -> TableChunk:
    rows = [number for number, _ in body]
    table = list(zip_longest(*(cells for _, cells in body), fillvalue=""))
    columns: dict[str, Sequence[Any]] = {
        role: table[i] if i < len(table) else [""] * len(rows) for role, i in header.columns.items()
    }
    texts, problems = {}, []
    for role in (role for role in columns if role not in QUANTITIES):
        column = encode_names(columns[role])
        texts[role] = column.renamed([cell_to_name(cell) for cell in column.names])
        cells: list[Any] = column.names if role in (*_NAME_ROLES, "step", "case_type") else []
        for cell in [name for name in cells if not isinstance(name, str | float | int)][:1]:
            message = cell.why if isinstance(cell, Unread) else _NAME_AS_DATE
            problems.append(header.problem(rows[columns[role].index(cell)], role, message))
    numeric = {role: cells for role, cells in columns.items() if role in QUANTITIES}
    numbers = _parse_columns(header, rows, numeric, problems)
    return TableChunk(header, np.array(rows, np.intp), texts, numbers, problems)


def split_into_chunks(
    file: str,
    sheet: str,
    rows: Iterable[NumberedRow],
    formats: Sequence[ProgramFormat],
    *,
    ragged: bool = True,
) -> Iterator[TableChunk]:
    """Yield the chunks of every table in the rows of one sheet.

    A table runs from its headings to the next title or headings. A blank row does not end it.
    Unless `ragged` is set, a row that is longer than the headings is an error: its cells have
    shifted.
    """
    header: TableHeader | None = None
    body: list[NumberedRow] = []
    expect_units, width = False, 0
    for row in rows:
        cells = row[1]
        if not headers.has_number(cells):
            if not "".join(cells).strip():
                continue
            new_header = headers.recognise_header(file, sheet, row, formats)
            if new_header or headers.is_title(cells):
                if header and body:
                    yield _make_chunk(header, body)
                header, body, expect_units, width = new_header, [], True, len(cells)
                continue
            if header and expect_units:
                header, expect_units = header.with_units(cells), False
                continue
        expect_units = False
        if header:
            if not ragged and len(cells) > width and "".join(cells[width:]).strip():
                raise header.refuse(row[0], "", "has more cells than there are headings")
            body.append(row)
            if len(body) == _CHUNK_ROWS:
                yield _make_chunk(header, body)
                body = []
    if header and body:
        yield _make_chunk(header, body)
