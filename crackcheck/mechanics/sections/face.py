"""The faces of a section: each with its bars and its share of the concrete, whatever the shape."""

from itertools import pairwise
from typing import NamedTuple

from crackcheck.interpretations import ADJOINING_LAYER_FADES_BY, ADJOINING_LAYER_GAP
from crackcheck.lazy import lazy
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.outline import FIBRES, NO_FLANGE, Fibre, Flange
from crackcheck.mechanics.sections.section import BarLayer, FaceLayer, Section, SingleBar, share_at


class Face(NamedTuple):
    name: str  # bottom, top, left, right, rim, or a flange's outstand
    fibre: Fibre | None  # the way it faces, unless that is sideways
    side: int  # if it is: -1 to the left, 1 to the right
    height: float  # of the section behind it
    length: float  # along it, flanges apart
    flange: Flange  # that it belongs to
    opposite_width: float  # breadth of the opposite face
    layers: list[FaceLayer]  # the bars that control its cracks, nearest first
    steel: float  # all that it has in bending
    own_steel: float  # its share when the opposite face is pulled too
    depth: float  # to the centroid of that steel from the opposite face
    outstand: bool = False
    beyond_bars: bool = (
        False  # concrete beyond the reach of the bars, which stand for it all the same
    )

    @property
    def outer_layer(self) -> BarLayer:
        return self.layers[0].layer

    @property
    def offset(self) -> float:
        return self.layers[0].offset

    @property
    def cover(self) -> float:
        return self.layers[0].cover

    @property
    def group(self) -> str:
        """The value of `bars.face` that gives it bars."""
        return self.fibre or "side"


class FaceBar(NamedTuple):
    """One bar along a face: how far along, and the row that it belongs to."""

    along: float
    bar: SingleBar
    layer: BarLayer


def _adjoining(tiers: list[FaceLayer]) -> list[FaceLayer]:
    """The layers that work together at a face: one that stands well apart fades out."""
    found, joined = tiers[:1], 1.0
    near = max(2 * tiers[0].offset, ADJOINING_LAYER_GAP)
    for outer, tier in pairwise(tiers):
        gap = tier.offset - outer.offset - (tier.layer.thickness + outer.layer.thickness) / 2
        if not (joined := joined * ramp(gap, ADJOINING_LAYER_FADES_BY * near, near)):
            break
        found.append(
            tier._replace(weight=joined * tier.weight, tie_weight=joined * tier.tie_weight)
        )
    return found


def pitch(first: FaceBar, second: FaceBar) -> float:
    """Between neighbours. Side bars given by their spacing are taken to be that far apart."""
    stated = (each.layer.spacing for each in (first, second) if each.layer.face == "side")
    return max(abs(second.along - first.along), min(stated, default=0.0))


class Faces:
    """Each is worked out when first asked for: plain bending needs only one."""

    def __init__(self, section: Section) -> None:
        self.section = section
        self._upright: dict[Fibre, list[Face]] = {}

    def at(self, fibre: Fibre) -> list[Face]:
        """The top or the bottom, then the outstands of its flange. None if it has no steel."""
        if (found := self._upright.get(fibre)) is None:
            found = self._upright[fibre] = (
                self._at(fibre) if self.section.face_layers(fibre) else []
            )
        return found

    def top_and_bottom(self) -> list[Face]:
        return self.at("bottom") + self.at("top")

    def all(self) -> list[Face]:
        return self.top_and_bottom() + self.sides

    def _at(self, fibre: Fibre) -> list[Face]:
        section, outline = self.section, self.section.outline
        tiers, flange = section.face_layers(fibre), outline.flange(fibre)
        steel = own = moment = 0.0
        for row, offset, _, weight, share, _ in (
            section.face_layers("bottom") if outline.round else tiers
        ):
            steel += weight * row.area
            own += share * row.area
            moment += weight * row.area * offset
        name: str = fibre
        length, back = outline.width, outline.breadth("top" if fibre == "bottom" else "bottom")
        if outline.round:
            name, length, tiers = "rim", back, self._rings(fibre)
        main = [tier for tier in tiers if tier.layer.face != "side" and not tier.layer.outstand]
        main = _adjoining(main) if len(main) > 1 else main or tiers[:1]
        h = outline.height
        # Round a rim, the bars by the centre line are too many to count twice.
        depth, steel = h - moment / steel, own if outline.round else steel
        face = Face(name, fibre, 0, h, length, flange, back, main, steel, own, depth)
        return [face, *self._outstands(face, tiers)] if flange.overhang else [face]

    def _rings(self, fibre: Fibre) -> list[FaceLayer]:
        """A ring is stressed as its worst bar, the lowest of its rows."""
        section, last = self.section, len(self.section.layers) - 1
        places = {row.entry: place for place, row in enumerate(section.layers)}
        return [
            FaceLayer(
                ring,
                section.height - ring.depth,
                ring.cover,
                1.0,
                1.0,
                places[ring.entry] if fibre == "bottom" else last - places[ring.entry],
            )
            for ring in section.rings
        ]

    def _outstands(self, face: Face, tiers: list[FaceLayer]) -> list[Face]:
        found, whole = [], face.length + face.flange.overhang
        last = face._replace(name=f"{face.name} flange", outstand=True)
        reach = face.outer_layer.spread
        wider = [t for t in tiers if t.layer.outstand or t.layer.spread > reach + 1e-6]
        if wider := [t for t in wider if t.layer.face != "side"]:
            found.append(last := last._replace(layers=_adjoining(wider)))
            reach = last.outer_layer.spread + face.length * last.outer_layer.outstand
        if (spare := whole - reach) > 1e-6:
            row, tip = last.outer_layer, spare / (1 if self.section.outline.lean else 2)
            far = row._replace(
                spacing=max(2 * (tip + (row.edge or 0.0)), row.spacing),
                spread=row.spread + spare,
                edge=None,
            )
            tiers = [last.layers[0]._replace(layer=far), *last.layers[1:]]
            found.append(last._replace(layers=tiers, beyond_bars=True))
        return found

    @lazy
    def _down_a_side(self) -> list[FaceBar]:
        """The bars nearest the left of the web, from the top down. The right is its mirror."""
        section, half = self.section, self.section.width / 2
        rows = [row for row in section.main_layers if not row.outstand]
        sides = [row for row in section.sides if row.entry == section.sides[0].entry]
        rows = [row for row in rows if row.number > 1 or sides] or rows
        found = []
        for row in sorted([*rows, *sides], key=lambda row: row.depth):
            bar = row.bars()[0]
            across = bar.across if row.edge is None else row.edge - half
            if row.number > 1 or row.face == "side" or not sides:
                found.append(FaceBar(row.depth, bar._replace(across=across), row))
        return found

    def along(self, face: Face) -> list[FaceBar]:
        """A face's outer bars in order: from the top down, or from left to right."""
        if face.side:
            return self._down_a_side
        return [FaceBar(bar.across, bar, face.outer_layer) for bar in face.outer_layer.bars()]

    @lazy
    def sides(self) -> list[Face]:
        section, outline = self.section, self.section.outline
        if outline.strip or outline.round or not section.layers:
            return []
        b, h, courses = outline.width, outline.height, self._down_a_side
        bars = [course.bar for course in courses]
        area = sum(bar.area for bar in bars)
        offset = b / 2 + sum(bar.area * bar.across for bar in bars) / area
        near, far = sorted((bars[0].depth, h - bars[-1].depth))
        # An end with no bar in its corner is a gap like any other.
        spacing = max(far - near, *map(pitch, courses, courses[1:])) if bars[1:] else h
        largest = max(max(bar.area, c.layer.bar_area) for c, bar in zip(courses, bars, strict=True))
        row = BarLayer(
            face="side",
            depth=h / 2,
            area=area,
            diameters=tuple(bar.diameter for bar in bars),
            counts=tuple(
                min(c.layer.number / 2, 1) if c.layer.face == "side" else 1 for c in courses
            ),
            bar_area=largest,
            spacing=max(spacing, 1e-3),
            gap=None,
            edge=min(far, 2 * near),
            spread=h,
            cover=max(b / 2 + bar.across - bar.diameter / 2 for bar in bars),
            entry=section.sides[0].entry if section.sides else -1,
            thickness=max(bar.diameter for bar in bars),
        )
        tiers = [FaceLayer(row, offset, row.cover, 1.0, share_at(offset / b), -1)]
        return [self._side(side, tiers) for side in (-1, 1)]

    def _side(self, side: int, tiers: list[FaceLayer]) -> Face:
        b, h = self.section.width, self.section.height
        steel = own = moment = 0.0
        for bar in (bar for row in self.section.layers for bar in row.bars()):
            offset = max(b / 2 - side * bar.across, 0.0)
            share = share_at(offset / b)
            steel += (counted := min(2 * share, 1.0) * bar.area)
            own += share * bar.area
            moment += counted * offset
        name = "left" if side < 0 else "right"
        if not steel:  # all of it lies in a flange on the other side
            steel = own = tiers[0].layer.area
        return Face(name, None, side, b, h, NO_FLANGE, h, tiers, steel, own, b - moment / steel)

    def adjacent(self, face: Face) -> list[Face]:
        """The faces that run back from this one."""
        return [own[0] for fibre in FIBRES if (own := self.at(fibre))] if face.side else self.sides
