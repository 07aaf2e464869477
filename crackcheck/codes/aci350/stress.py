"""Limits on the steel's service stress, by which ACI 350 controls cracks. 9.2.6 and 10.6.4."""

from math import sqrt
from typing import NamedTuple

from crackcheck.alternatives import Alternative, exceeds
from crackcheck.codes.aci350.cracking import is_severe
from crackcheck.codes.base import Limit
from crackcheck.codes.us.stress import NoStressLimit
from crackcheck.equation import KIP_IN, Length, Number, Stress, equation, stated
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.result import Note
from crackcheck.units import INCH, KSI, LENGTH, NUMBER, STRESS, Details


class Exposure(NamedTuple):
    """The constants of the stress limits for one exposure."""

    name: str
    K: float  # kip/in
    cap: float  # the upper limit in bending
    direct: float  # the limit in direct tension


NORMAL = Exposure("normal", 320, 36 * KSI, 20 * KSI)
SEVERE = Exposure("severe", 260, 30 * KSI, 17 * KSI)
_THINNER = Alternative(
    "near-thin-member",
    "if it were slightly under 16 in thick,",
    "section.height",
    "add steel",
    ("steel_stress",),
)


@equation("beta")
def gradient_factor(*, beta_1: Number, beta_0: Number) -> Number:
    """Strain gradient factor: as calculated, or the permitted round value. ACI 350-06 10.6.4.

    beta_1 is the calculated value. beta_0 is 1.2 for a thickness of 16 in or more, otherwise 1.35.
    """
    return min(beta_1, beta_0)


@equation("f_max", KIP_IN)
def bending_limit(*, K: Number, beta: Number, s: Length, d_b: Length, f_0: Stress) -> Stress:
    """Maximum stress in the bars nearest a face in bending. ACI 350-06 10.6.4.

    K is 320 or 260 kip/in and f_0 is the upper limit, both by exposure. The rest are the code's.
    """
    return min(K / (beta * sqrt(s**2 + 4 * (2 + d_b / 2) ** 2)), f_0)


@equation("f_max")
def combined_limit(*, k: Number, f_t: Stress, f_b: Stress) -> Stress:
    """Stress limit under combined direct tension and bending.

    The fraction k of the stress is compared with f_t, the limit for direct tension. The rest is
    compared with f_b, the limit for bending.
    """
    return 1 / (k / f_t + (1 - k) / f_b)


class TankStress(NoStressLimit):
    """Limits on steel stress in ACI 350-06."""

    rules = NoStressLimit.rules | {
        "steel_stress": "10.6.4 in bending, by bar spacing and exposure; 9.2.6 in direct tension, "
        "20 ksi (severe: 17)"
    }
    has_limit_at_face = True

    @property
    def exposure(self) -> Exposure:
        """Return the constants for the member's exposure."""
        return SEVERE if is_severe(self.context) else NORMAL

    def steel_stress_limit(self, stress: float) -> Limit:
        return Limit(min(self.exposure.cap, self.materials.fy), self.clause("10.6.4"))

    def limit_at_face(self, zone: TensionZone) -> Limit:
        """Return the limit for the bars nearest one face, in bending, direct tension or both.

        The bars of a side face are stressed only by the axial tension.
        """
        (name, K, cap, direct), layer = self.exposure, zone.outer_layer
        k = max(zone.tie_fraction, 1 - zone.bending_fraction)
        details: Details = {"exposure": (name, NUMBER)}
        if k > 0:
            direct = stated("f_t", direct, STRESS, f"direct tension in {name} exposure")
        if k >= 1:
            return Limit(direct, self.clause("9.2.6"), details)
        thick = exceeds(zone.height, 16 * INCH, _THINNER, inclusive=True)
        beta = gradient_factor(beta_1=zone.gradient(zone.outer), beta_0=1.2 if thick else 1.35)
        limit = bending_limit(K=K, beta=beta, s=layer.spacing, d_b=layer.diameter, f_0=cap)
        details |= {"beta": (beta, NUMBER), "spacing": (layer.spacing, LENGTH)}
        if k > 0:
            limit = combined_limit(k=k, f_t=direct, f_b=limit)
            return Limit(limit, self.clause("9.2.6 and 10.6.4"), details)
        floor = "the code may allow the direct tension limit here, but that is not confirmed"
        is_below_floor = limit < zone.outer.stress <= direct
        caution = Note("stress-floor-unconfirmed", floor) if is_below_floor else None
        return Limit(limit, self.clause("10.6.4"), details, caution=caution)
