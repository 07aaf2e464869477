"""Maximum spacing of the main bars."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from crackcheck.analysis import detailing_locations as detailing
from crackcheck.analysis.detailing_locations import DetailingLocation, is_main_face
from crackcheck.analysis.member_analysis import Analysis, CriticalSection, bars_key
from crackcheck.codes.base import Limit
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.face_strains import FaceStrain
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.result import Location, Note
from crackcheck.rules.finding import Finding, skipped, verdict, worked, worst_face
from crackcheck.rules.rule import Rule
from crackcheck.units import LENGTH, NUMBER

if TYPE_CHECKING:
    from crackcheck.analysis.shells.twisted_load import TwistedLoad

ID = "bar_spacing.max"


def _finding(analysis: Analysis, location: Location, face: Face, limits: list[Limit]) -> Finding:
    layer, limit = face.outer_layer, min(limits, key=lambda limit: limit.value)
    details = {name: value for other in limits for name, value in (other.details or {}).items()}
    if face.side:
        details["face"] = "side", NUMBER

    def advice() -> str:
        if limit.value <= layer.diameter:
            return "no spacing will do at this stress and cover: add steel, or deepen the section"
        return f"use more bars, at a spacing of {analysis.units.show(limit.value, LENGTH)} or less"

    single = layer.edge is not None and layer.number == 1 and not layer.outstand
    return verdict(
        ID,
        location,
        layer.spacing,
        limit,
        LENGTH,
        key=bars_key(layer),
        advice=advice,
        details=details,
        remarks=["one bar: the width of the face stands for its spacing"] if single else [],
    )


@worked
def _at_face(analysis: Analysis, site: DetailingLocation, strain: FaceStrain) -> list[Finding]:
    """Return the face's finding, and a skip if a rule for crack control cannot be applied."""
    rules, critical, face, zone = analysis.code.spacing, site.critical, strain.face, strain.zone
    cap = rules.max_spacing(face, site.peak and is_main_face(strain.tension_fraction))
    limits = [cap] if cap and detailing.counts_as_main_face(analysis, critical, strain) else []
    findings, location = [], site.location
    if zone or not (critical or site.idle):
        stress = zone.outer.stress if zone else None
        rule = rules.crack_control_limit(face, stress, critical.cracked if critical else True)
        if isinstance(rule, Note):
            findings.append(skipped(ID, rule.text, location, rule.reason))
        # A table that only informs says nothing about a side face.
        elif rule and (not rule.advisory or is_main_face(strain.tension_fraction)):
            limits.append(rule)
    if limits:
        finding = _finding(analysis, location, face, limits)
        if finding.status == "warn" and all(limit.advisory for limit in limits):
            table = finding.clause.removeprefix(analysis.code.name).strip()
            why = f"{table} is not met, and need not be: the calculated crack width governs"
            finding = skipped(ID, why, location, "calculated-width-governs", optional=True)
        findings.append(finding)
    return findings


def _at_location(analysis: Analysis, site: DetailingLocation) -> list[Finding]:
    findings = [
        (strain.face, finding)
        for strain in site.faces
        if not strain.face.beyond_bars
        for finding in _at_face(analysis, site, strain)
    ]
    skips = {finding.optional: finding for _, finding in findings if finding.status == "skip"}
    rated = [pair for pair in findings if pair[1].status != "skip"]
    if site.critical and site.faces and not findings:
        note = Note("", "no tension reaches the steel")
        return [Finding(ID, site.location, "pass", notes=(note,), utilisation=0.0)]
    return [*skips.values(), *worst_face([] if True in skips else rated)]


def _under_load(analysis: Analysis, critical: CriticalSection) -> list[Finding]:
    return _at_location(analysis, detailing.tension_location(critical))


def _for_member(analysis: Analysis) -> Iterator[Finding]:
    if not any(bars.is_main for bars in analysis.member.bars):
        yield skipped(ID, "needs a section with bars")
    capped = analysis.member.is_strip or analysis.code.spacing.limits_beam_spacing
    for strip in analysis.strips:
        for site in detailing.unloaded_locations(strip, beside_loads=capped):
            yield from _at_location(strip, site)


@worked
def _twisted_face(analysis: Analysis, load: "TwistedLoad", way: int, face: Face) -> list[Finding]:
    rules, details = analysis.code.spacing, load.details(way)
    limits = [rules.max_spacing(face, True) if load.needs_bars(way, face) else None]
    if load.checks_cracks and load.stress(way, face.layers[0].layer_index) > 1e-6:
        rule = rules.crack_control_limit(
            face, load.worked_stress(way, face), load.is_cracked(analysis)
        )
        if isinstance(rule, Limit):
            limits.append(rule)
            details = load.details(way, load.angle_at(face.outer_layer))
    if not any(limits):
        return []
    finding = _finding(analysis, load.location(way), face, list(filter(None, limits)))
    finding.details |= details
    return [finding]


def _under_twist(analysis: Analysis, load: "TwistedLoad", fibre: Fibre) -> Iterator[Finding]:
    for way, face in load.faces(fibre):
        yield from _twisted_face(analysis, load, way, face)


RULE = Rule(
    (ID,),
    "spacing",
    _under_load,
    _for_member,
    _under_twist,
    uses_cracking_load=True,
    excuses_transient_tension=True,
)
