"""Members that refer to an export: each stands for a group of the export's members."""

import os
from collections.abc import Callable, Iterator

from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.engine.export_members import export_members
from crackcheck.member.export_forces import ExportMember
from crackcheck.member.tables import Member
from crackcheck.reading.exports import ExportCache, UncheckedMembers
from crackcheck.reading.exports.cache import export_path
from crackcheck.result import Check, InputError, Note, Result

_MAX_NAMES = 10  # in one message


class Groups:
    """The exports that a run's members refer to. `set_status` shows the progress."""

    def __init__(self, set_status: Callable[[str], None]) -> None:
        self.set_status, self.exports = set_status, ExportCache(set_status)
        self._requires_all: dict[str, Member] = {}  # by export: a member that requires all of it

    def members(self, group: Member) -> Iterator[ExportMember | Result]:
        """Yield each member of the group's export. An error ends them, as a result."""
        source = group.source
        try:
            table = self.exports.table(group)
            if "analysis" in group.require:
                self._requires_all.setdefault(os.path.realpath(export_path(group)), group)
            self.set_status(f"Checking {len(table.service.row):,} rows")
            yield from export_members(group, table)
            return
        except InputError as error:
            problems = error.problems
        except InvalidMemberError as error:
            problems = [source.problem(error.path, str(error))]
        except (ArithmeticError, ValueError) as error:
            problems = [source.problem((), f"the calculation failed: {error}")]
        finally:
            self.set_status("Checking")
        yield Result(group.name, source.file, errors=problems, line=source.line, sheet=source.sheet)

    def unchecked(self) -> list[UncheckedMembers]:
        """Return the members that nothing has checked, for each export that has some."""
        return [export for export in self.exports.unchecked() if export.names]

    def unread(self, paths: list[str]) -> list[str]:
        """Return the paths, without those of the exports that a member refers to."""
        read = {os.path.realpath(export.file) for export in self.exports.unchecked()}
        return [path for path in paths if os.path.realpath(path) not in read]

    def missed(self) -> list[Result]:
        """Return a failure for each export that is required whole, and was not wholly checked."""
        failures = []
        for file, total, names in self.unchecked():
            if member := self._requires_all.get(os.path.realpath(file)):
                source, more = member.source, " and more" * (len(names) > _MAX_NAMES)
                check = Check("analysis", "unchecked members", "fail", len(names), 0, key="require")
                check.reason, check.line = "members-not-checked", source.line
                why = f"of {total}, nothing checks {', '.join(names[:_MAX_NAMES])}{more}"
                check.set_notes(Note(check.reason, why))
                check.advice = "match them under analysis.members, in this file or another"
                name = os.path.basename(file)
                failures.append(Result(name, source.file, checks=[check], line=source.line))
        return failures
