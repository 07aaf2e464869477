"""One member as its file has it, before any value is interpreted."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from crackcheck.member.export_forces import ExportMember
from crackcheck.member.numerals import tidy
from crackcheck.member.source import KeyPath, SourceLocation

Values = dict[str, Any]
NO_FILE = "<dict>"  # stands for the file of a member that a program gave
_CAPITALS = {"ec": "Ec", "es": "Es"}


@lru_cache(maxsize=2048)
def canonical(key: str) -> str:
    """A key in its usual spelling: letter case, spaces and hyphens do not matter."""
    folded = re.sub("[ -]", "_", tidy(key).lower())
    return _CAPITALS.get(folded, folded)


def key_under(path: KeyPath, key: str) -> str:
    """The keys of a sum of cases are the user's own names, and stay as they were written."""
    if "analysis" in path and ("service" in path or "sustained" in path):
        return key
    return canonical(key)


class KeyLocations:
    """Where each key of a document was written."""

    def __init__(self, file: str, lines: dict[KeyPath, int]) -> None:
        self.file = file
        self.lines = lines

    def find(self, path: KeyPath) -> SourceLocation:
        """Of the key, or of the nearest table around it."""
        while path and path not in self.lines:
            path = path[:-1]
        return SourceLocation(self.file, self.lines.get(path, 1))


class Scope(NamedTuple):
    """Values, with the places that they come from."""

    values: Values
    places: KeyLocations


class Entry(NamedTuple):
    file: str
    name: str  # unless the member names itself
    line: int
    scopes: tuple[Scope, ...]  # the member's own values last, after those that it shares
    encoding: str = ""  # if it had to be assumed
    sheet: str = ""  # of a workbook
    notes: tuple[tuple[str, str], ...] = ()  # what else was assumed
    loose_depth: bool = False  # its height is headed Depth, which may be the effective depth
    imported: ExportMember | None = None  # if it is one of the members of its export


class IgnoredPart(NamedTuple):
    """A sheet, or some of its rows, that held nothing to check."""

    what: str
