"""crackcheck.toml: shared defaults and policy, found upward from each file."""

import os
import re
from fnmatch import fnmatchcase
from typing import NamedTuple

from crackcheck.reading.assembly import check_defaults
from crackcheck.reading.files import toml_file
from crackcheck.reading.files.entry import Scope
from crackcheck.reading.files.limits import MAX_DOCUMENT_BYTES
from crackcheck.reading.files.text import decode, is_code_page, read_bytes
from crackcheck.result import InputError, Problem

NAME = "crackcheck.toml"
OF_ONE_MEMBER = ("name", "bars", "loads", "forces", "fatigue", "anchorages", "waivers", "members")


class Project(NamedTuple):
    file: str
    defaults: Scope | None
    exclude: tuple[str, ...]
    problems: list[Problem]
    encoding: str = ""  # of the text files that are not Unicode
    columns: tuple[tuple[str, str], ...] = ()  # headings of schedules, and what each stands for

    def excludes(self, path: str) -> bool:
        """A pattern matches the path from the project's folder, or, without a slash, any name."""
        if not self.exclude:
            return False
        relative = os.path.relpath(path, os.path.dirname(self.file) or ".").replace(os.sep, "/")
        return any(
            _matches(
                relative.split("/"), (each if "/" in each else f"**/{each}").lstrip("/").split("/")
            )
            for each in self.exclude
        )


def _matches(names: list[str], patterns: list[str]) -> bool:
    """A * stays within one name; ** stands for any number of folders."""
    if not (names and patterns):
        return not (names or patterns)
    if patterns[0] == "**":
        return not patterns[1:] or _matches(names, patterns[1:]) or _matches(names[1:], patterns)
    return fnmatchcase(names[0], patterns[0]) and _matches(names[1:], patterns[1:])


def _own_encoding(data: bytes) -> str:
    """The file may itself be in the encoding that it names."""
    found = re.search(rb"""(?im)^[ \t]*encoding[ \t]*=[ \t]*["']([ -~]*?)["']""", data)
    return found[1].decode() if found and is_code_page(found[1].decode()) else ""


def _read(file: str) -> Project:
    try:
        data = read_bytes(file, MAX_DOCUMENT_BYTES)
        values, places = toml_file.parse(file, decode(file, data, _own_encoding(data))[0])[0]
    except InputError as error:
        return Project(file, None, (), error.problems)

    def problem(key: str, message: str) -> Problem:
        return Problem(file, places.find((key,)).line, key, message)

    problems = []
    for key in OF_ONE_MEMBER:
        if values.pop(key, None) is not None:
            problems.append(problem(key, f"belongs in a member's own file, not in {NAME}"))
    patterns = values.pop("exclude", [])
    patterns = [patterns] if isinstance(patterns, str) else patterns
    if not (isinstance(patterns, list) and all(isinstance(each, str) for each in patterns)):
        problems.append(
            problem("exclude", 'should be a list of patterns, as in ["old", "*.bak.toml"]')
        )
        patterns = []
    exclude = tuple(re.sub(r"^\.(?=/)|/$", "", each.replace("\\", "/")) for each in patterns)
    encoding = values.pop("encoding", "")
    if encoding != "" and not is_code_page(encoding):
        why = 'should name a text encoding, as in "windows-1251", "gbk" or "shift-jis"'
        problems.append(problem("encoding", why))
        encoding = "latin-1"  # any bytes will do in it, so that members get to report this problem
    columns = values.pop("columns", {})
    if not isinstance(columns, dict):
        problems.append(problem("columns", 'should be a table, with lines like "Ref" = "name"'))
        columns = {}
    mapped = []
    for heading, target in columns.items():
        from crackcheck.reading.schedules.columns import mapping_error

        if fault := mapping_error(target):
            line = places.find(("columns", heading)).line
            problems.append(Problem(file, line, f"columns.{heading}", fault))
        else:
            mapped.append((heading, target))
    defaults = Scope(values, places)
    return Project(
        file, defaults, exclude, problems + check_defaults(defaults), encoding, tuple(mapped)
    )


class Projects:
    """Remembers which project, if any, each folder belongs to."""

    def __init__(self) -> None:
        self._of: dict[str, Project | None] = {}

    def of_folder(self, folder: str) -> Project | None:
        if folder not in self._of:
            self._of[folder] = self._search(folder)
        return self._of[folder]

    def _search(self, folder: str) -> Project | None:
        for name in (NAME, "Crackcheck.toml", "crackcheck.TOML", NAME.upper()):
            if os.path.lexists(file := os.path.normpath(os.path.join(folder, name))):
                return _read(file)
        whole = os.path.abspath(folder)
        if os.path.dirname(whole) == whole:
            return None
        return self.of_folder(os.path.normpath(os.path.join(folder, os.pardir)))

    def of_file(self, file: str) -> Project | None:
        return self.of_folder(os.path.dirname(file))
