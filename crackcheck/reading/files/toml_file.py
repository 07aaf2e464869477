"""Parses TOML documents, and explains their syntax errors."""

import re
from functools import cached_property
from typing import Any

import tomli  # the standard library's parser, compiled: more than twice as fast

from crackcheck.member.field_types import MAX_ENTRIES
from crackcheck.member.source import KeyPath, key_name
from crackcheck.reading.files.entry import KeyLocations, Scope, normalise_key_at
from crackcheck.reading.files.limits import MAX_NESTING, MEGABYTE, length_error
from crackcheck.reading.files.text import input_error
from crackcheck.result import InputError

_CONTAINERS = (dict, list)
_PARSER_ERROR = re.compile(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", re.S)
_SYNTAX_HINTS = (
    ("^```", "remove the ``` lines"),
    ("[“”‘’]", 'use straight quotes (")'),
    (r"=\s*#", '# starts a comment: put a bar size in quotes, as in "#8"'),
    (r"=\s*(True|False|TRUE|FALSE)\b", "write true or false in lower case"),
    (r"=\s*[+-]?\d+,\d", "write a decimal point, or put the number in quotes"),
    (r"=\s*[+-]?0\d", "remove the leading zero"),
    (r"""=\s*".*'.*""\s*$""", 'write feet and inches as "1 ft 2 in", or the inch mark as \\"'),
    (r"""=\s*[^\s"'\[{]""", 'put text, and numbers with units, in quotes, as in "300 mm"'),
    (r"^[^=]*:", "TOML writes key = value"),
)


class TomlKeyLocations(KeyLocations):
    """The lines of a TOML file's keys. The text is scanned only when a location is first needed."""

    def __init__(self, file: str, text: str) -> None:
        self.file = file
        self.text = text

    @cached_property
    def lines(self) -> dict[KeyPath, int]:  # type: ignore[override]
        """Return the line of each key."""
        from crackcheck.reading.files.toml_lines import key_lines

        return key_lines(self.text)


def _syntax_error(file: str, text: str, error: ValueError) -> InputError:
    """Return the parser's error with its line, its key and, for a common mistake, a hint."""
    match = _PARSER_ERROR.fullmatch(str(error))
    if not match:
        return input_error(file, "is not valid TOML: it holds a number too long to read")
    lines = text.rstrip("\n").split("\n")
    line_number = min(int(match[2] or len(lines)), len(lines))
    line, message = lines[line_number - 1][:500], match[1][0].lower() + match[1][1:200]
    hint = next((f"; {hint}" for pattern, hint in _SYNTAX_HINTS if re.search(pattern, line)), "")
    if "overwrite" in message or "twice" in message or "duplicate" in message:
        message, hint = "this is given twice", "; keep one"
    key = re.match(r"\s*([\w.-]+)\s*=", line)
    return input_error(file, f"not valid TOML: {message}{hint}", line_number, key[1] if key else "")


def _normalise_keys(value: Any, path: KeyPath, locations: TomlKeyLocations) -> Any:
    """Return a copy of a table or list with every key in its standard spelling."""
    if len(path) > MAX_NESTING:
        raise RecursionError
    is_list = isinstance(value, list)
    if len(value) > MAX_ENTRIES and (message := length_error(path, len(value), is_list=is_list)):
        # In a very large file, finding the line would take longer than all the rest of the work.
        line = locations.find(path).line if len(locations.text) < MEGABYTE else None
        raise input_error(locations.file, message, line, key_name(path))
    if is_list:
        return [
            _normalise_keys(item, (*path, i), locations) if type(item) in _CONTAINERS else item
            for i, item in enumerate(value)
        ]
    table = {}
    for raw_key, item in value.items():
        if (key := normalise_key_at(path, raw_key)) in table:
            line, name = locations.find((*path, key)).line, key_name((*path, key))
            raise input_error(locations.file, "is given twice; keep one", line, name)
        is_nested = type(item) in _CONTAINERS
        table[key] = _normalise_keys(item, (*path, key), locations) if is_nested else item
    return table


def parse(file: str, text: str) -> list[Scope]:
    """Return the values of a TOML file, as a list of one scope. Raise `InputError` if invalid."""
    locations = TomlKeyLocations(file, text)
    try:
        return [Scope(_normalise_keys(tomli.loads(text), (), locations), locations)]
    except RecursionError:
        raise input_error(file, f"is nested more than {MAX_NESTING} deep") from None
    except ValueError as error:
        raise _syntax_error(file, text, error) from None
