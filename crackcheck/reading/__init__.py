"""From paths to members: finding files, decoding, parsing, and saying what is wrong and where."""

import os
from collections.abc import Mapping

from crackcheck.member.tables import Member
from crackcheck.reading.discovery import discover
from crackcheck.reading.files.entry import NO_FILE
from crackcheck.reading.reader import Reader
from crackcheck.result import InputError, Problem, Result


def load(path: str | os.PathLike[str]) -> list[Member]:
    """The members of a file or folder. Raises InputError with every problem, if there is any."""
    reader = Reader()
    found = discover([os.fspath(path)], reader.projects)
    read = [each for file in found.files for each in reader.read(file)]
    problems = [problem for each in read if isinstance(each, Result) for problem in each.errors]
    if problems := problems + found.all_problems({0} if read else set()):
        raise InputError(dict.fromkeys(problems))
    return [each for each in read if isinstance(each, Member)]


def from_dict(mapping: Mapping[str, object]) -> Member:
    """A member with the keys of a member file, checked as a file is. Raises InputError."""
    from crackcheck.reading.files.mapping import entry_from_mapping

    found, *others = Reader().members(entry_from_mapping(mapping))
    if others:
        why = f"matches {len(others) + 1} members; name one, or write a file and use load"
        raise InputError([Problem(NO_FILE, None, "analysis.members", why)])
    if isinstance(found, Result):
        raise InputError(found.errors)
    return found
