"""Beams too short for plane sections to hold, and the steel that their webs need."""

from abc import abstractmethod
from typing import ClassVar, NamedTuple

from crackcheck.codes.base import Family, Limit
from crackcheck.equation import AreaPerLength, Length, Number, equation


@equation("a_min")
def web_steel(*, rho: Number, b: Length) -> AreaPerLength:
    """On each side of a web, per unit length, where the ratio is that of both sides."""
    return rho * b / 2


@equation("s_max")
def web_spacing(*, d: Length, k: Number, s_0: Length) -> Length:
    """Widest spacing of a deep beam's web bars."""
    return min(d / k, s_0)


class WebReinforcement(NamedTuple):
    """What each side needs, horizontally and vertically alike."""

    area: Limit  # per unit length
    spacing: Limit


class DeepBeamRules(Family):
    checks = ("deep_beam", "deep_beam.web")
    ratio: ClassVar[float]  # of span to depth, below which a beam is deep
    ratio_clause: ClassVar[str]
    deep_at_the_ratio: ClassVar[bool] = False
    by_point_loads: ClassVar[bool] = False  # whether one near a support makes any span deep
    on_effective_depth: ClassVar[bool] = False  # otherwise on the height

    @abstractmethod
    def web(self, width: float, depth: float) -> WebReinforcement:
        """`depth` is the effective one."""
