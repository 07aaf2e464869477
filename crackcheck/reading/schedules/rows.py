"""The entries of a sheet. Every row is a member, a heading, an error, or named as passed over."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from crackcheck.member.fields import Unread, quoted
from crackcheck.reading.files.entry import Entry, IgnoredPart
from crackcheck.reading.files.limits import MAX_COLUMNS, MAX_ROWS
from crackcheck.reading.files.text import refuse
from crackcheck.reading.schedules import headings, non_data_rows
from crackcheck.reading.schedules.cells import DASHES, RowPlaces, text_of
from crackcheck.reading.schedules.columns import REMARKS, Mapped
from crackcheck.reading.schedules.headings import HEADER_SEARCH
from crackcheck.reading.schedules.layout import ScheduleTable
from crackcheck.reading.schedules.non_data_rows import blank, is_numeric
from crackcheck.reading.schedules.notation import bars_among
from crackcheck.reading.schedules.sheet import Cell, Merge, Sheet
from crackcheck.result import InputError, Problem

Row = tuple[int, Sequence[Cell]]
Read = Entry | list[Problem] | IgnoredPart
_OTHER_LAYOUT = "looks like a schedule; give it one row of headings, then one member a row"
_DIGIT = re.compile(r"\d")
_UNREAD = "\0"  # stands for a cell without a value to trust; no text holds it
_END: Row = (0, ())


def _texts(cells: Sequence[Cell]) -> list[str]:
    return [_UNREAD if isinstance(cell, Unread) else str(cell) for cell in cells]


class _RowWalk:
    def __init__(self, file: str, sheet: Sheet, encoding: str, mapped: Mapped) -> None:
        self.file, self.sheet, self.encoding, self.mapped = file, sheet, encoding, mapped
        self.across: dict[int, list[Merge]] = defaultdict(list)
        for merge in sheet.merges:
            if merge.right > merge.left:
                for number in range(merge.top, min(merge.bottom, merge.top + MAX_ROWS) + 1):
                    self.across[number].append(merge)
        self.passed: list[int] = []
        self.struck: list[int] = []
        self.count = 0  # of members
        self.band = ""
        self.bands: dict[str, str] = {}  # under which each mark was first met
        # Each row comes with the next, which may be the rest of its headings.
        self.rows = pairwise(chain(self.standing(), [_END]))

    def standing(self) -> Iterator[Row]:
        for row in self.sheet.rows:
            if all(map(blank, row[1])):
                continue
            if row[0] in self.sheet.struck:
                self.struck.append(row[0])
            else:
                yield row

    def problem(self, number: int, why: str) -> list[Problem]:
        return [RowPlaces(self.file, self.sheet.name, number, ()).problem(None, "", why)]

    def filled(self, row: Row) -> list[Cell]:
        return non_data_rows.seen_once(row[1], self.across.get(row[0], ()))

    def layout(self, number: int, texts: list[str]) -> ScheduleTable:
        if any(each.strip() for each in texts[MAX_COLUMNS:]):
            raise refuse(self.file, f"has more than {MAX_COLUMNS} columns", number)
        if (at := next((i for i, text in enumerate(texts) if _UNREAD in text), None)) is not None:
            why = "is a heading that is struck out, a date or a faulty formula; type it as text"
            places = RowPlaces(self.file, self.sheet.name, number, ())
            raise InputError([places.problem(at, "", why)])
        return ScheduleTable(self.file, self.sheet, number, texts, self.mapped)

    def headings_at(self, row: Row, following: Row) -> tuple[list[str], bool] | None:
        """The headings that start at this row, and whether they take the next as well."""
        texts = _texts(row[1])
        if following[0] == row[0] + 1 and (
            both := headings.in_two_rows(texts, _texts(following[1]), self.mapped)
        ):
            return both, True
        return (texts, False) if headings.is_header(texts, self.mapped) else None

    def sound(self, texts: list[str]) -> bool:
        columns = headings.read_headings(texts, self.mapped)
        return 2 * headings.soundness(columns) > len(columns)

    def first_layout(self) -> tuple[ScheduleTable | None, list[Row]]:
        """The first headings that are mostly sound, or else the closest; and what they follow.

        Of the rows before them, only the first few and those that may be members are kept.
        """
        kept: list[Row] = []
        closest: tuple[int, int, list[str]] | None = None
        words: Row | None = None
        for row, following in self.rows:
            early, numbers = len(self.passed) < HEADER_SEARCH, sum(map(is_numeric, row[1]))
            if (early or numbers < 2) and (found := self.headings_at(row, following)):
                texts, two = found
                if self.sound(texts):
                    if two:
                        next(self.rows)
                    return self.layout(row[0], texts), kept
                score = headings.soundness(headings.read_headings(texts, self.mapped))
                if not closest or score > closest[0]:
                    closest = score, row[0], texts
            self.passed.append(row[0])
            bars = bars_among(row[1])
            if early or ((bars or closest) and len(kept) < MAX_ROWS):
                kept.append(row)
            if (bars or not numbers) and len(self.filled(row)) > 2:
                if bars and words and not closest:  # words over bars are headings, though unknown
                    closest = 0, words[0], _texts(words[1])
                words = None if bars else row
        layout = self.layout(*closest[1:]) if closest else None
        return (layout if layout and layout.problems() else None), kept

    def without_headings(self, kept: list[Row]) -> Iterator[Read]:
        name = self.sheet.name
        if not (name.startswith("#") or (kept and headings.is_our_output(_texts(kept[0][1])))):
            notes = REMARKS.fullmatch(name)
            for row in kept:
                filled = self.filled(row)
                prose = non_data_rows.is_remark(filled) or (notes and len(filled) < 3)
                if not prose and (bars := bars_among(filled)):
                    how = (
                        "start the sheet's name with #" if name else "exclude it in crackcheck.toml"
                    )
                    why = f"holds bars, {quoted(bars)}, so it {_OTHER_LAYOUT}. If it is none, {how}"
                    yield self.problem(row[0], why)
                    return
            if not notes and headings.hints_at_members(_texts(cells) for _, cells in kept):
                yield self.problem(1, _OTHER_LAYOUT)
                return
        if name:
            yield IgnoredPart(f'{self.file}, sheet "{name}"')

    def above(self, kept: list[Row], layout: ScheduleTable) -> Iterator[Read]:
        passed = set(self.passed)
        for row in kept:
            filled = self.filled(row)
            if headings.is_member(_texts(filled), len(layout.columns)) or (
                bars_among(filled) and not non_data_rows.is_remark(filled)
            ):
                passed.remove(row[0])
                why = "looks like a member, but is above the headings; move it below them"
                yield self.problem(
                    row[0], why + ', or start a remark with "Note"' * (len(filled) < 2)
                )
            elif why := non_data_rows.bearing(filled, layout.columns):
                yield self.problem(row[0], why)
        self.passed = list(passed)

    def aside(self, row: Row, layout: ScheduleTable) -> list[Problem] | None:
        """None unless the row is a band, a total or a footer; else its problems, if it has any."""
        filled = self.filled(row)
        merged = row[0] in self.across
        # A count of bars is a plain number, so that no notation gives such a member away.
        counted = any(c.path[0] == "bars" and len(c.path) > 2 for c in layout.columns)
        if not filled or non_data_rows.is_aside(
            filled,
            merged=merged,
            with_bars=bool(layout.bars) and not (counted and layout.has_bars(row[1])),
        ):
            if why := non_data_rows.bearing(filled, layout.columns):
                return self.problem(row[0], why)
            self.passed.append(row[0])
            if len(filled) == 1 and not non_data_rows.CLOSING.match(str(filled[0])):
                self.band = text_of(filled[0])[:60]
            return []
        if len(filled) == 1 and (bars := bars_among(filled)):
            why = f'holds bars, {quoted(bars)}, but is no member; start a remark with "Note"'
            return self.problem(row[0], why)
        return None

    def plainly_a_member(self, row: Row, layout: ScheduleTable) -> bool:
        """The quick way, which nearly every row takes: a number where the bars go, after a mark."""
        number, cells = row
        first = cells[0]
        if number in self.across or (isinstance(first, str) and non_data_rows.CLOSING.match(first)):
            return False
        return any(
            0 < at < len(cells)
            and not blank(first)
            and _DIGIT.search(str(cells[at]))
            and "[" not in str(cells[at])
            for at in layout.bars
        )

    def members(self, layout: ScheduleTable) -> Iterator[Read]:
        fresh = True  # nothing has come under the headings yet
        for row, following in self.rows:
            number, cells = row
            if not self.plainly_a_member(row, layout):
                if all(isinstance(cell, str) and not cell.strip(DASHES) for cell in cells):
                    continue  # a ruled line
                if fresh and layout.take_units(cells):
                    continue
                worded = sum(map(is_numeric, cells)) < 2
                if worded and (found := self.headings_at(row, following)) and self.sound(found[0]):
                    if found[1]:
                        next(self.rows)
                    layout, fresh = layout.followed_by(self.layout(number, found[0])), True
                    if problems := layout.problems():
                        yield problems
                        return
                    continue
                if (faults := self.aside(row, layout)) is not None:
                    yield from [faults] if faults else []
                    continue
            fresh = False
            self.count += 1
            if self.count > MAX_ROWS:
                raise refuse(self.file, f"has more than {MAX_ROWS:,} rows; split it", number)
            if (entry := layout.entry(number, cells, self.encoding)) is None:
                self.count -= 1
                if bars := bars_among(cells):
                    yield self.problem(number, f"holds bars, {quoted(bars)}, but no member")
                else:
                    self.passed.append(number)
                continue
            if isinstance(entry, Entry) and self.band:
                self.tell_apart(entry)
            yield entry

    def tell_apart(self, entry: Entry) -> None:
        """A mark that comes again under another band takes the band's words."""
        values = entry.scopes[0].values
        mark = values.get("name")
        if isinstance(mark, str) and self.bands.setdefault(mark, self.band) != self.band:
            values["name"] = f"{mark} ({self.band})"

    def read(self) -> Iterator[Read]:
        layout, kept = self.first_layout()
        if layout is None:
            yield from self.without_headings(kept)
            return
        if problems := layout.problems():
            yield problems
            return
        yield from self.above(kept, layout)
        yield from self.members(layout)
        if not (self.count or self.struck):
            yield [layout.places.problem(None, "", "has headings but no members")]
        where = self.file + (f', sheet "{self.sheet.name}"' if self.sheet.name else "")
        for numbers, why in ((self.passed, "no member"), (self.struck, "struck out")):
            if numbers:
                yield IgnoredPart(f"{where}, {non_data_rows.rows_named(numbers)} ({why})")


def entries(file: str, sheet: Sheet, encoding: str = "", mapped: Mapped = ()) -> Iterator[Read]:
    """Entries, the problems of rows that give none, and what was passed over."""
    return _RowWalk(file, sheet, encoding, mapped).read()
