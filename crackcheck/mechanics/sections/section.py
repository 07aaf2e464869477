"""A section: its outline, and the rows of bars in it."""

from typing import Literal, NamedTuple

from crackcheck.interpretations import NEAREST_LAYER_WEIGHT, OTHER_FACE_BLEND, OWN_FACE_BLEND
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.outline import Fibre, Outline


class SingleBar(NamedTuple):
    across: float
    depth: float
    area: float
    diameter: float


class BarLayer(NamedTuple):
    """Bars side by side at one level. A bundle counts as one bar of the same area."""

    face: Literal["bottom", "top", "side"]
    depth: float  # of their centroid, below the top
    area: float
    diameters: tuple[float, ...]  # of each size in the row
    counts: tuple[float, ...]  # of each size; in a strip, not whole numbers
    bar_area: float  # of the largest bar
    spacing: float  # centre to centre; for a single bar, the width of the face
    gap: float | None  # clear; None for a single bar that fits
    edge: float | None  # side face to the centre of the outer bar; None in a strip or a ring
    spread: float  # the width of concrete that the row serves
    cover: float  # clear, to the row's own face; with mixed sizes, the greatest
    entry: int = 0  # which [[bars]] entry it comes from
    stacked: bool = True  # placed at the code's least gap, not at a stated offset
    thickness: float = 0.0  # of the row itself, from the face inward
    middle: float = 0.0  # how far across its centre is
    places: tuple[float, ...] = ()  # how far across each bar is, unless evenly about the middle
    outstand: bool = False  # in a flange only, beside the web's own bars

    @property
    def diameter(self) -> float:
        return max(self.diameters)

    @property
    def number(self) -> float:
        return sum(self.counts)

    def bars(self) -> list[SingleBar]:
        """From left to right, with the largest outermost."""
        places = self.places
        if not places:
            count = max(round(self.number), 1)
            pitch = self.spread / self.number if self.edge is None else self.spacing
            places = tuple(self.middle + (i - (count - 1) / 2) * pitch for i in range(count))
        sizes = sorted(
            (
                d
                for n, d in zip(self.counts, self.diameters, strict=True)
                for _ in range(max(round(n), 1))
            ),
            reverse=True,
        )
        sizes = (sizes + sizes[-1:] * len(places))[: len(places)]
        sizes = sizes[::2] + sizes[1::2][::-1]
        # Unlike bars that face each other share their area, so that the row stays balanced.
        shares = [a * a + b * b for a, b in zip(sizes, reversed(sizes), strict=True)]
        unit = self.area / sum(shares)
        return [
            SingleBar(across, self.depth, share * unit, size)
            for across, share, size in zip(places, shares, sizes, strict=True)
        ]


class FaceLayer(NamedTuple):
    """A row as one face sees it."""

    layer: BarLayer
    offset: float  # from the face to its centre
    cover: float
    weight: float  # how far it counts as this face's steel in bending
    tie_weight: float  # the same when the opposite face is pulled too
    number: int  # among the section's rows


def share_at(level: float) -> float:
    """Of steel at this share of the thickness from a face, the part that serves that face.

    Steel near the middle serves both faces alike.
    """
    if level <= OWN_FACE_BLEND[1]:
        return 1.0
    return (ramp(level, *OWN_FACE_BLEND) + ramp(level, *OTHER_FACE_BLEND)) / 2


class Section:
    """`rows` are the bars that carry load, from the top down."""

    __slots__ = (
        "_face_layers",
        "height",
        "layers",
        "outline",
        "rings",
        "sides",
        "transverse",
        "width",
    )

    def __init__(
        self,
        outline: Outline,
        layers: tuple[BarLayer, ...] = (),
        *,
        sides: tuple[BarLayer, ...] = (),
        rings: tuple[BarLayer, ...] = (),
        transverse: tuple[BarLayer, ...] = (),
    ) -> None:
        self.outline, self.width, self.height = outline, outline.width, outline.height
        self.layers = layers
        self.sides = sides  # each pair of side bars, whether it carries load or not
        self.rings = rings  # of a circle, each as if unrolled along the bottom, outermost first
        self.transverse = transverse  # a strip's transverse bars
        self._face_layers: dict[Fibre, list[FaceLayer]] = {}

    @property
    def steel(self) -> float:
        return sum(row.area for row in self.layers)

    @property
    def main_layers(self) -> list[BarLayer]:
        """The main bars as they are fixed."""
        return list(self.rings[::-1]) or [row for row in self.layers if row.face != "side"]

    def offset(self, row: BarLayer, fibre: Fibre) -> float:
        """From the top or the bottom to the centre of a row."""
        return row.depth if fibre == "top" else self.height - row.depth

    def face_layers(self, fibre: Fibre) -> list[FaceLayer]:
        """The steel of the top or the bottom, nearest first."""
        if (found := self._face_layers.get(fibre)) is None:
            found = self._face_layers[fibre] = []
            order = range(len(self.layers))
            for place in order if fibre == "top" else reversed(order):
                row = self.layers[place]
                offset, own = self.offset(row, fibre), row.face == fibre
                share = share_at(offset / self.height)
                weight = min(2 * share, 1.0)
                if (own or share) and not found:  # the nearest bars are all that it has
                    weight, share = 1.0, max(share, NEAREST_LAYER_WEIGHT)
                if weight:
                    cover = row.cover if own else offset - row.thickness / 2
                    found.append(FaceLayer(row, offset, cover, weight, share, place))
            if all(tier.layer.face == "side" for tier in found):
                found.clear()
        return found

    def layers_at(self, fibre: Fibre) -> list[BarLayer]:
        return [tier.layer for tier in self.face_layers(fibre)]

    def in_corners(self, row: BarLayer) -> bool:
        """Whether a row's outer bars sit in the corners of the web's stirrup."""
        if row.face == "side" or row.edge is None or row.outstand or row.spread > self.width:
            return False
        outermost = next(each for each in self.layers_at(row.face) if not each.outstand)
        return row.stacked and row.number > 1 and outermost is row

    def steel_at(self, fibre: Fibre) -> float:
        return sum(tier.weight * tier.layer.area for tier in self.face_layers(fibre))

    def effective_depth(self, fibre: Fibre) -> float:
        moment = sum(
            tier.weight * tier.layer.area * tier.offset for tier in self.face_layers(fibre)
        )
        return self.height - moment / self.steel_at(fibre)
