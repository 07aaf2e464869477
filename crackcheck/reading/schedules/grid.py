"""Builds the sheet that the user sees from a workbook's cells, merges and struck-out text."""

from bisect import bisect_left, bisect_right
from collections import defaultdict

from crackcheck.member.fields import Unread
from crackcheck.reading.files import limits
from crackcheck.reading.files.text import input_error
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet

STRUCK = Unread("is struck out, but not all of its row is; clear it, or strike out the whole row")
PARTLY_STRUCK = Unread("is partly struck out; delete the struck-out text")


def _is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


class Grid:
    """A sheet that is being read. Rows count from 1 and columns from 0."""

    def __init__(self, file: str, name: str) -> None:
        self.file, self.name = file, name
        self.rows: dict[int, list[Cell]] = {}
        self.merges: list[Merge] = []
        self._struck: defaultdict[int, set[int]] = defaultdict(set)

    def get(self, row: int, column: int) -> Cell:
        """Return the value of a cell, which is "" if the cell is empty."""
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else ""

    def put(self, row: int, column: int, value: Cell) -> None:
        """Set the value of a cell."""
        cells = self.rows.setdefault(row, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = value

    def strike(self, row: int, column: int, runs: set[bool]) -> None:
        """Record struck-out text. `runs` says whether each run of the cell's text is struck out."""
        if True in runs and _is_filled(self.get(row, column)):
            if False in runs:
                self.put(row, column, PARTLY_STRUCK)
            else:
                self._struck[row].add(column)

    def _fill_merges(self, row_numbers: list[int]) -> tuple[list[Merge], dict[int, set[int]]]:
        """Copy the value of each merged range into all its cells.

        Return the merged ranges, cut to the width of the sheet, and the columns that each row
        shares with other rows. A row with no values of its own stays empty, so that a member that
        is two rows tall is still one member.
        """
        width = max(map(len, self.rows.values()), default=0)
        merges = [m._replace(right=min(m.right, width - 1)) for m in self.merges if m.left < width]
        shared: defaultdict[int, set[int]] = defaultdict(set)
        cell_count = 0
        for top, left, bottom, right in merges:
            value, columns = self.get(top, left), range(left, right + 1)
            struck = left in self._struck.get(top, ())
            rows = row_numbers[bisect_left(row_numbers, top) : bisect_right(row_numbers, bottom)]
            if (cell_count := cell_count + len(rows) * len(columns)) > limits.MAX_CELLS:
                raise input_error(self.file, f'sheet "{self.name}" has merged cells that overlap')
            for row in rows:
                self.put(row, right, value)
                self.rows[row][left : right + 1] = [value] * len(columns)
                if struck:
                    self._struck[row].update(columns)
                elif row in self._struck:
                    self._struck[row].difference_update(columns)
                if len(rows) > 1 and self._struck:
                    shared[row].update(columns)
        return merges, shared

    def sheet(self) -> Sheet:
        """Return the finished sheet, with merged ranges filled and struck-out cells marked."""
        row_numbers = sorted(row for row, cells in self.rows.items() if any(map(_is_filled, cells)))
        if len(row_numbers) > limits.MAX_ROWS + 1:
            message = f'sheet "{self.name}" has more than {limits.MAX_ROWS:,} rows; split it'
            raise input_error(self.file, message)
        merges, shared = self._fill_merges(row_numbers)
        removed = set()
        for row, struck in self._struck.items():
            filled = {column for column, cell in enumerate(self.rows[row]) if _is_filled(cell)}
            # A cell that is merged over several rows need not be struck out to remove one row.
            if struck and (filled - shared.get(row, set()) or filled) <= struck:
                removed.add(row)
            else:
                for column in struck:
                    self.put(row, column, STRUCK)
        rows = [(row, self.rows[row]) for row in row_numbers]
        return Sheet(self.name, rows, merges=merges, struck=frozenset(removed))
