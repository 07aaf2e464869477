"""A starter member file for an export. It selects no load: only the user knows which to use."""

import json
import re
from collections.abc import Iterator, Sequence

from crackcheck.output import starter
from crackcheck.units import System

_MOST = 400  # names listed


def _quoted(text: str) -> str:
    """Return the text as a one-line string that is valid in both TOML and YAML."""
    return "".join(
        each if each.isprintable() else f"\\U{ord(each):08x}"
        for each in json.dumps(text, ensure_ascii=False)
    )


def _listing(what: str, names: Sequence[str]) -> Iterator[str]:
    """Yield comment lines that list the names under a heading."""
    yield f"# {what} ({len(names):,}):"
    line = "#  "
    for name in map(_quoted, names[:_MOST]):
        if len(line) + len(name) > 97 and line != "#  ":
            yield line
            line = "#  "
        line += f" {name},"
    yield line.removesuffix(",") + (f" and {len(names) - _MOST:,} more" if names[_MOST:] else "")


def _beams(members: Sequence[str], columns: Sequence[str]) -> list[str]:
    """Return a few patterns that match every beam and no column, whose section would differ."""
    others = {name.casefold() for name in columns}
    beams = [name for name in members if name.casefold() not in others]
    if not (beams and others):
        return ["*"]
    shaped = {name: re.sub(r"^[^/]*/([^\W\d]+)[^/]*$", r"*/\1*", name) for name in beams}
    clear = {
        pattern
        for pattern in set(shaped.values())
        if pattern.startswith("*/") and not any(pattern[1:-1].casefold() in each for each in others)
    }
    return list(dict.fromkeys(shaped[name] if shaped[name] in clear else name for name in beams))


def _lines(
    file: str, members: Sequence[str], cases: Sequence[str], columns: Sequence[str], is_toml: bool
) -> Iterator[str]:
    """Yield the lines of the `analysis` table."""
    sign = " =" if is_toml else ":"
    yield f"file{sign} {_quoted(file)}"
    yield from _listing("Members found", members)
    yield "# Names, or patterns with * and ?, of those that have this section and these bars."
    if (wanted := _beams(members, columns)) != ["*"]:
        yield f"# Columns and braces ({len(columns):,}) are left out: they need their own file."
    yield f"members{sign} [{', '.join(map(_quoted, wanted))}]"
    yield from _listing("Cases found", cases)
    yield "# FILL IN the unfactored loads: cases by name or pattern, or sums with their factors,"
    yield f'# as in ["SLS*", {{ "Dead"{sign} 1, "Live"{sign} 1 }}].'
    yield f"service{sign} []"
    yield "# The part that lasts. Without this, all of the service load does."
    yield f'# sustained{sign} {{ "Dead"{sign} 1, "Live"{sign} 0.3 }}'


def pointing_at(
    file: str,
    members: Sequence[str],
    cases: Sequence[str],
    *,
    columns: Sequence[str],
    kind: str,
    code: str,
    system: System,
    language: str,
) -> Iterator[str]:
    """Yield the text of a member file that takes its forces from this export."""
    yield "# The materials, section and bars are examples, not from the export: put in your own.\n"
    yield from starter.member(kind, code, system, language, unloaded=True)
    is_toml = language == "toml"
    yield "\n[analysis]\n" if is_toml else "\nanalysis:\n"
    for line in _lines(file, members, cases, columns, is_toml):
        yield f"{'' if is_toml else '  '}{line}\n"
