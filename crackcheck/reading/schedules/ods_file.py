"""Reads schedules in OpenDocument spreadsheets, as LibreOffice saves them.

One XML element may stand for a million equal rows, so only cells that are not empty are built.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import product
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from crackcheck.reading.files import workbook_checks
from crackcheck.reading.schedules.grid import Grid
from crackcheck.reading.schedules.number_formats import CONDITIONAL_FORMAT, DATE_CELL, as_shown
from crackcheck.reading.schedules.ods_styles import OFFICE, TABLE, TEXT, Styles
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet

_CALCULATING_PROGRAM = re.compile(rb"generator>[^<]*(?:Office|Gnumeric|gnumeric)")
_ERROR = re.compile(r"#[A-Z][A-Z/0]+[!?]?|Err:\d+")
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACES = {TEXT + "s": " ", TEXT + "tab": " ", TEXT + "line-break": "\n"}


def _repeat_count(element: Element, key: str) -> int:
    return max(int(element.get(TABLE + key, 1)), 1)


def _text_runs(element: Element, styles: Styles, struck: bool) -> Iterator[tuple[str, bool]]:
    """Yield each run of a paragraph's text, and whether it is struck out."""
    struck = styles.is_struck("text", element.get(TEXT + "style-name"), struck)
    yield _SPACES.get(element.tag) or element.text or "", struck
    for child in element:
        if child.tag.startswith(TEXT):
            yield from _text_runs(child, styles, struck)
        yield child.tail or "", struck


def _cell_value(cell: Element, text: str, calculated: bool) -> Cell:
    kind, formula = cell.get(OFFICE + "value-type"), TABLE + "formula" in cell.attrib
    if cell.get(_CALC_TYPE) == "error" or (formula and _ERROR.fullmatch(text)):
        return workbook_checks.ERROR_VALUE
    if kind in ("date", "time"):
        return DATE_CELL
    value: Cell = cell.get(OFFICE + "string-value", text)
    if kind == "boolean":
        value = cell.get(OFFICE + "boolean-value") in ("true", "1")
    elif kind in ("float", "percentage", "currency"):
        if not (number := cell.get(OFFICE + "value")):
            return workbook_checks.UNCALCULATED if formula else text
        value = float(number)
    elif formula and not kind and cell.find(TEXT + "p") is None:
        return workbook_checks.UNCALCULATED
    return workbook_checks.POSSIBLY_UNCALCULATED if formula and not (value or calculated) else value


class _SheetBuilder:
    def __init__(self, grid: Grid, styles: Styles, calculated: bool) -> None:
        self.grid, self.styles, self.calculated = grid, styles, calculated
        self.row, self.width = 1, 0
        self.column_ends: list[int] = []
        self.column_styles: list[str | None] = []
        self.cell_format = cache(self._cell_format)

    def _cell_format(self, style: str | None) -> tuple[str, list[str], bool]:
        """Return a style's number format, its conditional formats, and whether it strikes out."""
        styles = self.styles
        struck = styles.is_struck("table-cell", style)
        return styles.number_format(style), styles.conditional_formats(style), struck

    def add_columns(self, columns: Element) -> None:
        """Record the default cell style of a run of columns."""
        start = self.column_ends[-1] if self.column_ends else 0
        self.column_ends.append(start + _repeat_count(columns, "number-columns-repeated"))
        self.column_styles.append(columns.get(TABLE + "default-cell-style-name"))

    def _column_style(self, column: int) -> str | None:
        index = bisect_right(self.column_ends, column)
        return self.column_styles[index] if index < len(self.column_styles) else None

    def _read_cell(self, cell: Element, style: str | None) -> tuple[Cell, set[bool]]:
        """Return the cell's value as it is shown, and whether each run of it is struck out."""
        code, conditional_codes, struck = self.cell_format(style)
        lines = [list(_text_runs(line, self.styles, struck)) for line in cell.iterfind(TEXT + "p")]
        text = "\n".join("".join(part for part, _ in line) for line in lines)
        runs = {is_struck for line in lines for part, is_struck in line if part.strip()} or {struck}
        value = _cell_value(cell, text, self.calculated)
        if isinstance(value, str) and OFFICE + "string-value" not in cell.attrib:
            return value, runs  # the saved text already includes its format
        if cell.get(OFFICE + "value-type") == "percentage" and "%" not in code:
            code = "0%"
        shown = as_shown(value, code)
        differs = any(as_shown(value, other) != shown for other in conditional_codes)
        return (CONDITIONAL_FORMAT if differs else shown), runs

    def add_rows(self, row: Element) -> None:
        """Add the cells of a row element, which may stand for many equal rows."""
        grid, end = self.grid, 0
        rows = range(self.row, self.row + _repeat_count(row, "number-rows-repeated"))
        self.row = rows.stop
        for cell in row:
            columns = range(end, end := end + _repeat_count(cell, "number-columns-repeated"))
            if cell.tag != TABLE + "table-cell":  # it is covered by a merge
                continue
            extra_rows = _repeat_count(cell, "number-rows-spanned") - 1
            extra_columns = _repeat_count(cell, "number-columns-spanned") - 1
            style = cell.get(TABLE + "style-name") or row.get(TABLE + "default-cell-style-name")
            if self._read_cell(cell, None)[0] == "":
                continue
            self.width = max(self.width, end)
            workbook_checks.check_sheet_size(grid.file, grid.name, rows[-1], self.width)
            contents = {i: self._read_cell(cell, style or self._column_style(i)) for i in columns}
            for number, column in product(rows, columns):
                grid.put(number, column, contents[column][0])
                grid.strike(number, column, contents[column][1])
                if extra_rows or extra_columns:
                    merge = Merge(number, column, number + extra_rows, column + extra_columns)
                    grid.merges.append(merge)


def _read_sheets(file: str, archive: ZipFile) -> Iterator[Sheet]:
    styles, parts = Styles(), archive.namelist()
    if "styles.xml" in parts:
        for common_styles in fromstring(archive.read("styles.xml")).iterfind(OFFICE + "styles"):
            styles.add(common_styles)
    calculated = "meta.xml" in parts and bool(_CALCULATING_PROGRAM.search(archive.read("meta.xml")))
    tables: list[_SheetBuilder] = []  # a drawing on a sheet may hold a table of its own
    with archive.open("content.xml") as content:
        for event, element in iterparse(content, ("start", "end")):
            if element.tag == TABLE + "table":
                if event == "start":
                    grid = Grid(file, element.get(TABLE + "name") or "unnamed")
                    tables.append(_SheetBuilder(grid, styles, calculated))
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
    """Yield the sheets of an ODS file. Raise `InputError` if the file is damaged."""
    with workbook_checks.report_damage(file):
        yield from _read_sheets(file, workbook_checks.unzip(file, data))
