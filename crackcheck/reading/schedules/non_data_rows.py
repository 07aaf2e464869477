"""Rows that hold no member: titles, bands, totals and footers. In doubt a row is a member."""

import re
from collections.abc import Sequence

from crackcheck.member.numerals import tidy
from crackcheck.member.spellings import measure_of
from crackcheck.reading.schedules.columns import Column
from crackcheck.reading.schedules.notation import bars_among
from crackcheck.reading.schedules.sheet import Cell, Merge

CLOSING = re.compile(
    r"(?i)\s*(?:(?:sub-? ?|grand )?totals?\b|sum\s*$|notes?\s*(?::|$)|page \d"
    r"|(?:checked|prepared|designed|approved|drawn|reviewed|signed)\b"
    r"|(?:date|rev|revision)\.?\s*(?::|$))"
)
_MARK = re.compile(r"(?!L\d)[^\W\d]{1,3}[-./ ]?\d+\w?|\d+[^\W\d]{1,3}\d+\w?", re.I)
_IN_UNIT = re.compile(r"(?i)\bin ([^\s,;]+?)[.)]*(?=[\s,;]|$)")


def blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def is_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or cell.lstrip(" +-")[:1].isdigit()


def seen_once(cells: Sequence[Cell], merges: Sequence[Merge]) -> list[Cell]:
    """The filled cells of a row, counting those that are merged across as one."""
    repeats = {i for merge in merges for i in range(merge.left + 1, merge.right + 1)}
    return [cell for i, cell in enumerate(cells) if i not in repeats and not blank(cell)]


def is_remark(filled: Sequence[Cell]) -> bool:
    """A line of prose that says it is one, which may then speak of bars."""
    return len(filled) == 1 and bool(re.match(r"(?i)\s*(?:#(?!\s?\d)|notes?\b)", str(filled[0])))


def is_aside(filled: Sequence[Cell], *, merged: bool, with_bars: bool) -> bool:
    """Whether a row under the headings, with nothing where the bars go, is no member."""
    first = filled[0]
    if not isinstance(first, str) or bars_among(filled):
        return is_remark(filled)
    if len(filled) == 1:  # a mark by itself is a member that has yet to be filled in
        return merged or not (_MARK.fullmatch(tidy(first)) or re.fullmatch(r"[\d\s.,+-]+", first))
    return with_bars and bool(CLOSING.match(first))


def bearing(filled: Sequence[Cell], columns: Sequence[Column]) -> str:
    """How a title or a footer changes what the loads mean, which passing it over would lose."""
    text = " ".join(tidy(cell[:500]) for cell in filled if isinstance(cell, str))
    loads = [column for column in columns if column.path[:1] in (("loads",), ("forces",))]
    if text.startswith("#"):
        return ""
    if any(not each.unit and each.path[-1] in ("dead", "live", "moment") for each in loads):
        for unit in _IN_UNIT.findall(text):
            measure = measure_of(unit)
            usual = unit.lower().startswith(("kn", "kip"))
            if measure in ("force", "moment", "line load") and not usual:
                return f"speaks of {unit}, but the loads have no unit; put it in their headings"
    return ""


def rows_named(numbers: Sequence[int]) -> str:
    """As in "rows 1-3, 7"."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    spans = ", ".join(f"{a}" if a == b else f"{a}-{b}" for a, b in runs)
    return f"row{'s' * (len(numbers) > 1)} {spans}"
