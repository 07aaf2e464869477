"""Greatest spacing of bars, and how far they spread over a flange."""

from collections.abc import Iterator

from crackcheck.analysis.actions import support_place
from crackcheck.analysis.detailing_locations import (
    DetailingLocation,
    exposed,
    idle_sites,
    is_main_face,
    reached,
    sites,
)
from crackcheck.analysis.member_analysis import Analysis, bars_key
from crackcheck.checks import gaps
from crackcheck.codes.base import Limit
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.face_strains import FaceStrain
from crackcheck.result import Check
from crackcheck.rules.finding import idle, of_faces, skipped, verdict
from crackcheck.units import LENGTH, NUMBER

MAX, FLANGE = "bar_spacing.max", "bar_spacing.flange"


def _limits(analysis: Analysis, site: DetailingLocation, each: FaceStrain) -> Iterator[Limit | str]:
    rules, critical = analysis.code.spacing, site.critical
    cap = rules.spacing_cap(each.face, site.peak and is_main_face(each.tension_fraction))
    if cap and exposed(analysis, critical, each):
        yield cap
    if each.zone or not (critical or site.idle):
        stress = each.zone.outer.stress if each.zone else None
        rule = rules.crack_spacing(each.face, stress, critical.cracked if critical else True)
        # A table that only informs has nothing to say of a flank.
        if rule and not (
            isinstance(rule, Limit) and rule.advisory and not is_main_face(each.tension_fraction)
        ):
            yield rule


def _greatest(analysis: Analysis, site: DetailingLocation) -> Iterator[Check]:
    found, lacks, unmet = [], "", ""
    for each in (each for each in site.faces if not each.face.beyond_bars):
        rules = list(_limits(analysis, site, each))
        limits = [rule for rule in rules if isinstance(rule, Limit)]
        lacks = next((rule for rule in rules if isinstance(rule, str)), lacks)
        if limits:
            found.append(
                (each.face, check := of_a_face(analysis, site.location, each.face, limits))
            )
            if check.status == "warn" and all(limit.advisory for limit in limits):
                unmet = check.clause.removeprefix(analysis.code.name).strip()
    if lacks:
        yield skipped(MAX, f"crack control {lacks}", site.location)
    if unmet:
        why = f"{unmet} is not met, and need not be: the calculated crack width governs"
        yield skipped(MAX, why, site.location, optional=True)
    elif found:
        yield of_faces(found)
    elif site.critical and not lacks:
        yield idle(MAX, site.location, "no tension reaches the steel")


def _spans_beside(analysis: Analysis, site: DetailingLocation) -> list[float]:
    if analysis.structure is None:
        return []
    beam, place = analysis.structure.beam, site.place
    if place and place.kind == "span":
        return [beam.lengths[place.number - 1]]
    nodes = [node for node in beam.supports if support_place(beam, node) == place]
    beside = [length for i, length in enumerate(beam.lengths) if {i, i + 1} & set(nodes)]
    return beside or [max(beam.lengths)]


def _flange(analysis: Analysis, site: DetailingLocation) -> Iterator[Check]:
    """How far the bars of a tension flange spread."""
    found = []
    for each in site.faces:
        if not (face := each.face).flange.overhang or face.outstand:
            continue
        if reached(site.critical, each) and is_main_face(each.tension_fraction):
            least = analysis.code.spacing.flange_spread(face, _spans_beside(analysis, site))
            if least is None:
                return
            rows = site.solver.section.layers_at(face.fibre or "top")
            spread = max(r.spread + face.length * r.outstand for r in rows if r.face != "side")
            advice = "give the flange's own bars, or spread these, with spread"
            if least.advisory:
                advice += "; with a [span], a tenth of it is enough"
            key = "section.flange_width" if least.advisory else bars_key(face.outer_layer)
            check = verdict(
                analysis.units,
                FLANGE,
                site.location,
                spread,
                least,
                LENGTH,
                key=key,
                advice=advice,
                bound="lower",
            )
            found.append((face, check))
    if found:
        yield of_faces(found)


def of_a_face(analysis: Analysis, location: str, face: Face, limits: list[Limit]) -> Check:
    units, row, limit = analysis.units, face.outer_layer, min(limits, key=lambda each: each.value)
    details = {name: value for each in limits for name, value in (each.details or {}).items()}
    if face.side:
        details["face"] = ("side", NUMBER)

    def advice() -> str:
        if limit.value <= row.diameter:
            return "no spacing will do at this stress and cover: add steel, or deepen the section"
        return f"bring the bars to {units.show(limit.value, LENGTH)} or closer, with more of them"

    single = row.edge is not None and row.number == 1 and not row.outstand
    return verdict(
        units,
        MAX,
        location,
        row.spacing,
        limit,
        LENGTH,
        key=bars_key(row),
        advice=advice,
        details=details,
        notes=["one bar: the width of the face stands for its spacing"] if single else [],
    )


def run(analysis: Analysis) -> Iterator[Check]:
    if not any(layer.is_main for layer in analysis.member.bars):
        yield from (skipped(id_, "needs a section with bars") for id_ in (MAX, gaps.MIN))
        return
    pulled = sites(analysis)
    for site in pulled:
        yield from _greatest(analysis, site)
        yield from _flange(analysis, site)
    if analysis.member.is_strip or analysis.code.spacing.caps_beams:
        for site in idle_sites(analysis, pulled):
            yield from _greatest(analysis, site)
    yield from gaps.run(analysis)
