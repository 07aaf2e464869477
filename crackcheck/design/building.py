"""One set of bars for all the members of an export that a file stands for.

The search sees only the worst few members, under the rows that were found to govern them. Which
rows govern depends on the bars, so a layout is accepted only after every row has been screened
again with its bars, and every member checked. Those that then fail are watched from there on.
"""

from collections.abc import Iterable
from dataclasses import replace

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.member_locations import MemberLocation
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.engine.export_members import export_members, with_export
from crackcheck.engine.governing import is_worse
from crackcheck.engine.runner import examine
from crackcheck.member.export_forces import ExportMember
from crackcheck.member.tables import Member
from crackcheck.result import Check, Note, Result

Examined = tuple[Result, Analysis]


def _imported(analysis: Analysis) -> ExportMember:
    assert analysis.member.imported is not None
    return analysis.member.imported


def _worst(members: Iterable[Examined]) -> list[tuple[Check, Analysis]]:
    """Of each check of each set of bars, the member's that governs."""
    kept: dict[object, tuple[Check, Analysis]] = {}
    for result, analysis in members:
        for check in result.checks:
            key = check.id, check.location, check.key, check.status
            if key not in kept or is_worse(check, kept[key][0]):
                kept[key] = check, analysis
    return list(kept.values())


def _as_one(members: list[Examined]) -> Result:
    checks = []
    for check, analysis in _worst(members):
        checks.append(named := replace(check))
        named.set_notes(*check.notes, Note("", f"in {analysis.member.name}"))
    return replace(members[0][0], name=_imported(members[0][1]).group, checks=checks)


def _under_all(members: list[Examined]) -> Analysis:
    """One member under enough of the rows to meet every set of bars and every pulled face."""
    chosen: dict[object, ExportMember] = {}
    for _, analysis in members:
        for station in analysis.critical_sections:
            pulled = tuple((each.face.name, each.strain > 0) for each in station.faces)
            chosen.setdefault((station.solver.name, pulled), _imported(analysis))
        for action, bare in analysis.unreinforced:
            name = analysis.section_at(action.place).name
            chosen.setdefault((name, bare.face), _imported(analysis))
    first = members[0][1]
    demands = dict.fromkeys(demand for each in chosen.values() for demand in each.pairs)
    joined = _imported(first)._replace(pairs=tuple(demands) or _imported(first).pairs)
    return examine(with_export(first.member, joined))[1] or first


class Building:
    def __init__(self, members: list[Examined]) -> None:
        from crackcheck.reading.exports.library import path_of  # which imports numpy

        table = _imported(members[0][1]).table
        assert table is not None
        self.table, self.result, self.drawn = table, _as_one(members), _under_all(members)
        self.export = path_of(members[0][1].member)
        self.watched: dict[str, ExportMember] = {}
        self.places: dict[
            object, MemberLocation | None
        ] = {}  # by row, of the members that are watched
        self._watch(members)
        if not self.watched:  # all pass, so the nearest to failing will do
            nearest = _imported(max(_worst(members), key=lambda each: each[0].rank)[1])
            self.watched[nearest.name] = nearest

    def _watch(self, members: list[Examined]) -> None:
        for check, analysis in _worst(members):
            if check.status in ("fail", "warn"):
                self.watched[analysis.member.name] = _imported(analysis)
                for action in analysis.actions:
                    if demand := action.pair:
                        rows = demand.service.row, demand.sustained.row
                        self.places.update(dict.fromkeys(rows, action.place))

    def _each(
        self, group: Member, members: Iterable[ExportMember], *, watch: bool
    ) -> tuple[Result, Analysis | None]:
        found: list[Examined] = []
        for imported in members:
            result, analysis = examine(with_export(group, imported))
            if analysis is None:
                return result, None
            found.append((result, analysis))
        if watch:
            self._watch(found)
        return _as_one(found), found[0][1]

    def worst_few(self, group: Member) -> tuple[Result, Analysis | None]:
        # A caution names bars by their place in the file, which other bars may have moved.
        few = [each._replace(cautions=()) for each in self.watched.values()]
        return self._each(group, few, watch=False)

    def whole(self, group: Member) -> tuple[Result, Analysis | None]:
        """What `run` would find."""
        source = group.source
        try:
            return self._each(group, export_members(group, self.table), watch=True)
        except InvalidMemberError as error:
            problem = source.problem(error.path, str(error))
        except (ArithmeticError, ValueError) as error:
            problem = source.problem((), f"the calculation failed: {error}")
        return Result.unreadable(group.name, source.file, [problem]), None
