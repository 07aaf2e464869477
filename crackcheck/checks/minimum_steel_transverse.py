"""Bars across a slab's span, or along a wall: their minimum area and their maximum spacing."""

from collections.abc import Iterator
from dataclasses import replace

from crackcheck.analysis.member_analysis import Analysis, bars_key
from crackcheck.codes.base import Limit
from crackcheck.equation import with_steps
from crackcheck.mechanics.sections.outline import FIBRES, Fibre
from crackcheck.mechanics.sections.section import Section
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.result import Location, Note, worst
from crackcheck.rules.finding import Finding, enough_steel, skipped, verdict, worked
from crackcheck.rules.rule import Rule
from crackcheck.units import LENGTH

ID = "minimum_steel.transverse"
ONE_FACE_ALONE = "one-face-below-minimum"
_BARS = Location(direction="transverse", part="bars")


def _main_steel(solver: Solver, fibre: Fibre) -> float:
    return sum(layer.area for layer in solver.section.layers if layer.face == fibre)


def _area(
    analysis: Analysis, section: Section, location: Location, minimum: Limit, *fibres: Fibre
) -> Finding:
    layers = [layer for layer in section.transverse if layer.face in fibres]
    area, key = sum(layer.area for layer in layers), bars_key(layers[0]) if layers else "bars"
    return enough_steel(analysis.units, ID, location, area, minimum, key)


@worked
def _distribution(
    analysis: Analysis, section: Section, location: Location, main: float
) -> list[Finding]:
    """Check the bottom bars against the most that any span asks; without a span, that any could."""
    rules, structure = analysis.code.minimum_steel, analysis.structure
    minima = (
        [rules.distribution_steel(main, None)]
        if structure is None
        else [
            rules.distribution_steel(_main_steel(solver, "bottom"), structure.beam.lengths[span])
            for span, solver in enumerate(structure.spans)
            if span not in structure.beam.overhangs
        ]
    )
    minimum = max(filter(None, minima), key=lambda limit: limit.value, default=None)
    return [_area(analysis, section, location, minimum, "bottom")] if minimum else []


@worked
def _one_face(analysis: Analysis, section: Section, fibre: Fibre, main: float) -> Finding:
    minimum = analysis.code.minimum_steel.transverse_steel(section, main, analysis.has_peak).area
    finding = _area(analysis, section, _BARS, minimum._replace(advisory=True), fibre)
    if finding.status != "pass":
        finding.notes = (Note(ONE_FACE_ALONE, f"at the {fibre} face alone"),)
        finding.reason = ONE_FACE_ALONE
    return finding


def _of_strip(analysis: Analysis, solvers: list[Solver]) -> Iterator[Finding]:
    section = max((solver.section for solver in solvers), key=lambda section: section.steel)
    if not section.transverse:
        yield skipped(ID, 'needs bars with direction = "transverse"')
        return
    main = {fibre: max(_main_steel(solver, fibre) for solver in solvers) for fibre in FIBRES}
    provision = analysis.code.minimum_steel.transverse_steel
    rule, steps = with_steps(provision, section, max(main.values()), analysis.has_peak)

    def by_rule(location: Location, *fibres: Fibre) -> Finding:
        return replace(_area(analysis, section, location, rule.area, *fibres), steps=steps)

    bottom = _BARS._replace(face="bottom") if rule.each_face else _BARS
    distribution, undecided = _distribution(analysis, section, bottom, main["bottom"]), False
    if distribution and analysis.structure is None:  # an upper bound can only clear the bars
        undecided = distribution.pop().status == "fail"
    if rule.each_face:
        yield worst([by_rule(bottom, "bottom"), *distribution])
        yield by_rule(_BARS._replace(face="top"), "top")
    else:
        findings = [by_rule(_BARS, *FIBRES), *distribution]
        # One set, given for one face, is taken to lie with the main bars wherever they are.
        if rule.is_fraction_of_main and len({layer.face for layer in section.transverse}) > 1:
            findings += (_one_face(analysis, section, fibre, main[fibre]) for fibre in FIBRES)
        yield worst(findings)
    if undecided:
        why = "needs a span, whose length sets the fraction of the main steel"
        yield skipped(ID, why, Location(part="distribution steel"))
    entries = enumerate(analysis.member.bars)
    spacing, entry = max(
        (bars.spacing or 0.0, i) for i, bars in entries if bars.direction != "main"
    )
    key, advice = f"bars[{entry}]", "bring the bars closer"
    close = verdict("bar_spacing.max", _BARS, spacing, rule.spacing, LENGTH, key=key, advice=advice)
    yield replace(close, steps=tuple(step for step in steps if step.kind is LENGTH))


def _for_member(analysis: Analysis) -> Iterator[Finding]:
    if analysis.member.is_strip and (strip := analysis.main_strip()).reinforced_solvers:
        yield from _of_strip(strip, strip.reinforced_solvers)


RULE = Rule((ID,), "minimum_steel", for_member=_for_member)
