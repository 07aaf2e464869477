"""Caps on the service stress of the steel and the concrete."""

from abc import abstractmethod
from typing import ClassVar, NamedTuple

from crackcheck.codes.base import Family, Limit
from crackcheck.equation import Number, Stress, equation
from crackcheck.mechanics.sections.tension_zone import TensionZone


class ConcreteCap(NamedTuple):
    limit: Limit
    routine: bool = True  # reported even when it is met


@equation("f_lim")
def share_of(*, k: Number, f: Stress) -> Stress:
    """The allowed share of the strength."""
    return k * f


class StressRules(Family):
    checks = ("steel_stress", "concrete_stress")
    by_face: ClassVar[bool] = False  # whether `at_face` has more to say

    @abstractmethod
    def steel_stress_limit(self, stress: float) -> Limit:
        """For the most stressed bar, wherever it is."""

    def at_face(self, zone: TensionZone) -> Limit:
        """For the bars nearest one face."""
        return self.steel_stress_limit(zone.outer.stress)

    def utilisation_at_face(self, zone: TensionZone) -> float:
        return zone.outer.stress / self.at_face(zone).value

    @abstractmethod
    def concrete_cap(self) -> ConcreteCap:
        """Under the whole service load."""
