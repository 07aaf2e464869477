"""Turns paths into members: finds the files, parses them, and says what is wrong and where."""

import os
from collections.abc import Mapping

from crackcheck.member.tables import Member
from crackcheck.reading.discovery import discover
from crackcheck.reading.files.entry import NO_FILE
from crackcheck.reading.reader import Reader
from crackcheck.result import InputError, Problem, Result


def load(path: str | os.PathLike[str]) -> list[Member]:
    """Return the members of a file or folder. Raise `InputError` with all the problems, if any."""
    reader = Reader()
    discovered = discover([os.fspath(path)], reader.projects)
    items = [item for file in discovered.files for item in reader.read(file)]
    problems = [problem for item in items if isinstance(item, Result) for problem in item.errors]
    if problems := problems + discovered.all_problems({0} if items else set()):
        raise InputError(dict.fromkeys(problems))
    return [item for item in items if isinstance(item, Member)]


def from_dict(mapping: Mapping[str, object]) -> Member:
    """Return the member that has these member-file keys, validated in the same way as a file.

    Raise `InputError` if it is invalid.
    """
    from crackcheck.reading.files.mapping import entry_from_mapping

    member, *others = Reader().members(entry_from_mapping(mapping))
    if others:
        message = f"matches {len(others) + 1} members; name one, or write a file and use load"
        raise InputError([Problem(NO_FILE, None, "analysis.members", message)])
    if isinstance(member, Result):
        raise InputError(member.errors)
    return member
