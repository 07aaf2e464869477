"""TOML documents."""

import re
from functools import cached_property
from typing import Any

import tomli  # the standard library's parser, compiled: more than twice as fast

from crackcheck.member.field_types import MOST_ENTRIES
from crackcheck.member.source import KeyPath, key_name
from crackcheck.reading.files.entry import KeyLocations, Scope, key_under
from crackcheck.reading.files.limits import MEGABYTE, NESTING, too_many
from crackcheck.reading.files.text import refuse
from crackcheck.result import InputError

_NESTS = (dict, list)
_HINTS = (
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


class TomlPlaces(KeyLocations):
    """Scans the text only if a place is asked for, which for most files is never."""

    def __init__(self, file: str, text: str) -> None:
        self.file = file
        self.text = text

    @cached_property
    def lines(self) -> dict[KeyPath, int]:  # type: ignore[override]
        from crackcheck.reading.files.toml_lines import key_lines

        return key_lines(self.text)


def _syntax_error(file: str, text: str, error: ValueError) -> InputError:
    found = re.fullmatch(
        r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", str(error), re.S
    )
    if not found:
        return refuse(file, "is not valid TOML: it holds a number too long to read")
    lines = text.rstrip("\n").split("\n")
    number = min(int(found[2] or len(lines)), len(lines))
    line, why = lines[number - 1][:500], found[1][0].lower() + found[1][1:200]
    hint = next((f"; {hint}" for pattern, hint in _HINTS if re.search(pattern, line)), "")
    if "overwrite" in why or "twice" in why or "duplicate" in why:
        why, hint = "this is given twice", "; keep one"
    key = re.match(r"\s*([\w.-]+)\s*=", line)
    return refuse(file, f"not valid TOML: {why}{hint}", number, key[1] if key else "")


def _with_usual_keys(value: Any, path: KeyPath, places: TomlPlaces) -> Any:
    if len(path) > NESTING:
        raise RecursionError
    if len(value) > MOST_ENTRIES and (
        why := too_many(path, len(value), is_list=isinstance(value, list))
    ):
        # Finding the line in a file of millions of them would take longer than the rest.
        line = places.find(path).line if len(places.text) < MEGABYTE else None
        raise refuse(places.file, why, line, key_name(path))
    if isinstance(value, list):
        return [
            _with_usual_keys(item, (*path, i), places) if type(item) in _NESTS else item
            for i, item in enumerate(value)
        ]
    table = {}
    for written, item in value.items():
        if (key := key_under(path, written)) in table:
            line = places.find((*path, key)).line
            raise refuse(places.file, "is given twice; keep one", line, key_name((*path, key)))
        table[key] = _with_usual_keys(item, (*path, key), places) if type(item) in _NESTS else item
    return table


def parse(file: str, text: str) -> list[Scope]:
    places = TomlPlaces(file, text)
    try:
        return [Scope(_with_usual_keys(tomli.loads(text), (), places), places)]
    except RecursionError:
        raise refuse(file, f"is nested more than {NESTING} deep") from None
    except ValueError as error:
        raise _syntax_error(file, text, error) from None
