"""The cracked elastic section under axial force and moments about both axes.

A plane is its stress at the gross centroid, and its growth over one height to the right and down.
"""

from collections.abc import Sequence
from math import hypot

from crackcheck.equation import Length, Stress, equation, label, stated
from crackcheck.mechanics.errors import SolverError
from crackcheck.mechanics.sections.cracked import Plane, steel_stress
from crackcheck.mechanics.sections.section import Section
from crackcheck.units import LENGTH, STRESS

Vector = list[float]
Matrix = list[Vector]
Point = tuple[float, float]


@equation("sigma")
def plane_stress(
    *, sigma_0: Stress, sigma_u: Stress, sigma_v: Stress, u: Length, v: Length, h: Length
) -> Stress:
    """At u to the right of the gross centroid and v below it, tension positive."""
    return sigma_0 + (sigma_u * u + sigma_v * v) / h


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _solved(matrix: Matrix, load: Vector) -> Vector:
    """By elimination; the matrix is positive definite."""
    rows = [[*row, each] for row, each in zip(matrix, load, strict=True)]
    for i in range(3):
        for j in (k for k in range(3) if k != i):
            factor = rows[j][i] / rows[i][i]
            rows[j] = [a - factor * b for a, b in zip(rows[j], rows[i], strict=True)]
    return [row[3] / row[i] for i, row in enumerate(rows)]


def compressed(corners: Sequence[Point], stresses: Sequence[float]) -> list[Point]:
    """The part of a convex polygon in which a linear stress is negative."""
    kept = []
    for i, (point, stress) in enumerate(zip(corners, stresses, strict=True)):
        (x, y), before = corners[i - 1], stresses[i - 1]
        if (stress < 0) != (before < 0):
            share = before / (before - stress)
            kept.append((x + share * (point[0] - x), y + share * (point[1] - y)))
        if stress < 0:
            kept.append(point)
    return kept


class Biaxial:
    def __init__(self, section: Section, centroid: float) -> None:
        self.section, self.centroid = section, centroid
        blocks, h = section.outline.blocks(), section.height
        self.middle = (
            sum((b.bottom - b.top) * (b.right**2 - b.left**2) / 2 for b in blocks)
            / section.outline.area
        )
        self.blocks = [
            [self._point(x, y) for x, y in ((left, top), (right, top), (right, low), (left, low))]
            for top, low, left, right in blocks
        ]
        self.bars = [
            (place, bar, (1.0, *self._point(bar.across, bar.depth)), bar.area / h**2)
            for place, row in enumerate(section.layers)
            for bar in row.bars()
        ]

    def _point(self, across: float, depth: float) -> Point:
        h = self.section.height
        return (across - self.middle) / h, (depth - self.centroid) / h

    def _stiffness(self, plane: Vector, ratios: Sequence[float]) -> Matrix:
        weighted = [
            (area * (n if _dot(plane, at) > 0 else n - 1), at)
            for (_, _, at, area), n in zip(self.bars, ratios, strict=True)
        ]
        for block in self.blocks:
            part = compressed(block, [_dot(plane, (1.0, *corner)) for corner in block])
            for i in range(2, len(part)):
                # The midpoints of a triangle's sides integrate a quadratic exactly.
                a, b, c = part[0], part[i - 1], part[i]
                third = abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 6
                for p, q in ((a, b), (b, c), (c, a)):
                    weighted.append((third, (1.0, (p[0] + q[0]) / 2, (p[1] + q[1]) / 2)))
        return [[sum(w * at[i] * at[j] for w, at in weighted) for j in range(3)] for i in range(3)]

    def _balance(self, load: Vector, ratios: Sequence[float]) -> Vector:
        """Newton's method. The energy is convex, so a step that overshoots can be cut back."""

        def unbalanced(plane: Vector) -> tuple[Matrix, Vector]:
            matrix = self._stiffness(plane, ratios)
            return matrix, [each - _dot(row, plane) for row, each in zip(matrix, load, strict=True)]

        plane = _solved(self._stiffness([-1.0, 0.0, 0.0], ratios), load)
        for _ in range(300):
            matrix, left = unbalanced(plane)
            if hypot(*left) <= 1e-10 * hypot(*load):
                return plane
            for i in range(3):  # bars in one line have no stiffness about it
                matrix[i][i] += 1e-11 * matrix[0][0]
            step = _solved(matrix, left)
            for _ in range(80):
                trial = [a + b for a, b in zip(plane, step, strict=True)]
                if _dot(unbalanced(trial)[1], step) > -0.25 * _dot(left, step):
                    break
                step = [each / 2 for each in step]
            plane = trial
        raise SolverError("the cracked section did not reach equilibrium")

    def holding(self, straight: Plane, n: float) -> float:
        """The moment about the vertical axis with which a slab keeps the section to this plane."""
        h, slope = self.section.height, straight.bottom - straight.top
        plane = [straight.top + slope * self.centroid / h, 0.0, slope]
        return -_dot(self._stiffness(plane, [n] * len(self.bars))[1], plane) * h**3

    def solve(
        self, ratios: Sequence[float], moment: float, minor: float, force: float
    ) -> tuple[Plane, list[float]]:
        """With a modular ratio for each bar. Also gives each bar's stress."""
        h = self.section.height
        plane = self._balance([force / h**2, -minor / h**3, moment / h**3], ratios)
        why = "the plane of strain, as stress in concrete, by iteration on equilibrium"
        terms = {
            name: stated(name, value, STRESS, why)
            for name, value in zip(("sigma_0", "sigma_u", "sigma_v"), plane, strict=True)
        }
        each = [n * _dot(plane, at) for (_, _, at, _), n in zip(self.bars, ratios, strict=True)]
        worst: dict[int, int] = {}
        for i, (place, *_) in enumerate(self.bars):
            if place not in worst or each[i] > each[worst[place]]:
                worst[place] = i
        stresses = []
        for place, i in worst.items():
            _, u, v = self.bars[i][2]
            sigma = plane_stress(**terms, u=u * h, v=v * h, h=h)
            label(f"the most stretched of the {self.section.layers[place].face} bars")
            stresses.append(steel_stress(n=ratios[i], sigma=sigma))
        corners = [_dot(plane, (1.0, *corner)) for block in self.blocks for corner in block]
        steep = hypot(plane[1], plane[2]) / h
        depth = (min(max(corners), 0) - min(*corners, 0)) / steep if steep else h * (plane[0] < 0)
        stated("x", depth, LENGTH, "depth in compression, square to the neutral axis")
        top, bottom = (_dot(plane, (1.0, *self._point(0.0, y))) for y in (0.0, h))
        return Plane(top, bottom, tuple(stresses), depth, 0.0, plane[1] / h, min(each)), each
