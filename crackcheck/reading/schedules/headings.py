"""Finding a schedule's headings, in one row or two, among its titles and members."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import zip_longest

from crackcheck.member.fields import nearest
from crackcheck.member.numerals import tidy
from crackcheck.member.spellings import measure_of
from crackcheck.member.tables import Member
from crackcheck.reading.files.limits import MAX_COLUMNS
from crackcheck.reading.keys import keys_of
from crackcheck.reading.schedules.columns import (
    REMARKS,
    Column,
    Mapped,
    read_heading,
    spelt_out,
    with_units,
)
from crackcheck.reading.schedules.non_data_rows import is_numeric
from crackcheck.reading.schedules.notation import bars_among
from crackcheck.reading.schedules.synonyms import IGNORE, LABEL, is_group
from crackcheck.reading.shorthand import are_bars
from crackcheck.result import CHECKS

HEADER_SEARCH = 50  # the first rows, which are searched most closely
_DOTTED = re.compile(r"(\w+)(?:\[\d+\])? ?\.")
_WORDS = {"bars", "cover", "height", "width", "fc", "fy", "concrete", "steel"}
_BRACKETS = re.compile(r"(.*?) ?[(\[]([^()\[\]]*)[)\]]")
_QUALIFIES = re.compile(r"(?i)[(\[]|load|ultimate|factored|effective|flange|support|^d$|[US]LS")
_BARS = re.compile(r"bars(?:[.\[].*)?")
_SIZE = re.compile(r"(?:section\.)?(?:height|width|depth)")


def _words(cells: Sequence[str]) -> list[str]:
    return [spelt_out(cell)[0].lower() for cell in cells[:MAX_COLUMNS] if cell.strip()]


@lru_cache(maxsize=1024)
def _is_table(word: str) -> bool:
    return bool(nearest(word, [name for name, key in keys_of(Member).items() if key.table], 0.8))


def _names_keys(cells: Sequence[str]) -> bool:
    """Whether a row reads as keys of members, perhaps misspelt: not a title, nor other data."""
    keys, words = keys_of(Member), _words(cells)
    if len(words) < 2:
        return False
    # A row of our own CSV output holds an id such as deflection.live, and numbers.
    # Without its dot, a key counts only if it is sound: Load case and Section at are not ours.
    plain = (cell for cell in cells[:100] if "." in cell or not read_heading(0, cell).fault)
    dotted = [_DOTTED.match(word) for word in _words(list(plain)) if word not in CHECKS]
    paths = sum(bool(match and _is_table(match[1])) for match in dotted)
    if paths and paths + len(keys.keys() & words) > sum(word[:1].isdigit() for word in words):
        return True
    return {"name", "bars"} <= set(words) or len(_WORDS.intersection(words)) > 2


def read_headings(cells: Sequence[str], mapped: Mapped = ()) -> list[Column]:
    read = (
        read_heading(i, cell, mapped) for i, cell in enumerate(cells[:MAX_COLUMNS]) if cell.strip()
    )
    return [column for column in read if column.heading]


def soundness(columns: Sequence[Column]) -> int:
    """How many of the headings can be used."""
    return len({column.path or column.position for column in columns if not column.fault})


def is_header(cells: Sequence[str], mapped: Mapped = ()) -> bool:
    """An analysis program's tables have names, widths and depths too, but not bars or loads."""
    if _names_keys(cells):
        return True
    if any(is_numeric(cell) and read_heading(0, cell, mapped).fault for cell in cells):
        return False
    known = [
        each for each in read_headings(cells, mapped) if not each.fault and each.role != IGNORE
    ]
    tables = {each.path[0] if each.path else LABEL for each in known}
    if "bars" in tables:
        return len(tables - {LABEL}) > 1
    return {"section", "span", "loads"} <= tables or {"section", "forces"} <= tables


def _joined(upper: str, lower: str) -> str:
    """One heading from two: the units, wherever they were, come last."""
    if not (upper and lower) or upper == lower:
        return upper or lower
    if measure_of(unit := lower.strip("[]() ")) or unit == "%":
        return upper if spelt_out(upper)[1] == unit else f"{upper} ({unit})"
    if (match := _BRACKETS.fullmatch(upper)) and measure_of(match[2]):
        return f"{match[1]} {lower}" + ("" if spelt_out(lower)[1] else f" ({match[2]})")
    return upper if lower == "-" else f"{upper} {lower}"


def in_two_rows(upper: Sequence[str], lower: Sequence[str], mapped: Mapped) -> list[str] | None:
    """The headings that two rows make together; None if either is better taken alone."""
    above, below = ([tidy(cell[:200]) for cell in row[:MAX_COLUMNS]] for row in (upper, lower))
    if any(map(is_numeric, (*above, *below))) or bars_among((*above, *below)) or above == below:
        return None
    both, spanning = [], ""
    for top, low in zip_longest(above, below, fillvalue=""):
        # Without merges, as in CSV, a heading spans the empty cells to its right.
        spanning = top or (spanning if low else "")
        heading = _joined(spanning, low)
        if low and REMARKS.fullmatch(spanning):  # a note above must not swallow a column
            heading = heading if top and read_heading(0, low, mapped).fault else low
        elif low and read_heading(0, heading, mapped).fault:
            alone = read_heading(0, low, mapped)
            beyond = not top and is_group(spelt_out(spanning)[0])
            if not alone.fault and (beyond or alone.role in (IGNORE, LABEL)):
                heading = low
        both.append(heading)
    if not is_header(both, mapped) and not is_header(below, mapped):
        return None
    first, second, together = (
        soundness([c for c in read_headings(row, mapped) if not REMARKS.fullmatch(c.heading)])
        for row in (above, below, both)
    )
    if together > first and together >= second:
        return both
    # What stands over or under only some of the headings qualifies them, and must not be lost.
    if second > first:
        qualified = any(_QUALIFIES.search(cell) for cell in above if cell != above[0])
        return both if qualified else None
    only_units = with_units(read_headings(above, mapped), below) is not None
    under = below[0] in ("", above[0]) and any(map(_QUALIFIES.search, below))
    return both if under and not only_units else None


def header_among(rows: Sequence[Sequence[str]]) -> int | None:
    """The first row of mostly sound headings; failing that, the one that comes closest."""
    scores = {}
    for index, cells in enumerate(rows):
        if is_header(cells):
            read = read_headings(cells)
            scores[index] = soundness(read)
            if 2 * scores[index] > len(read):
                return index
    return max(scores, key=scores.__getitem__, default=None)


def is_our_output(cells: Sequence[str]) -> bool:
    """The headings of results, whose advice speaks of bars."""
    return {"status", "utilisation", "clause"} <= set(cells)


def hints_at_members(rows: Iterable[Sequence[str]]) -> bool:
    """Headings in some other arrangement, such as down a column or over two rows."""
    words = [word for cells in rows for word in _words(cells)]
    return any(map(_BARS.fullmatch, words)) and any(map(_SIZE.fullmatch, words))


def is_member(cells: Sequence[str], headings: int) -> bool:
    """Whether a row above the headings is more than a title."""
    filled = [tidy(cell[:100]) for cell in cells[:MAX_COLUMNS] if cell.strip()]
    numbers = sum(cell[0].isdigit() for cell in filled if cell)
    dense = len(filled) >= 0.6 * headings and (numbers > 2 or 2 * numbers > len(filled))
    return len(filled) > 2 and (dense or any(map(are_bars, filled)))
