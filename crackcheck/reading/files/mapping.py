"""Reads a member that is given as a Python dictionary instead of a file."""

from collections.abc import Mapping
from typing import Any

from crackcheck.member.source import KeyPath, SourceLocation, key_name
from crackcheck.reading.files.entry import NO_FILE, Entry, KeyLocations, Scope, normalise_key_at
from crackcheck.reading.files.limits import MAX_NESTING, length_error
from crackcheck.reading.files.text import input_error


class _NoLocations(KeyLocations):
    def find(self, path: KeyPath) -> SourceLocation:
        return SourceLocation(self.file)


def _to_file_types(value: Any, path: KeyPath) -> Any:
    """Return a copy that uses only the types that a file can hold, without the keys set to None."""
    if hasattr(value, "tolist"):  # numpy's numbers and arrays
        value = value.tolist()
    if not isinstance(value, Mapping | list | tuple):
        return value
    if len(path) > MAX_NESTING:
        raise input_error(NO_FILE, f"is nested more than {MAX_NESTING} deep")
    if message := length_error(path, len(value), is_list=not isinstance(value, Mapping)):
        raise input_error(NO_FILE, message, None, key_name(path))
    if not isinstance(value, Mapping):
        return [_to_file_types(item, (*path, i)) for i, item in enumerate(value)]
    table = {}
    for raw_key, item in value.items():
        if (key := normalise_key_at(path, str(raw_key))) in table:
            raise input_error(NO_FILE, "is given twice; keep one", None, key_name((*path, key)))
        if item is not None:
            table[key] = _to_file_types(item, (*path, key))
    return table


def entry_from_mapping(mapping: Mapping[str, object]) -> Entry:
    """Return the entry for a member that is given as a mapping of member-file keys."""
    if not isinstance(mapping, Mapping):
        raise input_error(NO_FILE, f"should be a mapping of keys, not a {type(mapping).__name__}")
    scope = Scope(_to_file_types(mapping, ()), _NoLocations(NO_FILE, {}))
    return Entry(NO_FILE, "member", 1, (scope,))
