"""Least gaps between bars, and their greatest spacing."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from crackcheck.codes.base import CodeContext, Family, Limit, MaterialProperties
from crackcheck.codes.families.cracking import CrackingRules
from crackcheck.equation import Length, Number, equation
from crackcheck.mechanics.sections.face import Face


@equation("s_max")
def slab_spacing(*, k: Number, h: Length, s_0: Length) -> Length:
    """Greatest spacing of bars in a slab."""
    return min(k * h, s_0)


class SpacingRules(Family):
    checks = ("bar_spacing.max", "bar_spacing.min", "bar_spacing.flange")
    caps_beams: ClassVar[bool] = False  # whether `spacing_cap` limits more than slabs and walls
    by_peak: ClassVar[bool] = False  # whether `spacing_cap` of a slab depends on `peak`

    def __init__(
        self, context: CodeContext, properties: MaterialProperties, cracking: CrackingRules
    ) -> None:
        super().__init__(context, properties)
        self.cracking = cracking

    @abstractmethod
    def min_clear_spacing(self, diameter: float) -> Limit:
        """Clear distance between bars side by side."""

    def min_layer_spacing(self, diameter: float) -> Limit:
        return self.min_clear_spacing(diameter)

    @abstractmethod
    def spacing_cap(self, face: Face, peak: bool) -> Limit | None:
        """The greatest spacing of main bars, whatever their stress."""

    @abstractmethod
    def largest_bundle(self, bars: int) -> Limit:
        """The greatest equivalent diameter of so many bars in contact."""

    def flange_spread(self, face: Face, spans: Sequence[float]) -> Limit | None:
        """The width of a tension flange that its bars must cover, given the spans beside it."""
        return None

    @abstractmethod
    def crack_spacing(self, face: Face, stress: float | None, cracked: bool) -> Limit | str | None:
        """Greatest bar spacing for crack control; or what is lacking; or None if none applies.

        `stress` is None when the file gives no forces. An advisory limit only informs.
        """
