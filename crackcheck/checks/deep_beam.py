"""Spans too short for their depth: a warning that plane sections fail, and the web's steel."""

from collections.abc import Iterator
from math import inf, sqrt

from crackcheck.alternatives import Alternative, exceeds
from crackcheck.analysis.member_analysis import Analysis, bars_key
from crackcheck.checks.skin_steel import area_per_height
from crackcheck.codes.base import Limit
from crackcheck.codes.families.deep_beams import WebReinforcement
from crackcheck.equation import N_MM, Force, Length, Number, Stress, equation, take_steps
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.spans.structure import Structure
from crackcheck.result import Check, Note, covers, worst
from crackcheck.rules.finding import enough, skipped, verdict
from crackcheck.units import AREA_PER_LENGTH, LENGTH, NUMBER

ID, WEB = "deep_beam", "deep_beam.web"
_NOT_PLANE = (
    "plane sections do not hold in a deep beam, so its stresses, crack widths and deflections "
    "here may be too low"
)
_SHORTER = Alternative(
    "near-deep-beam",
    "if the span were slightly shorter, which makes it a deep beam,",
    "span.length",
    'add bars with face = "side"',
    (WEB,),
)
_HEAVIER = _SHORTER._replace(
    description="under slightly heavier point loads, as a deep beam,", key="loads"
)
_FURTHER = _HEAVIER._replace(
    description="with a point load just clear of the support, as a deep beam,"
)


@equation("ratio")
def span_to_depth(*, k: Number, L: Length, h: Length) -> Number:
    """A cantilever, or the way from a support to a heavy load, is half of a span: its k is 2."""
    return k * L / h


@equation("V_c", N_MM)
def diagonal_cracking(*, f_c: Stress, b: Length, h: Length) -> Force:
    """About the shear that cracks a web diagonally: ACI 318's Vc, with d = 0.9h."""
    return 0.17 * sqrt(f_c) * b * 0.9 * h


def _shear_spans(analysis: Analysis, structure: Structure, span: int) -> Iterator[float]:
    """From each support to the point loads that, with those nearer, can crack the web there."""
    beam, section = structure.beam, structure.critical(span).section
    points = [
        (load.at, abs(load.point))
        for load in analysis.member.loads
        if load.point and load.at is not None and span + 1 in (load.span or (1,))
    ]
    if not points:
        return
    heavy = diagonal_cracking.bare(f_c=analysis.materials.fc, b=section.width, h=section.height)
    for node in {span, span + 1}.intersection(beam.supports):
        origin, total = (node - span) * beam.lengths[span], 0.0
        for distance, force in sorted((abs(at - origin), force) for at, force in points):
            if distance > 2.2 * section.height:
                break
            # A load that is nearer than this stands on the support itself.
            if exceeds(distance, section.height / 4, _FURTHER):
                total += force
                if exceeds(total, heavy, _HEAVIER):
                    yield distance


def _shortest(analysis: Analysis, structure: Structure, span: int) -> tuple[int, float]:
    """The span, or the shear span, that sets the ratio, after the times that it counts."""
    beam, overhang = structure.beam, span in structure.beam.overhangs
    found = [(2, inf)]
    # The mere end of a longer beam is deep only by the loads that it carries.
    if not overhang or len(beam.supports) == 1:
        found.append((2 if overhang else 1, beam.lengths[span]))
    if overhang or analysis.code.deep_beams.by_point_loads:
        found += ((2, distance) for distance in _shear_spans(analysis, structure, span))
    return min(found, key=lambda each: each[0] * each[1])


def _horizontal(analysis: Analysis, solver: Solver, web: WebReinforcement, location: str) -> Check:
    units, bars = analysis.units, solver.section.sides
    key = bars_key(bars[0]) if bars else "bars"
    least, widest = (
        units.show(web.area.value, AREA_PER_LENGTH),
        units.show(web.spacing.value, LENGTH),
    )
    advice = f'use bars with face = "side" at {widest} or closer, and {least} on each side'
    spacing = solver.faces.sides[0].outer_layer.spacing
    failure = "" if bars else "there are no side bars"
    check = verdict(
        units, WEB, location, spacing, web.spacing, LENGTH, key=key, advice=advice, failure=failure
    )
    if not bars:
        return check
    area = area_per_height(A_b=min(row.bar_area for row in bars), s=spacing)
    other = enough(units, WEB, location, area, web.area, key, AREA_PER_LENGTH)
    check.steps = other.steps = check.steps + other.steps
    return worst([check, other])


def _of_the_web(analysis: Analysis, solver: Solver, depth: float, name: str) -> Iterator[Check]:
    if not solver.faces.sides:
        yield skipped(WEB, "needs a web with bars", name)
        return
    web, show = analysis.code.deep_beams.web(solver.section.width, depth), analysis.units.show
    yield _horizontal(analysis, solver, web, f"{name}, horizontal bars")
    why = (
        f"a member file gives no spacing of stirrups; each side needs "
        f"{show(web.area.value, AREA_PER_LENGTH)}, at {show(web.spacing.value, LENGTH)} or closer"
    )
    yield skipped(WEB, why, f"{name}, vertical bars", optional=True)


def _of_span(analysis: Analysis, structure: Structure, span: int) -> Iterator[Check]:
    rules, solver = analysis.code.deep_beams, structure.critical(span)
    section, (k, length) = solver.section, _shortest(analysis, structure, span)
    if k * length > 1.1 * rules.ratio * section.height:
        return
    fibre: Fibre = "top" if span in structure.beam.overhangs else "bottom"
    depth = section.effective_depth(fibre) if section.face_layers(fibre) else section.height
    ratio = span_to_depth(k=k, L=length, h=depth if rules.on_effective_depth else section.height)
    if exceeds(ratio, rules.ratio, _SHORTER, inclusive=not rules.deep_at_the_ratio):
        take_steps()
        return
    name = structure.names[span]
    limit = Limit(
        rules.ratio,
        rules.clause(rules.ratio_clause),
        advisory=True,
        caution=Note("deep-beam", _NOT_PLANE),
    )
    advice = "check it by struts and ties"
    near = "a heavy point load lies near a support" * (length < structure.beam.lengths[span])
    yield verdict(
        analysis.units,
        ID,
        name,
        ratio,
        limit,
        NUMBER,
        key="span.length",
        advice=advice,
        bound="lower",
        notes=[near],
    )
    yield from _of_the_web(analysis, solver, depth, name)


def run(analysis: Analysis) -> Iterator[Check]:
    member, structure = analysis.member, analysis.structure
    if member.type != "beam":
        return
    if structure:
        for span in range(len(structure.spans)):
            yield from _of_span(analysis, structure, span)
    else:
        wanted = (id_ for id_ in (ID, WEB) if any(covers(name, id_) for name in member.require))
        yield from (skipped(id_, "needs a span") for id_ in wanted)
