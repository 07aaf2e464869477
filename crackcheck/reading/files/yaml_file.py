"""YAML documents, built from the parser's events.

Every scalar stays text until its field reads it, so YAML never gets to decide that 010 is eight or
that no is false.
"""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from crackcheck.member.fields import Unread
from crackcheck.member.source import KeyPath, key_name
from crackcheck.reading.files.entry import KeyLocations, Scope, Values, key_under
from crackcheck.reading.files.limits import MEMBERS, NESTING, VALUES, too_many
from crackcheck.reading.files.text import refuse
from crackcheck.result import InputError

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = ("", "~", "null", "Null", "NULL")
_BAR_AS_COMMENT = re.compile(r" +(#\d\S*)")
_CONTENT = re.compile(r"(?m)^[ \t]*[^\s#%.]")
_QUOTE_IT = "In YAML, # starts a comment: put the value in quotes"


class _Builder:
    def __init__(self, file: str, text: str) -> None:
        self.file = file
        self.source = re.split("[\n\x85\u2028\u2029]", text)
        self.events: Iterator[Any] = iter(yaml.parse(text, Loader=_LOADER))
        self.lines: dict[KeyPath, int] = {}
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.built = 0

    def documents(self) -> Iterator[Scope]:
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                first = next(self.events)
                self.lines = {(): first.start_mark.line + 1}
                values = self.node(first, ())
                if isinstance(values, list):
                    values = {"members": values}
                    self.lines = {("members", *path): line for path, line in self.lines.items()}
                if isinstance(values, dict):
                    yield Scope(values, KeyLocations(self.file, self.lines))
                elif values is not None:
                    raise refuse(self.file, "holds no keys; write key: value", self.lines[()])

    def node(self, event: Any, path: KeyPath) -> Any:
        line, before = event.start_mark.line + 1, self.built
        if len(path) > NESTING:
            raise refuse(self.file, f"is nested more than {NESTING} deep", line)
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event.anchor or "", line)
        if event.tag and not re.fullmatch(
            r"!|tag:yaml.org,2002:(str|int|float|bool|map|seq)", event.tag
        ):
            raise refuse(
                self.file, f"the tag {event.tag[:60]} is not supported", line, key_name(path)
            )
        self.count(1, line)
        if isinstance(event, yaml.ScalarEvent):
            value = self.scalar(event, path)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                self.lines[(*path, len(value))] = item.start_mark.line + 1
                self.room_for(path, len(value) + 1, is_list=True)
                value.append(self.node(item, (*path, len(value))))
        else:
            value = self.mapping(path)
        if event.anchor:
            self.anchors[event.anchor] = value, self.built - before
        return value

    def alias(self, name: str, line: int) -> Any:
        if name not in self.anchors:
            raise refuse(
                self.file, f"the alias *{name[:60]} has no finished anchor before it", line
            )
        value, size = self.anchors[name]
        self.count(size, line)
        return value

    def count(self, values: int, line: int) -> None:
        self.built += values
        if self.built > VALUES:
            raise refuse(self.file, f"holds more than {VALUES:,} values, counting aliases", line)

    def room_for(self, path: KeyPath, entries: int, *, is_list: bool) -> None:
        if why := too_many(path, entries, is_list=is_list):
            raise refuse(self.file, why, self.lines.get(path), key_name(path))

    def scalar(self, event: Any, path: KeyPath) -> Any:
        if event.style:
            return event.value
        end = event.end_mark
        rest = (
            self.source[end.line][end.column : end.column + 80]
            if end.line < len(self.source)
            else ""
        )
        if lost := _BAR_AS_COMMENT.match(rest):
            meant = f"{event.value} {lost[1]}".strip()
            what = "is cut short" if event.value else "is empty"
            example = (
                f'{path[-1]}: "{meant}"' if path and isinstance(path[-1], str) else f'"{meant}"'
            )
            return Unread(f"{what}. In YAML, # starts a comment: write {example}")
        return None if event.value in _NULLS else event.value

    def mapping(self, path: KeyPath) -> Values:
        own: Values = {}
        merged: Values = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            line = event.start_mark.line + 1
            if not isinstance(event, yaml.ScalarEvent):
                raise refuse(self.file, "a key must be a plain name", line, key_name(path))
            key = key_under(path, event.value[:200])
            if key in own:
                why = f"is given twice (first on line {self.lines[(*path, key)]}); keep one"
                raise refuse(self.file, why, line, key_name((*path, key)))
            self.room_for(path, len(own) + len(merged) + 1, is_list=False)
            self.lines[(*path, key)] = line
            value = self.node(next(self.events), (*path, key))
            if key != "<<":
                own[key] = value
                continue
            for table in value if isinstance(value, list) else [value]:
                if not isinstance(table, dict):
                    raise refuse(self.file, "<< merges tables only", line, key_name(path))
                merged = table | merged
        return merged | own


def _syntax_error(file: str, text: str, error: yaml.YAMLError) -> InputError:
    marks = [getattr(error, name, None) for name in ("context_mark", "problem_mark")]
    numbers = [mark.line + 1 for mark in marks if mark] or [1]
    why = getattr(error, "problem", None) or getattr(error, "reason", "it cannot be parsed")
    lines = text.split("\n")
    for number in range(numbers[0], min(numbers[-1], len(lines)) + 1):
        line = lines[number - 1][:500]
        if found := re.search(r"""[{\[](?:[^"']|"[^"]*"|'[^']*')*?(?:(\w+):)? +#\d""", line):
            return refuse(file, f'not valid YAML. {_QUOTE_IT}, as in "#8"', number, found[1] or "")
        if line.startswith("```"):
            return refuse(file, "not valid YAML: remove the ``` lines", number)
        if re.match(r" *\t", line):
            return refuse(file, "not valid YAML: indent with spaces, not tabs", number)
    return refuse(file, f"not valid YAML: {why}", min(numbers[-1], len(lines)))


def _documents(text: str) -> int:
    """How many hold anything. A line that starts with --- parts two, even within quotes."""
    pieces = re.split(r"\n---(?!\S)", "\n" + text)
    return sum(bool(_CONTENT.search(piece)) for piece in pieces)


def parse(file: str, text: str) -> list[Scope]:
    too_long = refuse(file, f"holds more than {MEMBERS:,} members; split it")
    if _documents(text) > MEMBERS:
        raise too_long
    scopes, count = [], 0
    try:
        for scope in _Builder(file, text).documents():
            members = scope.values.get("members")
            if (count := count + (len(members) if isinstance(members, list) else 1)) > MEMBERS:
                raise too_long
            scopes.append(scope)
    except yaml.YAMLError as error:
        raise _syntax_error(file, text, error) from None
    return scopes
