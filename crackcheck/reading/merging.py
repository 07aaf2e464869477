"""Shared defaults under a member's own values."""

from collections.abc import Iterator, Sequence
from typing import Any

from crackcheck.member.field_types import Table
from crackcheck.member.fields import UnitContext, quoted
from crackcheck.member.numerals import fold, split_number
from crackcheck.member.source import KeyPath, SourceLocation, key_name
from crackcheck.member.tables import STRIPS, UNITS, Member
from crackcheck.reading.files.entry import Scope, Values
from crackcheck.reading.geometry import NOT_OF_CIRCLES
from crackcheck.reading.keys import keys_of
from crackcheck.result import Input
from crackcheck.units import System

# Giving any of the first keys discards the defaults for all of the second.
_TOGETHER = {
    "concrete": [({"fc", "grade"}, {"fc", "grade", "Ec", "fct"})],
    "steel": [({"fy", "grade"}, {"fy", "grade", "curve"})],
    "section": [({"diameter"}, {*NOT_OF_CIRCLES, "flange_side"}), ({"height"}, {"diameter"})],
    # A sum or a map is taken whole: merged, it would keep cases that the member left out.
    "analysis": [({key}, {key}) for key in ("service", "sustained", "columns")],
    "span": [({"support", "ends"}, {"support", "ends"})],
}


def system_of(values: Values) -> System | None:
    try:
        found: System | None = (
            UNITS.read(values["units"], UnitContext()) if "units" in values else None
        )
    except ValueError:
        return None
    return found


def is_strip(values: Values) -> bool:
    return isinstance(kind := values.get("type"), str) and fold(kind) in STRIPS


def _with_units(value: Any, table: type[Table], system: System, slab: bool) -> Any:
    """Bare numbers written out with their units, so that they keep their meaning."""
    if isinstance(value, list):
        return [_with_units(item, table, system, slab) for item in value]
    if not isinstance(value, dict):
        return value
    keys, spelt = keys_of(table), dict(value)
    for name, item in value.items():
        key = keys.get("uniform" if name in ("dead", "live") else name)  # loads in short
        if key and key.table:
            spelt[name] = _with_units(item, key.table, system, slab)
        elif key and (key.measure or name.endswith("_limit") or name in ("size", "stirrup")):
            unit = key.measure.bare_unit(system, slab) if key.measure else _LENGTHS[system]
            items = [_spelt(each, unit) for each in (item if isinstance(item, list) else [item])]
            spelt[name] = items if isinstance(item, list) else items[0]
    return spelt


_LENGTHS = {"US": "in", "SI": "mm"}


def _spelt(value: Any, unit: str) -> Any:
    if not isinstance(value, str | int | float) or isinstance(value, bool):
        return value
    text = quoted(value).strip('"')
    readings, rest = split_number(text)
    return f"{text} {unit}" if readings and not rest else value


def _over(lower: Values, upper: Values, name: str = "") -> Values:
    pairs = _TOGETHER.get(name, ())
    dropped = {key for given, keys in pairs if not given.isdisjoint(upper) for key in keys}
    merged = {k: v for k, v in lower.items() if k not in dropped}
    for key, value in upper.items():
        both = isinstance(value, dict) and isinstance(merged.get(key), dict)
        merged[key] = _over(merged[key], value, key) if both else value
    return merged


def merge(scopes: Sequence[Scope]) -> Values:
    if len(scopes) == 1:
        return dict(scopes[0].values)
    top: Values = {}
    for scope in scopes:
        top |= scope.values
    final, slab = system_of(top), is_strip(top)
    merged: Values = {}
    system = None
    for scope in scopes:
        values, system = scope.values, system_of(scope.values) or system
        if system and system != final:
            values = _with_units(values, Member, system, slab)
        merged = _over(merged, values)
    return merged


def _cases(loads: Any) -> set[str]:
    entries = [
        each for each in (loads if isinstance(loads, list) else [loads]) if isinstance(each, dict)
    ]
    named = {name for each in entries for name in (*each, fold(str(each.get("case"))))}
    return named & {"dead", "live"}


def lost_loads(scopes: Sequence[Scope]) -> Iterator[tuple[KeyPath, str]]:
    """A member's list replaces a shared one. A whole case must not go unnoticed with it."""
    given = [scope.values["loads"] for scope in scopes if "loads" in scope.values]
    if len(given) > 1 and not all(isinstance(each, dict) for each in given):
        for case in sorted(_cases(given[-2]) - _cases(given[-1])):
            why = f"replaces the shared loads but has no {case} load; repeat it here, or give 0"
            yield ("loads",), why


def _depth(values: Any, path: KeyPath) -> int:
    """How much of a path these values hold."""
    for depth, part in enumerate(path):
        in_list = isinstance(values, list) and isinstance(part, int) and part < len(values)
        if not (in_list or (isinstance(values, dict) and part in values)):
            return depth
        values = values[part]
    return len(path)


def locate(scopes: Sequence[Scope], moved: dict[KeyPath, KeyPath], path: KeyPath) -> SourceLocation:
    """Where a key was written: in the member, or in the defaults that it takes the key from."""
    if path[:2] in moved:
        path = moved[path[:2]] + path[2:]
    # A list is never merged, so its owner is the last scope that has it at all.
    head = path[: next((i for i, part in enumerate(path) if isinstance(part, int)), len(path))]
    owner = max(reversed(scopes), key=lambda scope: _depth(scope.values, head))
    if _depth(owner.values, head) < len(head):
        owner = scopes[-1]  # nobody gave it, so it is the member's to give
    place = owner.places.find(path)
    return place if owner is scopes[-1] else place._replace(shared=True)


def _leaves(values: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    """Every value that is not a table, with its key."""
    if isinstance(values, dict):
        for key, value in values.items():
            yield from _leaves(value, (*path, key))
    elif isinstance(values, list) and any(isinstance(item, dict) for item in values):
        for index, item in enumerate(values):
            yield from _leaves(item, (*path, index))
    else:
        yield path, values


def inputs(member: Member) -> list[Input]:
    """Each value of a member as it was written, with the unit that a bare number took."""
    source, found = member.source, []
    written = source.values
    if member.units:
        written = _with_units(written, Member, member.units, member.is_strip)
    for path, value in _leaves(written):
        items = value if isinstance(value, list) else [value]
        text = ", ".join(
            str(each).lower() if isinstance(each, bool) else str(each) for each in items
        )
        place = source.locate(path)
        origin = f"{place.file}, {place.cell}" if place.cell else f"{place.file}:{place.line}"
        found.append(Input(key_name(path), text, origin))
    return found
