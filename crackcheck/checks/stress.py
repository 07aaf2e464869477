"""Service stress in the steel and in the concrete."""

from collections.abc import Iterator

from crackcheck.analysis.member_analysis import NEEDS_FORCES, Analysis, Station, bars_key
from crackcheck.codes.base import Limit
from crackcheck.equation import recording, take_steps
from crackcheck.mechanics.errors import Unreinforced
from crackcheck.mechanics.sections.section import Row
from crackcheck.mechanics.sections.tension_zone import Zone
from crackcheck.models import high_strength
from crackcheck.result import Check
from crackcheck.rules.finding import skipped, verdict
from crackcheck.rules.unreinforced import bare_face
from crackcheck.units import FORCE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS, Details


def _steel(analysis: Analysis, station: Station) -> Check:
    action, materials, rows = station.action, analysis.materials, station.solver.section.rows
    if not rows:
        return skipped("steel_stress", "needs bars", action.location)
    # The quasi-permanent load can be the worse one, where live load relieves it.
    state = max(station.service, station.cracking, key=lambda each: max(each.stresses))
    stress, row = max(zip(state.stresses, rows, strict=True), key=lambda pair: pair[0])
    moment, axial, minor = action.forces(state is not station.service)
    details: Details = {
        "moment": (moment, MOMENT),
        "neutral_axis": (state.neutral_axis, LENGTH),
        "cracked_inertia": (state.inertia, INERTIA),
        "concrete_stress": (state.concrete_stress, STRESS),
        "modular_ratio": (materials.n_long, NUMBER),
    }
    if axial:
        details["axial"] = (axial, FORCE)
    if minor:
        details["moment_minor"] = (minor, MOMENT)
    if state.tilt:
        del details["cracked_inertia"]
    rules = analysis.code.stress
    if rules.by_face and station.zones:
        with recording(None):  # only the face that governs shows its working
            zone = max(station.zones, key=rules.share_used)
            share = rules.share_used(zone)
        if share >= stress / rules.steel_stress_limit(stress).value * (1 - 1e-9):
            return at_a_face(
                analysis, action.location, zone, details, _fault(analysis, stress, station.yielded)
            )
    return of_steel(analysis, action.location, stress, row, details, yielded=station.yielded)


def at_a_face(
    analysis: Analysis, location: str, zone: Zone, details: Details, failure: str = ""
) -> Check:
    limit = analysis.code.stress.at_face(zone)
    return _held(analysis, location, zone.outer.stress, limit, zone.row, details, failure)


def of_steel(
    analysis: Analysis, location: str, stress: float, row: Row, details: Details, *, yielded: bool
) -> Check:
    limit = analysis.code.stress.steel_stress_limit(stress)
    return _held(analysis, location, stress, limit, row, details, _fault(analysis, stress, yielded))


def _fault(analysis: Analysis, stress: float, yielded: bool) -> str:
    if not yielded:
        return ""
    return f"the steel yields in {'tension' if stress > analysis.materials.fy else 'compression'}"


def _held(
    analysis: Analysis,
    location: str,
    stress: float,
    limit: Limit,
    row: Row,
    details: Details,
    failure: str,
) -> Check:
    materials = analysis.materials

    def advice() -> str:
        if stress <= limit.value:
            return "enlarge the section"
        closer = ", closer bars" if "spacing" in (limit.details or ()) else ""
        return (
            f"needs about {stress / limit.value - 1:.0%} more tension steel{closer}, or more depth"
        )

    return verdict(
        analysis.units,
        "steel_stress",
        location,
        stress,
        limit,
        STRESS,
        key=bars_key(row),
        advice=advice,
        details=details,
        notes=["no bar is in tension"] if stress <= 0 else [],
        cautions=[
            (high_strength.stress_caution(materials, stress), bars_key(row)),
            (high_strength.grade_caution(materials), "steel"),
        ],
        failure=failure,
    )


def _concrete(analysis: Analysis, station: Station) -> Iterator[Check]:
    action = station.action
    # Concrete is most stressed when first loaded, before creep sheds load to the steel.
    title, n = f"{action.location}, on loading", analysis.materials.n
    stress = action.forces(False).on(station.solver, n, title).concrete_stress
    if station.cracking is not station.service and not action.from_span:
        stress = max(stress, action.forces(True).on(station.solver, n, title).concrete_stress)
    yield from of_concrete(analysis, action.location, stress)


def of_concrete(analysis: Analysis, location: str, stress: float) -> Iterator[Check]:
    limit, routine = analysis.code.stress.concrete_cap()
    if routine or stress > limit.value:
        yield verdict(
            analysis.units,
            "concrete_stress",
            location,
            stress,
            limit,
            STRESS,
            key="section.height",
            advice="enlarge the section, or use stronger concrete",
            method="service load",
        )
    take_steps()


def run(analysis: Analysis) -> Iterator[Check]:
    if not (analysis.stations or analysis.bare):
        yield skipped("steel_stress", NEEDS_FORCES)
        if "concrete_stress" in analysis.member.require:
            yield skipped("concrete_stress", NEEDS_FORCES)
    for action, error in analysis.bare:
        yield bare_face(analysis, "steel_stress", action.location, error)
    for station in analysis.stations:
        yield _steel(analysis, station)
    for station in analysis.stations:
        if analysis.spares(station, "concrete"):
            continue
        try:
            yield from _concrete(analysis, station)
        except Unreinforced as bare:
            yield bare_face(analysis, "concrete_stress", station.action.location, bare)
