"""Members that point at an export: each stands for a group of the export's members."""

import os
from collections.abc import Callable

from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.engine.export_members import export_members
from crackcheck.member.export_forces import ExportMember
from crackcheck.member.tables import Member
from crackcheck.reading.exports import Exports, Unchecked
from crackcheck.reading.exports.library import path_of
from crackcheck.result import Check, InputError, Note, Result

_NAMED = 10


class Groups:
    def __init__(self, say: Callable[[str], None]) -> None:
        self.say, self.exports = say, Exports(say)
        self._demanding: dict[str, Member] = {}  # by export: a member that requires all of it

    def imports(self, member: Member) -> list[ExportMember] | Result:
        source = member.source
        try:
            table = self.exports.table(member)
            if "analysis" in member.require:
                self._demanding.setdefault(os.path.realpath(path_of(member)), member)
            self.say(f"Screening {len(table.service.row):,} rows")
            return list(export_members(member, table))
        except InputError as error:
            problems = error.problems
        except InvalidMemberError as error:
            problems = [source.problem(error.path, str(error))]
        except (ArithmeticError, ValueError) as error:
            problems = [source.problem((), f"the calculation failed: {error}")]
        finally:
            self.say("Checking")
        return Result(
            member.name, source.file, errors=problems, line=source.line, sheet=source.sheet
        )

    def unchecked(self) -> list[Unchecked]:
        return [each for each in self.exports.unchecked() if each.names]

    def unread(self, paths: list[str]) -> list[str]:
        """An export that a member points at was not passed over."""
        read = {os.path.realpath(each.file) for each in self.exports.unchecked()}
        return [path for path in paths if os.path.realpath(path) not in read]

    def missed(self) -> list[Result]:
        """A failure for each export that is required whole, and was not wholly checked."""
        found = []
        for file, total, names in self.unchecked():
            if member := self._demanding.get(os.path.realpath(file)):
                source, more = member.source, " and more" * (len(names) > _NAMED)
                check = Check("analysis", "unchecked members", "fail", len(names), 0, key="require")
                check.reason = "members-not-checked"
                why = f"of {total}, nothing checks {', '.join(names[:_NAMED])}{more}"
                check.set_notes(Note(check.reason, why))
                check.advice = "match them under analysis.members, in this file or another"
                check.line = source.line
                name = os.path.basename(file)
                found.append(Result(name, source.file, checks=[check], line=source.line))
        return found
