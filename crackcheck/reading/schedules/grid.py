"""From a workbook's cells, merges and strokes to the sheet that a person sees."""

from bisect import bisect_left, bisect_right
from collections import defaultdict

from crackcheck.member.fields import Unread
from crackcheck.reading.files import limits
from crackcheck.reading.files.text import refuse
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet

STRUCK = Unread("is struck out, but not all of its row is; clear it, or strike out the whole row")
PARTLY_STRUCK = Unread("is partly struck out; delete what no longer holds")


def _is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


class Grid:
    """A sheet while it is being read. Rows count from 1 and columns from 0."""

    def __init__(self, file: str, name: str, hidden: bool = False) -> None:
        self.file, self.name, self.hidden = file, name, hidden
        self.rows: dict[int, list[Cell]] = {}
        self.merges: list[Merge] = []
        self._struck: defaultdict[int, set[int]] = defaultdict(set)

    def get(self, row: int, column: int) -> Cell:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else ""

    def put(self, row: int, column: int, value: Cell) -> None:
        cells = self.rows.setdefault(row, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = value

    def strike(self, row: int, column: int, runs: set[bool]) -> None:
        """`runs` holds whether each stretch of the cell's text is struck out."""
        if True in runs and _is_filled(self.get(row, column)):
            if False in runs:
                self.put(row, column, PARTLY_STRUCK)
            else:
                self._struck[row].add(column)

    def _fill(self, numbers: list[int]) -> tuple[list[Merge], dict[int, set[int]]]:
        """The merges, cut to the sheet's width; and the columns that each row shares with others.

        A row with nothing of its own stays empty: a member two rows tall is one member.
        """
        width = max(map(len, self.rows.values()), default=0)
        merges = [m._replace(right=min(m.right, width - 1)) for m in self.merges if m.left < width]
        shared: defaultdict[int, set[int]] = defaultdict(set)
        filled = 0
        for top, left, bottom, right in merges:
            value, columns = self.get(top, left), range(left, right + 1)
            struck = left in self._struck.get(top, ())
            rows = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
            if (filled := filled + len(rows) * len(columns)) > limits.MAX_CELLS:
                raise refuse(self.file, f'sheet "{self.name}" has merged cells that overlap')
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
        numbers = sorted(row for row, cells in self.rows.items() if any(map(_is_filled, cells)))
        if len(numbers) > limits.MAX_ROWS + 1:
            why = f'sheet "{self.name}" has more than {limits.MAX_ROWS:,} rows; split it'
            raise refuse(self.file, why)
        merges, shared = self._fill(numbers)
        gone = set()
        for row, struck in self._struck.items():
            filled = {column for column, cell in enumerate(self.rows[row]) if _is_filled(cell)}
            # A cell merged down over several rows is not struck out for the sake of one of them.
            if struck and (filled - shared.get(row, set()) or filled) <= struck:
                gone.add(row)
            else:
                for column in struck:
                    self.put(row, column, STRUCK)
        rows = [(row, self.rows[row]) for row in numbers]
        return Sheet(self.name, rows, merges=merges, struck=frozenset(gone), hidden=self.hidden)
