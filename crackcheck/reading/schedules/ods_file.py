"""Schedules in OpenDocument spreadsheets, as LibreOffice saves them.

One element may stand for a million equal rows, so only the cells that hold something are built.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import product
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from crackcheck.reading.files.workbooks import (
    ERROR_VALUE,
    POSSIBLY_UNCALCULATED,
    UNCALCULATED,
    check_sheet_size,
    report_damage,
    unzip,
)
from crackcheck.reading.schedules.grid import Grid
from crackcheck.reading.schedules.number_formats import CONDITIONAL, DATE, as_shown
from crackcheck.reading.schedules.ods_styles import OFFICE, TABLE, TEXT, Styles
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet

_CALCULATES = re.compile(rb"generator>[^<]*(?:Office|Gnumeric|gnumeric)")
_ERROR = re.compile(r"#[A-Z][A-Z/0]+[!?]?|Err:\d+")
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACES = {TEXT + "s": " ", TEXT + "tab": " ", TEXT + "line-break": "\n"}


def _count(element: Element, key: str) -> int:
    return max(int(element.get(TABLE + key, 1)), 1)


def _runs(element: Element, styles: Styles, struck: bool) -> Iterator[tuple[str, bool]]:
    """Each stretch of a paragraph, and whether it is struck out."""
    struck = styles.is_struck("text", element.get(TEXT + "style-name"), struck)
    yield _SPACES.get(element.tag) or element.text or "", struck
    for child in element:
        if child.tag.startswith(TEXT):
            yield from _runs(child, styles, struck)
        yield child.tail or "", struck


def _value(cell: Element, text: str, calculated: bool) -> Cell:
    kind, formula = cell.get(OFFICE + "value-type"), TABLE + "formula" in cell.attrib
    if cell.get(_CALC_TYPE) == "error" or (formula and _ERROR.fullmatch(text)):
        return ERROR_VALUE
    if kind in ("date", "time"):
        return DATE
    value: Cell = cell.get(OFFICE + "string-value", text)
    if kind == "boolean":
        value = cell.get(OFFICE + "boolean-value") in ("true", "1")
    elif kind in ("float", "percentage", "currency"):
        if not (number := cell.get(OFFICE + "value")):
            return UNCALCULATED if formula else text
        value = float(number)
    elif formula and not kind and cell.find(TEXT + "p") is None:
        return UNCALCULATED
    return POSSIBLY_UNCALCULATED if formula and not (value or calculated) else value


class _Table:
    def __init__(self, grid: Grid, styles: Styles, calculated: bool) -> None:
        self.grid, self.styles, self.calculated = grid, styles, calculated
        self.row, self.width = 1, 0
        self.column_ends: list[int] = []
        self.column_styles: list[str | None] = []
        self.look = cache(self._look)

    def _look(self, style: str | None) -> tuple[str, list[str], bool]:
        styles = self.styles
        struck = styles.is_struck("table-cell", style)
        return styles.code(style), styles.conditional_codes(style), struck

    def add_columns(self, columns: Element) -> None:
        start = self.column_ends[-1] if self.column_ends else 0
        self.column_ends.append(start + _count(columns, "number-columns-repeated"))
        self.column_styles.append(columns.get(TABLE + "default-cell-style-name"))

    def _column_style(self, column: int) -> str | None:
        index = bisect_right(self.column_ends, column)
        return self.column_styles[index] if index < len(self.column_styles) else None

    def _read(self, cell: Element, style: str | None) -> tuple[Cell, set[bool]]:
        code, others, struck = self.look(style)
        lines = [list(_runs(line, self.styles, struck)) for line in cell.iterfind(TEXT + "p")]
        text = "\n".join("".join(part for part, _ in line) for line in lines)
        strokes = {stroke for line in lines for part, stroke in line if part.strip()} or {struck}
        value = _value(cell, text, self.calculated)
        if isinstance(value, str) and OFFICE + "string-value" not in cell.attrib:
            return value, strokes  # the text is as its format shows it
        if cell.get(OFFICE + "value-type") == "percentage" and "%" not in code:
            code = "0%"
        shown = as_shown(value, code)
        differs = any(as_shown(value, other) != shown for other in others)
        return (CONDITIONAL if differs else shown), strokes

    def add_rows(self, row: Element) -> None:
        grid, end = self.grid, 0
        rows = range(self.row, self.row + _count(row, "number-rows-repeated"))
        self.row = rows.stop
        for cell in row:
            columns = range(end, end := end + _count(cell, "number-columns-repeated"))
            if cell.tag != TABLE + "table-cell":  # it is covered by a merge
                continue
            tall, wide = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
            own = cell.get(TABLE + "style-name") or row.get(TABLE + "default-cell-style-name")
            if self._read(cell, None)[0] == "":
                continue
            self.width = max(self.width, end)
            check_sheet_size(grid.file, grid.name, rows[-1], self.width)
            read = {each: self._read(cell, own or self._column_style(each)) for each in columns}
            for number, column in product(rows, columns):
                grid.put(number, column, read[column][0])
                grid.strike(number, column, read[column][1])
                if tall * wide > 1:
                    grid.merges.append(Merge(number, column, number + tall - 1, column + wide - 1))


def _tables(file: str, archive: ZipFile) -> Iterator[Sheet]:
    styles, parts = Styles(), archive.namelist()
    if "styles.xml" in parts:
        for each in fromstring(archive.read("styles.xml")).iterfind(OFFICE + "styles"):
            styles.add(each)
    calculated = "meta.xml" in parts and bool(_CALCULATES.search(archive.read("meta.xml")))
    tables: list[_Table] = []  # a drawing on a sheet may hold a table of its own
    with archive.open("content.xml") as content:
        for event, element in iterparse(content, ("start", "end")):
            if element.tag == TABLE + "table":
                if event == "start":
                    hidden = styles.is_hidden(element.get(TABLE + "style-name"))
                    grid = Grid(file, element.get(TABLE + "name") or "unnamed", hidden)
                    tables.append(_Table(grid, styles, calculated))
                else:
                    yield tables.pop().grid.sheet()
            elif event == "start":
                continue
            elif element.tag == OFFICE + "automatic-styles":
                styles.add(element)
            elif element.tag == TABLE + "table-column":
                tables[-1].add_columns(element)
            elif element.tag == TABLE + "table-row":
                tables[-1].add_rows(element)
                element.clear()


def sheets(file: str, data: bytes) -> Iterator[Sheet]:
    with report_damage(file):
        yield from _tables(file, unzip(file, data))
