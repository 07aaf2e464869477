"""Service stress in the steel and in the concrete."""

from collections.abc import Iterator

from crackcheck.analysis.member_analysis import NEEDS_FORCES, Analysis, CriticalSection, bars_key
from crackcheck.codes.base import Limit
from crackcheck.equation import recording, take_steps
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.mechanics.sections.section import BarLayer
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import high_strength
from crackcheck.result import Check
from crackcheck.rules.finding import skipped, verdict
from crackcheck.rules.unreinforced import bare_face
from crackcheck.units import FORCE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS, Details


def _steel(analysis: Analysis, critical: CriticalSection) -> Check:
    action, materials, rows = critical.action, analysis.materials, critical.solver.section.layers
    if not rows:
        return skipped("steel_stress", "needs bars", action.location)
    # The quasi-permanent load can be the worse one, where live load relieves it.
    state = max(critical.service, critical.cracking, key=lambda each: max(each.stresses))
    stress, row = max(zip(state.stresses, rows, strict=True), key=lambda pair: pair[0])
    moment, axial, minor = action.forces(state is not critical.service)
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
    if rules.by_face and critical.zones:
        with recording(None):  # only the face that governs shows its working
            zone = max(critical.zones, key=rules.utilisation_at_face)
            share = rules.utilisation_at_face(zone)
        if share >= stress / rules.steel_stress_limit(stress).value * (1 - 1e-9):
            return at_a_face(
                analysis, action.location, zone, details, _fault(analysis, stress, critical.yielded)
            )
    return of_steel(analysis, action.location, stress, row, details, yielded=critical.yielded)


def at_a_face(
    analysis: Analysis, location: str, zone: TensionZone, details: Details, failure: str = ""
) -> Check:
    limit = analysis.code.stress.at_face(zone)
    return _held(analysis, location, zone.outer.stress, limit, zone.outer_layer, details, failure)


def of_steel(
    analysis: Analysis,
    location: str,
    stress: float,
    row: BarLayer,
    details: Details,
    *,
    yielded: bool,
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
    row: BarLayer,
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
            (n.text, n.key or bars_key(row))
            for n in (
                high_strength.stress_caution(materials, stress),
                high_strength.grade_caution(materials),
            )
            if n
        ],
        failure=failure,
    )


def _concrete(analysis: Analysis, critical: CriticalSection) -> Iterator[Check]:
    action = critical.action
    # Concrete is most stressed when first loaded, before creep sheds load to the steel.
    title, n = f"{action.location}, on loading", analysis.materials.n
    stress = action.forces(False).on(critical.solver, n, title).concrete_stress
    if critical.cracking is not critical.service and not action.from_span:
        stress = max(stress, action.forces(True).on(critical.solver, n, title).concrete_stress)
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
    if not (analysis.critical_sections or analysis.unreinforced):
        yield skipped("steel_stress", NEEDS_FORCES)
        if "concrete_stress" in analysis.member.require:
            yield skipped("concrete_stress", NEEDS_FORCES)
    for action, error in analysis.unreinforced:
        yield bare_face(analysis, "steel_stress", action.location, error)
    for critical in analysis.critical_sections:
        yield _steel(analysis, critical)
    for critical in analysis.critical_sections:
        if analysis.spares(critical, "concrete"):
            continue
        try:
            yield from _concrete(analysis, critical)
        except UnreinforcedFaceError as bare:
            yield bare_face(analysis, "concrete_stress", critical.action.location, bare)
