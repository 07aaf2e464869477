"""Least steel: at each face, in walls, and across slabs and walls."""

from collections.abc import Iterator

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.analysis.detailing_locations import (
    DetailingLocation,
    exposed,
    idle_sites,
    sites,
    steel_as_tie,
    wall_share,
)
from crackcheck.analysis.member_analysis import Analysis, bars_key
from crackcheck.checks import skin_steel
from crackcheck.codes.base import Limit
from crackcheck.equation import Area, Number, equation
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.outline import FIBRES
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.result import Check, worst
from crackcheck.rules.finding import enough, of_faces, skipped, verdict
from crackcheck.units import LENGTH

ID, ACROSS = "minimum_steel", "minimum_steel.transverse"
_EITHER_FACE = Alternative(
    "no-tension-face",
    "no face is in tension; at the face with less steel",
    "bars",
    "add steel there",
    (ID,),
)


@equation("A_min")
def in_part(*, k: Number, A_1: Area) -> Area:
    """At a face that is only partly a tension face."""
    return k * A_1


def _demands(analysis: Analysis, site: DetailingLocation) -> Iterator[tuple[Face, float]]:
    """Each face, and how much of a tension face's steel it needs."""
    critical, every = site.critical, analysis.code.minimum_steel.every_face
    for each in site.faces:
        if not each.face.outstand:
            part = wall_share(analysis, critical, each.face)
            yield (
                each.face,
                1.0
                if every and exposed(analysis, critical, each)
                else part * each.tension_fraction,
            )
    if (
        critical
        and critical.action.axial < 0
        and not any(s.stretched for s in analysis.critical_sections)
    ):
        others = [e.face for e in critical.faces if e.bending_fraction == 1 and not e.face.outstand]
        if not every and use_alternative(_EITHER_FACE):
            yield from ((face, wall_share(analysis, critical)) for face in others)


def _at_faces(analysis: Analysis, site: DetailingLocation) -> Iterator[Check]:
    critical, rules, found = site.critical, analysis.code.minimum_steel, []
    axial, tie_fraction = 0.0, float(analysis.member.type == "tie")
    if critical:  # of the two loads, the one that leaves more concrete in tension
        axial = max(critical.action.axial, critical.action.sustained_axial)
        tie_fraction = steel_as_tie(analysis, critical)
    for face, part in _demands(analysis, site):
        if least := rules.at_tension_face(site.solver, face, axial, tie_fraction):
            if part < 1:
                least = least._replace(value=in_part(k=part, A_1=least.value))
            key = bars_key(face.outer_layer)
            found.append((face, enough(analysis.units, ID, site.location, face.steel, least, key)))
    if found:
        yield of_faces(found)
    elif ID in analysis.member.require and analysis.member.type != "wall":
        why = (
            f"{analysis.code.name} has no least steel for crack control in a {analysis.member.type}"
        )
        yield skipped(ID, why, site.location)


def _in_a_wall(analysis: Analysis, solver: Solver) -> Check:
    total, each_face = analysis.code.minimum_steel.wall_steel(solver.section)
    units, location, found = analysis.units, f"vertical bars{solver.name}", []
    if total:
        key = bars_key(solver.section.layers[-1])
        found.append(enough(units, ID, location, solver.section.steel, total, key))
    for fibre in FIBRES if each_face else ():
        faces = solver.faces.at(fibre)
        area, key = (faces[0].own_steel, bars_key(faces[0].outer_layer)) if faces else (0.0, "bars")
        assert each_face is not None
        found.append(check := enough(units, ID, location, area, each_face, key))
        check.details["face"] = {"value": fibre, "unit": ""}
        check.message = "" if check.status == "pass" else f"at the {fibre} face"
    return worst(found)


def _distribution(analysis: Analysis, main: float) -> Limit | None:
    """The most that any span asks of the bottom transverse bars; without one, that any could."""
    rules, structure = analysis.code.minimum_steel, analysis.structure
    if structure is None:
        return rules.distribution_steel(main, None)
    asked = [
        rules.distribution_steel(_main_steel(solver, "bottom"), structure.beam.lengths[span])
        for span, solver in enumerate(structure.spans)
        if span not in structure.beam.overhangs
    ]
    return max(filter(None, asked), key=lambda each: each.value, default=None)


def _main_steel(solver: Solver, fibre: str) -> float:
    return sum(row.area for row in solver.section.layers if row.face == fibre)


def _transverse(analysis: Analysis, solvers: list[Solver]) -> Iterator[Check]:
    units, rules, location = analysis.units, analysis.code.minimum_steel, "transverse bars"
    section = max((solver.section for solver in solvers), key=lambda each: each.steel)
    if not section.transverse:
        yield skipped(ACROSS, 'needs bars with direction = "transverse"')
        return
    main = {fibre: max(_main_steel(solver, fibre) for solver in solvers) for fibre in FIBRES}
    peak = not analysis.critical_sections or any(
        each.action.peak for each in analysis.critical_sections
    )
    rule = rules.transverse_steel(section, max(main.values()), peak)

    def judged(name: str, least: Limit, *fibres: str) -> Check:
        rows = [row for row in section.transverse if row.face in fibres]
        key = bars_key(rows[0]) if rows else "bars"
        return enough(units, ACROSS, name, sum(row.area for row in rows), least, key)

    spread, unknown = [], False
    if least := _distribution(analysis, main["bottom"]):
        spread = [judged(f"bottom {location}" if rule.each_face else location, least, "bottom")]
        if analysis.structure is None:  # a bound can clear the bars, but it is not their limit
            unknown = spread.pop().status == "fail"
    if rule.each_face:
        for fibre in FIBRES:
            own = judged(f"{fibre} {location}", rule.area, fibre)
            yield worst([own, *spread]) if fibre == "bottom" else own
    else:
        found = [judged(location, rule.area, *FIBRES), *spread]
        # One set, given for one face, is taken to lie with the main bars wherever they are.
        for fibre in (
            FIBRES if rule.of_main and len({r.face for r in section.transverse}) > 1 else ()
        ):
            alone = rules.transverse_steel(section, main[fibre], peak).area
            found.append(check := judged(location, alone._replace(advisory=True), fibre))
            check.message = "" if check.status == "pass" else f"at the {fibre} face alone"
        yield worst(found)
    if unknown:
        why = "needs a span, whose length sets the share of the main steel"
        yield skipped(ACROSS, why, "distribution steel")
    sets = [(i, bars) for i, bars in enumerate(analysis.member.bars) if bars.direction != "main"]
    spacing, index = max((bars.spacing or 0.0, i) for i, bars in sets)
    key, advice = f"bars[{index}]", "bring the bars closer"
    yield verdict(
        units, "bar_spacing.max", location, spacing, rule.spacing, LENGTH, key=key, advice=advice
    )


def at_sites(analysis: Analysis, pulled: list[DetailingLocation]) -> Iterator[Check]:
    every = analysis.code.minimum_steel.every_face
    for site in pulled + idle_sites(analysis, pulled) if every else pulled:
        yield from _at_faces(analysis, site)


def run(analysis: Analysis) -> Iterator[Check]:
    member = analysis.member
    if not (solvers := [solver for solver in analysis.solvers.values() if solver.section.layers]):
        for id_ in (ID, *{"skin_steel"}.intersection(member.require)):
            yield skipped(id_, "needs a section with bars")
        return
    pulled = sites(analysis)
    yield from at_sites(analysis, pulled)
    if member.type == "wall":
        yield from (_in_a_wall(analysis, solver) for solver in solvers)
    if member.is_strip:
        yield from _transverse(analysis, solvers)
    elif member.type == "beam":
        for site in pulled:
            yield from skin_steel.run(analysis, site)
