"""What the schema says about keys: which exist, and which are tables, lists or quantities."""

from functools import cache
from typing import NamedTuple, get_args, get_origin

from crackcheck.member.field_types import Table
from crackcheck.member.fields import Measure
from crackcheck.member.source import KeyPath
from crackcheck.member.tables import Member


class SchemaKey(NamedTuple):
    table: type[Table] | None  # what it holds, if a table or a list of tables
    is_list: bool
    measure: Measure | None


@cache
def keys_of(table: type[Table]) -> dict[str, SchemaKey]:
    found = {}
    for name, field in table.model_fields.items():
        kinds = (field.annotation, *get_args(field.annotation))
        inner = next((k for k in kinds if isinstance(k, type) and issubclass(k, Table)), None)
        readers = (getattr(each, "item", each) for each in field.metadata)
        measure = next((reader for reader in readers if isinstance(reader, Measure)), None)
        found[field.alias or name] = SchemaKey(
            inner, get_origin(field.annotation) is tuple, measure
        )
    return found


def table_at(path: KeyPath) -> type[Table] | None:
    table: type[Table] | None = Member
    for part in path:
        if table and isinstance(part, str):
            key = keys_of(table).get(part)
            table = key.table if key else None
    return table
