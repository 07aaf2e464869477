"""The faces of a section of any shape, each with its bars and the concrete behind it."""

from itertools import pairwise
from typing import NamedTuple

from crackcheck.interpretations import ADJOINING_LAYER_FADES_BY, ADJOINING_LAYER_GAP
from crackcheck.lazy import lazy
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.outline import FIBRES, NO_FLANGE, Fibre, Flange, opposite
from crackcheck.mechanics.sections.section import BarLayer, FaceLayer, Section, SingleBar, face_part


class Face(NamedTuple):
    """One concrete face of a section, with the bars that reinforce it."""

    name: str  # bottom, top, left, right, rim, or a flange's outstand
    fibre: Fibre | None  # top or bottom; None for a side face
    side: int  # -1 for the left face, 1 for the right face, otherwise 0
    height: float  # the depth of the section, measured at right angles to the face
    length: float  # measured along the face, without the flanges
    flange: Flange  # the flange at this face
    opposite_width: float  # the width of the opposite face
    layers: list[FaceLayer]  # the bars that control its cracks, nearest first
    steel: float  # the area of steel that counts for it in bending
    tie_steel: float  # the area that counts when the opposite face is also in tension
    depth: float  # the effective depth: from the opposite face to the centroid of `steel`
    outstand: bool = False  # whether it is the part of a flange outside the web
    beyond_bars: bool = False  # whether it lies beyond the last bar; the nearest bars are used

    @property
    def outer_layer(self) -> BarLayer:
        """Return the bar layer nearest the face."""
        return self.layers[0].layer

    @property
    def offset(self) -> float:
        """Return the distance from the face to the centre of the nearest layer."""
        return self.layers[0].offset

    @property
    def cover(self) -> float:
        """Return the clear cover to the nearest layer."""
        return self.layers[0].cover

    @property
    def group(self) -> str:
        """Return the value of `bars.face` that puts bars at this face."""
        return self.fibre or "side"


class FaceBar(NamedTuple):
    """One bar at a face, with its position along the face and the layer that it belongs to."""

    along: float
    bar: SingleBar
    layer: BarLayer


def _acting_together(layers: list[FaceLayer]) -> list[FaceLayer]:
    """Return the layers that act together at a face.

    An inner layer counts less, and then not at all, as its distance from the previous layer grows.
    """
    acting, factor = layers[:1], 1.0
    full_gap = max(2 * layers[0].offset, ADJOINING_LAYER_GAP)
    for outer, inner in pairwise(layers):
        gap = inner.offset - outer.offset - (inner.layer.thickness + outer.layer.thickness) / 2
        if not (factor := factor * ramp(gap, ADJOINING_LAYER_FADES_BY * full_gap, full_gap)):
            break
        acting.append(inner.scaled(factor))
    return acting


def bar_spacing(first: FaceBar, second: FaceBar) -> float:
    """Return the spacing of two neighbouring bars at a face.

    Side-face bars that are given by their spacing are taken to be at least that far apart.
    """
    stated = (bar.layer.spacing for bar in (first, second) if bar.layer.face == "side")
    return max(abs(second.along - first.along), min(stated, default=0.0))


class Faces:
    """The faces of a section. Each is built on first use, because pure bending needs only one."""

    def __init__(self, section: Section) -> None:
        self.section = section
        self._by_fibre: dict[Fibre, list[Face]] = {}

    def at(self, fibre: Fibre) -> list[Face]:
        """Return the top or bottom face, then its flange outstands. Empty if it has no steel."""
        if (faces := self._by_fibre.get(fibre)) is None:
            faces = self._by_fibre[fibre] = self._build(fibre)
        return faces

    def top_and_bottom(self) -> list[Face]:
        """Return the bottom and top faces that have steel, with their flange outstands."""
        return self.at("bottom") + self.at("top")

    def all(self) -> list[Face]:
        """Return every face that has steel, including the side faces."""
        return self.top_and_bottom() + self.sides

    def _build(self, fibre: Fibre) -> list[Face]:
        section, outline = self.section, self.section.outline
        if not (layers := section.face_layers(fibre)):
            return []
        flange, h = outline.flange(fibre), outline.height
        steel = tie_steel = moment = 0.0
        counted = section.face_layers("bottom") if outline.round else layers
        for layer, offset, _, weight, tie_weight, _ in counted:
            steel += weight * layer.area
            tie_steel += tie_weight * layer.area
            moment += weight * layer.area * offset
        name: str = fibre
        length, far_width = outline.width, outline.face_width(opposite(fibre))
        depth = h - moment / steel
        if outline.round:  # too many bars lie near mid-depth to count them for both faces
            name, length, layers, steel = "rim", far_width, self._rings(fibre), tie_steel
        main = [bars for bars in layers if bars.layer.face != "side" and not bars.layer.outstand]
        main = _acting_together(main) if len(main) > 1 else main or layers[:1]
        face = Face(name, fibre, 0, h, length, flange, far_width, main, steel, tie_steel, depth)
        return [face, *self._outstands(face, layers)] if flange.overhang else [face]

    def _rings(self, fibre: Fibre) -> list[FaceLayer]:
        """Return a circle's rings of bars. Each takes the stress of its most stressed bar."""
        section, last = self.section, len(self.section.layers) - 1
        lowest = {layer.entry: index for index, layer in enumerate(section.layers)}
        layers = []
        for ring in section.rings:
            index = lowest[ring.entry] if fibre == "bottom" else last - lowest[ring.entry]
            layers.append(FaceLayer(ring, section.height - ring.depth, ring.cover, 1.0, 1.0, index))
        return layers

    def _outstands(self, face: Face, layers: list[FaceLayer]) -> list[Face]:
        """Return the faces of a flange outside the web: the part with bars, and the part beyond."""
        faces, full_width = [], face.length + face.flange.overhang
        outstand = face._replace(name=f"{face.name} flange", outstand=True)
        covered = face.outer_layer.spread
        main = (bars for bars in layers if bars.layer.face != "side")
        wider = [bars for bars in main if bars.layer.outstand or bars.layer.spread > covered + 1e-6]
        if wider:
            faces.append(outstand := outstand._replace(layers=_acting_together(wider)))
            covered = outstand.outer_layer.spread + face.length * outstand.outer_layer.outstand
        if (uncovered := full_width - covered) > 1e-6:
            layer = outstand.outer_layer
            to_tip = uncovered / (1 if self.section.outline.flange_side else 2)
            spacing = max(2 * (to_tip + (layer.edge or 0.0)), layer.spacing)
            widened = layer._replace(spacing=spacing, spread=layer.spread + uncovered, edge=None)
            layers = [outstand.layers[0]._replace(layer=widened), *outstand.layers[1:]]
            faces.append(outstand._replace(layers=layers, beyond_bars=True))
        return faces

    @lazy
    def _side_bars(self) -> list[FaceBar]:
        """Return the bars nearest the web's left face, from the top down. The right mirrors it."""
        section, half = self.section, self.section.width / 2
        layers = [layer for layer in section.main_layers if not layer.outstand]
        sides = [layer for layer in section.sides if layer.entry == section.sides[0].entry]
        layers = [layer for layer in layers if layer.number > 1 or sides] or layers
        bars = []
        for layer in sorted([*layers, *sides], key=lambda layer: layer.depth):
            bar = layer.bars()[0]
            across = bar.across if layer.edge is None else layer.edge - half
            if layer.number > 1 or layer.face == "side" or not sides:
                bars.append(FaceBar(layer.depth, bar._replace(across=across), layer))
        return bars

    def along(self, face: Face) -> list[FaceBar]:
        """Return a face's outer bars in order: from the top down, or from left to right."""
        if face.side:
            return self._side_bars
        return [FaceBar(bar.across, bar, face.outer_layer) for bar in face.outer_layer.bars()]

    @lazy
    def sides(self) -> list[Face]:
        """Return the left and right faces. A strip, a circle or a section without bars has none."""
        section, outline = self.section, self.section.outline
        if outline.strip or outline.round or not section.layers:
            return []
        b, h, placed = outline.width, outline.height, self._side_bars
        bars = [bar for _, bar, _ in placed]
        area = sum(bar.area for bar in bars)
        offset = b / 2 + sum(bar.area * bar.across for bar in bars) / area
        near, far = sorted((bars[0].depth, h - bars[-1].depth))
        # If a corner has no bar, the distance to that corner counts as a spacing.
        spacing = max(far - near, *map(bar_spacing, placed, placed[1:])) if bars[1:] else h
        largest = max(max(bar.area, layer.bar_area) for _, bar, layer in placed)
        counts = (min(layer.number / 2, 1) if layer.face == "side" else 1 for *_, layer in placed)
        combined = BarLayer(
            face="side",
            depth=h / 2,
            area=area,
            diameters=tuple(bar.diameter for bar in bars),
            counts=tuple(counts),
            bar_area=largest,
            spacing=max(spacing, 1e-3),
            gap=None,
            edge=min(far, 2 * near),
            spread=h,
            cover=max(b / 2 + bar.across - bar.diameter / 2 for bar in bars),
            entry=section.sides[0].entry if section.sides else -1,
            thickness=max(bar.diameter for bar in bars),
        )
        layers = [FaceLayer(combined, offset, combined.cover, 1.0, face_part(offset / b), -1)]
        return [self._side(side, layers) for side in (-1, 1)]

    def _side(self, side: int, layers: list[FaceLayer]) -> Face:
        b, h = self.section.width, self.section.height
        steel = tie_steel = moment = 0.0
        for bar in (bar for layer in self.section.layers for bar in layer.bars()):
            offset = max(b / 2 - side * bar.across, 0.0)
            tie_weight = face_part(offset / b)
            steel += (counted := min(2 * tie_weight, 1.0) * bar.area)
            tie_steel += tie_weight * bar.area
            moment += counted * offset
        name = "left" if side < 0 else "right"
        if not steel:  # all the bars lie in a flange on the other side
            steel = tie_steel = layers[0].layer.area
        depth = b - moment / steel
        return Face(name, None, side, b, h, NO_FLANGE, h, layers, steel, tie_steel, depth)

    def adjacent(self, face: Face) -> list[Face]:
        """Return the faces that are at right angles to this one."""
        return [end for fibre in FIBRES for end in self.at(fibre)[:1]] if face.side else self.sides
