"""Area and second moment of a section, from its parts."""

from math import acos, cos, pi, sin, sqrt
from typing import NamedTuple

from crackcheck.equation import (
    Area,
    Areas,
    Force,
    Inertia,
    Length,
    Lengths,
    Moment,
    Number,
    Stress,
    equation,
    label,
)
from crackcheck.mechanics.sections.outline import Fibre, Outline
from crackcheck.mechanics.sections.section import Section


class SectionProperties(NamedTuple):
    area: float
    centroid: float  # below the top
    inertia: float
    height: float

    def reach(self, fibre: Fibre) -> float:
        """From the centroid to the top or the bottom."""
        return self.centroid if fibre == "top" else self.height - self.centroid

    def stress(self, fibre: Fibre, moment: float, axial: float) -> float:
        """Tension positive."""
        y = self.reach(fibre) * (1 if fibre == "bottom" else -1)
        return fibre_stress(N=axial, A=self.area, M=moment, y=y, I=self.inertia)


@equation("A")
def rectangle_area(*, b: Length, h: Length) -> Area:
    """Area of a rectangle of concrete."""
    return b * h


@equation("I")
def rectangle_inertia(*, b: Length, h: Length) -> Inertia:
    """Second moment of a rectangle about its own centre."""
    return b * h**3 / 12


@equation("A")
def total_area(*, As: Areas) -> Area:
    """Sum of the parts."""
    return sum(A for A in As)


@equation("y_c")
def centroid(*, As: Areas, ys: Lengths, A_t: Area) -> Length:
    """Depth of the centroid."""
    return sum(A * y for A, y in zip(As, ys, strict=True)) / A_t


@equation("I")
def composite_inertia(*, As: Areas, ys: Lengths, hs: Lengths, y_c: Length) -> Inertia:
    """Second moment about the centroid; h is a part's own depth, 0 for steel."""
    return sum(A * (h**2 / 12 + (y - y_c) ** 2) for A, y, h in zip(As, ys, hs, strict=True))


@equation("A")
def tension_steel(*, n: Number, A_s: Area) -> Area:
    """Steel in cracked concrete, as concrete."""
    return n * A_s


@equation("A")
def embedded_steel(*, n: Number, A_s: Area) -> Area:
    """Steel in uncracked concrete, less the concrete that it displaces."""
    return (n - 1) * A_s


@equation("sigma")
def fibre_stress(*, N: Force, A: Area, M: Moment, y: Length, I: Inertia) -> Stress:  # noqa: E741
    """Elastic stress at y from the centroid, tension positive."""
    return N / A + M * y / I


Part = tuple[float, float, float]  # area, depth of its centre, its own depth


def combine(parts: list[Part], height: float) -> SectionProperties:
    areas, depths, own = zip(*parts, strict=True)
    area = total_area(As=areas)
    y_c = centroid(As=areas, ys=depths, A_t=area)
    return SectionProperties(
        area, y_c, composite_inertia(As=areas, ys=depths, hs=own, y_c=y_c), height
    )


def concrete_part(width: float, depth: float, name: str) -> Part:
    """A rectangle that starts at the reference face."""
    area = rectangle_area(b=width, h=depth)
    label(name)
    return area, depth / 2, depth


@equation("A")
def circle_area(*, D: Length) -> Area:
    """Area of a circle."""
    return pi * D**2 / 4


@equation("I")
def circle_inertia(*, D: Length) -> Inertia:
    """Second moment of a circle."""
    return pi * D**4 / 64


@equation("theta")
def segment_angle(*, x: Length, D: Length) -> Number:
    """Half the angle, in radians, of a circle's segment of depth x."""
    return acos(1 - 2 * x / D)


@equation("A")
def segment_area(*, D: Length, theta: Number) -> Area:
    """Area of that segment."""
    return D**2 * (theta - sin(theta) * cos(theta)) / 4


@equation("y")
def segment_centroid(*, D: Length, theta: Number, A: Area) -> Length:
    """Depth of its centroid."""
    return D / 2 - (D * sin(theta)) ** 3 / (12 * A)


@equation("I")
def segment_inertia(*, D: Length, theta: Number, A: Area, y: Length) -> Inertia:
    """Its second moment about that centroid."""
    return D**4 * (theta - sin(4 * theta) / 4) / 64 - A * (D / 2 - y) ** 2


@equation("h")
def own_depth(*, I: Inertia, A: Area) -> Length:  # noqa: E741
    """Depth of the rectangle that has the same area and second moment."""
    return sqrt(12 * max(I, 0) / A)


def segment_part(diameter: float, depth: float) -> Part:
    theta = segment_angle(x=depth, D=diameter)
    area = segment_area(D=diameter, theta=theta)
    y = segment_centroid(D=diameter, theta=theta, A=area)
    return area, y, own_depth(I=segment_inertia(D=diameter, theta=theta, A=area, y=y), A=area)


def _concrete(outline: Outline) -> list[Part]:
    h = outline.height
    if outline.round:
        area = circle_area(D=h)
        return [(area, h / 2, own_depth(I=circle_inertia(D=h), A=area))]
    parts = [concrete_part(outline.width, h, "web")]
    if outline.top.overhang:
        parts.append(concrete_part(*outline.top, "flange overhang"))
    if outline.bottom.overhang:
        area, centre, depth = concrete_part(*outline.bottom, "bottom flange overhang")
        parts.append((area, h - centre, depth))
    return parts


def gross(outline: Outline) -> SectionProperties:
    """The concrete alone."""
    b, h = outline.width, outline.height
    if outline.round:
        return SectionProperties(circle_area(D=h), h / 2, circle_inertia(D=h), h)
    if outline.flanged:
        return combine(_concrete(outline), h)
    return SectionProperties(rectangle_area(b=b, h=h), h / 2, rectangle_inertia(b=b, h=h), h)


def gross_sideways(outline: Outline) -> SectionProperties:
    """The same about the vertical axis, with depths from the leftmost edge."""
    blocks = outline.blocks()
    start = min(block.left for block in blocks)
    parts = [
        (rectangle_area(b=right - left, h=bottom - top), (left + right) / 2 - start, right - left)
        for top, bottom, left, right in blocks
    ]
    return combine(parts, max(block.right for block in blocks) - start)


def uncracked(section: Section, n: float) -> SectionProperties:
    """The concrete with its steel."""
    steel = [(embedded_steel(n=n, A_s=row.area), row.depth, 0.0) for row in section.layers]
    return combine(_concrete(section.outline) + steel, section.height)
