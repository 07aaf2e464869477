"""The concrete of a section: a web with a flange at either end, or a circle.

Depth runs down from the top, and `across` runs to the right from the middle of the web.
"""

from math import pi
from typing import Literal, NamedTuple

Fibre = Literal["bottom", "top"]
FIBRES: tuple[Fibre, Fibre] = ("bottom", "top")


def opposite(fibre: Fibre) -> Fibre:
    return "top" if fibre == "bottom" else "bottom"


class Flange(NamedTuple):
    overhang: float = 0.0  # its width outside the web
    thickness: float = 0.0


class Rectangle(NamedTuple):
    """A rectangle of concrete."""

    top: float
    bottom: float
    left: float
    right: float


NO_FLANGE = Flange()


class Outline(NamedTuple):
    width: float  # of the web; of a circle, its diameter
    height: float
    top: Flange = NO_FLANGE
    bottom: Flange = NO_FLANGE
    lean: int = 0  # the flanges stand out to the left (-1), the right (1) or both sides (0)
    strip: bool = False  # part of a slab or wall, so without sides
    round: bool = False

    @property
    def flanged(self) -> bool:
        return bool(self.top.overhang or self.bottom.overhang)

    def flange(self, fibre: Fibre) -> Flange:
        return self.top if fibre == "top" else self.bottom

    def breadth(self, fibre: Fibre) -> float:
        """Of the top or the bottom; of a circle, its mean breadth."""
        return pi * self.width / 4 if self.round else self.width + self.flange(fibre).overhang

    def middle(self, spread: float) -> float:
        """How far across the middle is of something that covers the web and is this wide."""
        return self.lean * (spread - self.width) / 2

    @property
    def area(self) -> float:
        if self.round:
            return pi * self.width**2 / 4
        return self.width * self.height + sum(f[0] * f[1] for f in (self.top, self.bottom))

    @property
    def perimeter(self) -> float:
        if self.round:
            return pi * self.width
        return 2 * (self.height + self.width + self.top.overhang + self.bottom.overhang)

    def blocks(self) -> list[Rectangle]:
        """From the top down. For a circle, the square round it."""
        upper, lower = self.top.thickness, self.height - self.bottom.thickness
        bands = (
            (0.0, upper, self.width + self.top.overhang),
            (upper, lower, self.width),
            (lower, self.height, self.width + self.bottom.overhang),
        )
        return [
            Rectangle(start, end, self.middle(width) - width / 2, self.middle(width) + width / 2)
            for start, end, width in bands
            if end > start
        ]
