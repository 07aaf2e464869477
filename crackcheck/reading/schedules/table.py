"""One table of a sheet: its columns, and how each of its rows becomes an entry."""

import re
from collections.abc import Sequence

from crackcheck.member.fields import Unread, quoted
from crackcheck.member.source import KeyPath, key_name
from crackcheck.reading.files.entry import Entry, Scope
from crackcheck.reading.files.text import file_stem
from crackcheck.reading.schedules.cells import DASHES, RowLocations, cell_text, row_values
from crackcheck.reading.schedules.columns import (
    SIZE_ROLES,
    HeadingMap,
    ScheduleColumn,
    error_with_advice,
    with_units,
)
from crackcheck.reading.schedules.headings import read_headings
from crackcheck.reading.schedules.non_data_rows import is_blank
from crackcheck.reading.schedules.sheet import Cell, Sheet
from crackcheck.reading.schedules.synonyms import DEPTH, IGNORE, LABEL
from crackcheck.result import Problem


class ScheduleTable:
    """The columns under one row of headings. A sheet may hold several such tables."""

    def __init__(
        self, file: str, sheet: Sheet, row_number: int, headings: list[str], column_map: HeadingMap
    ) -> None:
        self.file, self.sheet = file, sheet
        self.locations = RowLocations(file, sheet.name, row_number, ())
        self.original_columns = read_headings(headings, column_map)
        self.set_columns(self.original_columns)
        self.headed_positions = {column.position for column in self.all_columns}
        self.label_columns = [column for column in self.all_columns if column.role == LABEL]
        self.bar_positions = [c.position for c in self.columns if c.path[0] == "bars"]
        self.has_depth_heading = any(column.role == DEPTH for column in self.columns)
        # In a file with commas, a decimal comma would push the last value into a column of notes.
        last = self.all_columns[-1]
        is_notes = last.role == IGNORE and last.is_key and not last.heading.startswith("#")
        has_commas = not (sheet.name or sheet.decimal_comma)
        self.notes_position = last.position if is_notes and has_commas else None
        self.name_prefix = sheet.name or file_stem(file).encode(errors="replace").decode()

    def set_columns(self, columns: list[ScheduleColumn]) -> None:
        """Set the columns, and note what each heading that is not a key was taken to mean."""
        self.all_columns = columns
        self.columns = [column for column in columns if column.path]
        meanings = [f"{quoted(c.heading)}: {c.meaning}" for c in columns if not c.is_key]
        self.notes = (("headings", "; ".join(meanings)),) if meanings else ()

    def read_units_row(self, cells: Sequence[Cell]) -> bool:
        """Apply the row's units to the columns if it is a row of units. Return whether it is."""
        if columns := with_units(self.original_columns, cells):
            self.set_columns(columns)
        return bool(columns)

    def next_table(self, other: "ScheduleTable") -> "ScheduleTable":
        """Return the next table. If it only repeats these headings, it keeps their units."""
        before, after = ([(c.position, c.heading) for c in t.all_columns] for t in (self, other))
        if before == after:
            other.set_columns(self.all_columns)
        return other

    def problems(self) -> list[Problem]:
        """Return the problems with the headings, such as unknown or repeated keys."""
        problems = []
        seen: set[KeyPath] = set()
        for column in self.all_columns:
            error, path = column.error, column.path
            paths = {path, ("section", "height")} if column.role in SIZE_ROLES else {path}
            if not error and path and paths & seen:
                error = "is given twice; keep one column"
            elif not error and path[:1] in (("bars",), ("loads",)):
                styles = {isinstance(p[1], int) for p in (*seen, path) if p[0] == path[0]}
                if len(styles) > 1:
                    error = f"use either short or numbered columns for {path[0]}, not both"
            if path and not column.error:
                seen |= paths
            if error:
                message = error_with_advice(column, error)
                problems.append(self.locations.problem(column.position, key_name(path), message))
        return problems

    def has_bars(self, cells: Sequence[Cell]) -> bool:
        """Whether the row has anything other than dashes in the columns for bars."""
        bar_cells = (cells[position] for position in self.bar_positions if position < len(cells))
        return any(not isinstance(cell, str) or cell.strip(DASHES) for cell in bar_cells)

    def _labels(self, cells: Sequence[Cell]) -> list[str]:
        """Return the row's labels, such as "Level 2", each with the heading of its column."""
        labels = []
        for column in self.label_columns:
            cell = cells[column.position] if column.position < len(cells) else ""
            text = "" if isinstance(cell, Unread) else cell_text(cell)[:60]
            if text.strip(DASHES):
                includes_heading = column.heading.lower() in text.lower()
                labels.append(text if includes_heading else f"{column.heading} {text}")
        return labels

    def entry(
        self, row_number: int, cells: Sequence[Cell], encoding: str
    ) -> Entry | list[Problem] | None:
        """Return the row's entry or its problems, or None if it holds only labels and notes."""
        values, columns = row_values(cells, self.columns, self.sheet.decimal_comma)
        locations = RowLocations(self.file, self.sheet.name, row_number, columns)
        unheaded = (i for i in range(len(cells)) if i not in self.headed_positions)
        if stray := [i for i in unheaded if not is_blank(cells[i])]:
            message = "has a value but no heading; if a comma split a number, put that in quotes"
            return [locations.problem(stray[0], "", message)]
        last = self.notes_position
        if last is not None and re.fullmatch(r"[\d.]+", "".join(map(str, cells[last:])).strip()):
            message = "holds only a number; if a comma split a number before it, put that in quotes"
            return [locations.problem(last, "", message)]
        if not values:
            return None
        name = f"{self.name_prefix} row {row_number}"
        if self.label_columns and (labels := self._labels(cells)):
            mark = values.get("name", name)
            if isinstance(mark, str):
                values["name"] = f"{mark} ({', '.join(labels)})"
        scopes = (Scope(values, locations),)
        sheet, loose_depth = self.sheet.name, self.has_depth_heading
        return Entry(self.file, name, row_number, scopes, encoding, sheet, self.notes, loose_depth)
