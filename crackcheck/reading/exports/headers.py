"""Knowing a table of forces by its headings. This needs no numpy, so any folder may be searched."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from crackcheck.member.numerals import fold
from crackcheck.reading.exports.measures import QUANTITIES, split_unit
from crackcheck.reading.exports.programs import PRESETS, ProgramFormat
from crackcheck.reading.files.delimited import delimited_rows, split_lines
from crackcheck.reading.schedules.columns import letters
from crackcheck.result import InputError, Problem

Row = tuple[int, Sequence[Any]]
TOP = 60  # lines in which a text's first headings are looked for
_NUMBER = re.compile(r"\s*[-+−]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?\s*")
_TITLE = re.compile(r"\s*table:", re.I)


class Head(NamedTuple):
    """The top of one table."""

    file: str
    sheet: str
    row: int
    layout: ProgramFormat
    columns: dict[str, int]  # by role
    headings: dict[str, str]
    units: dict[str, str]

    def problem(self, row: int, role: str, message: str) -> Problem:
        where = [f'sheet "{self.sheet}"'] if self.sheet else []
        where.append(f"row {row}")
        if role in self.columns:
            where.append(f"column {letters(self.columns[role])} ({self.headings[role]})")
        return Problem(self.file, row, "", message, ", ".join(where))

    def refuse(self, row: int, role: str, message: str) -> InputError:
        return InputError([self.problem(row, role, message)])

    def with_units(self, cells: Sequence[Any]) -> "Head":
        """Those of the row under the headings."""
        under = {role: str(cells[i]).strip() for role, i in self.columns.items() if i < len(cells)}
        return self._replace(units={r: unit or under.get(r, "") for r, unit in self.units.items()})


def has_number(cells: Sequence[Any]) -> bool:
    for cell in reversed(cells):
        if cell != "" and (type(cell) is not str or _NUMBER.fullmatch(cell)):
            return True
    return False


def is_title(cells: Sequence[Any]) -> bool:
    return bool(_TITLE.match(str(next((cell for cell in cells if cell != ""), ""))))


def recognise(file: str, sheet: str, row: Row, layouts: Iterable[ProgramFormat]) -> Head | None:
    texts = [cell.strip() if isinstance(cell, str) else "" for cell in row[1][:500]]
    parts = [split_unit(text) for text in texts]
    at: dict[str, list[int]] = {}
    for i, (text, (name, _)) in enumerate(zip(texts, parts, strict=True)):
        for spelling in {fold(text), fold(name)} - {""}:
            at.setdefault(spelling, []).append(i)
    for layout in layouts:
        found: dict[str, list[int]] = {}
        for role, names in layout.headings.items():
            if name := next((each for each in names if fold(each) in at), ""):
                found[role] = [i for i in at[fold(name)] if texts[i] == name] or at[fold(name)]
        if all(role in found for role in layout.needs):
            columns = {role: places[-1] for role, places in found.items()}
            headings = {role: texts[i] for role, i in columns.items()}
            units = {role: parts[i][1] for role, i in columns.items() if QUANTITIES.get(role)}
            head = Head(file, sheet, row[0], layout, columns, headings, units)
            for role in (role for role, places in found.items() if places[1:]):
                raise head.refuse(row[0], role, "is the heading of two columns; rename one")
            return head
    return None


def _printed(file: str, lines: Iterable[str]) -> Iterator[Row]:
    """Columns that end where their headings do, so that a blank cell keeps its place."""
    ends: list[int] = []
    for number, line in enumerate(lines, 1):
        if _TITLE.match(line):
            ends = []
            yield number, [line]
        elif line.strip():
            ends = ends or [word.end() for word in re.finditer(r"\S+", line)]
            if any(len(line[end - 1 : end + 1].strip()) == 2 for end in ends):
                yield number, [line.strip()]  # out of line, which is an error within a table
            else:
                yield number, [line[a:b].strip() for a, b in zip([0, *ends], ends, strict=False)]


def text_rows(file: str, text: str, delimiter: str) -> Iterator[Row]:
    """With no delimiter, the text is as a program prints it."""
    return delimited_rows(file, text, delimiter) if delimiter else _printed(file, split_lines(text))


def delimiter_of(start: str, layouts: Sequence[ProgramFormat]) -> str:
    """From the start of a text; empty if it is printed in columns."""
    lines = start.split("\n", TOP)[:TOP]
    for number, line in enumerate(lines):
        for mark in (mark for mark in ",;\t|" if line.count(mark) > 1):
            cells = next(csv.reader([line[:20_000]], delimiter=mark, skipinitialspace=True))
            try:
                if not has_number(cells) and recognise("", "", (number, cells), layouts):
                    return mark
            except InputError:
                return mark
    mark = max(",;\t|", key=lambda each: sum(each in line for line in lines))
    is_printed = sum(mark in line for line in lines) <= sum("   " in line for line in lines)
    return "" if is_printed else mark


def has_forces(rows: Iterable[Sequence[Any]]) -> bool:
    """Whether one of these rows is the headings of a program's table of forces."""
    layouts = [each for each in PRESETS if each.kind != "joint"]
    for cells in rows:
        try:
            if not has_number(cells) and recognise("", "", (1, cells), layouts):
                return True
        except InputError:  # it is one, with a heading twice
            return True
    return False
