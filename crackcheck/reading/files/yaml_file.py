"""Builds the values of YAML documents from the parser's events.

Every scalar stays as text until its field reads it. YAML's own typing is never used, because it
would read 010 as eight and "no" as false.
"""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from crackcheck.member.fields import Unread
from crackcheck.member.source import KeyPath, key_name
from crackcheck.reading.files.entry import KeyLocations, Scope, Values, normalise_key_at
from crackcheck.reading.files.limits import MAX_MEMBERS, MAX_NESTING, MAX_VALUES, length_error
from crackcheck.reading.files.text import input_error
from crackcheck.result import InputError

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = ("", "~", "null", "Null", "NULL")
_BAR_AS_COMMENT = re.compile(r" +(#\d\S*)")
_CONTENT = re.compile(r"(?m)^[ \t]*[^\s#%.]")
_SUPPORTED_TAG = re.compile(r"!|tag:yaml.org,2002:(str|int|float|bool|map|seq)")
_QUOTE_IT = 'not valid YAML. In YAML, # starts a comment: put the value in quotes, as in "#8"'


class _Builder:
    def __init__(self, file: str, text: str) -> None:
        self.file = file
        self.text_lines = re.split("[\n\x85\u2028\u2029]", text)
        self.events: Iterator[Any] = iter(yaml.parse(text, Loader=_LOADER))
        self.lines: dict[KeyPath, int] = {}
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.value_count = 0

    def documents(self) -> Iterator[Scope]:
        """Yield the values of each document. A document that is a list is a list of members."""
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                first = next(self.events)
                self.lines = {(): first.start_mark.line + 1}
                values = self.read_node(first, ())
                if isinstance(values, list):
                    values = {"members": values}
                    self.lines = {("members", *path): line for path, line in self.lines.items()}
                if isinstance(values, dict):
                    yield Scope(values, KeyLocations(self.file, self.lines))
                elif values is not None:
                    raise input_error(self.file, "holds no keys; write key: value", self.lines[()])

    def read_node(self, event: Any, path: KeyPath) -> Any:
        """Return the value that starts with this event."""
        line, count_before = event.start_mark.line + 1, self.value_count
        if len(path) > MAX_NESTING:
            raise input_error(self.file, f"is nested more than {MAX_NESTING} deep", line)
        if isinstance(event, yaml.AliasEvent):
            return self.read_alias(event.anchor or "", line)
        if event.tag and not _SUPPORTED_TAG.fullmatch(event.tag):
            message = f"the tag {event.tag[:60]} is not supported"
            raise input_error(self.file, message, line, key_name(path))
        self.count_values(1, line)
        if isinstance(event, yaml.ScalarEvent):
            value = self.read_scalar(event, path)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                self.lines[(*path, len(value))] = item.start_mark.line + 1
                self.check_length(path, len(value) + 1, is_list=True)
                value.append(self.read_node(item, (*path, len(value))))
        else:
            value = self.read_mapping(path)
        if event.anchor:
            self.anchors[event.anchor] = value, self.value_count - count_before
        return value

    def read_alias(self, name: str, line: int) -> Any:
        """Return the value of the anchor that an alias names."""
        if name not in self.anchors:
            message = f"the alias *{name[:60]} has no finished anchor before it"
            raise input_error(self.file, message, line)
        value, size = self.anchors[name]
        self.count_values(size, line)
        return value

    def count_values(self, values: int, line: int) -> None:
        """Add to the count of values, and raise `InputError` if the file holds too many."""
        self.value_count += values
        if self.value_count > MAX_VALUES:
            message = f"holds more than {MAX_VALUES:,} values, counting aliases"
            raise input_error(self.file, message, line)

    def check_length(self, path: KeyPath, entries: int, *, is_list: bool) -> None:
        """Raise `InputError` if the list or table at `path` has too many entries."""
        if message := length_error(path, entries, is_list=is_list):
            raise input_error(self.file, message, self.lines.get(path), key_name(path))

    def read_scalar(self, event: Any, path: KeyPath) -> Any:
        """Return a scalar's text, None for a null, or `Unread` if a bar size became a comment."""
        if event.style:
            return event.value
        end = event.end_mark
        line = self.text_lines[end.line] if end.line < len(self.text_lines) else ""
        if comment := _BAR_AS_COMMENT.match(line[end.column : end.column + 80]):
            intended = f"{event.value} {comment[1]}".strip()
            problem = "is cut short" if event.value else "is empty"
            prefix = f"{path[-1]}: " if path and isinstance(path[-1], str) else ""
            return Unread(f'{problem}. In YAML, # starts a comment: write {prefix}"{intended}"')
        return None if event.value in _NULLS else event.value

    def read_mapping(self, path: KeyPath) -> Values:
        """Return the values of a table, including those that it merges in with <<."""
        written: Values = {}
        merged: Values = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            line = event.start_mark.line + 1
            if not isinstance(event, yaml.ScalarEvent):
                raise input_error(self.file, "a key must be a plain name", line, key_name(path))
            key = normalise_key_at(path, event.value[:200])
            if key in written:
                message = f"is given twice (first on line {self.lines[(*path, key)]}); keep one"
                raise input_error(self.file, message, line, key_name((*path, key)))
            self.check_length(path, len(written) + len(merged) + 1, is_list=False)
            self.lines[(*path, key)] = line
            value = self.read_node(next(self.events), (*path, key))
            if key != "<<":
                written[key] = value
                continue
            for table in value if isinstance(value, list) else [value]:
                if not isinstance(table, dict):
                    raise input_error(self.file, "<< merges tables only", line, key_name(path))
                merged = table | merged
        return merged | written


def _syntax_error(file: str, text: str, error: yaml.YAMLError) -> InputError:
    """Return the parser's error with its line, or a clearer message for a common mistake."""
    marks = [getattr(error, name, None) for name in ("context_mark", "problem_mark")]
    numbers = [mark.line + 1 for mark in marks if mark] or [1]
    message = getattr(error, "problem", None) or getattr(error, "reason", "it cannot be parsed")
    lines = text.split("\n")
    for number in range(numbers[0], min(numbers[-1], len(lines)) + 1):
        line = lines[number - 1][:500]
        if match := re.search(r"""[{\[](?:[^"']|"[^"]*"|'[^']*')*?(?:(\w+):)? +#\d""", line):
            return input_error(file, _QUOTE_IT, number, match[1] or "")
        if line.startswith("```"):
            return input_error(file, "not valid YAML: remove the ``` lines", number)
        if re.match(r" *\t", line):
            return input_error(file, "not valid YAML: indent with spaces, not tabs", number)
    return input_error(file, f"not valid YAML: {message}", min(numbers[-1], len(lines)))


def _count_documents(text: str) -> int:
    """Return the number of documents that are not empty.

    A line that starts with --- separates two documents, even inside quotes.
    """
    pieces = re.split(r"\n---(?!\S)", "\n" + text)
    return sum(bool(_CONTENT.search(piece)) for piece in pieces)


def parse(file: str, text: str) -> list[Scope]:
    """Return one scope for each document of a YAML file. Raise `InputError` if it is invalid."""
    too_many_members = input_error(file, f"holds more than {MAX_MEMBERS:,} members; split it")
    if _count_documents(text) > MAX_MEMBERS:
        raise too_many_members
    scopes, count = [], 0
    try:
        for scope in _Builder(file, text).documents():
            members = scope.values.get("members")
            if (count := count + (len(members) if isinstance(members, list) else 1)) > MAX_MEMBERS:
                raise too_many_members
            scopes.append(scope)
    except yaml.YAMLError as error:
        raise _syntax_error(file, text, error) from None
    return scopes
