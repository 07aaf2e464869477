"""One export, read once: its tables, and which of them a member takes."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from crackcheck.member.export_forces import ForceTable
from crackcheck.member.export_keys import ColumnMap, ExportKeys
from crackcheck.member.fields import not_one_of
from crackcheck.member.tables import Member
from crackcheck.reading.exports.choosing import members_of, refuse_key
from crackcheck.reading.exports.joining import Joined, Roster, roster
from crackcheck.reading.exports.opening import read_pieces
from crackcheck.reading.exports.patterns import listed
from crackcheck.reading.exports.programs import PRESETS, Kind, mapped
from crackcheck.reading.exports.records import Records, records_of
from crackcheck.reading.exports.tabulating import tabulate
from crackcheck.result import InputError

Name = tuple[bool, str]  # whether it is a shell, since a frame may have the same name
UNKNOWN = "has no table of forces from ETABS, SAP2000, SAFE, SAF, STAAD or MIDAS"


class TableSummary(NamedTuple):
    """What tables of one kind hold."""

    kind: str
    members: list[str]
    cases: list[str]
    columns: list[str]  # those of the members that the program calls columns or braces


def _columns(records: Records) -> list[str]:
    found, start = set[int](), 0
    for piece in records.table.pieces:
        end = start + len(piece.rows)
        if piece.head.headings.get("member", "").casefold() in ("column", "brace"):
            found.update(records.roster.member[start:end].tolist())
        start = end
    return [records.roster.names[i] for i in sorted(found)]


class Contents:
    def __init__(self, file: str, columns: ColumnMap | None = None, encoding: str = "") -> None:
        self.pieces = read_pieces(file, [mapped(columns)] if columns else PRESETS, encoding)
        self.matched: set[Name] = set()
        self._layouts = [piece.head.layout for piece in self.pieces]
        self._tables: dict[tuple[int, ...], tuple[Joined, Roster]] = {}
        self._records: dict[tuple[tuple[int, ...], bool], Records] = {}

    def _joined(self, numbers: Sequence[int]) -> tuple[Joined, Roster]:
        if (key := tuple(numbers)) not in self._tables:
            table = Joined([self.pieces[i] for i in numbers])
            self._tables[key] = table, roster(table)
        return self._tables[key]

    def _read(self, numbers: Sequence[int], strip: bool) -> Records:
        if (key := (tuple(numbers), strip)) not in self._records:
            self._records[key] = records_of(*self._joined(numbers), strip=strip)
        return self._records[key]

    def _groups(self) -> dict[tuple[Kind, str], list[int]]:
        found: dict[tuple[Kind, str], list[int]] = {}
        for i, layout in enumerate(self._layouts):
            if layout.kind != "joint":
                found.setdefault((layout.kind, layout.program), []).append(i)
        return found

    def names(self) -> list[Name]:
        found: list[Name] = []
        for (kind, _), numbers in self._groups().items():
            with suppress(InputError):  # too many, which is reported by whatever uses them
                found += [(kind == "shell", name) for name in self._joined(numbers)[1].names]
        return found

    def survey(self) -> list[TableSummary]:
        found = []
        for (kind, _), numbers in self._groups().items():
            records = self._read(numbers, kind == "shell")
            cases = [name for i, name in enumerate(records.cases) if i not in records.modal]
            found.append(TableSummary(kind, records.roster.names, cases, _columns(records)))
        return found

    def _suited(self, member: Member, keys: ExportKeys) -> list[int]:
        source, layouts = member.source, self._layouts
        numbers = [i for group in self._groups().values() for i in group]
        if not numbers and keys.columns:
            headings = listed(list(keys.columns.given.values()), 20)
            why = f"{keys.file} has no table with all of the headings {headings} in one row"
            raise refuse_key(source, "columns", why)
        if not numbers:
            why = f"{keys.file} {UNKNOWN}; for another table, give columns and positive"
            raise refuse_key(source, "file", why)
        sheets = {i: self.pieces[i].head.sheet for i in numbers}
        if keys.sheet:
            numbers = [i for i in numbers if sheets[i].strip().casefold() == keys.sheet.casefold()]
            if not numbers:
                names = list(filter(None, dict.fromkeys(sheets.values())))
                why = not_one_of(keys.sheet, names) if names else f"{keys.file} has no sheets"
                raise refuse_key(source, "sheet", why)
        programs = listed(list(dict.fromkeys(layouts[i].program for i in numbers)))
        numbers = [i for i in numbers if keys.program in (None, layouts[i].program)]
        if not numbers:
            raise refuse_key(source, "program", f"the forces in {keys.file} are from {programs}")
        for kind in ("shell", "strip", "frame") if member.is_strip else ("frame", "strip"):
            if own := [i for i in numbers if layouts[i].kind == kind]:
                if len({layouts[i].program for i in own}) > 1:
                    why = f"is missing; {keys.file} has tables from {programs}, so name one"
                    raise refuse_key(source, "program", why)
                return own
        why = f'{keys.file} has forces of shells only; write type = "slab" or "wall"'
        raise refuse_key(source, "sheet" if keys.sheet else "file", why)

    def table(self, member: Member, keys: ExportKeys) -> ForceTable:
        records = self._read(self._suited(member, keys), member.is_strip)
        wanted = members_of(records.roster, keys, member.source)
        joints = [piece for piece in self.pieces if piece.head.layout.kind == "joint"]
        table = tabulate(member, keys, records, wanted, joints)
        self.matched.update((records.shell, name) for name in table.names)
        return table
