"""What a crack model answers, and the parts that models share."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from crackcheck.equation import KIP_IN, Length, Number, Stress, equation, stated
from crackcheck.interpretations import TESTED_RANGE_MARGIN
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.member.tables import CrackWidth, Restraint
from crackcheck.models.row_wise import is_array
from crackcheck.units import NUMBER, Details, figures

MEAN = "mean"
MAXIMUM = "maximum"
AT_FACE = "tension face"
PLAIN_BARS = "made for deformed bars"


class NotApplicable(Exception):
    """The model has nothing to say about this member; the message says why."""


class Options(NamedTuple):
    """What some models need beyond the tension zone. A key is read only when a model asks."""

    keys: CrackWidth = CrackWidth.model_construct()
    national: Mapping[str, float] = {}  # the models of Eurocode 2 take k3, k4 and kw from these
    limit: float | None = None
    mesh: bool = False  # the same bars at the same spacing both ways
    wall: bool = False
    restraint: Restraint | None = None
    by_restraint: bool = False  # whether the restraint causes the crack, and not a load

    @property
    def restraint_bond(self) -> str | None:
        """The bond, good or poor, that is stated for a crack which the restraint causes."""
        return self.restraint.bond if self.restraint and self.by_restraint else None


class Chance(NamedTuple):
    """How likely a limit is to be exceeded."""

    value: float
    of: Literal["share of cracks", "widest crack"]
    bound: Literal["about", "at most", "at least"] = "about"


class Prediction(NamedTuple):
    width: float  # in the model's own statistic
    statistic: str
    position: str
    details: Details
    outside: list[str] | None = None  # how the member leaves the fitted range; None if it has none
    spacing: float | None = None
    converted: float | None = None  # a mean, turned into a maximum
    conversion: str = ""
    chance: Callable[[float], Chance] | None = None
    note: str = ""

    @property
    def maximum(self) -> float:
        """The width to hold against a limit."""
        return self.width if self.converted is None else self.converted

    def widened_to(self, maximum: float) -> "Prediction":
        return (
            self._replace(width=maximum)
            if self.converted is None
            else self._replace(converted=maximum)
        )


def interpolate(x: float, points: Sequence[tuple[float, float]]) -> float:
    """Straight lines between points, level beyond the ends."""
    for (x0, y0), (x1, y1) in pairwise(points):
        if x <= x1:
            return y0 + (y1 - y0) * max(x - x0, 0) / (x1 - x0)
    return points[-1][1]


@equation("ratio", KIP_IN)
def measured_ratio(*, f_s: Stress) -> Number:
    """Measured ratio of the maximum crack width to the mean. Soltani 5.2.6.6.

    It is 1.7 at a steel stress f_s of 36 ksi, 1.6 at 60 and 1.5 at 72, with straight lines between.
    """
    return 1.7 - min(max(f_s - 36, 0), 24) / 240 - min(max(f_s - 60, 0), 12) / 120


@equation("w_max")
def widest(*, ratio: Number, w_m: Length) -> Length:
    """Greatest width from the mean."""
    return ratio * w_m


@equation("w")
def at_face(*, beta: Number, w_s: Length) -> Length:
    """Width at the face from that at the level of the steel."""
    return beta * w_s


@equation("between")
def between(*, t: Number, bent: Length, pulled: Length) -> Length:
    """Between the rule for bending and that for a tie, as the compression zone vanishes."""
    return (1 - t) * bent + t * pulled


def blend(tie_fraction: float, bent: Callable[[], float], pulled: Callable[[], float]) -> float:
    if tie_fraction in (0, 1):
        return pulled() if tie_fraction else bent()
    return between(t=tie_fraction, bent=bent(), pulled=pulled())


def _quoted(value: float) -> str:
    return "" if is_array(value) else figures(value)


def with_maximum(mean: Prediction, ratio: float, source: str) -> Prediction:
    stated("ratio", ratio, NUMBER, f"greatest over mean width, {source}")
    remark = f"the maximum is {_quoted(ratio)} x the mean ({source})"
    return mean._replace(converted=widest(ratio=ratio, w_m=mean.width), conversion=remark)


def with_measured_maximum(mean: Prediction, steel_stress: float) -> Prediction:
    """For papers that give no ratio of their own."""
    return with_maximum(mean, measured_ratio(f_s=steel_stress), "Soltani 5.2.6.6")


def beyond(*ranges: tuple[str, float, float, float, str]) -> list[str]:
    """Each of (what, value, least, greatest, unit) that lies outside the tests."""
    below, above = 1 - TESTED_RANGE_MARGIN, 1 + TESTED_RANGE_MARGIN
    return [
        f"{what} {_quoted(value)}{unit} (tests: {low:g} to {high:g})"
        for what, value, low, high, unit in ranges
        if not low * below <= value <= high * above
    ]


def for_deformed(zone: TensionZone) -> list[str]:
    return [PLAIN_BARS] if zone.materials.plain else []


def for_bending(zone: TensionZone) -> list[str]:
    return [] if zone.in_bending else ["made for bending"]


def steel_percent(zone: TensionZone) -> float:
    """As/bd, on the width of the compression face."""
    return 100 * zone.area / (zone.face.opposite_width * (zone.height - zone.centroid.offset))
