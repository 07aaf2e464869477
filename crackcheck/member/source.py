"""Where a member's values were written, so that a message can point at them."""

import re
from collections.abc import Callable
from typing import NamedTuple

from crackcheck.result import Problem

KeyPath = tuple[str | int, ...]
KeyProblem = tuple[KeyPath, str]  # a key, and what is wrong with it


class SourceLocation(NamedTuple):
    file: str
    line: int | None = None
    cell: str = ""
    shared: bool = False  # among the defaults of a project or a file


def key_name(path: KeyPath) -> str:
    parts = (f"[{part}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(parts).removeprefix(".")


def key_path(name: str) -> KeyPath:
    return tuple(int(part) if part.isdecimal() else part for part in re.findall(r"[^.\[\]]+", name))


class Source(NamedTuple):
    file: str
    line: int | None
    locate: Callable[[KeyPath], SourceLocation]
    values: dict[str, object]  # as written, with shared defaults merged in
    notes: tuple[tuple[str, str], ...] = ()  # what was assumed in reading the file
    sheet: str = ""  # of a workbook
    loose_depth: bool = False  # its height is headed Depth, which may be the effective depth
    recoded: bool = False  # it is checked under a code other than its own
    set_aside: tuple[KeyProblem, ...] = ()  # the keys which that code cannot take, and what follows

    def problem(self, path: KeyPath, message: str) -> Problem:
        place = self.locate(path)
        return Problem(place.file, place.line, key_name(path), message, place.cell)


UNKNOWN = Source("", None, lambda _: SourceLocation(""), {})
