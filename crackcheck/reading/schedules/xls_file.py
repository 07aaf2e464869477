"""Schedules in the workbooks of Excel 97 to 2003."""

import io
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd
from xlrd.biffh import XLRDError
from xlrd.compdoc import CompDocError

from crackcheck.reading.files.workbooks import (
    ERROR_VALUE,
    POSSIBLY_UNCALCULATED,
    check_sheet_size,
    report_damage,
)
from crackcheck.reading.schedules.grid import Grid
from crackcheck.reading.schedules.number_formats import DATE, as_shown
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet

# Records, by their names in [MS-XLS].
_BOF, _EOF, _FORMULA, _UNCALCED, _RECALC_ID = 0x809, 0x0A, 0x06, 0x5E, 0x1C1
_CALCULATE_ON_LOAD = 2


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Those of one sheet, or of the workbook itself, without those of the charts within it."""
    depth = 0
    while True:
        kind, length = struct.unpack_from("<HH", stream, start)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[start + 4 : start + 4 + length]
        start += 4 + length


def _doubtful_formulas(book: Any, index: int) -> Iterator[tuple[int, int]]:
    """Those with no sign of having been calculated. The library gives only their saved values."""
    calculated = any(kind == _RECALC_ID for kind, _ in _records(book.mem, book.base))
    for kind, record in _records(book.mem, book._sh_abs_posn[index]):
        if kind == _UNCALCED:
            calculated = False
        elif kind == _FORMULA:
            row, column, flags = struct.unpack_from("<HH10xH", record)
            if not calculated or flags & _CALCULATE_ON_LOAD:
                yield row + 1, column


def _value(kind: int, value: Any, code: str) -> Cell:
    if kind == xlrd.XL_CELL_ERROR:
        return ERROR_VALUE
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(value)
    if kind == xlrd.XL_CELL_DATE and not code:  # a format of some country, not spelt out
        return DATE
    return as_shown(value, code)


def _strokes(book: Any, text: str, font: int, changes: list[tuple[int, int]]) -> set[bool]:
    return {
        bool(book.font_list[own].struck_out)
        for (start, own), (end, _) in pairwise([(0, font), *changes, (len(text), font)])
        if text[start:end].strip()
    }


def _sheet(file: str, book: Any, index: int) -> Sheet:
    sheet = book.sheet_by_index(index)
    grid = Grid(file, sheet.name, bool(sheet.visibility))
    width = 0
    for row in range(sheet.nrows):
        for column, value in enumerate(sheet.row_values(row)):
            if value == "":
                continue
            check_sheet_size(file, sheet.name, row + 1, width := max(width, column + 1))
            style = book.xf_list[sheet.cell_xf_index(row, column)]
            code = book.format_map[style.format_key].format_str or ""
            grid.put(row + 1, column, _value(sheet.cell_type(row, column), value, code))
            changes = sheet.rich_text_runlist_map.get((row, column), [])
            grid.strike(row + 1, column, _strokes(book, str(value), style.font_index, changes))
    for row, column in _doubtful_formulas(book, index):
        if (
            sheet.cell_value(row - 1, column) in (0, "")
            and grid.get(row, column) is not ERROR_VALUE
        ):
            grid.put(row, column, POSSIBLY_UNCALCULATED)
    grid.merges = [
        Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells
    ]
    book.unload_sheet(index)
    return grid.sheet()


def sheets(file: str, data: bytes) -> Iterator[Sheet]:
    # The library meets some damage with an assertion, or by using what it failed to read.
    faults = (XLRDError, CompDocError, AssertionError, AttributeError, TypeError)
    with report_damage(file, *faults):
        book = xlrd.open_workbook(
            file_contents=data,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
        if book.biff_version < 50:
            raise ValueError("the formulas of Excel 4 and earlier are laid out otherwise")
        for index in range(book.nsheets):
            yield _sheet(file, book, index)
