"""Deflection and its limits. EN 1992-1-1 7.4."""

from typing import ClassVar

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.codes.base import Limit
from crackcheck.codes.en1992 import concrete, span_depth
from crackcheck.codes.families.deflection import DeflectionRules, SpanDepth
from crackcheck.mechanics.spans.structure import Deflections, Structure

_EARLIER_LOAD = Alternative(
    "cracking-load-not-stated",
    "if the whole characteristic load has ever acted,",
    "deflection.cracking_load",
    "deepen the section, or state deflection.cracking_load",
    ("deflection.total", "deflection.long_term"),
)


class EnDeflection(DeflectionRules):
    """Deflection in EN 1992-1-1:2004."""

    rules: ClassVar[dict[str, str]] = {
        "deflection.live": "only against a stated limit",
        "deflection.long_term": "7.4.1(5): span/500, with sensitive finishes",
        "deflection.total": "7.4.1(4): span/250",
    }
    methods = ("en-1992",)

    def creep_at_stress(self, stress: float) -> float:
        """Return the creep coefficient, increased for nonlinear creep if the stress is high."""
        creep, f_ck = self.properties.creep, self.materials.fc
        k = self.national["creep_stress_ratio"]
        if stress <= k * f_ck:
            return creep
        return concrete.nonlinear_creep(varphi=creep, sigma_c=stress, f_ck=f_ck, k=k)

    def deflections(
        self, structure: Structure, method: str, *, with_alternatives: bool
    ) -> Deflections:
        from crackcheck.codes.en1992.member_deflections import MemberDeflections

        creep, shrinkage = self.creep_at_stress, self.properties.shrinkage
        result = MemberDeflections(structure, creep, shrinkage)
        load = self.member.deflection.cracking_load
        result.after_full_load = load == "characteristic"
        if load is None and structure.total.live:
            self.context.assumptions["deflection.cracking_load"] = "quasi-permanent"
            if with_alternatives:
                alternative = _EARLIER_LOAD._replace(max_factor=result.greatest_softening())
                result.after_full_load = use_alternative(alternative)
        return result

    def deflection_limits(self, overhang: bool) -> dict[str, Limit]:
        limits = {"total": Limit(250, self.clause("7.4.1(4)"))}
        if self.member.deflection.sensitive:
            limits["long_term"] = Limit(500, self.clause("7.4.1(5)"))
        return limits

    def span_depth(self, structure: Structure, span: int) -> SpanDepth | None:
        values, materials = self.national, self.materials
        design = span_depth.SpanDepthInputs(
            values["alpha_cc"] * materials.fc / values["gamma_c"],
            materials.fy / values["gamma_s"],
            self.member.deflection.sensitive,
            values["max_stress_factor"],
            values["max_span_depth"],
            self.clause("7.4.2"),
        )
        return span_depth.span_depth_rule(structure, span, design)

    def max_precamber(self) -> Limit:
        return Limit(250, self.clause("7.4.1(4)"))
