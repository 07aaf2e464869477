"""Deflection of each span, against the code's limits or stated ones."""

from collections.abc import Iterator
from typing import NamedTuple

from crackcheck.alternatives import Alternative, exceeds, is_alternative_run, use_alternative
from crackcheck.analysis.member_analysis import YIELDED, Analysis, bars_key
from crackcheck.codes.base import Limit
from crackcheck.codes.families.deflection import SpanDepth
from crackcheck.equation import Length, Number, equation, stated, working
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.mechanics.sections.steel import MAST_LINEAR_STRAIN
from crackcheck.mechanics.spans.structure import Deflections, SpanDeflection, Structure
from crackcheck.member.field_types import DeflectionLimit
from crackcheck.result import Check
from crackcheck.rules.finding import skipped, verdict
from crackcheck.rules.unreinforced import bare_face
from crackcheck.units import LENGTH, SPAN, figures

_SOFTENED = "the steel is past its proportional limit, which this deflection does not allow for"
_STATED = "stated limit"
KINDS = ("live", "long_term", "total")
_SLENDER = Alternative(
    "near-span-depth-limit",
    "the span is at the span/depth limit; just past that limit,",
    "section.height",
    "deepen the section",
    ("deflection",),
)


class _Asked(NamedTuple):
    """One kind of deflection in one span."""

    span: int
    kind: str
    limit: DeflectionLimit
    clause: str
    rule: SpanDepth | None
    firm: bool  # the span/depth rule cannot stand in for this limit
    settled: bool  # the limit is the code's, and the span meets the code's span/depth rule


@equation("delta_lim")
def span_over(*, L: Length, k: Number) -> Length:
    """The limit, as a fraction of the span."""
    return L / k


@equation("delta")
def less_precamber(*, delta_t: Length, delta_c: Length) -> Length:
    """Sag below the line of the supports."""
    return max(delta_t - delta_c, 0)


def _length(given: DeflectionLimit, span: float) -> float:
    return span_over(L=span, k=given.divisor) if given.divisor else given.length


def _limits(analysis: Analysis, overhang: bool) -> dict[str, tuple[DeflectionLimit, str]]:
    of_code, wanted = (
        analysis.code.deflection.deflection_limits(overhang),
        analysis.member.deflection,
    )
    limits = {}
    for kind in KINDS:
        if given := getattr(wanted, f"{kind}_limit"):
            limits[kind] = (given, _STATED)
        elif kind in of_code:
            limits[kind] = (DeflectionLimit(of_code[kind].value), of_code[kind].clause)
    return limits


def _softened(analysis: Analysis) -> bool:
    materials = analysis.materials
    if not materials.curve:
        return False
    linear = max(materials.curve.linear_until, MAST_LINEAR_STRAIN) * materials.Es
    return any(each.service.peak_steel_stress > linear for each in analysis.critical_sections)


def _asked(analysis: Analysis, structure: Structure) -> Iterator[_Asked]:
    for span, name in enumerate(structure.names):
        with working(f"Span/depth rule for {name}"):
            rule = analysis.code.deflection.slenderness(structure, span)
        met = bool(rule and rule.met)
        for kind, (limit, clause) in _limits(analysis, span in structure.beam.overhangs).items():
            # A limit that protects finishes is calculated, whatever the span's proportions.
            firm = clause == _STATED or (
                kind == "long_term" and analysis.member.deflection.sensitive
            )
            yield _Asked(span, kind, limit, clause, rule, firm, met and not firm)


def _precamber(analysis: Analysis, given: DeflectionLimit, span: float) -> tuple[float, str]:
    """How much of it counts, and a note that says so."""
    camber, most = _length(given, span), analysis.code.deflection.greatest_precamber()
    note = ""
    if most and camber > (cap := span_over(L=span, k=most.value)) * (1 + 1e-9):
        camber, note = cap, f", capped at span/{most.value:g} by {most.clause}"
    stated("delta_c", camber, LENGTH, f"precamber{note}")
    return camber, f"less a precamber of {analysis.units.show(camber, LENGTH)}{note}"


def _other_route(rule: SpanDepth | None) -> str:
    """The code's other way of meeting its limit, if the span takes it."""
    if not (rule and rule.applies and rule.suffices) or exceeds(rule.ratio, rule.allowed, _SLENDER):
        return ""
    ratios = f"{figures(rule.ratio)} against {figures(rule.allowed)}"
    return f"span/depth is {ratios}, which {rule.clause} accepts instead of this calculation"


def _row(analysis: Analysis, structure: Structure, asked: _Asked, found: SpanDeflection) -> Check:
    span, kind, given, clause, rule, firm, _ = asked
    beam, value = structure.beam, abs(found.value)
    overhang, length, rises = span in beam.overhangs, beam.lengths[span], found.value < 0
    details = found.details | (rule.details if rule else {}) | {"position": (found.position, SPAN)}
    notes = ["upward"] if rises else []
    if kind == "total" and not rises and (wanted := analysis.member.deflection.precamber):
        camber, note = _precamber(analysis, wanted, length)
        details |= {"before_precamber": (value, LENGTH), "precamber": (camber, LENGTH)}
        notes.append(note + (", which is more than it deflects" if camber > value else ""))
        value = less_precamber(delta_t=value, delta_c=camber)
    allowed, route = _length(given, length), ""
    lifted = overhang and rises and len(beam.lengths) > 1
    if clause != _STATED and lifted:
        behind = beam.lengths[span - 1 if span else 1]
        allowed = max(allowed, _length(_limits(analysis, False)[kind][0], behind))
        notes.append("a rising tip may move as far as its back span")
    elif not firm and value > allowed:
        route = _other_route(rule)
    rows = structure.critical(span).section.layers_at("top" if overhang else "bottom")
    yielded = any(
        critical.yielded and critical.action.from_span for critical in analysis.critical_sections
    )
    check = verdict(
        analysis.units,
        f"deflection.{kind}",
        structure.names[span],
        value,
        Limit(allowed, clause, advisory=bool(route)),
        LENGTH,
        key=bars_key(rows[0]) if rows else "section.height",
        advice="the back span lifts it: stiffen that, or state a limit"
        if lifted
        else "deepen the section, or add tension or compression steel",
        cautions=[(_SOFTENED, "steel")] if _softened(analysis) else (),
        method=analysis.member.deflection.method or analysis.code.deflection.methods[0],
        details=details,
        notes=[route, *notes],
        failure=YIELDED if yielded else "",
    )
    check.steps = found.steps + check.steps
    return check


def _judge(
    analysis: Analysis, structure: Structure, asked: _Asked, solved: Deflections
) -> tuple[Check, SpanDeflection]:
    span, kind = asked.span, asked.kind
    cambered = kind == "total" and analysis.member.deflection.precamber
    if not (cambered or (span in structure.beam.overhangs and len(structure.spans) > 1)):
        found = solved.movement(kind, span)
        return _row(analysis, structure, asked, found), found
    # Rising and sagging are allowed different amounts, so the greater need not be the worse.
    down, up = (solved.movement(kind, span, sense) for sense in (1, -1))
    either = [each for each, sense in ((down, 1), (up, -1)) if sense * each.value > 1e-9] or [down]
    judged = [(_row(analysis, structure, asked, each), each) for each in either]
    return max(judged, key=lambda pair: pair[0].rank)


def _more_sustained(analysis: Analysis, found: list[SpanDeflection]) -> Structure | None:
    """The structure with some of its live load sustained, in the run that weighs that doubt."""
    member, share = analysis.member, analysis.code.deflection.likely_sustained
    unstated = [load.case == "live" and load.sustained is None for load in member.loads]
    lasting = [each for each in found if "long_term_factor" in each.details and each.value]
    if not (share and lasting and any(unstated)):
        return None
    reach = 1.0
    for each in lasting:
        factor = float(each.details["long_term_factor"][0])
        immediate = each.value - factor * float(each.details["sustained_deflection"][0])
        # Just past cracking, the first of the live load may deflect at twice the mean rate.
        reach = max(reach, 1 + 2 * share * factor * abs(immediate / each.value))
    doubt = Alternative(
        "sustained-load-not-stated",
        f"with {share:.0%} of the live load sustained,",
        "loads",
        "state the live load's sustained share",
        ("deflection.long_term", "deflection.total"),
        reach,
    )
    if not use_alternative(doubt):
        return None
    loads = tuple(
        load.model_copy(update={"sustained": share}) if open_ else load
        for load, open_ in zip(member.loads, unstated, strict=True)
    )
    return Analysis(member.model_copy(update={"loads": loads})).structure


def _of_spans(analysis: Analysis, structure: Structure, method: str) -> Iterator[Check]:
    rules, every = analysis.code.deflection, list(_asked(analysis, structure))
    asked = [each for each in every if each.kind != "live" or structure.total.live]
    doubted, second = [each for each in asked if not each.settled], is_alternative_run()
    sure = solved = rules.deflections(structure, method, with_alternatives=bool(doubted))
    if second and 0 < len(doubted) < len(asked):
        sure = rules.deflections(structure, method, with_alternatives=False)
    judged = {
        each[:2]: _judge(analysis, structure, each, sure if each.settled else solved)
        for each in asked
    }
    if doubted and (other := _more_sustained(analysis, [judged[each[:2]][1] for each in doubted])):
        solved = rules.deflections(other, method, with_alternatives=False)
        judged |= {each[:2]: _judge(analysis, other, each, solved) for each in doubted}
    for span, kind, *_ in every:
        if (span, kind) not in judged:
            yield skipped("deflection.live", "needs a live load", structure.names[span])
            continue
        check, found = judged[span, kind]
        if not second:
            analysis.deflections.append((kind, span, found))
        yield check


def run(analysis: Analysis) -> Iterator[Check]:
    structure, code = analysis.structure, analysis.code
    for kind in KINDS:
        if f"deflection.{kind}" in analysis.member.require and kind not in _limits(analysis, False):
            yield skipped(
                f"deflection.{kind}", f"needs deflection.{kind}_limit: the code sets none"
            )
    if structure is None or not analysis.loaded:
        why = "needs a span with loads"
        if analysis.member.imported:
            why += "; an export has forces, but neither the supports nor the loads"
        for kind in _limits(analysis, overhang=False):
            yield skipped(f"deflection.{kind}", why)
        return
    method = analysis.member.deflection.method
    if method is None:
        method = code.assumptions["deflection.method"] = code.deflection.methods[0]
    try:
        checks = list(_of_spans(analysis, structure, method))
    except UnreinforcedFaceError as error:
        checks = [
            bare_face(analysis, f"deflection.{kind}", "member", error)
            for kind in _limits(analysis, False)
        ]
    yield from checks
