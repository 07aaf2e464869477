"""Checks one layout of bars in all the members of an export that one file describes.

The search first checks only the worst few members, under the rows that were found to govern them.
Which rows govern depends on the bars. So a layout is accepted only after every row has been
screened again with its bars, and every member has been checked. Any member that then fails is
added to the worst few.
"""

from collections.abc import Iterable
from dataclasses import replace

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.member_locations import MemberLocation
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.engine.export_members import export_members, with_export
from crackcheck.engine.governing import precedence
from crackcheck.engine.runner import examine
from crackcheck.member.export_forces import ExportMember
from crackcheck.member.tables import Member
from crackcheck.result import Check, Note, Result

AnalysedMember = tuple[Result, Analysis]
TrialResult = tuple[Result, Analysis | None]  # no analysis if the member could not be checked


def _imported(analysis: Analysis) -> ExportMember:
    assert analysis.member.imported is not None
    return analysis.member.imported


def _governing_checks(members: Iterable[AnalysedMember]) -> list[tuple[Check, Analysis]]:
    """Return the worst case of each check of each set of bars, with the member that has it."""
    governing: dict[object, tuple[Check, Analysis]] = {}
    for result, analysis in members:
        for check in result.checks:
            key = check.id, check.where, check.key, check.status
            if key not in governing or precedence(check) > precedence(governing[key][0]):
                governing[key] = check, analysis
    return list(governing.values())


def _combined_result(members: list[AnalysedMember]) -> Result:
    """Return one result that holds the governing checks, each with the name of its member."""
    checks = []
    for check, analysis in _governing_checks(members):
        checks.append(named := replace(check))
        named.set_notes(*check.notes, Note("", f"in {analysis.member.name}"))
    return replace(members[0][0], name=_imported(members[0][1]).group, checks=checks)


def _combined_analysis(members: list[AnalysedMember]) -> Analysis:
    """Return one member under enough rows to load every set of bars and every tension face."""
    chosen: dict[object, ExportMember] = {}
    for _, analysis in members:
        for section in analysis.critical_sections:
            in_tension = tuple((state.face.name, state.strain > 0) for state in section.faces)
            chosen.setdefault((section.solver.name, in_tension), _imported(analysis))
        for action, unreinforced in analysis.unreinforced:
            name = analysis.section_at(action.place).name
            chosen.setdefault((name, unreinforced.face), _imported(analysis))
    first = members[0][1]
    pairs = dict.fromkeys(pair for imported in chosen.values() for pair in imported.pairs)
    combined = _imported(first)._replace(pairs=tuple(pairs) or _imported(first).pairs)
    return examine(with_export(first.member, combined))[1] or first


class Building:
    """The members of an export that have the same bars.

    `result` and `drawn` stand for all of them, as drawn. `row_locations` gives the location of
    each governing row of the worst few members. If every member passes, the member that is nearest
    to failing is taken as the worst.
    """

    def __init__(self, members: list[AnalysedMember]) -> None:
        from crackcheck.reading.exports.cache import export_path  # which imports numpy

        table = _imported(members[0][1]).table
        assert table is not None
        self.table, self.export = table, export_path(members[0][1].member)
        self.result, self.drawn = _combined_result(members), _combined_analysis(members)
        self.row_locations: dict[object, MemberLocation | None] = {}
        self._worst: dict[str, ExportMember] = {}
        self._remember_worst(members)
        if not self._worst:
            nearest = _imported(max(_governing_checks(members), key=lambda pair: pair[0].rank)[1])
            self._worst[nearest.name] = nearest

    def _remember_worst(self, members: list[AnalysedMember]) -> None:
        for check, analysis in _governing_checks(members):
            if check.status in ("fail", "warn"):
                self._worst[analysis.member.name] = _imported(analysis)
                for action in analysis.actions:
                    if pair := action.pair:
                        rows = pair.service.row, pair.sustained.row
                        self.row_locations.update(dict.fromkeys(rows, action.place))

    def _check(self, group: Member, members: Iterable[ExportMember], remember: bool) -> TrialResult:
        analysed: list[AnalysedMember] = []
        for imported in members:
            result, analysis = examine(with_export(group, imported))
            if analysis is None:
                return result, None
            analysed.append((result, analysis))
        if remember:
            self._remember_worst(analysed)
        return _combined_result(analysed), analysed[0][1]

    def check_worst(self, group: Member) -> TrialResult:
        """Return the result of the worst few members with the bars of `group`.

        Their cautions are dropped: a caution names bars by an index that new bars may have changed.
        """
        members = [imported._replace(cautions=()) for imported in self._worst.values()]
        return self._check(group, members, remember=False)

    def check_all(self, group: Member) -> TrialResult:
        """Return the result of every member with the bars of `group`, as `run` would find it."""
        try:
            return self._check(group, export_members(group, self.table), remember=True)
        except InvalidMemberError as error:
            problem = group.source.problem(error.path, str(error))
        except (ArithmeticError, ValueError) as error:
            problem = group.source.problem((), f"the calculation failed: {error}")
        return Result.unreadable(group.name, group.source.file, [problem]), None
