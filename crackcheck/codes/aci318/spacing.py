"""Minimum and maximum spacing of bars. ACI 318 7.7.2, 24.3 and 25.2."""

from collections.abc import Sequence
from math import sqrt
from typing import ClassVar

from crackcheck.codes.aci318.unit_versions import unit_version
from crackcheck.codes.base import Family, Limit
from crackcheck.codes.families.spacing import NEEDS_STRESS, SpacingRules, slab_spacing
from crackcheck.codes.us.conditions import NO_11, inch
from crackcheck.codes.us.flanges import flange_spread_limit
from crackcheck.equation import Length, Stress, equation
from crackcheck.mechanics.sections.face import Face
from crackcheck.result import Note
from crackcheck.units import LENGTH, STRESS, Details


@equation("f_s")
def presumed_stress(*, f_y: Stress) -> Stress:
    """Service stress where none is calculated. ACI 318 24.3.2.1."""
    return 2 / 3 * f_y


@equation("gap")
def min_clear_spacing(*, g_0: Length, d_b: Length, d_agg: Length) -> Length:
    """Minimum clear spacing between bars in a layer. ACI 318 25.2.1.

    g_0 is 1 in (25 mm). The other symbols are the code's.
    """
    return max(g_0, d_b, 4 / 3 * d_agg)


def crack_control_spacing(family: Family, stress: float | None, cover: float, clause: str) -> Limit:
    """Return the maximum spacing of Table 24.3.2, which also applies to skin reinforcement."""
    if stress is None:
        stress = presumed_stress(f_y=family.materials.fy)
    limit = unit_version(family.context).max_bar_spacing(f_s=stress, c_c=cover)
    details: Details = {"steel_stress": (stress, STRESS), "clear_cover": (cover, LENGTH)}
    return Limit(limit, family.clause(clause), details)


class AciSpacing(SpacingRules):
    """Bar spacing in ACI 318."""

    rules: ClassVar[dict[str, str]] = {
        "bar_spacing.max": "Table 24.3.2; slabs also 7.7.2.3 and 24.4.3.3; walls 11.7",
        "bar_spacing.flange": "24.3.4: bars cover the smaller of the flange width and span/10",
        "bar_spacing.min": "25.2.1 and 25.2.2",
    }

    def min_clear_spacing(self, diameter: float) -> Limit:
        d_agg = self.materials.aggregate
        gap = min_clear_spacing(g_0=inch(self.context), d_b=diameter, d_agg=d_agg)
        return Limit(gap, self.clause("25.2.1"))

    def min_layer_spacing(self, diameter: float) -> Limit:
        return Limit(inch(self.context), self.clause("25.2.2"))

    def max_bundle_diameter(self, bars: int) -> Limit:
        """Return the limit for a bundle of #11 bars, as larger bars are not bundled in beams."""
        return Limit(NO_11 * sqrt(bars), self.clause("25.6.1.3"))

    def max_spacing(self, face: Face, peak: bool) -> Limit | None:
        if not self.member.is_strip:
            return None
        limit = slab_spacing(k=3, h=face.height, s_0=unit_version(self.context).SLAB_SPACING)
        return Limit(limit, self.clause("11.7.2.1" if self.member.type == "wall" else "7.7.2.3"))

    def flange_spread(self, face: Face, spans: Sequence[float]) -> Limit:
        return flange_spread_limit(face, spans, self.clause("24.3.4"))

    def crack_control_limit(self, face: Face, stress: float | None, cracked: bool) -> Limit | Note:
        """Return the limit of 24.3. It applies to a wall or pile only if forces show bending."""
        if stress is None and (self.member.type == "wall" or face.name == "rim"):
            return NEEDS_STRESS
        return crack_control_spacing(self, stress, face.cover, "Table 24.3.2")
