"""From the cells of one row to a member's values, and back to the cell that a key came from."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from crackcheck.member.bars import METRIC_MARK
from crackcheck.member.fields import Unread, quoted
from crackcheck.member.numerals import split_number, tidy
from crackcheck.member.source import KeyPath, SourceLocation
from crackcheck.reading.files.entry import KeyLocations, Values
from crackcheck.reading.schedules.columns import LINKS, SIZES, Column, letters
from crackcheck.reading.schedules.sheet import Cell
from crackcheck.reading.schedules.synonyms import HEIGHT_FIRST, SIZE, WIDTH_FIRST
from crackcheck.result import Problem

_BARE_SPACING = re.compile(r"(?i)(?:[@/-]|at) ?[\d.,]+(?= *(?:[;+\n]|$|c/c|o\.?c|ctrs|crs))")
_LINK = re.compile(
    rf"(?<![a-z])(?:R|{METRIC_MARK}) ?(\d{{1,2}})(?![\d.])"
    r"|(#\d\b|no\.? ?\d\b|\b\d[05] ?M\b|\b\d{1,2} ?mm(?= ?[@/-]))",
    re.I,
)
DASHES = " \t\r\n\xa0-‐‑‒–—−"


class RowPlaces(KeyLocations):
    def __init__(self, file: str, sheet: str, row: int, columns: Sequence[Column]) -> None:
        self.file, self.sheet, self.row, self.columns = file, sheet, row, columns

    def cell(self, index: int | None) -> str:
        parts = [f'sheet "{self.sheet}"'] if self.sheet else []
        parts += [f"row {self.row}"] + ([] if index is None else [f"column {letters(index)}"])
        return ", ".join(parts)

    def find(self, path: KeyPath) -> SourceLocation:
        if path == ("loads", "live", "sustained"):
            path = ("loads", "sustained")
        matches = (
            c.position
            for c in self.columns
            if c.path == path[: len(c.path)] or (c.role in SIZES and path == ("section", "height"))
        )
        return SourceLocation(self.file, self.row, self.cell(next(matches, None)))

    def problem(self, index: int | None, key: str, message: str) -> Problem:
        return Problem(self.file, self.row, key, message, self.cell(index))


def _value(cell: Cell, column: Column, decimal_comma: bool) -> Any:
    if isinstance(cell, bool | Unread):
        return cell
    if isinstance(cell, float):
        cell = str(int(cell)) if cell.is_integer() and abs(cell) < 1e15 else repr(cell)
    elif decimal_comma and column.path[-1] not in ("name", "reason", "location"):
        # Where commas are decimal, 1.200 may be twelve hundred: let it be doubted as 1,200 is.
        cell = re.sub(r"(?<![\d.,])([1-9]\d{0,2})\.(\d{3})(?![\d.,])", r"\1,\2", cell)
    bars = column.path[0] == "bars" and isinstance(column.path[1], str)
    if not column.is_list:
        return _in_unit(cell.strip(), column.unit, bars) if column.unit else cell.strip()
    items = map(str.strip, re.split(r"(?<![eE])[;+]|, ", cell.strip("[] ")))
    return [_in_unit(item, column.unit, bars) if column.unit else item for item in items]


@lru_cache(maxsize=4096)  # a schedule repeats its values
def _in_unit(text: str, unit: str, bars: bool) -> str:
    if bars:
        return _BARE_SPACING.sub(lambda bare: f"{bare[0]} {unit}", text)
    readings, rest = split_number(text)
    return f"{text} {unit}" if readings and not rest else text


def _as_lists(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if all(isinstance(key, int) for key in value):
        return [_as_lists(value[key]) for key in sorted(value)]
    return {str(key): _as_lists(item) for key, item in value.items()}


def text_of(cell: Cell) -> str:
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else tidy(str(cell))


def _link(cell: Cell) -> Cell:
    """The size of the bar, out of links as they are drawn: H8-200, 2R10@150, #3 at 12."""
    if not isinstance(cell, str):
        return cell
    sizes = {other or f"{mm} mm" for mm, other in _LINK.findall(tidy(cell[:200]))}
    if len(sizes) > 1:
        return Unread(f"{quoted(cell)} has links of several sizes; give the largest alone")
    return sizes.pop() if sizes else cell


def _sides(cell: Cell, column: Column, decimal_comma: bool) -> tuple[Any, Any]:
    """The width and the height, out of 300x600."""
    if isinstance(cell, Unread):
        return cell, cell
    sides = re.split(r" ?[xX×*] ?", text_of(cell)[:200])
    read = [split_number(side) for side in sides]
    if len(sides) != 2 or not all(numbers for numbers, _ in read):
        why = "is not a section such as 300x600; under [columns] in crackcheck.toml, say what"
        return (Unread(f"{quoted(cell)} {why} {quoted(column.heading)} holds"),) * 2
    (first, unit), (second, last_unit) = read
    if column.role == SIZE and first[0] > second[0] and unit in ("", last_unit):
        how = f'add {quoted(column.heading)} = "{WIDTH_FIRST}" or "{HEIGHT_FIRST}"'
        why = f"could be wide or deep; under [columns] in crackcheck.toml, {how}"
        return (Unread(f"{quoted(cell)} {why}"),) * 2
    if last_unit and not unit:
        sides[0] += f" {last_unit}"
    one, other = (_value(side, column, decimal_comma) for side in sides)
    return (other, one) if column.role == HEIGHT_FIRST else (one, other)


def row_values(
    cells: Sequence[Cell], columns: Sequence[Column], decimal_comma: bool
) -> tuple[Values, Sequence[Column]]:
    """The row's values, and its columns renumbered as its lists are once empty entries are gone."""
    tree: dict[Any, Any] = {}
    for column in columns:
        cell = cells[column.position] if column.position < len(cells) else ""
        if isinstance(cell, str) and not cell.strip(DASHES).strip():
            # Leaving the key out would bring in the project's links, where a dash says none.
            if not (cell.strip() and column.path == ("section", "stirrup")):
                continue
            cell = "none"
        table = tree
        for part in column.path[:-1]:
            table = table.setdefault(part, {})
        if not column.role:
            table[column.path[-1]] = _value(cell, column, decimal_comma)
        elif column.role in SIZES:
            table["width"], table["height"] = _sides(cell, column, decimal_comma)
        else:
            cell = _link(cell) if column.role == LINKS else cell
            table[column.path[-1]] = _value(cell, column, decimal_comma)
    if all(len(column.path) < 3 for column in columns):  # no lists, as in most schedules
        return tree, columns
    renumbered = []
    for column in columns:
        path, table = column.path, tree.get(column.path[0], {})
        if len(path) > 2 and isinstance(path[1], int):
            if path[1] not in table:
                continue
            position = sum(isinstance(key, int) and key < path[1] for key in table)
            column = column._replace(path=(path[0], position, *path[2:]))
        renumbered.append(column)
    values: Values = {key: _as_lists(value) for key, value in tree.items()}
    return values, renumbered
