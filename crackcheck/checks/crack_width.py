"""Crack width under load, against its limit."""

from collections.abc import Iterator
from typing import NamedTuple

from crackcheck.analysis import widths
from crackcheck.analysis.member_analysis import (
    NEEDS_FORCES,
    YIELDED,
    Analysis,
    CriticalSection,
    bars_key,
)
from crackcheck.codes.base import Limit
from crackcheck.equation import stated, working
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.outline import FIBRES
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models.prediction import PLAIN_BARS, NotApplicable, Prediction
from crackcheck.result import Check
from crackcheck.rules.finding import of_faces, skipped, verdict
from crackcheck.rules.unreinforced import bare_face
from crackcheck.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS, Details

ID = "crack_width"
Cautions = list[tuple[str, str]]


class Judge(NamedTuple):
    """Holds predictions against one member's limit."""

    analysis: Analysis
    limit: Limit

    @classmethod
    def of(cls, analysis: Analysis) -> "Judge":
        with working("Crack width limit"):
            return cls(analysis, analysis.code.cracking.width_limit())

    def __call__(
        self,
        location: str,
        model: str,
        found: Prediction,
        key: str,
        details: Details,
        cautions: Cautions,
        *,
        note: str = "",
        failure: str = "",
    ) -> Check:
        analysis, limit = self
        details = details | found.details | analysis.code.cracking.width_details()
        details |= {"statistic": (found.statistic, NUMBER), "position": (found.position, NUMBER)}
        notes = [note, found.note, found.conversion]
        if found.spacing is not None:
            details["crack_spacing"] = (found.spacing, LENGTH)
        if found.converted is not None:
            details["mean_width"] = (found.width, LENGTH)
        if found.outside:
            notes.append("outside the model's tests: " + ", ".join(found.outside))
            if PLAIN_BARS in found.outside:
                cautions.append(("plain bars crack more widely than this says", "steel.surface"))
            elif not found.width:
                cautions.append(
                    ("this model gives no width here; try another", "crack_width.model")
                )

        def advice() -> str:
            if failure:
                return "add tension steel, or deepen the section"
            cut = 1 - limit.value / found.maximum
            remedy = "use more, smaller bars, or add steel to lower its stress"
            if details["face"][0] == "side":
                remedy = 'add bars with face = "side"'
            return f"needs {cut:.0%} less width: {remedy}"

        return verdict(
            analysis.units,
            ID,
            location,
            found.maximum,
            limit,
            LENGTH,
            key=key,
            advice=advice,
            method=model,
            details=details,
            notes=notes,
            cautions=cautions,
            failure=failure,
        )


def face_detail(face: Face) -> Details:
    return {"face": ("side" if face.side else face.name, NUMBER)}


def widest(found: list[tuple[Face, Check]]) -> Check:
    check = of_faces(found)
    if sides := [each.value or 0.0 for face, each in found if face.side]:
        check.details["side_face_width"] = {"value": max(sides), "unit": check.unit}
    return check


def _nearly_bare(critical: CriticalSection) -> Cautions:
    """A face in tension with no steel fails, so one that is about to be so is a warning."""
    section, found = critical.solver.section, []
    for fibre in FIBRES:
        for state in {critical.service, critical.cracking}:
            strain, tiers = state.strain(fibre), section.face_layers(fibre)
            far = tiers and tiers[0].layer.face != fibre and tiers[0].tie_weight < 0.5
            if far and strain > state.noise:
                found.append(f"the {fibre} face is in tension, and its bars lie past mid-depth")
            slight = state.axial < 0 and strain > -0.03 * max(map(abs, state[:2]))
            if not tiers and (slight or state.axial_tension_ratio > 0.97):
                found.append(f"the {fibre} face has no steel, and is very nearly in tension")
    return [(text, "bars") for text in dict.fromkeys(found)]


def _at_a_face(
    judge: Judge, critical: CriticalSection, zone: TensionZone, cautions: Cautions
) -> Check:
    analysis, state, face = judge.analysis, critical.cracking, zone.face
    if face.side or state.tilt or state.axial > 0:
        stated("f_s", zone.outer.stress, STRESS, f"in the bars of the {face.name} face")
    options = analysis.code.cracking.model_options(judge.limit.value)
    share = widths.tie_share(analysis, state)
    model, found = widths.predict(analysis, zone, share, options)
    if judge.limit.advisory:
        judge = Judge(analysis, widths.implied_limit(analysis, zone, share, judge.limit))
    forces = analysis.cracking_load(critical.action)
    details = face_detail(face) | {
        "moment": (forces.moment, MOMENT),
        "steel_stress": (zone.outer.stress, STRESS),
        "neutral_axis": (state.neutral_axis, LENGTH),
        "bar_spacing": (zone.outer_layer.spacing, LENGTH),
    }
    if forces.axial:
        details["axial"] = (forces.axial, FORCE)
    section = critical.solver.section
    idle = state.tie_fraction and section.sides and section.sides[0] not in section.layers
    return judge(
        critical.action.location,
        model,
        found,
        bars_key(zone.outer_layer),
        details,
        list(cautions),
        note="side bars are not counted as carrying load" if idle else "",
        failure=YIELDED if critical.yielded else "",
    )


def _loaded(judge: Judge, critical: CriticalSection) -> Check:
    analysis, location = judge.analysis, critical.action.location
    model = widths.model_for(analysis, widths.tie_share(analysis, critical.cracking))
    section = critical.solver.section
    plain = not critical.action.axial and all(
        e.face.offset < e.face.height / 2 for e in critical.faces
    )
    cautions = [] if plain or not section.layers else _nearly_bare(critical)
    found = []
    for zone in widths.zones_to_check(analysis, critical) if critical.cracked else ():
        try:
            found.append((zone.face, _at_a_face(judge, critical, zone, cautions)))
        except NotApplicable as why_not:
            if zone.bending_fraction == 1:  # a model for bending has nothing to say of a flank
                return skipped(ID, f"{model} does not apply: {why_not}", location)
    if found:
        widths.assume_model(analysis, critical)
        return widest(found)
    return verdict(
        analysis.units,
        ID,
        location,
        0.0,
        judge.limit,
        LENGTH,
        key="bars",
        advice="add steel, or enlarge the section",
        method=model,
        notes=["no tension reaches the steel" if critical.cracked else "below the cracking load"],
        cautions=cautions,
        failure=YIELDED if critical.yielded else "",
    )


def run(analysis: Analysis) -> Iterator[Check]:
    if not (analysis.critical_sections or analysis.unreinforced):
        if analysis.member.restraint is None:
            yield skipped(ID, NEEDS_FORCES)
        return
    judge = Judge.of(analysis)
    for action, error in analysis.unreinforced:
        yield bare_face(analysis, ID, action.location, error)
    for critical in analysis.critical_sections:
        yield _loaded(judge, critical)
