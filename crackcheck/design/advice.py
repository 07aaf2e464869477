"""What to change: the bars if they will do, else an anchorage's length, else the section."""

from collections.abc import Callable
from math import ceil, floor, inf
from typing import NamedTuple, get_args

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.design.building import Building
from crackcheck.design.choices import BarGroup, groups
from crackcheck.design.search import Answer, BarArrangement, Search, weight
from crackcheck.reading.files.entry import Values
from crackcheck.result import Check, Result
from crackcheck.units import INCH, LENGTH

WANTED = 3
TALLEST = 3  # times the present height or diameter


class Advice(NamedTuple):
    groups: list[BarGroup]
    present: BarArrangement
    layouts: list[BarArrangement]  # lightest first; the present one is among them if it passes
    changes: list[dict[str, str]]  # for each layout, the keys other than bars that it changes
    obstacle: Check | None  # if nothing passes, a check that stood in the way
    cut_short: bool
    members: int = 0  # of an export, that share these bars
    export: str = ""


def _with_least_anchorage(search: Search, base: Values) -> Values | None:
    """The member with each anchorage as short as any bars allow."""
    best = next(search.layouts(base, lengthen=True), None)
    if best is None:
        return None

    def lengths_of(values: Values) -> Values:
        pairs = zip(base.get("anchorages", []), values.get("anchorages", []), strict=True)
        return base | {"anchorages": [old | {"available": new["available"]} for old, new in pairs]}

    values, units = lengths_of(best.values), search.drawn.units
    step = INCH / 2 if units.system == "US" else 10.0
    for index, drawn in enumerate(search.drawn.member.anchorages):
        low, high = (
            floor(drawn.available / step),
            round(search.anchored.length(values["anchorages"][index]["available"]) / step),
        )
        while high - low > 1:
            middle, entries = (low + high) // 2, list(values["anchorages"])
            entries[index] = entries[index] | {"available": units.show(middle * step, LENGTH, 6)}
            if next(search.layouts(values | {"anchorages": entries}), None):
                high, values = middle, values | {"anchorages": entries}
            else:
                low = middle
    return values


def _with_least_height(search: Search, base: Values, lengthen: bool) -> Values | None:
    """By doubling the increase until one will do, then halving the interval."""
    section, units = search.drawn.member.section, search.drawn.units
    if section is None:
        return None
    step = INCH / 2 if units.system == "US" else 10.0

    def at(steps: int) -> Values:
        depth = {search.depth_key: units.show(steps * step, LENGTH, 6)}
        return base | {"section": base["section"] | depth}

    def passes(steps: int) -> bool:
        return next(search.layouts(at(steps), lengthen=lengthen), None) is not None

    low = start = floor(section.depth / step + 1e-9)
    top, high = floor(min(TALLEST * section.depth, 5000) / step), None
    # Where it sags too far, the next to try is that whose stiffness, as its cube, makes up for it.
    sag = search.shortfall(base, lengthen=lengthen) if search.continuous else inf
    while high is None or high - low > 1:
        if 0 < sag < inf:
            trial = max(ceil(low * sag ** (1 / 3)), low + 1)
        else:
            trial = max(start + 2, 2 * low - start) if high is None else (low + high) // 2
        trial = min(trial, top if high is None else high - 1)
        if sag := search.shortfall(at(trial), lengthen=lengthen):
            if trial >= top:
                return None
            low = trial
        else:
            high = trial
    if not search.continuous:
        return at(high)
    return next((at(steps) for steps in range(high, min(high + 5, top) + 1) if passes(steps)), None)


def _remedy(search: Search, base: Values) -> Values | None:
    anchored = bool(search.drawn.member.anchorages)
    if anchored and (longer := _with_least_anchorage(search, base)):
        return longer
    deeper = _with_least_height(search, base, lengthen=anchored)
    if deeper and anchored and not next(search.layouts(deeper), None):
        return _with_least_anchorage(search, deeper)
    return deeper


def _changes(before: Values, after: Values) -> dict[str, str]:
    tables = [("section", before.get("section", {}), after.get("section", {}))]
    pairs = zip(before.get("anchorages", []), after.get("anchorages", []), strict=True)
    tables += [(f"anchorages[{i}]", old, new) for i, (old, new) in enumerate(pairs)]
    return {
        f"{name}.{key}": str(value)
        for name, old, new in tables
        for key, value in new.items()
        if old.get(key) != value
    }


def _best(search: Search, base: Values) -> list[BarArrangement]:
    """A layout with a warning about its bars is offered only where there is none without."""
    for remedy in (False, True):
        for answer in get_args(Answer):
            if answer != "more steel" and not search.warned:
                break
            search.answer = answer
            values = _remedy(search, base) if remedy else base
            if values and (found := search.lightest(values, WANTED)):
                return found
    return []


def _or_in_short_bars(
    search: Search, needed: dict[str, float], found: list[BarArrangement]
) -> list[BarArrangement]:
    """Where some bars stop short, the steel that is wanted may weigh less in those."""
    if not (found and search.building and any(bars.between for bars in search.drawn.member.bars)):
        return found
    other = Search(search.drawn, search.groups, needed, search.building, search.tried)
    other.blame.places, other.answer = search.building.places, search.answer
    base = dict(search.drawn.member.source.values) | {"section": found[0].values["section"]}
    more = other.lightest(base, WANTED)
    more = [each for each in more if all(each.options != known.options for known in found)]
    return sorted(found + more, key=lambda each: each.weight)[:WANTED]


def advise(
    result: Result,
    analysis: Analysis,
    needed: dict[str, float],
    building: Building | None = None,
    tried: Callable[[], None] = lambda: None,
) -> Advice:
    """`needed` holds, by face, the steel area that strength needs, if the user has stated it.

    For members of an export, pass the `building` with its own result and drawn member.
    """
    if analysis.member.imported and not building:
        raise ValueError("the members of an export are sized together")
    sets, base = groups(analysis, needed), dict(analysis.member.source.values)
    drawn = [group.drawn for group in sets]
    search = Search(analysis, sets, needed, building, tried)
    found = _or_in_short_bars(search, needed, _best(search, base))
    return Advice(
        sets,
        BarArrangement(drawn, weight(sets, drawn), base, result),
        found,
        [_changes(base, layout.values) for layout in found],
        None if found else search.obstacle,
        search.cut_short,
        len(building.table.names) if building else 0,
        building.export if building else "",
    )
