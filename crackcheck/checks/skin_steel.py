"""Bars on the flanks of a deep beam."""

from collections.abc import Iterator

from crackcheck.alternatives import Doubt, exceeds
from crackcheck.analysis.detailing_locations import Site, mostly
from crackcheck.analysis.member_analysis import Analysis, bars_key
from crackcheck.codes.families.minimum_steel import Skin
from crackcheck.equation import Area, AreaPerLength, Length, equation
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.section import Row
from crackcheck.result import Check, worst
from crackcheck.rules.finding import enough, of_faces, verdict
from crackcheck.units import AREA_PER_LENGTH, LENGTH

ID = "skin_steel"
_A_BEAM = Doubt(
    "under a little less compression it is a beam, and",
    "bars",
    'add bars with face = "side"',
    (ID,),
)


@equation("a")
def area_per_height(*, A_b: Area, s: Length) -> AreaPerLength:
    """Steel on one side face, per unit height."""
    return A_b / s


def _beyond(site: Site, face: Face, flank: Face) -> list[tuple[float, Row]]:
    """A flank's bars past the tension steel, each with its distance from the tension face."""
    h, start = face.height, face.tiers[-1].offset
    if face.side:
        found = [(h / 2 - face.side * c.along, c.row) for c in site.solver.faces.along(flank)]
        start = min(at for at, _ in found)
    else:
        courses = site.solver.faces.along(flank)
        found = [(c.along if face.fibre == "top" else h - c.along, c.row) for c in courses]
    return sorted(((at, row) for at, row in found if at > start + 1), key=lambda pair: pair[0])


def _on_a_flank(analysis: Analysis, site: Site, face: Face, flank: Face, rule: Skin) -> Check:
    units, location = analysis.units, f"{site.location}, sides"
    reach, widest = (units.show(max(a, 0), LENGTH) for a in (rule.extent, rule.spacing.value))
    advice = (
        f'use bars with face = "{flank.group}" at {widest} or closer, '
        f"to {reach} from the {face.name}"
    )
    beyond, last = _beyond(site, face, flank), face.tiers[-1].offset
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


def _is_a_column(analysis: Analysis, site: Site) -> bool:
    """Compressed beyond a tenth of its concrete's strength, where ACI 318 draws the line."""
    if site.station is None or site.station.action.axial >= 0:
        return False
    strength = analysis.materials.fc * site.solver.section.outline.area
    return exceeds(-site.station.action.axial, 0.1 * strength, _A_BEAM)


def run(analysis: Analysis, site: Site) -> Iterator[Check]:
    found, rules = [], analysis.code.least_steel
    for face, _, _, pulled, zone in site.faces:
        if face.outstand or face.name == "rim" or not rules.needs_skin(face) or not mostly(pulled):
            continue
        if _is_a_column(analysis, site):
            return
        stress = max(zone.outer.stress if zone else 0.0, 1.0) if site.station else None
        for flank in site.solver.faces.flanks(face):
            rule = rules.skin_steel(face, zone, stress, flank.cover)
            found.append((face, _on_a_flank(analysis, site, face, flank, rule)))
    if found:
        yield of_faces(found)
