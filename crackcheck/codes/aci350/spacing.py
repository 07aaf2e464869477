"""Spacing of bars. ACI 350 7.6."""

from crackcheck.codes.aci318.spacing import AciSpacing, crack_control_spacing
from crackcheck.codes.base import Limit
from crackcheck.codes.families.spacing import NEEDS_STRESS, slab_spacing
from crackcheck.mechanics.sections.face import Face
from crackcheck.result import Note
from crackcheck.units import INCH

MAX_SPACING = 12 * INCH


class TankSpacing(AciSpacing):
    """Bar spacing in ACI 350-06."""

    rules = AciSpacing.rules | {
        "bar_spacing.max": "7.6.5 and 7.12.2.2: 12 in, in slabs and walls; beams as ACI 318-14",
    }

    def max_spacing(self, face: Face, peak: bool) -> Limit | None:
        if not self.member.is_strip:
            return None
        return Limit(slab_spacing(k=2, h=face.height, s_0=MAX_SPACING), self.clause("7.6.5"))

    def crack_control_limit(self, face: Face, stress: float | None, cracked: bool) -> Limit | Note:
        """Return the limit of ACI 318-14, for a calculated stress only.

        ACI 350 limits the stress according to the spacing, so this limit seldom governs.
        """
        if stress is None:
            return NEEDS_STRESS
        limit = crack_control_spacing(self, stress, face.cover, "")
        return limit._replace(clause="ACI 318-14 Table 24.3.2")
