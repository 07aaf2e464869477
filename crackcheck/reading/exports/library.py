"""The exports of one run."""

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from crackcheck.member.export_forces import ForceTable
from crackcheck.member.export_keys import ColumnMap
from crackcheck.member.tables import Member
from crackcheck.result import InputError

if TYPE_CHECKING:
    from crackcheck.reading.exports.contents import Contents


class Unchecked(NamedTuple):
    """Of the `total` members of an export, those that no member file matched."""

    file: str
    total: int
    names: list[str]


def path_of(member: Member) -> str:
    """From the folder of the file that names it, which may be a project's."""
    if member.analysis is None:
        raise ValueError(f"{member.name} has no [analysis] table")
    folder = os.path.dirname(member.source.locate(("analysis", "file")).file)
    return os.path.normpath(os.path.join(folder, member.analysis.file.replace("\\", "/")))


class Exports:
    """Each is read once, however many members point at it; once more for each column map."""

    def __init__(self, progress: Callable[[str], None] | None = None) -> None:
        self._progress = progress
        self._shown: dict[str, str] = {}  # by real path
        self._read: dict[tuple[str, ColumnMap | None], Contents | InputError] = {}

    def table(self, member: Member) -> ForceTable:
        from crackcheck.reading.exports.contents import Contents

        file, keys = path_of(member), member.analysis
        assert keys is not None
        if not os.path.isfile(file):
            why = f"there is no file {file}; the path starts from the folder of this file"
            raise InputError([member.source.problem(("analysis", "file"), why)])
        real = os.path.realpath(file)
        file = self._shown.setdefault(real, file)
        if (key := (real, keys.columns)) not in self._read:
            if self._progress:
                self._progress(f"Reading {file}")
            try:
                self._read[key] = Contents(file, keys.columns, keys.encoding or "")
            except InputError as error:
                self._read[key] = error
        if isinstance(contents := self._read[key], InputError):
            raise InputError(contents.problems)
        return contents.table(member, keys)

    def unchecked(self) -> list[Unchecked]:
        """One for each export that was read, even if all its members were matched."""
        found = []
        for real, file in self._shown.items():
            own = [
                each
                for (path, _), each in self._read.items()
                if path == real and not isinstance(each, InputError)
            ]
            names = dict.fromkeys(name for each in own for name in each.names())
            matched = {name for each in own for name in each.matched}
            if names:
                found.append(Unchecked(file, len(names), [n[1] for n in names if n not in matched]))
        return found
