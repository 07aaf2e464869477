"""The rows that a member file asks for: its members, under its service and sustained loads."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from crackcheck.member.export_keys import ExportKeys, Sum
from crackcheck.member.fields import quoted
from crackcheck.member.source import Source
from crackcheck.reading.exports.coded import Flags, Floats, Ints
from crackcheck.reading.exports.joining import Roster
from crackcheck.reading.exports.patterns import NameMatcher, listed
from crackcheck.reading.exports.records import Records
from crackcheck.reading.exports.sums import TooMany, added, corners, loads_of, scaled
from crackcheck.reading.files.limits import MAX_EXPORT_LOADS
from crackcheck.result import InputError


class Chosen(NamedTuple):
    """In order of member."""

    record: Ints  # of a row of the records
    case: Ints  # into the names of the loads
    forces: Floats


def refuse_key(source: Source, key: str, *messages: str) -> InputError:
    return InputError(source.problem(("analysis", *key.split(".")), each) for each in messages)


def members_of(roster: Roster, keys: ExportKeys, source: Source) -> Flags:
    wanted = np.full(len(roster.names), not keys.members)
    names = NameMatcher(roster.names, roster.uniques)
    faults: list[str] = []
    for pattern in keys.members:
        wanted[found := names.matching(pattern)] = True
        if not found and len(faults) < 10:
            faults.append(
                f"{quoted(pattern)} matches no member of {keys.file}; {names.hint(pattern)}"
            )
    if faults:
        raise refuse_key(source, "members", *faults)
    return wanted


def signs_of(records: Records, keys: ExportKeys, source: Source) -> Floats:
    layout, positive = records.table.layout, keys.positive
    moment = {"sagging": 1, "hogging": -1}.get(positive.moment or "", layout.moment)
    axial = {"tension": 1, "compression": -1}.get(positive.axial or "", layout.axial)
    if not moment:
        why = 'is missing; this table\'s sign is not known, so say "sagging" or "hogging"'
        raise refuse_key(source, "positive.moment", why)
    signs = [moment] * 3 + [axial] * 3 if records.shell else [moment, axial, 1, 1]
    return np.array(signs[: len(records.forces)], float)


def _shown(terms: list[tuple[str, float]]) -> str:
    parts = (
        f"{'-' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):g} '}{name}"
        for name, factor in terms
    )
    return " ".join(parts).removeprefix("+ ")


class Chooser:
    """`shown` gathers the names of the loads."""

    def __init__(self, records: Records, keys: ExportKeys, source: Source, wanted: Flags) -> None:
        self.records, self.keys, self.source, self.wanted = records, keys, source, wanted
        self.signs = signs_of(records, keys, source)
        self.shown: dict[str, int] = {}
        self._rows = wanted[records.roster.member]
        # STAAD puts a case's number before its title.
        numbered = records.cases if records.table.layout.end_forces else []
        self._names = NameMatcher(records.cases, [name.partition(" ")[0] for name in numbered])

    def _number(self, name: str) -> int:
        return self.shown.setdefault(name, len(self.shown))

    def _cases(self, key: str, name: str, *, in_sum: bool) -> list[int]:
        found = self._names.named(name) if in_sum else self._names.matching(name)
        loads = [case for case in found if case not in self.records.modal]
        if not found:
            why = f"matches no case of {self.keys.file}; {self._names.hint(name)}"
            if in_sum and self._names.matching(name):
                why = "is a pattern, but a sum takes each case by its name"
        elif not loads:
            why = "holds mode shapes, which are no load"
        elif in_sum and loads[1:]:
            why = f"could be any of {listed([self.records.cases[case] for case in loads])}"
        else:
            return loads
        raise refuse_key(self.source, key, f"{quoted(name)} {why}")

    def _sum(self, key: str, entry: Sum) -> Chosen:
        records, terms = self.records, []
        named: list[tuple[str, float]] = []
        for name, factor in entry:
            (case,) = self._cases(key, name, in_sum=True)
            if records.cases[case] in dict(named):
                raise refuse_key(self.source, key, f"{quoted(name)} is in the sum twice")
            if factor:
                loads = loads_of(records, self._rows & (records.case == case), self.signs)
                terms.append((records.cases[case], scaled(loads, factor)))
                named.append((records.cases[case], factor))
        index, forces = corners(added(records, terms))
        return Chosen(index, np.full(len(index), self._number(_shown(named))), forces)

    def _parts(self, key: str) -> Iterator[Chosen]:
        records, entries = self.records, getattr(self.keys, key)
        numbers = np.full(len(records.cases), -1)
        for entry in entries:
            if isinstance(entry, str):
                for case in self._cases(key, entry, in_sum=False):
                    numbers[case] = self._number(records.cases[case])
            else:
                yield self._sum(key, entry)
        if (numbers >= 0).any():
            rows = self._rows & (numbers >= 0)[records.case]
            index, forces = corners(loads_of(records, rows, self.signs))
            yield Chosen(index, numbers[records.case[index]], forces)

    def choose(self, key: str) -> Chosen:
        parts: list[Chosen] = []
        try:
            for part in self._parts(key):
                parts.append(part)
                if sum(len(each.record) for each in parts) > MAX_EXPORT_LOADS:
                    raise TooMany
        except TooMany:
            why = f"makes more than {MAX_EXPORT_LOADS:,} rows; name fewer members or cases"
            raise refuse_key(self.source, key, why) from None
        index, case, forces = map(np.hstack, zip(*parts, strict=True)) if parts[1:] else parts[0]
        roster = self.records.roster
        member = roster.member[index]
        bare = self.wanted & (np.bincount(member, minlength=len(self.wanted)) == 0)
        if names := [roster.names[i] for i in np.flatnonzero(bare)]:
            why = f"has no row in {self.keys.file} for {listed(names)}; export them, or leave them"
            raise refuse_key(self.source, key, f"{why} out of members")
        if (member[1:] < member[:-1]).any():
            order = np.argsort(member, kind="stable")
            index, case, forces = index[order], case[order], forces.take(order, axis=1)
        return Chosen(index, case, forces)
