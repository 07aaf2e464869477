"""The buildable ways to arrange bars of one size: in layers, in rings, or at a spacing."""

from collections.abc import Iterator
from math import asin, ceil, floor, pi
from typing import NamedTuple

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.stacking import PlacedBars, sized
from crackcheck.member.bars import Bar
from crackcheck.member.tables import BarInput
from crackcheck.reading.files.entry import Values
from crackcheck.units import INCH, LENGTH

MOST_LAYERS = 3
MOST_RINGS = 2


class Option(NamedTuple):
    entries: list[Values]  # as they would stand in the file
    label: str
    area: float
    bar: Bar | None = None  # None for the bars as they are drawn
    spacing: float = 0.0
    number: float = 0.0  # of bars in the outer layer
    spread: float = 0.0  # of the outer layer, if it lies in a flange


def written(analysis: Analysis, length: float) -> str:
    return analysis.units.show(length, LENGTH, 6)


def placed(bar: Bar, bundle: int) -> PlacedBars:
    return sized(0, BarInput.model_construct(size=bar, bundle=bundle))


def named(bars: PlacedBars) -> str:
    size, bundle = bars.layer.size.name, bars.layer.bundle
    return size if bundle == 1 else f"({bundle} x {size} bundled)"


def _entry(bars: PlacedBars) -> Values:
    bundle = bars.layer.bundle
    return {"size": bars.layer.size.name} | ({"bundle": bundle} if bundle > 1 else {})


def _counted(
    analysis: Analysis, bars: PlacedBars, counts: list[int], pitch: float, spread: float = 0.0
) -> Option:
    entries = [{"count": count} | _entry(bars) for count in counts]
    labels = [f"{count} x {named(bars)}" for count in counts]
    if spread:
        entries[0]["spread"] = written(analysis, spread)
        labels[0] += f" over {entries[0]['spread']}"
    area = sum(counts) * bars.area
    return Option(entries, " + ".join(labels), area, bars.layer.size, pitch, counts[0], spread)


def _room(analysis: Analysis, bars: PlacedBars, width: float) -> tuple[float, int]:
    """From the first bar of a layer to the last, and how many it holds."""
    assert analysis.member.section is not None
    run = width - 2 * analysis.member.section.cover_to_side_bars - bars.breadth
    closest = bars.breadth + analysis.code.spacing.min_clear_spacing(bars.diameter).value
    return run, min(floor(run / closest + 1e-9) + 1, 500)


def in_layers(analysis: Analysis, bars: PlacedBars, web: float, spread: float) -> Iterator[Option]:
    """Filled from the face. Only the outer layer spreads, as a flange seldom holds two."""
    run, outer = _room(analysis, bars, spread or web)
    inner = _room(analysis, bars, web)[1]
    behind = (MOST_LAYERS - 1) * inner if inner > 1 else 0
    for total in range(2, (outer + behind if outer > 1 else 0) + 1):
        counts = [min(total, outer)]
        while left := total - sum(counts):
            counts.append(min(left, inner))
        if counts[-1] == 1:  # a layer needs a bar in each corner of the stirrup
            if counts[-2] == 2:
                continue
            counts[-2:] = counts[-2] - 1, 2
        yield _counted(analysis, bars, counts, run / (counts[0] - 1), spread)


def in_outstands(
    analysis: Analysis, bars: PlacedBars, web: float, spread: float, sides: int
) -> Iterator[Option]:
    """Beside the web's own bars, alike on each side that has a flange."""
    run = (spread - web) / sides
    closest = bars.breadth + analysis.code.spacing.min_clear_spacing(bars.diameter).value
    for each in range(1, min(max(floor(run / closest), 1), 250) + 1):
        yield _counted(analysis, bars, [sides * each], run / each, spread)


def in_rings(analysis: Analysis, bars: PlacedBars, fewest: int) -> Iterator[Option]:
    """A second ring has a bar behind each of the first."""
    shape = analysis.member.section
    assert shape is not None
    gap = analysis.code.spacing.min_clear_spacing(bars.diameter).value
    outer, before = shape.depth - 2 * shape.cover_to_side_bars - bars.thickness, 0
    for rings in range(1, MOST_RINGS + 1):
        across = outer - 2 * (rings - 1) * (bars.thickness + gap)
        if across <= bars.breadth + gap:
            return
        most = min(floor(pi / asin((bars.breadth + gap) / across)), 500)
        for count in range(max(fewest, before // rings + 1), most + 1):
            if count <= 8 or count % (2 if count <= 32 else 4) == 0:
                yield _counted(analysis, bars, [count] * rings, pi * outer / count)
        before = most * rings


def at_a_spacing(analysis: Analysis, bars: PlacedBars, breadth: float) -> Iterator[Option]:
    step, widest = (INCH / 2, 18 * INCH) if analysis.units.system == "US" else (25.0, 450.0)
    closest = max(bars.breadth + analysis.code.spacing.min_clear_spacing(bars.diameter).value, 75.0)
    for multiple in range(ceil(closest / step), round(widest / step) + 1):
        spacing = multiple * step
        entry = _entry(bars) | {"spacing": written(analysis, spacing)}
        label, count = f"{named(bars)} at {entry['spacing']}", breadth / spacing
        yield Option([entry], label, count * bars.area, bars.layer.size, spacing, count)
