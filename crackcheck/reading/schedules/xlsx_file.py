"""Reads schedules in XLSX workbooks: the stored values, with formats that affect their meaning."""

import re
from collections.abc import Container, Iterator
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, fromstring

from crackcheck.member.fields import Unread
from crackcheck.reading.files.workbook_checks import report_damage
from crackcheck.reading.files.xlsx_values import (
    StoredCell,
    Workbook,
    cell_type,
    range_bounds,
    saved_value,
    stored_cells,
)
from crackcheck.reading.schedules import number_formats
from crackcheck.reading.schedules.grid import Grid
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet

# The built-in formats that are not plain numbers. The dates include East Asian and Thai ones.
_BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"} | dict.fromkeys(
    (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)), "d"
)
_STYLE = re.compile(rb"""\bs=["'](\d+)""")
_MERGE = re.compile(rb"""mergeCell\s[^<>]*?ref=["']([^"']*)""")
_CONDITIONAL_RULES = re.compile(
    rb"""conditionalFormatting\s[^<>]*?sqref=["']([^"']*)(.*?)Formatting>""", re.S
)
_PREFIX = re.compile(rb"(?<=<)\w+:|(?<=</)\w+:")


class _CellStyle(NamedTuple):
    code: str = ""  # the number format, unless it is plain
    struck: bool = False


_PLAIN = _CellStyle()


def _is_struck(font: Element) -> bool:
    return any(strike.get("val") not in ("0", "false") for strike in font.iterfind("{*}strike"))


def _struck_runs(text: Element) -> set[bool | None]:
    """Return whether each run of a text is struck out, or None for a run in the cell's own font."""
    return {
        None if (font := run.find("{*}rPr")) is None else _is_struck(font)
        for run in (text, *text.iterfind("{*}r"))
        if (run.findtext("{*}t") or "").strip()
    }


class _Formats:
    def __init__(self, book: Workbook) -> None:
        parts = {name.lower(): name for name in book.archive.namelist()}

        def read(name: str) -> bytes:
            return book.archive.read(parts[name]) if name in parts else b"<none/>"

        root = fromstring(read("xl/styles.xml"))
        codes = _BUILT_IN_FORMATS | {
            int(number_format.get("numFmtId", 0)): number_format.get("formatCode", "")
            for number_format in root.iterfind("{*}numFmts/{*}numFmt")
        }
        struck = {i for i, font in enumerate(root.iterfind("{*}fonts/*")) if _is_struck(font)}
        self.styles: dict[int, _CellStyle] = {}  # only the styles that are not plain
        for index, cell_format in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
            code = codes.get(int(cell_format.get("numFmtId", 0)), "")
            is_struck = int(cell_format.get("fontId", 0)) in struck
            style = _CellStyle("" if number_formats.is_plain(code) else code, is_struck)
            if style != _PLAIN:
                self.styles[index] = style
        self.conditional = {
            index: number_format.get("formatCode", "")
            for index, rule in enumerate(root.iterfind("{*}dxfs/{*}dxf"))
            for number_format in rule.iterfind("{*}numFmt")
        }
        strings = read("xl/sharedstrings.xml")
        texts = fromstring(strings).iterfind("{*}si") if struck or b"strike" in strings else ()
        self.runs = list(map(_struck_runs, texts))

    def _cell_struck_runs(self, cell: StoredCell, style: _CellStyle) -> set[bool]:
        runs: set[bool | None] = {None}
        if self.runs and cell_type(cell) == b"s" and (index := saved_value(cell)):
            runs = self.runs[int(index)]
        elif b"rPr" in cell.content:
            content = fromstring(b"<c>%s</c>" % _PREFIX.sub(b"", cell.content))
            runs = set().union(*map(_struck_runs, content.iterfind("{*}is")))
        return {style.struck if run is None else run for run in runs}

    def _conditional_ranges(self, xml: bytes) -> Iterator[tuple[Merge, str]]:
        """Yield each range that has a conditional number format, with that format."""
        for ranges, rules in _CONDITIONAL_RULES.findall(xml) if self.conditional else ():
            for index in map(int, re.findall(rb"""dxfId=["'](\d+)""", rules)):
                if index in self.conditional:
                    for reference in ranges.split():
                        yield Merge(*range_bounds(reference)), self.conditional[index]

    def apply(self, xml: bytes, grid: Grid) -> None:
        """Apply the sheet's merged ranges, number formats and struck-out text to the grid."""
        grid.merges = [Merge(*range_bounds(reference)) for reference in _MERGE.findall(xml)]
        conditions = list(self._conditional_ranges(xml))
        if not (self.styles or self.runs or conditions or b"strike" in xml):
            return
        for cell in stored_cells(xml):
            row, column = cell.row, cell.column
            index = _STYLE.search(cell.attributes)
            style = self.styles.get(int(index[1]) if index else 0, _PLAIN)
            shown = value = grid.get(row, column)
            if style.code:
                grid.put(row, column, shown := number_formats.as_shown(value, style.code))
            for (top, left, bottom, right), code in conditions:
                inside = top <= row <= bottom and left <= column <= right
                if inside and number_formats.as_shown(value, code) != shown:
                    grid.put(row, column, number_formats.CONDITIONAL_FORMAT)
            grid.strike(row, column, self._cell_struck_runs(cell, style))


def _to_cell(value: Any) -> Cell:
    if isinstance(value, str | float | bool | Unread):
        return value
    return float(value) if isinstance(value, int) else number_formats.DATE_CELL


def sheets(file: str, data: bytes, skip: Container[str] = ()) -> Iterator[Sheet]:
    """Yield the sheets of an XLSX file, except those named in `skip`."""
    book = Workbook(file, data)
    with report_damage(file):
        formats = _Formats(book)
        for name in book.tabs:
            if name in skip:
                continue
            grid = Grid(file, name)
            grid.rows = book.rows(name)
            for cells in grid.rows.values():
                cells[:] = [c if type(c) in (str, float) else _to_cell(c) for c in cells]
            formats.apply(book.xml(name), grid)
            yield grid.sheet()
