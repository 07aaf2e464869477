"""Keys that a file states and that can change nothing in this member, each with the reason."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.engine.needs import ENTRY, NEEDS, Need
from crackcheck.engine.usage import Usage
from crackcheck.member.field_types import Table
from crackcheck.member.source import KeyPath
from crackcheck.member.tables import ForcesInput, Member
from crackcheck.result import Check

_BY_KEY = {
    table: {key: needs for keys, needs in own.items() for key in keys.split()}
    for table, own in NEEDS.items()
}
_PATHS = [(name, tuple(name.split("."))) for name in NEEDS]


@cache
def _defaults(table: type[Table]) -> dict[str, object]:
    return {key: field.default for key, field in table.model_fields.items()}


def _tables(member: Member) -> list[tuple[str, KeyPath, Table]]:
    """Those that have needs, each with its name in the table of needs, and its path."""
    tables: list[tuple[str, KeyPath, Table]] = []
    for name, path in _PATHS:
        found: Any = getattr(member, path[0])
        if found and len(path) > 1:
            found = getattr(found, path[1])
        if type(found) is tuple:
            for index, entry in enumerate(found):
                tables.append((name, (*path, index), entry))
        elif found is not None and found.__pydantic_fields_set__:
            tables.append((name, path, found))
    return tables


def _lacking(needs: list[Need], usage: Usage, table: Table, key: str) -> str:
    for met, reason in needs:
        if not met(usage, table, key):
            return reason.format(code=usage.code.name)
    return ""


def _of_export(member: Member, usage: Usage) -> Iterator[tuple[KeyPath, str]]:
    """Its `forces` are rows of the export, so the key behind them is named instead."""
    if member.analysis and member.analysis.sustained and member.imported:
        governs = any(
            abs(lasting) > abs(whole)
            for service, sustained, _ in member.imported.pairs
            for whole, lasting in zip(service.forces, sustained.forces, strict=True)
        )
        governs = governs or any(
            service.forces[0] * sustained.forces[0] < 0
            for service, sustained, _ in member.imported.pairs
        )
        needs, key = _BY_KEY["forces"]["sustained_moment"], "forces.sustained_moment"
        if not governs and (why := _lacking(needs, usage, ForcesInput.model_construct(), key)):
            yield ("analysis", "sustained"), why


def unused(analysis: Analysis, checks: list[Check]) -> Iterator[tuple[KeyPath, str]]:
    """A key that only repeats its default is not reported: writing it out changes nothing."""
    usage = Usage(analysis, checks)
    if imported := analysis.member.imported:
        yield from _of_export(analysis.member, usage)
    for name, path, table in _tables(analysis.member):
        if imported and name == "forces":
            continue
        needs = _BY_KEY[name]
        if ENTRY in needs and (why := _lacking(needs[ENTRY], usage, table, name)):
            yield path, why
            continue
        keys = table.__pydantic_fields_set__.intersection(needs)
        for key in sorted(keys) if keys else ():
            stated = getattr(table, key) != _defaults(type(table))[key]
            if stated and (why := _lacking(needs[key], usage, table, f"{name}.{key}")):
                yield (*path, key), why
