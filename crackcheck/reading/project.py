"""Reads crackcheck.toml, which holds shared defaults and policy.

The file that applies to a member is the nearest one in its folder or in a folder above.
"""

import os
import re
from fnmatch import fnmatchcase
from typing import NamedTuple

from crackcheck.reading.assembly import validate_defaults
from crackcheck.reading.files import toml_file
from crackcheck.reading.files.entry import Scope
from crackcheck.reading.files.limits import MAX_DOCUMENT_BYTES
from crackcheck.reading.files.text import decode, is_code_page, read_bytes
from crackcheck.result import InputError, Problem

PROJECT_FILE_NAME = "crackcheck.toml"
_SPELLINGS = (PROJECT_FILE_NAME, "Crackcheck.toml", "crackcheck.TOML", PROJECT_FILE_NAME.upper())
MEMBER_ONLY_KEYS = (
    "name",
    "bars",
    "loads",
    "forces",
    "fatigue",
    "anchorages",
    "waivers",
    "members",
)


class Project(NamedTuple):
    """The settings in one crackcheck.toml, and any problems with them."""

    file: str
    defaults: Scope | None
    exclude: tuple[str, ...]
    problems: list[Problem]
    encoding: str = ""  # used for text files that are not Unicode
    columns: tuple[tuple[str, str], ...] = ()  # headings of schedules, and what each stands for

    def excludes(self, path: str) -> bool:
        """Whether one of the project's `exclude` patterns matches the path.

        A pattern with a slash starts from the project's folder. Any other matches a name at any
        depth.
        """
        if not self.exclude:
            return False
        relative = os.path.relpath(path, os.path.dirname(self.file) or ".").replace(os.sep, "/")
        patterns = (glob if "/" in glob else f"**/{glob}" for glob in self.exclude)
        return any(_matches(relative.split("/"), glob.lstrip("/").split("/")) for glob in patterns)


def _matches(names: list[str], patterns: list[str]) -> bool:
    """Whether a path matches a pattern. * stays within one name; ** spans any number of folders."""
    if not (names and patterns):
        return not (names or patterns)
    if patterns[0] == "**":
        return not patterns[1:] or _matches(names, patterns[1:]) or _matches(names[1:], patterns)
    return fnmatchcase(names[0], patterns[0]) and _matches(names[1:], patterns[1:])


def _declared_encoding(data: bytes) -> str:
    """Return the encoding that the file names, or "". The file itself may be in that encoding."""
    match = re.search(rb"""(?im)^[ \t]*encoding[ \t]*=[ \t]*["']([ -~]*?)["']""", data)
    return match[1].decode() if match and is_code_page(match[1].decode()) else ""


def _read_project(file: str) -> Project:
    try:
        data = read_bytes(file, MAX_DOCUMENT_BYTES)
        text, _ = decode(file, data, _declared_encoding(data))
        values, locations = toml_file.parse(file, text)[0]
    except InputError as error:
        return Project(file, None, (), error.problems)

    def problem(key: str, message: str) -> Problem:
        return Problem(file, locations.find((key,)).line, key, message)

    problems = []
    for key in MEMBER_ONLY_KEYS:
        if values.pop(key, None) is not None:
            advice = f"belongs in a member's own file, not in {PROJECT_FILE_NAME}"
            problems.append(problem(key, advice))
    patterns = values.pop("exclude", [])
    patterns = [patterns] if isinstance(patterns, str) else patterns
    if not (isinstance(patterns, list) and all(isinstance(pattern, str) for pattern in patterns)):
        advice = 'should be a list of patterns, as in ["old", "*.bak.toml"]'
        problems.append(problem("exclude", advice))
        patterns = []
    exclude = tuple(re.sub(r"^\.(?=/)|/$", "", pattern.replace("\\", "/")) for pattern in patterns)
    encoding = values.pop("encoding", "")
    if encoding != "" and not is_code_page(encoding):
        advice = 'should name a text encoding, as in "windows-1251", "gbk" or "shift-jis"'
        problems.append(problem("encoding", advice))
        encoding = "latin-1"  # decodes any file, so each member can still report this problem
    columns = values.pop("columns", {})
    if not isinstance(columns, dict):
        problems.append(problem("columns", 'should be a table, with lines like "Ref" = "name"'))
        columns = {}
    mapped = []
    for heading, target in columns.items():
        from crackcheck.reading.schedules.columns import mapping_error

        if message := mapping_error(target):
            line = locations.find(("columns", heading)).line
            problems.append(Problem(file, line, f"columns.{heading}", message))
        else:
            mapped.append((heading, target))
    defaults = Scope(values, locations)
    problems += validate_defaults(defaults)
    return Project(file, defaults, exclude, problems, encoding, tuple(mapped))


class Projects:
    """Remembers which project, if any, each folder belongs to."""

    def __init__(self) -> None:
        self._by_folder: dict[str, Project | None] = {}

    def of_folder(self, folder: str) -> Project | None:
        """Return the project that a folder belongs to, or None."""
        if folder not in self._by_folder:
            self._by_folder[folder] = self._search(folder)
        return self._by_folder[folder]

    def _search(self, folder: str) -> Project | None:
        for name in _SPELLINGS:
            if os.path.lexists(file := os.path.normpath(os.path.join(folder, name))):
                return _read_project(file)
        absolute = os.path.abspath(folder)
        if os.path.dirname(absolute) == absolute:
            return None
        return self.of_folder(os.path.normpath(os.path.join(folder, os.pardir)))

    def of_file(self, file: str) -> Project | None:
        """Return the project that a file belongs to, or None."""
        return self.of_folder(os.path.dirname(file))
