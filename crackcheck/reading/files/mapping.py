"""A member's values, given by a program and not in a file."""

from collections.abc import Mapping
from typing import Any

from crackcheck.member.source import KeyPath, SourceLocation, key_name
from crackcheck.reading.files.entry import NO_FILE, Entry, KeyLocations, Scope, key_under
from crackcheck.reading.files.limits import NESTING, too_many
from crackcheck.reading.files.text import refuse


class _Nowhere(KeyLocations):
    def find(self, path: KeyPath) -> SourceLocation:
        return SourceLocation(self.file)


def _plain(value: Any, path: KeyPath) -> Any:
    """A copy in the types that a file gives, without the keys that are None."""
    if hasattr(value, "tolist"):  # numpy's numbers and arrays
        value = value.tolist()
    if not isinstance(value, Mapping | list | tuple):
        return value
    if len(path) > NESTING:
        raise refuse(NO_FILE, f"is nested more than {NESTING} deep")
    if why := too_many(path, len(value), is_list=not isinstance(value, Mapping)):
        raise refuse(NO_FILE, why, None, key_name(path))
    if not isinstance(value, Mapping):
        return [_plain(item, (*path, i)) for i, item in enumerate(value)]
    table = {}
    for written, item in value.items():
        if (key := key_under(path, str(written))) in table:
            raise refuse(NO_FILE, "is given twice; keep one", None, key_name((*path, key)))
        if item is not None:
            table[key] = _plain(item, (*path, key))
    return table


def entry_of(mapping: Mapping[str, object]) -> Entry:
    if not isinstance(mapping, Mapping):
        raise refuse(NO_FILE, f"should be a mapping of keys, not a {type(mapping).__name__}")
    return Entry(NO_FILE, "member", 1, (Scope(_plain(mapping, ()), _Nowhere(NO_FILE, {})),))
