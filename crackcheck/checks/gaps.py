"""Clear gaps between bars, against the least that can be concreted."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.analysis.member_analysis import Analysis, bars_key, stirrup_doubt, usual_stirrup
from crackcheck.analysis.stacking import sized
from crackcheck.codes.base import Limit
from crackcheck.equation import Length, Number, equation
from crackcheck.mechanics.sections.outline import FIBRES
from crackcheck.mechanics.sections.section import BarLayer, Section
from crackcheck.result import Check, worst
from crackcheck.rules.finding import verdict
from crackcheck.units import LENGTH

MIN = "bar_spacing.min"
_IN_THE_BENDS = Alternative(
    "stirrup-bend-not-stated",
    "with the corner bars clear of the stirrup's bends",
    "bars",
    "use fewer bars in the layer, or give section.stirrup_bend",
    (MIN,),
)


@equation("gap")
def narrowed(*, gap: Length, a: Length, m: Number) -> Length:
    """With both outer bars moved in by a."""
    return gap - 2 * a / (m - 1)


@equation("gap")
def layer_gap(*, d_1: Length, d_2: Length, d_b1: Length, d_b2: Length) -> Length:
    """Clear gap between two layers."""
    return d_2 - d_1 - (d_b1 + d_b2) / 2


def _gap(
    analysis: Analysis, location: str, gap: float, least: Limit, row: BarLayer, help_: str
) -> Check:
    return verdict(
        analysis.units,
        MIN,
        location,
        gap,
        least,
        LENGTH,
        key=bars_key(row),
        advice=help_,
        bound="lower",
        notes=["the bars do not fit"] if gap < 0 else [],
    )


def _gap_of(analysis: Analysis, section: Section, row: BarLayer, least: float) -> float:
    """A stirrup, and its bends, may leave less room than the file's numbers show."""
    shape, gap = analysis.member.section, row.gap or 0.0
    if shape is None or row.face == "side" or row.edge is None or row.number < 2:
        return gap
    if row.spread > section.width or row.outstand:
        return gap
    if shape.stirrup is None:
        taken = usual_stirrup(analysis.member).diameter
        doubt = stirrup_doubt(analysis.member, (MIN,), inf)
    elif shape.stirrup.area and section.in_corners(row):
        bend = 4 * shape.stirrup.diameter if shape.stirrup_bend is None else shape.stirrup_bend
        taken, doubt = max(bend - row.diameter, 0.0) / 2, _IN_THE_BENDS
        if shape.stirrup_bend is not None:
            return narrowed(gap=gap, a=taken, m=row.number)
    else:
        return gap
    less = narrowed.bare(gap=gap, a=taken, m=row.number)
    return less if less < least and use_alternative(doubt) else gap


def _in_a_row(analysis: Analysis, section: Section, row: BarLayer, location: str) -> Check:
    least = analysis.code.spacing.min_clear_spacing(row.diameter)
    gap = _gap_of(analysis, section, row, least.value)
    help_ = "use fewer, larger bars, another layer, or a wider section"
    return _gap(analysis, location, gap, least, row, help_)


def _least(analysis: Analysis) -> Iterator[Check]:
    code, seen = analysis.code, set()
    # The bars that run throughout come first, so that they are not named after one place.
    for solver in sorted(analysis.solvers.values(), key=lambda each: bool(each.name)):
        section = solver.section
        rows = section.main_layers
        by_face: dict[str, tuple[BarLayer, ...]] = dict.fromkeys((*FIBRES, "side"), ())
        for row in (*rows, *section.sides[:1]):
            if row.gap is not None:
                by_face[row.face] += (row,)
        for face, own in by_face.items():
            name = "rim" if section.rings else face
            if own and own not in seen:
                seen.add(own)
                location = f"{name} bars{solver.name}"
                yield worst([_in_a_row(analysis, section, row, location) for row in own])
        between = []
        for upper, lower in pairwise(row for row in rows if not row.outstand):
            same = upper.face == lower.face
            if same and upper.stacked and lower.stacked:
                continue  # placed at the least gap
            gap = layer_gap(
                d_1=upper.depth, d_2=lower.depth, d_b1=upper.thickness, d_b2=lower.thickness
            )
            least = code.spacing.min_layer_spacing(max(upper.diameter, lower.diameter))
            check = _gap(
                analysis, f"between layers{solver.name}", gap, least, upper, "move the layers apart"
            )
            if same or check.status != "pass":
                between.append(check)
        if between:
            yield worst(between)


def _bundles(analysis: Analysis) -> Iterator[Check]:
    found = [
        verdict(
            analysis.units,
            MIN,
            "bundles",
            sized(index, bars).diameter,
            analysis.code.spacing.largest_bundle(bars.bundle),
            LENGTH,
            key=f"bars[{index}].bundle",
            advice="bundle fewer bars, or smaller ones",
            notes=["the diameter of one bar with the bundle's area"],
        )
        for index, bars in enumerate(analysis.member.bars)
        if bars.bundle > 1
    ]
    # Only a bundle that is too large says anything: the gaps have rows of their own.
    yield from (each for each in found if each.status == "fail")


def run(analysis: Analysis) -> Iterator[Check]:
    yield from _least(analysis)
    yield from _bundles(analysis)
