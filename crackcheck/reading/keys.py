"""Describes the keys of a member file: which exist, and which are tables, lists or quantities."""

from functools import cache
from typing import NamedTuple, get_args, get_origin

from crackcheck.member.field_types import Table
from crackcheck.member.fields import Measure
from crackcheck.member.source import KeyPath
from crackcheck.member.tables import Member


class SchemaKey(NamedTuple):
    """What one key may hold."""

    table: type[Table] | None  # set if the key holds a table or a list of tables
    is_list: bool
    measure: Measure | None


@cache
def keys_of(table: type[Table]) -> dict[str, SchemaKey]:
    """Return the keys of a table, by the names that they have in a member file."""
    keys = {}
    for name, field in table.model_fields.items():
        kinds = (field.annotation, *get_args(field.annotation))
        inner = next((k for k in kinds if isinstance(k, type) and issubclass(k, Table)), None)
        readers = (getattr(annotation, "item", annotation) for annotation in field.metadata)
        measure = next((reader for reader in readers if isinstance(reader, Measure)), None)
        is_list = get_origin(field.annotation) is tuple
        keys[field.alias or name] = SchemaKey(inner, is_list, measure)
    return keys


def table_at(path: KeyPath) -> type[Table] | None:
    """Return the class of the table at a path, or None if the path is not that of a table."""
    table: type[Table] | None = Member
    for part in path:
        if table and isinstance(part, str):
            key = keys_of(table).get(part)
            table = key.table if key else None
    return table
