"""The span/depth rule. EN 1992-1-1 7.4.2."""

from math import pow, sqrt
from typing import NamedTuple

from crackcheck.alternatives import Alternative, exceeds
from crackcheck.codes.families.deflection import SpanDepth
from crackcheck.equation import N_MM, Area, Length, Moment, Number, Stress, equation, stated
from crackcheck.interpretations import STEEL_FOR_SPAN_DEPTH_RULE
from crackcheck.mechanics.sections.outline import Fibre, opposite
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.spans.structure import Structure
from crackcheck.units import NUMBER, STEEL_AREA, Details

_WIDE_FLANGE = Alternative(
    "near-wide-flange",
    "with the flange on the other side of three times the web,",
    "section.height",
    "deepen the section",
    ("deflection",),
)
SYSTEM_FACTORS = (1.0, 1.3, 1.5, 0.4)  # simple, end span, interior span, cantilever


class SpanDepthInputs(NamedTuple):
    """The design strengths and national limits that the span/depth rule needs."""

    fcd: float
    fyd: float
    sensitive: bool
    max_stress_factor: float  # on 310/fs
    max_span_depth: float  # on l/d over K
    clause: str


@equation("M_Ed")
def design_moment(*, M_G: Moment, M_Q: Moment) -> Moment:
    """Design moment; a favourable permanent load has a factor of 1. EN 1990 eq. 6.10.

    M_G and M_Q are the moments from the permanent and variable loads.
    """
    return max(1.35 * M_G, M_G) + 1.5 * M_Q


@equation("a")
def block_depth(*, M: Moment, f_c: Stress, b: Length, d: Length) -> Length:
    """Depth of the rectangular stress block that resists M. EN 1992-1-1 3.1.7(3).

    f_c is the stress in the block, b its width, and d the effective depth.
    """
    return d * (1 - sqrt(max(1 - 2 * M / (f_c * b * d**2), 0)))


@equation("M_w")
def web_moment(*, M: Moment, f_c: Stress, b_o: Length, h_f: Length, d: Length) -> Moment:
    """Part of the moment M that the web resists, after the flange's outstands.

    b_o and h_f are the total width and the thickness of the outstands, which are at the stress f_c.
    """
    return M - f_c * b_o * h_f * (d - h_f / 2)


@equation("A_req")
def required_steel(
    *, M: Moment, M_w: Moment, f_yd: Stress, d: Length, a: Length, h_f: Length
) -> Area:
    """Tension reinforcement required for strength, for the web and the flange's outstands.

    The web resists M_w of the moment M, with a stress block of depth a. h_f is the flange
    thickness.
    """
    return (M_w / (d - a / 2) + (M - M_w) / (d - h_f / 2)) / f_yd


@equation("f_s", N_MM)
def service_stress(*, f_yk: Stress, A_req: Area, A_s: Area) -> Stress:
    """Steel stress that the span/depth rule assumes. EN 1992-1-1 eq. 7.17.

    A_req and A_s are the required and provided areas of reinforcement.
    """
    return 310 * f_yk * A_req / (500 * A_s)


@equation("l_d", N_MM)
def lightly_reinforced(*, K: Number, f_ck: Stress, rho_0: Number, rho: Number) -> Number:
    """Basic span/depth ratio. EN 1992-1-1 eq. 7.16a."""
    return K * (11 + 1.5 * sqrt(f_ck) * rho_0 / rho + 3.2 * sqrt(f_ck) * pow(rho_0 / rho - 1, 1.5))


@equation("l_d", N_MM)
def heavily_reinforced(
    *, K: Number, f_ck: Stress, rho_0: Number, rho: Number, rho_c: Number
) -> Number:
    """Basic span/depth ratio. EN 1992-1-1 eq. 7.16b.

    rho_c is the code's rho', the ratio of compression reinforcement.
    """
    return K * (
        11 + 1.5 * sqrt(f_ck) * rho_0 / (rho - rho_c) + sqrt(f_ck) * sqrt(rho_c / rho_0) / 12
    )


@equation("k_s", N_MM)
def stress_factor(*, f_s: Stress) -> Number:
    """Adjustment for the steel stress. EN 1992-1-1 eq. 7.17."""
    return 310 / f_s


def basic_ratio(*, K: float, fck: float, rho: float, rho_c: float = 0.0) -> float:
    """Return the basic span/depth ratio of eq. 7.16."""
    rho_0 = stated("rho_0", sqrt(fck) / 1000, NUMBER, "root of fck over 1000")
    if rho <= rho_0:
        return lightly_reinforced(K=K, f_ck=fck, rho_0=rho_0, rho=rho)
    return heavily_reinforced(K=K, f_ck=fck, rho_0=rho_0, rho=rho, rho_c=rho_c)


def steel_for_strength(
    solver: Solver, face: Fibre, moment: float, f_c: float, f_yd: float
) -> float:
    """Return the area of tension reinforcement for a moment, ignoring compression bars."""
    outline, d = solver.section.outline, solver.section.effective_depth(face)
    overhang, h_f = outline.flange(opposite(face))
    M_w, a = moment, block_depth(M=moment, f_c=f_c, b=outline.width + overhang, d=d)
    if overhang and a > h_f:
        M_w = web_moment(M=moment, f_c=f_c, b_o=overhang, h_f=h_f, d=d)
        a = block_depth(M=M_w, f_c=f_c, b=outline.width, d=d)
    return required_steel(M=moment, M_w=M_w, f_yd=f_yd, d=d, a=a, h_f=h_f)


def factored_moment(structure: Structure, span: int) -> float:
    """Return the design moment at a span's largest sagging moment, or at an overhang's support."""
    dead, total = structure.dead, structure.total
    if (root := structure.beam.overhangs.get(span)) is None:
        peak = total.peak(span, 1)
        M_k, permanent = peak.moment, dead.envelopes[span].at(peak.position, 1).moment
    else:
        M_k, permanent = (-load.at_node(root, -1).moment for load in (total, dead))
    return max(design_moment(M_G=permanent, M_Q=M_k - permanent), 0.0)


def span_depth_result(
    ratio: float, allowed: float, clause: str, provided: float, required: float
) -> SpanDepth:
    """Return the rule's result, which replaces a calculation only if there is enough steel."""
    details: Details = {
        "span_depth": (ratio, NUMBER),
        "span_depth_limit": (allowed, NUMBER),
        "steel_required": (required, STEEL_AREA),
    }
    has_steel = provided >= STEEL_FOR_SPAN_DEPTH_RULE * required
    return SpanDepth(ratio, allowed, clause, details, suffices=has_steel)


def span_depth_rule(structure: Structure, span: int, design: SpanDepthInputs) -> SpanDepth | None:
    """Return the result of the span/depth rule, or None for a circle or an unreinforced face."""
    beam, solver = structure.beam, structure.stiffness_section(span)
    section, materials = solver.section, solver.materials
    face: Fibre = "top" if span in beam.overhangs else "bottom"
    if not section.layers_at(face) or section.outline.round:
        return None
    K = SYSTEM_FACTORS[3 if span in beam.overhangs else beam.continuous_ends(span)]
    d, length = section.effective_depth(face), beam.lengths[span]
    breadth = section.outline.face_width(opposite(face))
    f_c = design.fcd * min(1 - (materials.fc - 50) / 200, 1)  # eq. 3.22
    required = steel_for_strength(solver, face, factored_moment(structure, span), f_c, design.fyd)
    required = max(required, 0.0013 * section.width * d)  # 9.2.1.1
    allowed = basic_ratio(K=K, fck=materials.fc, rho=required / (breadth * d))
    f_s = service_stress(f_yk=materials.fy, A_req=required, A_s=section.steel_at(face))
    allowed *= min(stress_factor(f_s=f_s), design.max_stress_factor)
    if exceeds(breadth, 3 * section.width, _WIDE_FLANGE):
        allowed *= 0.8
    if design.sensitive:
        allowed *= min(7000 / length, 1)
    allowed = min(allowed, design.max_span_depth * K)
    return span_depth_result(length / d, allowed, design.clause, section.steel_at(face), required)
