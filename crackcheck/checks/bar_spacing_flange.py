"""How far the bars of a flange in tension are spread over it."""

from crackcheck.analysis import detailing_locations as detailing
from crackcheck.analysis.actions import support_place
from crackcheck.analysis.detailing_locations import DetailingLocation
from crackcheck.analysis.member_analysis import Analysis, CriticalSection, bars_key
from crackcheck.mechanics.sections.face import Face
from crackcheck.rules.finding import Finding, verdict, worked, worst_face
from crackcheck.rules.rule import Rule
from crackcheck.units import LENGTH

ID = "bar_spacing.flange"


def _adjacent_spans(analysis: Analysis, site: DetailingLocation) -> list[float]:
    if analysis.structure is None:
        return []
    beam, place = analysis.structure.beam, site.place
    if place and place.kind == "span":
        return [beam.lengths[place.number - 1]]
    nodes = {node for node in beam.supports if support_place(beam, node) == place}
    adjacent = [length for i, length in enumerate(beam.lengths) if {i, i + 1} & nodes]
    return adjacent or [max(beam.lengths)]


@worked
def _at_flange(analysis: Analysis, site: DetailingLocation, face: Face) -> Finding | None:
    minimum = analysis.code.spacing.flange_spread(face, _adjacent_spans(analysis, site))
    if minimum is None:
        return None
    layers = site.solver.section.layers_at(face.fibre or "top")
    spread = max(
        bars.spread + face.length * bars.outstand for bars in layers if bars.face != "side"
    )
    key = bars_key(face.outer_layer)
    advice = "give the flange's own bars, or spread these, with spread"
    if minimum.advisory:
        key, advice = "section.flange_width", advice + "; with a [span], a tenth of it is enough"
    return verdict(
        ID, site.location, spread, minimum, LENGTH, key=key, advice=advice, bound="lower"
    )


def _at_location(analysis: Analysis, site: DetailingLocation) -> list[Finding]:
    findings = [
        (strain.face, finding)
        for strain in site.faces
        if strain.face.flange.overhang and not strain.face.outstand
        if detailing.tension_reaches_bars(site.critical, strain)
        and detailing.is_main_face(strain.tension_fraction)
        and (finding := _at_flange(analysis, site, strain.face))
    ]
    return worst_face(findings)


def _under_load(analysis: Analysis, critical: CriticalSection) -> list[Finding]:
    if not critical.solver.section.outline.flanged:
        return []
    return _at_location(analysis, detailing.tension_location(critical))


RULE = Rule((ID,), "spacing", _under_load, excuses_transient_tension=True)
