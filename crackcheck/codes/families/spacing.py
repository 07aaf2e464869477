"""Minimum clear spacing and maximum spacing of bars."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from crackcheck.codes.base import Limit
from crackcheck.codes.families.cracking import FamilyWithCracking
from crackcheck.equation import Length, Number, equation
from crackcheck.mechanics.sections.face import Face
from crackcheck.result import NEEDS_INPUT, Note


@equation("s_max")
def slab_spacing(*, k: Number, h: Length, s_0: Length) -> Length:
    """Maximum spacing of bars in a slab or wall.

    h is the thickness. The code gives the multiple k and the upper limit s_0.
    """
    return min(k * h, s_0)


NEEDS_STRESS = Note(NEEDS_INPUT, "crack control needs forces, or a span with loads")


class SpacingRules(FamilyWithCracking):
    """The provisions for the spacing of bars."""

    checks = ("bar_spacing.max", "bar_spacing.min", "bar_spacing.flange")
    limits_beam_spacing: ClassVar[bool] = False  # whether `max_spacing` applies to beams too
    depends_on_peak: ClassVar[bool] = False  # whether `max_spacing` of a slab depends on `peak`

    @abstractmethod
    def min_clear_spacing(self, diameter: float) -> Limit:
        """Return the minimum clear spacing between the bars of one layer."""

    def min_layer_spacing(self, diameter: float) -> Limit:
        """Return the minimum clear spacing between layers."""
        return self.min_clear_spacing(diameter)

    @abstractmethod
    def max_spacing(self, face: Face, peak: bool) -> Limit | None:
        """Return the maximum spacing of main bars that applies at any stress, if there is one."""

    @abstractmethod
    def max_bundle_diameter(self, bars: int) -> Limit:
        """Return the maximum equivalent diameter of a bundle of this many bars."""

    def flange_spread(self, face: Face, spans: Sequence[float]) -> Limit | None:
        """Return the width of a tension flange that its bars must cover, if the code sets one.

        `spans` holds the lengths of the adjacent spans.
        """
        return None

    @abstractmethod
    def crack_control_limit(
        self, face: Face, stress: float | None, cracked: bool
    ) -> Limit | Note | None:
        """Return the maximum bar spacing for crack control, or None if no such rule applies.

        A note says why the rule cannot be checked. `stress` is None when the file gives no
        forces. An advisory limit is for information only.
        """
