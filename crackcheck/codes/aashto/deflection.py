"""Deflection limits, and the multiplier for time. AASHTO 2.5.2.6.2 and 5.6.3.5.2."""

from typing import ClassVar

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.codes.base import Limit
from crackcheck.codes.families.deflection import SpanDepth
from crackcheck.codes.us.deflection import UsDeflection
from crackcheck.equation import KIP_IN, Area, Length, Number, equation
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.spans.structure import Deflections, Structure
from crackcheck.units import LENGTH

_AS_BEFORE = Alternative(
    "branson-may-apply",
    "if this edition keeps Branson's equation,",
    "deflection.method",
    "deepen the section, or state deflection.method",
    ("deflection",),
)


@equation("lam")
def long_term_factor(*, A_sc: Area, A_s: Area) -> Number:
    """Multiplier for creep and shrinkage, taken as additional. AASHTO 5.6.3.5.2."""
    return max(3.0 - 1.2 * A_sc / A_s, 1.6)


@equation("h_min", KIP_IN)
def slab_depth(*, k: Number, S: Length) -> Length:
    """Traditional least depth; k is 1.2 for a simple span. AASHTO Table 2.5.2.6.3-1."""
    return max(k * (S + 120) / 30, 6.48)


@equation("h_min")
def beam_depth(*, k: Number, L: Length) -> Length:
    """Traditional least depth of a T-beam. AASHTO Table 2.5.2.6.3-1."""
    return k * L


class AashtoDeflection(UsDeflection):
    rules: ClassVar[dict[str, str]] = {
        "deflection.live": "2.5.2.6.2: L/800, or L/1000 with pedestrians; cantilevers L/300, L/375",
        "deflection.long_term": "only against a stated limit, or L/480 with sensitive finishes",
        "deflection.total": "only against a stated limit",
    }

    def long_term_factor(self, solver: Solver, face: Fibre) -> float:
        section = solver.section
        if not section.layers_at(face):
            return long_term_factor(A_sc=0.0, A_s=1.0)
        held = solver.compression_steel(face)
        return long_term_factor(A_sc=held, A_s=section.steel_at(face))

    def slenderness(self, structure: Structure, span: int) -> SpanDepth | None:
        """Optional, and no substitute for the limits: it only ends doubts about them."""
        beam, outline = structure.beam, structure.spans[span].section.outline
        if span in beam.overhangs or outline.round:
            return None
        length, simple = beam.lengths[span], not beam.continuous_ends(span)
        if outline.strip:
            least = slab_depth(k=1.2 if simple else 1.0, S=length)
        else:
            least = beam_depth(k=0.070 if simple else 0.065, L=length)
        return SpanDepth(
            length / outline.height,
            length / least,
            self.clause("Table 2.5.2.6.3-1"),
            {"traditional_depth": (least, LENGTH)},
            applies=not self.member.deflection.sensitive,
            suffices=False,
        )

    def deflection_limits(self, overhang: bool) -> dict[str, Limit]:
        wanted = self.member.deflection
        vehicles, walkers = (300, 375) if overhang else (800, 1000)
        divisor = walkers if wanted.pedestrians else vehicles
        limits = {"live": Limit(divisor, self.clause("2.5.2.6.2"))}
        if wanted.sensitive:
            limits["long_term"] = Limit(480, "ACI 318 Table 24.2.2")
        return limits


class AashtoDeflection10(AashtoDeflection):
    methods = ("bischoff", "branson")  # which of them it has is not confirmed: the softer leads

    def deflections(
        self, structure: Structure, method: str, *, with_alternatives: bool
    ) -> Deflections:
        """The softer one sags more under dead load, and so can leave less to the live load."""
        from crackcheck.models.effective_inertia import METHODS
        from crackcheck.models.load_history import EffectiveInertia

        wanted = self.member.deflection
        if wanted.method is None and use_alternative(_AS_BEFORE):
            share = wanted.cracking_factor or METHODS["branson"][1]
            return EffectiveInertia(structure, "branson", share, self.long_term_factor)
        return super().deflections(structure, method, with_alternatives=with_alternatives)
