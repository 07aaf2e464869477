"""A schedule's headings: each names a key or stands for one, and may give a unit in brackets."""

import json
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from crackcheck.member.fields import quoted
from crackcheck.member.numerals import tidy
from crackcheck.member.source import KeyPath, key_name, key_path
from crackcheck.member.spellings import measure_of
from crackcheck.member.tables import Member
from crackcheck.reading.files.entry import normalise_key
from crackcheck.reading.hints import misspelt, unknown_key
from crackcheck.reading.keys import keys_of, table_at
from crackcheck.reading.schedules import synonyms
from crackcheck.reading.schedules.synonyms import DEPTH, IGNORE, LABEL, ROLES, SIZE
from crackcheck.reading.shorthand import BAR_KEYS, LOAD_KEYS

_UNIT = re.compile(r"(.*?) ?(?:\[(?!\d+\])([^\[\]]*)\]|\(([^()]*)\))")
REMARKS = re.compile(r"(?i)(notes?|comments?|remarks?)\b.*|#.*")
_SHORTHAND = {"bars": BAR_KEYS, "loads": LOAD_KEYS}
_TABLES = "|".join(name.replace("_", "[ _]") for name, key in keys_of(Member).items() if key.table)
_UNDOTTED = re.compile(rf"(?i)^({_TABLES})[ _](?=[a-z])")
_DOTTED = re.compile(rf"(?i)({_TABLES})\.\w")
_MOST_ENTRIES = 99
LINKS = "links"
SIZES = (SIZE, synonyms.WIDTH_FIRST, synonyms.HEIGHT_FIRST)

Mapped = tuple[tuple[str, str], ...]  # a project's [columns]: headings, and what each stands for


class Column(NamedTuple):
    position: int
    heading: str
    path: KeyPath
    unit: str
    is_list: bool
    fault: str  # why the heading cannot be used
    role: str = ""  # how its cells are read, if not simply as its key's values
    literal: bool = True  # the heading is the key itself

    @property
    def meaning(self) -> str:
        if self.role in (IGNORE, LABEL):
            return {IGNORE: "ignored", LABEL: "a label"}[self.role]
        key = self.role if self.role in SIZES else key_name(self.path)
        said = (synonyms.WIDTH_FIRST if key == SIZE else key) + f" in {self.unit}" * bool(self.unit)
        if self.role == LINKS:
            return f"{said} (its size; no check uses its spacing)"
        return said + " (without self weight)" * (self.path == ("loads", "dead"))


def letters(index: int) -> str:
    """A column's name in a spreadsheet."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _resolve(parts: KeyPath) -> tuple[KeyPath, bool, str]:
    """The full path, whether it holds a list of values, and what is wrong with it."""
    if parts == ("bars",):
        return ("bars", "bottom"), False, ""
    if len(parts) == 2 and parts[1] in _SHORTHAND.get(str(parts[0]), ()):
        return parts, False, ""
    path: KeyPath = ()
    rest = list(parts)
    while rest:
        name, table = rest.pop(0), table_at(path)
        path = (*path, name)
        key = keys_of(table).get(name) if table and isinstance(name, str) else None
        if key is None:
            close = misspelt(str(name), _SHORTHAND.get(str(path[0]), ()))
            hint = (
                f"unknown key; did you mean {close}?"
                if close and len(path) > 1
                else unknown_key(path)
            )
            return path, False, hint
        if key.table is None:
            return (
                path,
                key.is_list,
                "unknown key; nothing goes after " + key_name(path) if rest else "",
            )
        if key.is_list:
            index = rest.pop(0) if rest and isinstance(rest[0], int) else 0
            if int(index) > _MOST_ENTRIES:
                return path, False, f"entries are numbered up to {_MOST_ENTRIES}"
            path = (*path, index)
    table = table_at(path)
    example = next(iter(keys_of(table))) if table and path else "name"
    return path, False, f"names a table; name one of its keys, as in {key_name((*path, example))}"


def spelt_out(heading: str) -> tuple[str, str]:
    """The key, with a dot for the space in "Section width"; and the unit."""
    name, unit = tidy(heading[:200]), ""
    if match := _UNIT.fullmatch(name):
        name, unit = match[1], (match[2] or match[3] or "").strip(" -")
    return _UNDOTTED.sub(r"\1.", name), unit


def _of_key(heading: str, name: str, unit: str) -> Column:
    parts = tuple(normalise_key(p) if isinstance(p, str) else p for p in key_path(name) if p != " ")
    path, is_list, fault = _resolve(parts)
    if unit and not fault and path[0] == "bars" and measure_of(unit) != "length":
        fault = f"brackets hold a unit of length, not {quoted(unit)}; name a face as in bars.top"
    return Column(0, heading, path, unit, is_list, fault)


def _standing_for(heading: str, target: str, unit: str) -> Column:
    if target in (IGNORE, LABEL):
        return Column(0, heading, (), "", False, "", target, False)
    key = "section.width" if target in SIZES else "section.height" if target == DEPTH else target
    column = _of_key(heading, key, unit)
    role = target if key != target else LINKS if column.path == ("section", "stirrup") else ""
    return column._replace(role=role, literal=False)


def _as_mapped(heading: str, target: str, unit: str) -> Column:
    name, stated = spelt_out(target)
    column = _standing_for(heading, name.lower() if name.lower() in ROLES else name, stated or unit)
    if stated and unit and normalise_key(stated) != normalise_key(unit):
        return column._replace(fault=f"is in {unit}, but [columns] gives it {stated}")
    return column


def mapping_fault(target: object) -> str:
    """What is wrong with a value in [columns]."""
    how = f'a key such as "loads.dead [kN/m]", or one of {", ".join(map(quoted, ROLES))}'
    if not (isinstance(target, str) and key_path(spelt_out(target)[0])):
        return f"should be {how}; put a heading that has a dot in quotes"
    if spelt_out(target)[0] in (SIZE, DEPTH):
        return f"could mean two things; give {how}"
    fault = _as_mapped("", target, "").fault
    return f"{quoted(target)}: {fault}" if fault else ""


def _usual(name: str, unit: str) -> tuple[str | None, str]:
    """Brackets may hold a part of the name, as in Depth (h); a unit may come without them."""
    if unit and not measure_of(unit):
        return synonyms.target_of(f"{name} {unit}"), ""
    if target := synonyms.target_of(name):
        return target, unit
    first, _, last = name.rpartition(" ")
    return (synonyms.target_of(first), last) if measure_of(last) and not unit else (None, "")


@lru_cache(maxsize=4096)
def _read(heading: str, mapped: Mapped) -> Column:
    name, unit = spelt_out(heading)
    targets = dict(mapped)
    bare = match[1] if (match := _UNIT.fullmatch(heading)) else heading
    if target := targets.get(normalise_key(heading)):
        return _as_mapped(heading, target, unit if measure_of(unit) or unit == "%" else "")
    # What the brackets hold may change the meaning, unless it is a unit.
    if (measure_of(unit) or unit == "%") and (target := targets.get(normalise_key(bare))):
        return _as_mapped(heading, target, unit)
    if REMARKS.fullmatch(heading):
        return Column(0, heading, (), "", False, "", IGNORE)
    if not name:
        return Column(0, "", (), "", False, "this column has values but no heading")
    column = _of_key(heading, name, unit)
    if column.fault and not _DOTTED.match(heading):  # a misspelt key is told its spelling
        target, unit = _usual(bare, unit)
        return _standing_for(heading, target, unit) if target else column
    return column


def read_heading(index: int, heading: str, mapped: Mapped = ()) -> Column:
    return _read(tidy(heading[:200]), mapped)._replace(position=index)


def explained(column: Column, fault: str) -> str:
    """A heading's fault, with the line of crackcheck.toml that would settle it."""
    target = IGNORE
    unknown = column.fault and column.path != ("bars", "bottom")
    if unknown and (why := synonyms.unclear(spelt_out(column.heading)[0])):
        fault, target = why
    elif "the keys here" in fault and len(column.path) == 1:
        fault = "is not a heading that is known"
    line = f'{json.dumps(column.heading, ensure_ascii=False)} = "{target}"'
    other = 'the key that it holds, as in "loads.dead"' if target == IGNORE else "another key"
    stop = "" if fault.endswith("?") else "."
    return f"{fault}{stop} Under [columns] in crackcheck.toml, add {line}, or give {other}"


def with_units(columns: Sequence[Column], cells: Sequence[object]) -> list[Column] | None:
    """The columns with the units of a row that holds nothing else; None for any other row."""
    units = [tidy(cell[:50]).strip("[]()- ") if isinstance(cell, str) else "?" for cell in cells]
    for column in columns:  # a heading that is merged down over the units is there twice
        if column.position < len(units) and tidy(str(cells[column.position])) == column.heading:
            units[column.position] = ""
    if not all(unit in ("", "%") or measure_of(unit) for unit in units):
        return None
    given = {c.position: units[c.position] for c in columns if c.position < len(units)}
    if any(c.unit and given.get(c.position) not in (None, "", c.unit) for c in columns):
        return None  # it contradicts the headings, and will be reported as a member that is wrong
    return [column._replace(unit=given.get(column.position) or column.unit) for column in columns]
