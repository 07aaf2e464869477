"""One table of a sheet: its columns, and how a row under them becomes a member."""

import os
import re
from collections.abc import Sequence

from crackcheck.member.fields import Unread, quoted
from crackcheck.member.source import KeyPath, key_name
from crackcheck.reading.files.entry import Entry, Scope
from crackcheck.reading.schedules.cells import DASHES, RowPlaces, row_values, text_of
from crackcheck.reading.schedules.columns import SIZES, Column, Mapped, explained, with_units
from crackcheck.reading.schedules.headings import read_headings
from crackcheck.reading.schedules.non_data_rows import blank
from crackcheck.reading.schedules.sheet import Cell, Sheet
from crackcheck.reading.schedules.synonyms import DEPTH, IGNORE, LABEL
from crackcheck.result import Problem


class ScheduleTable:
    def __init__(
        self, file: str, sheet: Sheet, number: int, headings: list[str], mapped: Mapped
    ) -> None:
        self.file, self.sheet = file, sheet
        self.places = RowPlaces(file, sheet.name, number, ())
        self.as_headed = read_headings(headings, mapped)
        self.set_columns(self.as_headed)
        self.headed = {column.position for column in self.every}
        self.labels = [column for column in self.every if column.role == LABEL]
        self.bars = [column.position for column in self.columns if column.path[0] == "bars"]
        self.loose_depth = any(column.role == DEPTH for column in self.columns)
        # In a file with commas, a decimal comma would push the last value into a column of notes.
        last = self.every[-1]
        notes = last.role == IGNORE and last.literal and not last.heading.startswith("#")
        self.catches = last.position if notes and not (sheet.name or sheet.decimal_comma) else None
        stem = os.path.splitext(os.path.basename(file))[0]
        self.stem = sheet.name or stem.encode(errors="replace").decode()

    def set_columns(self, columns: list[Column]) -> None:
        self.every = columns
        self.columns = [column for column in columns if column.path]
        taken = [f"{quoted(c.heading)}: {c.meaning}" for c in columns if not c.literal]
        self.notes = (("headings", "; ".join(taken)),) if taken else ()

    def take_units(self, cells: Sequence[Cell]) -> bool:
        if measured := with_units(self.as_headed, cells):
            self.set_columns(measured)
        return bool(measured)

    def followed_by(self, other: "ScheduleTable") -> "ScheduleTable":
        """Headings that are only repeated keep the units of the row under the first of them."""
        same = [(c.position, c.heading) for c in self.every] == [
            (c.position, c.heading) for c in other.every
        ]
        if same:
            other.set_columns(self.every)
        return other

    def problems(self) -> list[Problem]:
        problems = []
        seen: set[KeyPath] = set()
        for column in self.every:
            fault, path = column.fault, column.path
            paths = {path, ("section", "height")} if column.role in SIZES else {path}
            if not fault and path and paths & seen:
                fault = "is given twice; keep one column"
            elif not fault and path[:1] in (("bars",), ("loads",)):
                styles = {isinstance(p[1], int) for p in (*seen, path) if p[0] == path[0]}
                if len(styles) > 1:
                    fault = (
                        f"use either the short columns or the numbered ones for {path[0]}, not both"
                    )
            if path and not column.fault:
                seen |= paths
            if fault:
                why = explained(column, fault)
                problems.append(self.places.problem(column.position, key_name(path), why))
        return problems

    def has_bars(self, cells: Sequence[Cell]) -> bool:
        """Whether anything at all stands where the bars go."""
        for position in self.bars:
            if position < len(cells):
                cell = cells[position]
                if not isinstance(cell, str) or cell.strip(DASHES):
                    return True
        return False

    def _labels(self, cells: Sequence[Cell]) -> list[str]:
        found = []
        for column in self.labels:
            cell = cells[column.position] if column.position < len(cells) else ""
            text = "" if isinstance(cell, Unread) else text_of(cell)[:60]
            if text.strip(DASHES):
                said = column.heading.lower() in text.lower()
                found.append(text if said else f"{column.heading} {text}")
        return found

    def entry(
        self, number: int, cells: Sequence[Cell], encoding: str
    ) -> Entry | list[Problem] | None:
        """None if the row has nothing but labels and remarks."""
        values, own = row_values(cells, self.columns, self.sheet.decimal_comma)
        places = RowPlaces(self.file, self.sheet.name, number, own)
        if stray := [i for i, cell in enumerate(cells) if i not in self.headed and not blank(cell)]:
            why = "has a value but no heading; if a comma split a number, put the number in quotes"
            return [places.problem(stray[0], "", why)]
        last = self.catches
        if last is not None and re.fullmatch(r"[\d.]+", "".join(map(str, cells[last:])).strip()):
            why = "holds only a number; if a comma split a number before it, put that in quotes"
            return [places.problem(last, "", why)]
        if not values:
            return None
        name = f"{self.stem} row {number}"
        if self.labels and (labels := self._labels(cells)):
            mark = values.get("name", name)
            if isinstance(mark, str):
                values["name"] = f"{mark} ({', '.join(labels)})"
        scopes = (Scope(values, places),)
        return Entry(
            self.file, name, number, scopes, encoding, self.sheet.name, self.notes, self.loose_depth
        )
