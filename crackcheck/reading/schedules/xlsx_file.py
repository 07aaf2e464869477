"""Schedules in Excel workbooks: the stored values, with the formats that bear on their meaning."""

import re
from collections.abc import Container, Iterator
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, fromstring

from crackcheck.member.fields import Unread
from crackcheck.reading.files.workbooks import report_damage
from crackcheck.reading.files.xlsx_values import (
    StoredCell,
    Workbook,
    cell_type,
    range_bounds,
    saved_value,
    stored_cells,
)
from crackcheck.reading.schedules.grid import Grid
from crackcheck.reading.schedules.number_formats import CONDITIONAL, DATE, as_shown, is_plain
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet

# Of the formats that a workbook need not spell out, those that are not plain numbers. The dates
# include the East Asian and Thai ones.
_BUILT_IN = {9: "0%", 10: "0.00%"} | dict.fromkeys(
    (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)), "d"
)
_STYLE = re.compile(rb"""\bs=["'](\d+)""")
_MERGE = re.compile(rb"""mergeCell\s[^<>]*?ref=["']([^"']*)""")
_RULES = re.compile(rb"""conditionalFormatting\s[^<>]*?sqref=["']([^"']*)(.*?)Formatting>""", re.S)
_PREFIX = re.compile(rb"(?<=<)\w+:|(?<=</)\w+:")


class _Style(NamedTuple):
    code: str = ""  # the number format, unless it is plain
    struck: bool = False


_PLAIN = _Style()


def _is_struck(font: Element) -> bool:
    return any(each.get("val") not in ("0", "false") for each in font.iterfind("{*}strike"))


def _runs(text: Element) -> set[bool | None]:
    """Whether each stretch of a text is struck out; None where it has the cell's own font."""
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
        codes = _BUILT_IN | {
            int(each.get("numFmtId", 0)): each.get("formatCode", "")
            for each in root.iterfind("{*}numFmts/{*}numFmt")
        }
        struck = {i for i, font in enumerate(root.iterfind("{*}fonts/*")) if _is_struck(font)}
        self.styles: dict[int, _Style] = {}  # those that are not plain
        for index, each in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
            code = codes.get(int(each.get("numFmtId", 0)), "")
            style = _Style("" if is_plain(code) else code, int(each.get("fontId", 0)) in struck)
            if style != _PLAIN:
                self.styles[index] = style
        self.conditional = {
            index: each.get("formatCode", "")
            for index, rule in enumerate(root.iterfind("{*}dxfs/{*}dxf"))
            for each in rule.iterfind("{*}numFmt")
        }
        strings = read("xl/sharedstrings.xml")
        matter = struck or b"strike" in strings
        self.runs = list(map(_runs, fromstring(strings).iterfind("{*}si"))) if matter else []

    def _strokes(self, cell: StoredCell, style: _Style) -> set[bool]:
        runs: set[bool | None] = {None}
        if self.runs and cell_type(cell) == b"s" and (index := saved_value(cell)):
            runs = self.runs[int(index)]
        elif b"rPr" in cell.content:
            content = fromstring(b"<c>%s</c>" % _PREFIX.sub(b"", cell.content))
            runs = set().union(*map(_runs, content.iterfind("{*}is")))
        return {style.struck if run is None else run for run in runs}

    def _conditions(self, xml: bytes) -> Iterator[tuple[Merge, str]]:
        """The ranges that a rule may give another number format."""
        for ranges, rules in _RULES.findall(xml) if self.conditional else ():
            for index in map(int, re.findall(rb"""dxfId=["'](\d+)""", rules)):
                if index in self.conditional:
                    for each in ranges.split():
                        yield Merge(*range_bounds(each)), self.conditional[index]

    def apply(self, xml: bytes, grid: Grid) -> None:
        grid.merges = [Merge(*range_bounds(reference)) for reference in _MERGE.findall(xml)]
        conditions = list(self._conditions(xml))
        if not (self.styles or self.runs or conditions or b"strike" in xml):
            return
        for cell in stored_cells(xml):
            row, column = cell.row, cell.column
            index = _STYLE.search(cell.attributes)
            style = self.styles.get(int(index[1]) if index else 0, _PLAIN)
            shown = value = grid.get(row, column)
            if style.code:
                grid.put(row, column, shown := as_shown(value, style.code))
            for (top, left, bottom, right), code in conditions:
                inside = top <= row <= bottom and left <= column <= right
                if inside and as_shown(value, code) != shown:
                    grid.put(row, column, CONDITIONAL)
            grid.strike(row, column, self._strokes(cell, style))


def _cell(value: Any) -> Cell:
    if isinstance(value, str | float | bool | Unread):
        return value
    return float(value) if isinstance(value, int) else DATE


def sheets(file: str, data: bytes, skip: Container[str] = ()) -> Iterator[Sheet]:
    book = Workbook(file, data)
    with report_damage(file):
        formats = _Formats(book)
        for name, tab in book.tabs.items():
            if name in skip:
                continue
            grid = Grid(file, name, tab.hidden)
            grid.rows = book.rows(name)
            for cells in grid.rows.values():
                cells[:] = [each if type(each) in (str, float) else _cell(each) for each in cells]
            formats.apply(book.xml(name), grid)
            yield grid.sheet()
