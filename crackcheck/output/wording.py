"""How numbers and findings read, and how users' text is kept harmless."""

import re
from collections.abc import Iterable
from math import ceil

from crackcheck.output.summary import Change
from crackcheck.result import EXPORT_ROW, Check, Quantity, Result
from crackcheck.units import figures

# Controls, line and direction marks, and what is not a character at all.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_COMMAND = re.compile(r"(?<!\w):(?=:)|#(?=#\w*\[)")


def printable(text: str) -> str:
    """On one line, with anything that could steer a terminal spelt out."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def for_log(text: str) -> str:
    """Also safe in a CI log, where :: and ##[ begin commands."""
    return _COMMAND.sub(r"\g<0> ", printable(text))


def pair(check: Check) -> tuple[str, str]:
    """Value and limit, with as many figures as it takes to tell them apart."""
    if check.value is None or check.limit is None:
        return "", ""
    for digits in range(3, 16):
        value, limit = figures(check.value, digits), figures(check.limit, digits)
        if value != limit or check.value == check.limit:
            break
    return value, limit


def ratio(utilisation: float | None) -> str:
    if utilisation is None:
        return ""
    if 1 < utilisation < 1.01:  # never show a failure as 1.00
        utilisation = ceil(utilisation * 100) / 100
    return f"{utilisation:.2f}" if utilisation < 100 else figures(utilisation)


def amount(quantity: Quantity) -> str:
    value = quantity["value"]
    return f"{value if isinstance(value, str) else figures(value, 4)} {quantity['unit']}".rstrip()


def short_clause(check: Check, result: Result) -> str:
    return check.clause.removeprefix(f"{result.code} ")


def origin(file: str, sheet: str) -> str:
    return f"{file}, sheet {sheet}" if sheet else file


def named(name: str, group: str | None) -> str:
    """Two groups may match the same member of an export."""
    return name if group is None else f"{name} of {group}"


def title(result: Result) -> str:
    return named(result.name, result.group)


def who(result: Result) -> str:
    """The member, where its file is said apart. A workbook's sheets may share names and lines."""
    return f"{title(result)} (sheet {result.sheet})" if result.sheet else title(result)


def trace(check: Check) -> str:
    """Return the case, place and row of the export that a check rests on; or nothing."""
    return next((note.text for note in check.notes if note.reason == EXPORT_ROW), "")


def untraced(check: Check) -> str:
    """Return the rest of its message."""
    return "; ".join(note.text for note in check.notes if note.reason != EXPORT_ROW)


def subject(check: Check) -> str:
    return f"{check.id} ({check.location})" if check.location else check.id


def subjects(checks: Iterable[Check]) -> str:
    """Each id once, with its places. Semicolons part them, as a place may hold a comma."""
    places: dict[str, dict[str, None]] = {}
    for check in checks:
        places.setdefault(check.id, {})[check.location] = None
    return ", ".join(
        f"{name} ({'; '.join(filter(None, own))})" if any(own) else name
        for name, own in places.items()
    )


def comparison(check: Check) -> str:
    if check.value is None or check.limit is None:
        return ""
    value, limit = (f"{number} {check.unit}".rstrip() for number in pair(check))
    sign = ">" if check.value > check.limit else "<" if check.value < check.limit else "="
    return f"{value} {sign} {limit}"


def explanation(check: Check) -> str:
    """All that there is to say beyond the numbers."""
    waiver = f"waived: {check.waiver}" if check.waiver else ""
    return "; ".join(filter(None, (check.message, check.advice, waiver)))


def outcome(check: Check) -> str:
    numbers = comparison(check)
    numbers += f" ({check.clause})" if numbers and check.clause else ""
    return "; ".join(filter(None, (numbers, explanation(check))))


def finding(check: Check) -> str:
    """A check in one line."""
    return f"{subject(check)}: {outcome(check)}"


def notable(result: Result) -> list[Check]:
    """The checks that someone must look at: failures, warnings and waivers."""
    return [c for c in result.checks if c.status in ("fail", "warn") or c.waiver]


def unused(result: Result) -> list[tuple[int | None, str]]:
    """The member's own unused keys, one sentence for each reason, with its first line."""
    by_reason: dict[str, list[str]] = {}
    for key in result.unused_lines:
        by_reason.setdefault(result.unused[key], []).append(key)
    return [
        (result.unused_lines[keys[0]], f"{', '.join(keys)}: unused, as {why}")
        for why, keys in by_reason.items()
    ]


def change_line(change: Change) -> str:
    what = f"{change.id} ({change.location})" if change.location else change.id
    old = change.old_status, change.old_utilisation
    new = change.new_status, change.new_utilisation
    states = (f"{status} {ratio(value)}".rstrip() for status, value in (old, new) if status)
    member = f"{named(change.member, change.group)} in {origin(change.file, change.sheet)}"
    return f"{change.change}: {member}: {what} {' -> '.join(states)}".replace(":  ", ": ")
