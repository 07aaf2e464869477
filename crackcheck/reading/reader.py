"""Reading one file into members. A file that cannot be read yields a result that says why."""

import os
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from crackcheck.engine.export_members import with_export
from crackcheck.member.tables import Member
from crackcheck.reading import documents
from crackcheck.reading.assembly import to_member
from crackcheck.reading.discovery import FORMATS, File, format_of
from crackcheck.reading.files.entry import NO_FILE, Entry, IgnoredPart, Values
from crackcheck.reading.files.text import refuse
from crackcheck.reading.project import NAME, Project, Projects
from crackcheck.reading.schedules.sheet import Sheet
from crackcheck.result import InputError, Result

if TYPE_CHECKING:
    from crackcheck.reading.groups import Groups


def _stem(file: File) -> str:
    return os.path.splitext(os.path.basename(file.path))[0]


def _is_export(path: str) -> bool:
    from crackcheck.reading.exports import sniffing

    if format_of(path) == "workbook":
        return bool(sniffing.exported_sheets(path))
    return os.path.isfile(path) and sniffing.is_text_export(path)


def _schedule(
    file: File, language: str, project: Project | None
) -> Iterator[Entry | Result | IgnoredPart]:
    from crackcheck.reading.exports import sniffing
    from crackcheck.reading.schedules import csv_file, rows

    encoding, found, stated = "", False, project.encoding if project else ""
    if language == "workbook":
        from crackcheck.reading.schedules import workbook_file

        exported = sniffing.exported_sheets(file.path)
        is_export, every = bool(exported), workbook_file.sheets(file.path, exported)
        sheets: Iterable[Sheet] = (each for each in every if each.name not in exported)
    elif is_export := os.path.isfile(file.path) and sniffing.is_text_export(file.path):
        sheets = ()
    elif file.named or not os.path.isfile(file.path) or csv_file.is_schedule(file.path, stated):
        sheets, encoding = csv_file.sheets(file.path, stated)
    else:
        return
    passed = []
    for sheet in sheets:
        for each in rows.entries(file.path, sheet, encoding, project.columns if project else ()):
            if isinstance(each, IgnoredPart):
                passed.append(each)
                continue
            found = True
            yield (
                each
                if isinstance(each, Entry)
                else Result.unreadable(_stem(file), file.path, each, sheet.name)
            )
    if file.named and not found and is_export:
        raise refuse(file.path, sniffing.IS_EXPORT)
    if file.named and not found:
        raise refuse(file.path, "has no row of headings such as name, section.width [mm], bars")
    yield from passed if found else ()  # otherwise the whole file is named


class Reader:
    """`policy` holds the `strict`, `require` and `code` of the command line."""

    def __init__(self, policy: Values | None = None) -> None:
        self.policy = policy
        self.projects = Projects()
        self.say: Callable[[str], None] = lambda doing: None  # for the progress bar
        self.groups: Groups | None = None  # once a member has pointed at an export
        self._ignored: list[str] = []
        self._group: tuple[object, Member | Result] | None = None  # the last, by its scopes

    def ignored(self) -> list[str]:
        """The sheets and rows that were passed over since this was last asked."""
        named, self._ignored = self._ignored, []
        return named

    def entries(self, file: File) -> Iterator[Entry | Result]:
        """Nothing at all for a file that is plainly not a member."""
        stem = _stem(file)
        try:
            language = format_of(file.path)
            if language is None:
                from crackcheck.reading.exports.sniffing import IS_EXPORT

                if _is_export(file.path):
                    raise refuse(file.path, IS_EXPORT)
                raise refuse(file.path, f"is not a member file; use one of {', '.join(FORMATS)}")
            project = self.projects.of_file(file.path)
            if language in ("toml", "yaml"):
                for each in documents.entries(file, language, project.encoding if project else ""):
                    yield (
                        Result.unreadable(stem, file.path, each) if isinstance(each, list) else each
                    )
                return
            for read in _schedule(file, language, project):
                if isinstance(read, IgnoredPart):
                    self._ignored.append(read.what)
                else:
                    yield read
        except InputError as error:
            yield Result.unreadable(stem, file.path, error.problems)

    def member(self, entry: Entry | Result) -> Member | Result:
        if isinstance(entry, Result):
            return entry
        if entry.imported is None:
            return self._written(entry)
        if self._group is None or self._group[0] is not entry.scopes:
            self._group = entry.scopes, self._written(entry)
        group = self._group[1]
        return with_export(group, entry.imported) if isinstance(group, Member) else group

    def _written(self, entry: Entry) -> Member | Result:
        project = None if entry.file == NO_FILE else self.projects.of_file(entry.file)
        if project and project.problems:
            return Result(
                entry.name, entry.file, errors=project.problems, line=entry.line, sheet=entry.sheet
            )
        return to_member(entry, project.defaults if project else None, self.policy)

    def split(self, entry: Entry, group: Member) -> list[Entry | Result]:
        """An entry for each member of a group."""
        if self.groups is None:
            from crackcheck.reading.groups import Groups

            self.groups = Groups(self.say)
        found = self.groups.imports(group)
        if isinstance(found, Result):
            return [found]
        return [entry._replace(imported=each) for each in found]

    def members(self, entry: Entry | Result) -> Iterator[Member | Result]:
        member = self.member(entry)
        if isinstance(entry, Entry) and isinstance(member, Member) and member.is_group:
            yield from map(self.member, self.split(entry, member))
        else:
            yield member

    def read(self, file: File) -> Iterator[Member | Result]:
        return (member for entry in self.entries(file) for member in self.members(entry))


def holds_input(path: str) -> bool:
    """Whether an existing file is a project's settings, an export, or a file of members."""
    if not (os.path.isfile(path) and os.path.getsize(path)):
        return False
    real = os.path.realpath(path)
    if os.path.basename(real).lower() == NAME or _is_export(real):
        return True
    return (
        bool(format_of(real)) and next(Reader().entries(File(real, named=False)), None) is not None
    )
