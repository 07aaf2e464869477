"""Reads schedules in the workbooks of Excel 97 to 2003."""

import io
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd
from xlrd.biffh import XLRDError
from xlrd.compdoc import CompDocError

from crackcheck.reading.files import workbook_checks
from crackcheck.reading.schedules.grid import Grid
from crackcheck.reading.schedules.number_formats import DATE_CELL, as_shown
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet

# Record types, with their names in Microsoft's specification [MS-XLS].
_BOF, _EOF, _FORMULA, _UNCALCED, _RECALC_ID = 0x809, 0x0A, 0x06, 0x5E, 0x1C1
_CALCULATE_ON_LOAD = 2


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Yield the type and data of each record of a sheet or workbook, except those of its charts."""
    depth = 0
    while True:
        kind, length = struct.unpack_from("<HH", stream, start)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[start + 4 : start + 4 + length]
        start += 4 + length


def _uncalculated_formulas(book: Any, index: int) -> Iterator[tuple[int, int]]:
    """Yield the row and column of each formula that may never have been calculated.

    The records are read directly, because xlrd gives only the saved values.
    """
    calculated = any(kind == _RECALC_ID for kind, _ in _records(book.mem, book.base))
    for kind, record in _records(book.mem, book._sh_abs_posn[index]):
        if kind == _UNCALCED:
            calculated = False
        elif kind == _FORMULA:
            row, column, flags = struct.unpack_from("<HH10xH", record)
            if not calculated or flags & _CALCULATE_ON_LOAD:
                yield row + 1, column


def _cell_value(kind: int, value: Any, code: str) -> Cell:
    if kind == xlrd.XL_CELL_ERROR:
        return workbook_checks.ERROR_VALUE
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(value)
    if kind == xlrd.XL_CELL_DATE and not code:  # a built-in regional format, which has no code
        return DATE_CELL
    return as_shown(value, code)


def _struck_runs(book: Any, text: str, font: int, font_changes: list[tuple[int, int]]) -> set[bool]:
    """Return, for the runs of a cell's text, whether they are struck out."""
    return {
        bool(book.font_list[run_font].struck_out)
        for (start, run_font), (end, _) in pairwise([(0, font), *font_changes, (len(text), font)])
        if text[start:end].strip()
    }


def _read_sheet(file: str, book: Any, index: int) -> Sheet:
    sheet = book.sheet_by_index(index)
    grid = Grid(file, sheet.name)
    width = 0
    for row in range(sheet.nrows):
        for column, value in enumerate(sheet.row_values(row)):
            if value == "":
                continue
            width = max(width, column + 1)
            workbook_checks.check_sheet_size(file, sheet.name, row + 1, width)
            style = book.xf_list[sheet.cell_xf_index(row, column)]
            code = book.format_map[style.format_key].format_str or ""
            grid.put(row + 1, column, _cell_value(sheet.cell_type(row, column), value, code))
            changes = sheet.rich_text_runlist_map.get((row, column), [])
            grid.strike(row + 1, column, _struck_runs(book, str(value), style.font_index, changes))
    for row, column in _uncalculated_formulas(book, index):
        is_zero_or_empty = sheet.cell_value(row - 1, column) in (0, "")
        if is_zero_or_empty and grid.get(row, column) is not workbook_checks.ERROR_VALUE:
            grid.put(row, column, workbook_checks.POSSIBLY_UNCALCULATED)
    grid.merges = [
        Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells
    ]
    book.unload_sheet(index)
    return grid.sheet()


def sheets(file: str, data: bytes) -> Iterator[Sheet]:
    """Yield the sheets of an XLS file. Raise `InputError` if the file is damaged."""
    # On some damaged files, xlrd fails an assertion or uses a value that it could not read.
    xlrd_errors = (XLRDError, CompDocError, AssertionError, AttributeError, TypeError)
    with workbook_checks.report_damage(file, *xlrd_errors):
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
            yield _read_sheet(file, book, index)
