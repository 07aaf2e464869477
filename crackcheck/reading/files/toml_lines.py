"""Finds the line of each key in valid TOML, because the parser does not record positions."""

import re
from collections.abc import Iterator

from crackcheck.member.source import KeyPath
from crackcheck.reading.files.entry import normalise_key_at

_TOKEN = re.compile(
    r"""[ \t]*(?:\#[^\n]*|(
      \"\"\"(?:[^"\\]++|\\.|"(?!""))*+\"{3,5} | '''.*?'{3,5} | "(?:[^"\\]++|\\.)*+" | '[^']*'
      | [][{}=,.\n] | [^][{}=,.\n \t\#"']+ ))""",
    re.VERBOSE | re.DOTALL,
)


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for token in _TOKEN.findall(text):
        if token:
            yield token, line
            line += token.count("\n")


class _Scanner:
    def __init__(self, text: str) -> None:
        self.tokens = _tokens(text)
        self.lines: dict[KeyPath, int] = {(): 1}
        self.arrays: dict[KeyPath, int] = {}  # the last index of each array of tables
        self.advance()

    def advance(self) -> None:
        """Move to the next token."""
        self.token, self.line = next(self.tokens, ("", 0))

    def read_key(self, path: KeyPath, end: str) -> KeyPath:
        """Read a dotted key as far as the token `end`, record its line, and return its path."""
        while self.token not in (end, ""):
            if self.token != ".":
                if path in self.arrays:
                    path = (*path, self.arrays[path])
                path = (*path, normalise_key_at(path, self.token.strip("\"'")))
                self.lines.setdefault(path, self.line)
            self.advance()
        self.advance()
        return path

    def read_value(self, path: KeyPath) -> None:
        """Read a value, and record the line of every key and list item in it."""
        closing = {"[": "]", "{": "}"}.get(self.token)
        if closing is None:
            while self.token not in (",", "]", "}", "\n", ""):
                self.advance()
            return
        self.advance()
        index = 0
        while self.token not in (closing, ""):
            if self.token in (",", "\n"):
                self.advance()
            elif closing == "}":
                self.read_value(self.read_key(path, "="))
            else:
                self.lines[(*path, index)] = self.line
                self.read_value((*path, index))
                index += 1
        self.advance()

    def read_header(self) -> KeyPath:
        """Read a [table] or [[array]] header, and return the path of its table."""
        line = self.line
        self.advance()
        if self.token != "[":
            return self.read_key((), "]")
        self.advance()
        path = self.read_key((), "]")
        self.advance()
        self.arrays[path] = index = self.arrays.get(path, -1) + 1
        self.lines[(*path, index)] = line
        return (*path, index)


def key_lines(text: str) -> dict[KeyPath, int]:
    """Return the line on which each key, table and list item starts."""
    scanner = _Scanner(text)
    table: KeyPath = ()
    while scanner.token:
        if scanner.token == "\n":
            scanner.advance()
        elif scanner.token == "[":
            table = scanner.read_header()
        else:
            scanner.read_value(scanner.read_key(table, "="))
    return scanner.lines
