"""The cracked elastic section under axial force and a moment about its horizontal axis.

Concrete carries no tension. Depths in the equations run from the more compressed face.
"""

from collections.abc import Sequence
from functools import lru_cache, partial
from math import asin, atan2, cos, pi, sin, sqrt
from typing import TYPE_CHECKING, NamedTuple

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
    Volume,
    equation,
    label,
    stated,
)
from crackcheck.mechanics.errors import SolverError
from crackcheck.mechanics.sections import properties as geometry
from crackcheck.mechanics.sections.outline import Fibre, Outline, opposite
from crackcheck.mechanics.sections.properties import Part
from crackcheck.mechanics.sections.section import Section
from crackcheck.units import LENGTH

if TYPE_CHECKING:
    from crackcheck.mechanics.sections.directions import Directions


class Bending(NamedTuple):
    """A cracked section without axial force, whatever the size of the moment."""

    neutral_axis: float
    inertia: float


class Plane(NamedTuple):
    """A plane of strain, as the stress that concrete would have: tension positive."""

    top: float
    bottom: float
    stresses: tuple[float, ...]  # in the steel of each row; the greatest, if its bars differ
    neutral_axis: float  # depth in compression: 0 if wholly tensioned, h if wholly compressed
    inertia: float
    tilt: float = 0.0  # its growth for each mm to the right
    least: float = 0.0  # where that is not zero, the stress of the most compressed bar


@equation("S")
def first_moment(*, As: Areas, ys: Lengths) -> Volume:
    """First moment of those parts about the compression face."""
    return sum(A * y for A, y in zip(As, ys, strict=True))


@equation("x")
def neutral_axis(*, b: Length, A: Area, S: Volume) -> Length:
    """Neutral axis depth, where b x²/2 = S - A x."""
    return (sqrt(A**2 + 2 * b * S) - A) / b


@equation("I_cr")
def cracked_inertia(*, b: Length, x: Length, As: Areas, ys: Lengths, hs: Lengths) -> Inertia:
    """Second moment of the cracked section; h is a part's own depth, 0 for steel."""
    return b * x**3 / 3 + sum(
        A * (h**2 / 12 + (y - x) ** 2) for A, y, h in zip(As, ys, hs, strict=True)
    )


@equation("f_s")
def bending_steel_stress(*, n: Number, M: Moment, d: Length, x: Length, I_cr: Inertia) -> Stress:
    """Steel stress, tension positive."""
    return n * M * (d - x) / I_cr


@equation("sigma_c")
def bending_concrete_stress(*, M: Moment, x: Length, I_cr: Inertia) -> Stress:
    """Concrete stress at the compression face."""
    return M * x / I_cr


@equation("M_c")
def moment_about_centroid(*, M: Moment, N: Force, y_g: Length, y_c: Length) -> Moment:
    """Moment about the cracked section's centroid; N acts at the gross centroid."""
    return M + N * (y_g - y_c)


@equation("f_s")
def steel_stress(*, n: Number, sigma: Stress) -> Stress:
    """Steel stress, tension positive."""
    return n * sigma


@equation("sigma")
def uniform_stress(*, N: Force, A: Area) -> Stress:
    """Stress under a force at the centroid."""
    return N / A


def _depths(section: Section, tension: Fibre) -> list[float]:
    return [section.height - section.offset(row, tension) for row in section.layers]


def _fixed_parts(
    section: Section, tension: Fibre, ratios: Sequence[float], x: float
) -> tuple[float, list[Part]]:
    """The width of the concrete at x, and all that works besides a rectangle of that width."""
    outline, parts = section.outline, []
    width = outline.width
    if outline.flanged:
        near, far = outline.flange(opposite(tension)), outline.flange(tension)
        if x <= near.thickness:
            width += near.overhang
        elif near.overhang:
            parts.append(geometry.concrete_part(*near, "flange correction"))
        if far.overhang and x > (web := outline.height - far.thickness):
            width += far.overhang
            parts.append(geometry.concrete_part(-far.overhang, web, "flange correction"))
    for row, n, d in zip(section.layers, ratios, _depths(section, tension), strict=True):
        transform = geometry.tension_steel if d >= x else geometry.embedded_steel
        parts.append((transform(n=n, A_s=row.area), d, 0.0))
        label(f"{row.face} bars")
    return width, parts


def _in_a_circle(diameter: float, top: float, bottom: float) -> tuple[float, float]:
    """The compression in a circle, and its sagging moment about the centre."""
    radius, mean, tilt = diameter / 2, (top + bottom) / 2, (bottom - top) / 2
    if top >= 0 and bottom >= 0:
        return 0.0, 0.0
    force = moment = 0.0
    for sign, end, stress in ((-1, -1.0, top), (1, 1.0, bottom)):
        u = end if stress <= 0 else min(max(-mean / tilt, -1.0), 1.0)
        root, angle = (1 - u * u) ** 0.5, asin(u) if isinstance(u, float) else u.through("arcsin")
        first = -2 / 3 * root**3
        force += sign * (mean * (u * root + angle) + tilt * first)
        moment += sign * (mean * first + tilt * (angle - u * root * (1 - 2 * u * u)) / 4)
    return force * radius**2, moment * radius**3


def _in_rectangles(outline: Outline, top: float, bottom: float) -> tuple[float, float]:
    h = outline.height
    slope, force, moment = (bottom - top) / h, 0.0, 0.0
    strips = [(outline.width, 0.0, h)]
    if outline.flanged:
        strips.append((outline.top.overhang, 0.0, outline.top.thickness))
        strips.append((outline.bottom.overhang, h - outline.bottom.thickness, h))
    for width, start, end in strips:
        first, last = top + slope * start, top + slope * end
        if not width or (first >= 0 and last >= 0):
            continue
        if first > 0:
            start, first = -top / slope, 0.0
        elif last > 0:
            end, last = -top / slope, 0.0
        depth = end - start
        force += (block := width * depth * (first + last) / 2)
        moment += block * ((start + end) / 2 - h / 2) + width * depth**2 * (last - first) / 12
    return force, moment


def resultants(
    section: Section, ratios: Sequence[float], top: float, bottom: float
) -> tuple[float, float]:
    """Axial force, and sagging moment about mid-depth, of a plane."""
    outline, h = section.outline, section.height
    slope = (bottom - top) / h
    force, moment = (
        _in_a_circle(h, top, bottom) if outline.round else _in_rectangles(outline, top, bottom)
    )
    for row, n in zip(section.layers, ratios, strict=True):
        stress = top + slope * row.depth
        force += (bar := row.area * stress * (n if stress > 0 else n - 1))
        moment += bar * (row.depth - h / 2)
    return force, moment


def _cracked_at(
    section: Section, tension: Fibre, ratios: Sequence[float], x: float
) -> geometry.SectionProperties:
    stated("x", x, LENGTH, "depth in compression, by iteration on equilibrium")
    width, parts = _fixed_parts(section, tension, ratios, x)
    if not section.outline.round:
        parts += [geometry.concrete_part(width, x, "concrete in compression")] if x else []
    elif x > 1e-4 * section.height:  # a thinner segment carries nothing, and rounds badly
        parts.append(geometry.segment_part(section.height, x))
    return geometry.combine(parts, section.height)


def bending(section: Section, tension: Fibre, ratios: Sequence[float]) -> Bending:
    """Closed form, once it is known between which rows and flange edge the axis lies."""
    outline, h = section.outline, section.height
    if outline.round:  # which has no closed form
        top, bottom = _direction(section, ratios, 0.0, 1.0)
        x = h * top / (top - bottom)
        return Bending(x, _cracked_at(section, "bottom", ratios, x).inertia)
    edges = _depths(section, tension)
    if outline.flanged:
        edges += [outline.flange(opposite(tension)).thickness]
        edges += [h - outline.flange(tension).thickness]
    edges.sort()
    low, high = 0.0, h
    for edge in edges:
        faces = (-edge, h - edge) if tension == "bottom" else (h - edge, -edge)
        if resultants(section, ratios, *faces)[0] <= 0:
            high = edge
            break
        low = edge
    b, parts = _fixed_parts(section, tension, ratios, (low + high) / 2)
    areas, depths, own = zip(*parts, strict=True)
    area = geometry.total_area(As=areas) if len(areas) > 1 else areas[0]
    x = neutral_axis(b=b, A=area, S=first_moment(As=areas, ys=depths))
    return Bending(x, cracked_inertia(b=b, x=x, As=areas, ys=depths, hs=own))


def bent(
    section: Section, tension: Fibre, ratios: Sequence[float], cracked: Bending, moment: float
) -> Plane:
    x, inertia = cracked
    stresses = []
    for row, n, d in zip(section.layers, ratios, _depths(section, tension), strict=True):
        stresses.append(bending_steel_stress(n=n, M=moment, d=d, x=x, I_cr=inertia))
        label(f"{row.face} bars")
    near = -bending_concrete_stress(M=moment, x=x, I_cr=inertia)
    far = moment * (section.height - x) / inertia
    top, bottom = (near, far) if tension == "bottom" else (far, near)
    return Plane(top, bottom, tuple(stresses), x, inertia)


@lru_cache(16)
def _directions(section: Section, ratios: tuple[float, ...]) -> "Directions":
    from crackcheck.mechanics.sections.directions import Directions

    return Directions(partial(resultants, section, ratios), section.height / 2)


def _direction(
    section: Section, ratios: Sequence[float], force: float, moment: float
) -> tuple[float, float]:
    """The top and bottom strains that balance the load, to an arbitrary scale.

    Strain energy is convex, so as the plane turns its resultants turn the same way and stay within
    a right angle of it. A search that keeps the angle bracketed therefore cannot miss.
    """
    half = section.height / 2
    if not isinstance(force, float | int):  # whole columns of loads
        return _directions(section, tuple(map(float, ratios)))(force, moment)
    target = atan2(moment / half, force)

    def miss(angle: float) -> float:
        mean, tilt = cos(angle), sin(angle)
        n, m = resultants(section, ratios, mean - tilt, mean + tilt)
        return angle + atan2(mean * m / half - tilt * n, mean * n + tilt * m / half) - target

    low, high, angle, slope, found = target - pi / 2, target + pi / 2, target, 1.0, miss(target)
    for trial in range(90):
        low, high = (angle, high) if found < 0 else (low, angle)
        if abs(found) < 1e-12 or high - low < 1e-15:
            break
        # The secant, or a bisection where that leaves the bracket or is slow to settle.
        last, before, angle = angle, found, angle - found / slope
        if not low < angle < high or (trial > 9 and trial % 2):
            angle = (low + high) / 2
        found = miss(angle)
        slope = (found - before) / (angle - last) if found != before else 1.0
    return cos(angle) - sin(angle), cos(angle) + sin(angle)


def eccentric(
    section: Section, ratios: Sequence[float], centroid: float, moment: float, force: float
) -> Plane:
    """With axial force at the gross centroid. The section needs at least one row."""
    h, rows = section.height, section.layers
    about_middle = moment + force * (centroid - h / 2)
    level = rows[-1].depth - rows[0].depth < 1e-6 * h
    if level and abs(about_middle - force * (rows[0].depth - h / 2)) < 1e-7 * h * force:
        # One row on the line of the pull: any tilt would balance, and none is caused.
        sigma = uniform_stress(N=force, A=geometry.tension_steel(n=ratios[0], A_s=section.steel))
        return Plane(sigma, sigma, (steel_stress(n=ratios[0], sigma=sigma),) * len(rows), 0.0, 0.0)

    top, bottom = _direction(section, ratios, force, about_middle)
    tension: Fibre = "bottom" if bottom >= top else "top"
    near, far = sorted((top, bottom))
    x = 0.0 if near >= 0 else h if far <= 0 else h * near / (near - far)
    area, y_c, inertia, _ = _cracked_at(section, tension, ratios, x)
    if not inertia > 0:
        raise SolverError("the section has no stiffness against this load")
    sign, y_g = (1, centroid) if tension == "bottom" else (-1, h - centroid)
    turning = moment_about_centroid(M=sign * moment, N=force, y_g=y_g, y_c=y_c)

    def at(depth: float, name: str) -> float:
        sigma = geometry.fibre_stress(N=force, A=area, M=turning, y=depth - y_c, I=inertia)
        label(name)
        return sigma

    near, far = at(0, f"{opposite(tension)} face"), at(h, f"{tension} face")
    stresses = tuple(
        steel_stress(n=n, sigma=at(d, f"level of the {row.face} bars"))
        for row, n, d in zip(rows, ratios, _depths(section, tension), strict=True)
    )
    top, bottom = (near, far) if tension == "bottom" else (far, near)
    found = resultants(section, ratios, top, bottom)
    miss = (found[0] - force) ** 2 + ((found[1] - about_middle) / h) ** 2
    if not miss <= 1e-12 * (force**2 + (about_middle / h) ** 2):
        raise SolverError("the cracked section did not reach equilibrium")
    return Plane(top, bottom, stresses, x, inertia)
