"""Bars on the flanks of a deep beam."""

from collections.abc import Iterator

from crackcheck.alternatives import Alternative, exceeds
from crackcheck.analysis.detailing_locations import DetailingLocation, is_main_face
from crackcheck.analysis.member_analysis import Analysis, bars_key
from crackcheck.codes.families.minimum_steel import SkinReinforcement
from crackcheck.equation import Area, AreaPerLength, Length, equation
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.section import BarLayer
from crackcheck.result import Check, worst
from crackcheck.rules.finding import enough, of_faces, verdict
from crackcheck.units import AREA_PER_LENGTH, LENGTH

ID = "skin_steel"
_A_BEAM = Alternative(
    "near-column-load",
    "under slightly less compression the member is a beam, and",
    "bars",
    'add bars with face = "side"',
    (ID,),
)


@equation("a")
def area_per_height(*, A_b: Area, s: Length) -> AreaPerLength:
    """Steel on one side face, per unit height."""
    return A_b / s


def _beyond(site: DetailingLocation, face: Face, flank: Face) -> list[tuple[float, BarLayer]]:
    """A flank's bars past the tension steel, each with its distance from the tension face."""
    h, start = face.height, face.layers[-1].offset
    if face.side:
        found = [(h / 2 - face.side * c.along, c.layer) for c in site.solver.faces.along(flank)]
        start = min(at for at, _ in found)
    else:
        courses = site.solver.faces.along(flank)
        found = [(c.along if face.fibre == "top" else h - c.along, c.layer) for c in courses]
    return sorted(((at, row) for at, row in found if at > start + 1), key=lambda pair: pair[0])


def _on_a_flank(
    analysis: Analysis, site: DetailingLocation, face: Face, flank: Face, rule: SkinReinforcement
) -> Check:
    units, location = analysis.units, f"{site.location}, sides"
    reach, widest = (units.show(max(a, 0), LENGTH) for a in (rule.extent, rule.spacing.value))
    advice = (
        f'use bars with face = "{flank.group}" at {widest} or closer, '
        f"to {reach} from the {face.name}"
    )
    beyond, last = _beyond(site, face, flank), face.layers[-1].offset
    # The last fifth of the depth holds the opposite face's own steel.
    bars = [(at, row) for at, row in beyond if row.face == "side" or at < 0.8 * face.height]
    end = min([rule.extent, *(at for at, _ in beyond[len(bars) :])])
    pitch = 0.0
    for at, row in bars:
        if not pitch or last < rule.extent:
            pitch = max(pitch, at - last, row.spacing if row.face == "side" else 0.0)
        last = at
    key = bars_key(bars[0][1]) if bars else "bars"
    failure, spacing = "" if bars else "there are no side bars", max(pitch, end - last, 0.0)
    check = verdict(
        units, ID, location, spacing, rule.spacing, LENGTH, key=key, advice=advice, failure=failure
    )
    if rule.area is None or not bars:
        return check
    area = area_per_height(A_b=min(row.bar_area for _, row in bars), s=pitch)
    other = enough(units, ID, location, area, rule.area, key, AREA_PER_LENGTH)
    check.steps = other.steps = check.steps + other.steps
    return worst([check, other])


def _is_a_column(analysis: Analysis, site: DetailingLocation) -> bool:
    """Compressed beyond a tenth of its concrete's strength, where ACI 318 draws the line."""
    if site.critical is None or site.critical.action.axial >= 0:
        return False
    strength = analysis.materials.fc * site.solver.section.outline.area
    return exceeds(-site.critical.action.axial, 0.1 * strength, _A_BEAM)


def run(analysis: Analysis, site: DetailingLocation) -> Iterator[Check]:
    found, rules = [], analysis.code.minimum_steel
    for face, _, _, pulled, zone in site.faces:
        if (
            face.outstand
            or face.name == "rim"
            or not rules.needs_skin(face)
            or not is_main_face(pulled)
        ):
            continue
        if _is_a_column(analysis, site):
            return
        stress = max(zone.outer.stress if zone else 0.0, 1.0) if site.critical else None
        for flank in site.solver.faces.adjacent(face):
            rule = rules.skin_steel(face, zone, stress, flank.cover)
            found.append((face, _on_a_flank(analysis, site, face, flank, rule)))
    if found:
        yield of_faces(found)
