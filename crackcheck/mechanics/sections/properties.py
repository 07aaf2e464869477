"""The area, centroid and second moment of area of a section, calculated from its parts."""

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
    """The elastic properties of a section about one axis."""

    area: float
    centroid: float  # its depth below the top
    inertia: float
    height: float

    def distance_to(self, fibre: Fibre) -> float:
        """Return the distance from the centroid to the top or the bottom."""
        return self.centroid if fibre == "top" else self.height - self.centroid

    def stress(self, fibre: Fibre, moment: float, axial: float) -> float:
        """Return the elastic stress at the top or the bottom. Tension is positive."""
        y = self.distance_to(fibre) * (1 if fibre == "bottom" else -1)
        return fibre_stress(N=axial, A=self.area, M=moment, y=y, I=self.inertia)


@equation("A")
def rectangle_area(*, b: Length, h: Length) -> Area:
    """Area of a rectangle of concrete.

    b is its width and h its depth.
    """
    return b * h


@equation("I")
def rectangle_inertia(*, b: Length, h: Length) -> Inertia:
    """Second moment of area of a rectangle about its centroid.

    b is its width and h its depth.
    """
    return b * h**3 / 12


@equation("A")
def total_area(*, As: Areas) -> Area:
    """Total area of the parts.

    As holds the area of each part.
    """
    return sum(A for A in As)


@equation("y_c")
def centroid(*, As: Areas, ys: Lengths, A_t: Area) -> Length:
    """Depth of the centroid.

    Each part has an area A and its centroid at depth y. A_t is the total area.
    """
    return sum(A * y for A, y in zip(As, ys, strict=True)) / A_t


@equation("I")
def composite_inertia(*, As: Areas, ys: Lengths, hs: Lengths, y_c: Length) -> Inertia:
    """Second moment of area about the centroid; h is the depth of a part, 0 for steel.

    Each part has an area A and its centroid at depth y. y_c is the depth of the section's centroid.
    """
    return sum(A * (h**2 / 12 + (y - y_c) ** 2) for A, y, h in zip(As, ys, hs, strict=True))


@equation("A")
def tension_steel(*, n: Number, A_s: Area) -> Area:
    """Transformed area of steel in cracked concrete.

    n is the modular ratio and A_s the steel area.
    """
    return n * A_s


@equation("A")
def embedded_steel(*, n: Number, A_s: Area) -> Area:
    """Transformed area of steel in uncracked concrete, less the concrete that it displaces.

    n is the modular ratio and A_s the steel area.
    """
    return (n - 1) * A_s


@equation("sigma")
def fibre_stress(*, N: Force, A: Area, M: Moment, y: Length, I: Inertia) -> Stress:  # noqa: E741
    """Elastic stress at a distance y from the centroid, tension positive.

    N is the axial force, M the moment, A the area and I the second moment of area.
    """
    return N / A + M * y / I


Part = tuple[float, float, float]  # its area, the depth of its centroid, and its thickness


def combine(parts: list[Part], height: float) -> SectionProperties:
    """Return the properties of the section that the parts make up."""
    areas, depths, thicknesses = zip(*parts, strict=True)
    area = total_area(As=areas)
    y_c = centroid(As=areas, ys=depths, A_t=area)
    inertia = composite_inertia(As=areas, ys=depths, hs=thicknesses, y_c=y_c)
    return SectionProperties(area, y_c, inertia, height)


def concrete_part(width: float, depth: float, name: str) -> Part:
    """Return a rectangle that starts at the face from which depths are measured."""
    area = rectangle_area(b=width, h=depth)
    label(name)
    return area, depth / 2, depth


@equation("A")
def circle_area(*, D: Length) -> Area:
    """Area of a circle of diameter D."""
    return pi * D**2 / 4


@equation("I")
def circle_inertia(*, D: Length) -> Inertia:
    """Second moment of area of a circle of diameter D."""
    return pi * D**4 / 64


@equation("theta")
def segment_angle(*, x: Length, D: Length) -> Number:
    """Half-angle, in radians, of a circular segment of depth x.

    D is the diameter of the circle.
    """
    return acos(1 - 2 * x / D)


@equation("A")
def segment_area(*, D: Length, theta: Number) -> Area:
    """Area of the circular segment.

    D is the diameter of the circle and theta the segment's half-angle.
    """
    return D**2 * (theta - sin(theta) * cos(theta)) / 4


@equation("y")
def segment_centroid(*, D: Length, theta: Number, A: Area) -> Length:
    """Depth of the segment's centroid.

    D is the diameter of the circle, theta the segment's half-angle and A its area.
    """
    return D / 2 - (D * sin(theta)) ** 3 / (12 * A)


@equation("I")
def segment_inertia(*, D: Length, theta: Number, A: Area, y: Length) -> Inertia:
    """Second moment of area of the segment about its centroid.

    D is the diameter of the circle. The segment has half-angle theta, area A and its centroid at
    depth y.
    """
    return D**4 * (theta - sin(4 * theta) / 4) / 64 - A * (D / 2 - y) ** 2


@equation("h")
def equivalent_depth(*, I: Inertia, A: Area) -> Length:  # noqa: E741
    """Depth of the rectangle that has the same area A and second moment of area I."""
    return sqrt(12 * max(I, 0) / A)


def segment_part(diameter: float, depth: float) -> Part:
    """Return the segment of a circle that extends from the face to this depth."""
    theta = segment_angle(x=depth, D=diameter)
    area = segment_area(D=diameter, theta=theta)
    y = segment_centroid(D=diameter, theta=theta, A=area)
    inertia = segment_inertia(D=diameter, theta=theta, A=area, y=y)
    return area, y, equivalent_depth(I=inertia, A=area)


def _concrete_parts(outline: Outline) -> list[Part]:
    h = outline.height
    if outline.round:
        area = circle_area(D=h)
        return [(area, h / 2, equivalent_depth(I=circle_inertia(D=h), A=area))]
    parts = [concrete_part(outline.width, h, "web")]
    if outline.top.overhang:
        parts.append(concrete_part(*outline.top, "flange overhang"))
    if outline.bottom.overhang:
        area, centre, depth = concrete_part(*outline.bottom, "bottom flange overhang")
        parts.append((area, h - centre, depth))
    return parts


def gross(outline: Outline) -> SectionProperties:
    """Return the properties of the concrete alone, about the horizontal axis."""
    b, h = outline.width, outline.height
    if outline.round:
        return SectionProperties(circle_area(D=h), h / 2, circle_inertia(D=h), h)
    if outline.flanged:
        return combine(_concrete_parts(outline), h)
    return SectionProperties(rectangle_area(b=b, h=h), h / 2, rectangle_inertia(b=b, h=h), h)


def gross_minor_axis(outline: Outline) -> SectionProperties:
    """Return the properties of the concrete alone, about the vertical axis.

    Depths are measured from the leftmost edge.
    """
    blocks = outline.blocks()
    start = min(block.left for block in blocks)
    parts = [
        (rectangle_area(b=right - left, h=bottom - top), (left + right) / 2 - start, right - left)
        for top, bottom, left, right in blocks
    ]
    return combine(parts, max(block.right for block in blocks) - start)


def uncracked(section: Section, n: float) -> SectionProperties:
    """Return the properties of the uncracked transformed section, for modular ratio n."""
    steel = [(embedded_steel(n=n, A_s=layer.area), layer.depth, 0.0) for layer in section.layers]
    return combine(_concrete_parts(section.outline) + steel, section.height)
