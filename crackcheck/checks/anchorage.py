"""Hook length and straight development length."""

from collections.abc import Iterator

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.codes.base import Limit
from crackcheck.member.tables import Anchorage
from crackcheck.models.high_strength import anchorage_caution
from crackcheck.result import Check
from crackcheck.rules.finding import skipped, verdict
from crackcheck.units import LENGTH, Details

HOOK, STRAIGHT = "hook_length", "development_length"


def _anchorage(analysis: Analysis, index: int, bar: Anchorage) -> Check:
    code, units, key = analysis.code, analysis.units, f"anchorages[{index}]"
    id_, shape = (STRAIGHT, "straight") if bar.shape == "straight" else (HOOK, f"{bar.shape} hook")
    location = bar.name or f"{bar.size.name} {shape}"
    needed = code.anchorage.length(bar)
    details: Details = dict(needed.details or {})
    failure, cause = (
        needed.breach.text if needed.breach else "",
        key if needed.breach else f"{key}.available",
    )
    if id_ == HOOK:
        bend = code.anchorage.min_bend_diameter(bar.size.diameter)
        details["least_bend_diameter"] = (bend.value, LENGTH)
        if bar.mandrel is not None and bar.mandrel < bend.value * (1 - 1e-9):
            failure = f"the bend is tighter than {units.show(bend.value, LENGTH)} ({bend.clause})"
            cause = f"{key}.mandrel"

    if plain := analysis.member.steel.surface == "plain":
        failure, cause = "the code's anchorage rules are for deformed bars only", "steel.surface"

    def advice() -> str:
        if plain:
            return "use deformed bars, or waive this check"
        if needed.value <= bar.available:
            return "add ties" if needed.breach else "use a larger mandrel"
        more = units.show(needed.value - bar.available, LENGTH)
        return (
            f"needs {more} more; or use smaller bars, or state more cover, spacing or confinement"
        )

    confined = bar.confined or bar.ktr > 0
    return verdict(
        units,
        id_,
        location,
        needed.value,
        Limit(bar.available, needed.clause),
        LENGTH,
        key=cause,
        advice=advice,
        details=details,
        cautions=[(n.text, key) for n in [anchorage_caution(analysis.materials, confined)] if n],
        failure=failure,
    )


def run(analysis: Analysis) -> Iterator[Check]:
    sections = [solver.section for solver in analysis.solvers.values()]
    analysis.code.anchorage.laid = [
        rows for each in sections for rows in (each.main_layers, each.transverse, each.sides)
    ]
    checks = [_anchorage(analysis, i, bar) for i, bar in enumerate(analysis.member.anchorages)]
    yield from checks
    for id_, shape in ((HOOK, "a hook"), (STRAIGHT, "a straight bar")):
        # A member with hooks need not have straight anchorages too, unless they are required.
        wanted = not checks or id_ in analysis.member.require
        if wanted and not any(check.id == id_ for check in checks):
            yield skipped(id_, f"needs [[anchorages]] with {shape}")
