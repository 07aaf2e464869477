"""Reads the entries of a sheet.

No row is dropped silently: each is a member, a heading or an error, or is reported as ignored.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from crackcheck.member.fields import Unread, quoted
from crackcheck.reading.files.entry import Entry, IgnoredPart
from crackcheck.reading.files.limits import MAX_COLUMNS, MAX_ROWS
from crackcheck.reading.files.text import input_error
from crackcheck.reading.schedules import headings, non_data_rows
from crackcheck.reading.schedules.bar_notation import find_bars_in_row
from crackcheck.reading.schedules.cells import DASHES, RowLocations, cell_text
from crackcheck.reading.schedules.columns import NOTES_HEADING, HeadingMap
from crackcheck.reading.schedules.headings import HEADER_SEARCH_ROWS
from crackcheck.reading.schedules.non_data_rows import is_blank, is_numeric
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet
from crackcheck.reading.schedules.table import ScheduleTable
from crackcheck.result import InputError, Problem

SheetRow = tuple[int, Sequence[Cell]]
SheetItem = Entry | list[Problem] | IgnoredPart
_UNSUPPORTED_LAYOUT = (
    "looks like a schedule; give it one row of headings, then one member in each row"
)
_DIGIT = re.compile(r"\d")
_UNREAD = "\0"  # stands for a cell that has no reliable value; no real text contains it
_END_OF_SHEET: SheetRow = (0, ())


def _texts(cells: Sequence[Cell]) -> list[str]:
    return [_UNREAD if isinstance(cell, Unread) else str(cell) for cell in cells]


class _SheetReader:
    def __init__(self, file: str, sheet: Sheet, encoding: str, column_map: HeadingMap) -> None:
        self.file, self.sheet, self.encoding, self.column_map = file, sheet, encoding, column_map
        self.row_merges: dict[int, list[Merge]] = defaultdict(list)
        for merge in sheet.merges:
            if merge.right > merge.left:
                for number in range(merge.top, min(merge.bottom, merge.top + MAX_ROWS) + 1):
                    self.row_merges[number].append(merge)
        self.ignored: list[int] = []
        self.struck: list[int] = []
        self.member_count = 0
        self.subheading = ""  # the latest one, such as "Level 2"
        self.subheadings: dict[str, str] = {}  # the subheading under which each mark first appears
        # Each row comes with the next, which may be the rest of its headings.
        self.rows = pairwise(chain(self.active_rows(), [_END_OF_SHEET]))

    def active_rows(self) -> Iterator[SheetRow]:
        """Yield the rows that are neither blank nor struck out, and record the struck-out ones."""
        for row in self.sheet.rows:
            if all(map(is_blank, row[1])):
                continue
            if row[0] in self.sheet.struck:
                self.struck.append(row[0])
            else:
                yield row

    def problem(self, number: int, message: str, column: int | None = None) -> list[Problem]:
        """Return a list of one problem, located at this row."""
        return [RowLocations(self.file, self.sheet.name, number, ()).problem(column, "", message)]

    def filled(self, row: SheetRow) -> list[Cell]:
        """Return the cells of the row that are not blank. Merged cells count once."""
        return non_data_rows.filled_cells(row[1], self.row_merges.get(row[0], ()))

    def make_table(self, number: int, texts: list[str]) -> ScheduleTable:
        """Return the table that has these headings. Raise `InputError` if they are unreadable."""
        if any(cell.strip() for cell in texts[MAX_COLUMNS:]):
            raise input_error(self.file, f"has more than {MAX_COLUMNS} columns", number)
        if unread := [i for i, text in enumerate(texts) if _UNREAD in text]:
            message = "is a heading that is struck out, a date or a faulty formula; type it as text"
            raise InputError(self.problem(number, message, unread[0]))
        return ScheduleTable(self.file, self.sheet, number, texts, self.column_map)

    def headings_at(self, row: SheetRow, following: SheetRow) -> tuple[list[str], bool] | None:
        """Return the headings that start at this row, and whether they use the next row too.

        Return None if no headings start here.
        """
        texts = _texts(row[1])
        lower = _texts(following[1]) if following[0] == row[0] + 1 else None
        if lower and (joined := headings.join_two_rows(texts, lower, self.column_map)):
            return joined, True
        return (texts, False) if headings.is_header(texts, self.column_map) else None

    def mostly_usable(self, texts: list[str]) -> bool:
        """Whether more than half of these headings can be used."""
        columns = headings.read_headings(texts, self.column_map)
        return 2 * headings.count_usable(columns) > len(columns)

    def find_first_table(self) -> tuple[ScheduleTable | None, list[SheetRow]]:
        """Return the first table of the sheet (or None), and the rows that come before it.

        This is the first table whose headings are mostly usable. If there is none, it is the
        closest match, so that its problems are reported. Of the earlier rows, only the first few
        and those that may be members are returned.
        """
        kept: list[SheetRow] = []
        closest: tuple[int, int, list[str]] | None = None
        last_text_row: SheetRow | None = None
        for row, following in self.rows:
            early, numbers = len(self.ignored) < HEADER_SEARCH_ROWS, sum(map(is_numeric, row[1]))
            if (early or numbers < 2) and (header := self.headings_at(row, following)):
                texts, has_two_rows = header
                if self.mostly_usable(texts):
                    if has_two_rows:
                        next(self.rows)
                    return self.make_table(row[0], texts), kept
                score = headings.count_usable(headings.read_headings(texts, self.column_map))
                if not closest or score > closest[0]:
                    closest = score, row[0], texts
            self.ignored.append(row[0])
            bars = find_bars_in_row(row[1])
            if early or ((bars or closest) and len(kept) < MAX_ROWS):
                kept.append(row)
            if (bars or not numbers) and len(self.filled(row)) > 2:
                if bars and last_text_row and not closest:  # words above bars are unknown headings
                    closest = 0, last_text_row[0], _texts(last_text_row[1])
                last_text_row = None if bars else row
        table = self.make_table(*closest[1:]) if closest else None
        return (table if table and table.problems() else None), kept

    def report_no_headings(self, kept: list[SheetRow]) -> Iterator[SheetItem]:
        """Yield a problem if a sheet without headings may hold members, or else an ignored part."""
        name = self.sheet.name
        if not (name.startswith("#") or (kept and headings.is_results_header(_texts(kept[0][1])))):
            is_notes_sheet = NOTES_HEADING.fullmatch(name)
            for row in kept:
                filled = self.filled(row)
                is_note = non_data_rows.is_note(filled) or (is_notes_sheet and len(filled) < 3)
                if not is_note and (bars := find_bars_in_row(filled)):
                    advice = "start its name with #" if name else "exclude it in crackcheck.toml"
                    message = f"holds bars, {quoted(bars)}, so it {_UNSUPPORTED_LAYOUT}. If this"
                    message += f" {'sheet' if name else 'file'} is not a schedule, {advice}"
                    yield self.problem(row[0], message)
                    return
            texts = (_texts(cells) for _, cells in kept)
            if not is_notes_sheet and headings.has_scattered_headings(texts):
                yield self.problem(1, _UNSUPPORTED_LAYOUT)
                return
        if name:
            yield IgnoredPart(f'{self.file}, sheet "{name}"')

    def check_rows_above(self, kept: list[SheetRow], table: ScheduleTable) -> Iterator[SheetItem]:
        """Yield a problem for each row above the headings that is not safe to ignore."""
        ignored = set(self.ignored)
        for row in kept:
            filled = self.filled(row)
            has_bars = find_bars_in_row(filled) and not non_data_rows.is_note(filled)
            if has_bars or headings.looks_like_member(_texts(filled), len(table.columns)):
                ignored.remove(row[0])
                message = "looks like a member, but is above the headings; move it below them"
                message += ', or start a remark with "Note"' if len(filled) < 2 else ""
                yield self.problem(row[0], message)
            elif message := non_data_rows.load_unit_error(filled, table.columns):
                yield self.problem(row[0], message)
        self.ignored = list(ignored)

    def check_non_data_row(self, row: SheetRow, table: ScheduleTable) -> list[Problem] | None:
        """Return the problems of a subheading, total or footer, or None for any other row."""
        filled = self.filled(row)
        # A count of bars is a plain number, so no bar notation shows that such a row is a member.
        has_count_column = any(c.path[0] == "bars" and len(c.path) > 2 for c in table.columns)
        with_bars = bool(table.bar_positions) and not (has_count_column and table.has_bars(row[1]))
        merged = row[0] in self.row_merges
        if not filled or non_data_rows.is_non_data_row(filled, merged=merged, with_bars=with_bars):
            if message := non_data_rows.load_unit_error(filled, table.columns):
                return self.problem(row[0], message)
            self.ignored.append(row[0])
            if len(filled) == 1 and not non_data_rows.FOOTER.match(str(filled[0])):
                self.subheading = cell_text(filled[0])[:60]
            return []
        if len(filled) == 1 and (bars := find_bars_in_row(filled)):
            message = f'holds bars, {quoted(bars)}, but is not a member; start a remark with "Note"'
            return self.problem(row[0], message)
        return None

    def is_clearly_member(self, row: SheetRow, table: ScheduleTable) -> bool:
        """Whether the row has a mark first and a digit in a column for bars.

        This quick test settles nearly every row.
        """
        number, cells = row
        first = cells[0]
        is_footer = isinstance(first, str) and non_data_rows.FOOTER.match(first)
        if number in self.row_merges or is_footer or is_blank(first):
            return False
        texts = (str(cells[i]) for i in table.bar_positions if 0 < i < len(cells))
        return any(_DIGIT.search(text) and "[" not in text for text in texts)

    def read_members(self, table: ScheduleTable) -> Iterator[SheetItem]:
        """Yield the entry or the problems of each remaining row. New headings start a new table."""
        at_top = True  # no member has come below these headings yet
        for row, following in self.rows:
            number, cells = row
            if not self.is_clearly_member(row, table):
                if all(isinstance(cell, str) and not cell.strip(DASHES) for cell in cells):
                    continue  # a line of dashes
                if at_top and table.read_units_row(cells):
                    continue
                is_text = sum(map(is_numeric, cells)) < 2
                header = self.headings_at(row, following) if is_text else None
                if header and self.mostly_usable(header[0]):
                    if header[1]:
                        next(self.rows)
                    table, at_top = table.next_table(self.make_table(number, header[0])), True
                    if problems := table.problems():
                        yield problems
                        return
                    continue
                if (row_problems := self.check_non_data_row(row, table)) is not None:
                    yield from [row_problems] if row_problems else []
                    continue
            at_top = False
            self.member_count += 1
            if self.member_count > MAX_ROWS:
                raise input_error(self.file, f"has more than {MAX_ROWS:,} rows; split it", number)
            if (entry := table.entry(number, cells, self.encoding)) is None:
                self.member_count -= 1
                if bars := find_bars_in_row(cells):
                    yield self.problem(number, f"holds bars, {quoted(bars)}, but no member")
                else:
                    self.ignored.append(number)
                continue
            if isinstance(entry, Entry) and self.subheading:
                self.add_subheading_to_name(entry)
            yield entry

    def add_subheading_to_name(self, entry: Entry) -> None:
        """Add the subheading to a member's name if its mark was used under another subheading."""
        values = entry.scopes[0].values
        mark, subheading = values.get("name"), self.subheading
        if isinstance(mark, str) and self.subheadings.setdefault(mark, subheading) != subheading:
            values["name"] = f"{mark} ({subheading})"

    def read(self) -> Iterator[SheetItem]:
        """Yield the entries, the problems and the ignored parts of the sheet."""
        table, kept = self.find_first_table()
        if table is None:
            yield from self.report_no_headings(kept)
            return
        if problems := table.problems():
            yield problems
            return
        yield from self.check_rows_above(kept, table)
        yield from self.read_members(table)
        if not (self.member_count or self.struck):
            yield [table.locations.problem(None, "", "has headings but no members")]
        where = self.file + (f', sheet "{self.sheet.name}"' if self.sheet.name else "")
        for numbers, message in ((self.ignored, "no member"), (self.struck, "struck out")):
            if numbers:
                yield IgnoredPart(f"{where}, {non_data_rows.describe_rows(numbers)} ({message})")


def entries(file: str, sheet: Sheet, encoding: str, column_map: HeadingMap) -> Iterator[SheetItem]:
    """Yield the sheet's entries, the problems of rows that give none, and the ignored parts."""
    return _SheetReader(file, sheet, encoding, column_map).read()
