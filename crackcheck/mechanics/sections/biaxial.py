"""The cracked elastic section under axial force and moments about both axes.

A strain plane is held as three stresses in uncracked concrete: the stress at the gross centroid,
and its increase over one section height to the right and downward. Coordinates are measured from
the gross centroid, and divided by that height.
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
Corner = tuple[float, float]


@equation("sigma")
def plane_stress(
    *, sigma_0: Stress, sigma_u: Stress, sigma_v: Stress, u: Length, v: Length, h: Length
) -> Stress:
    """Stress at u to the right of the gross centroid and v below it, tension positive.

    sigma_0 is the stress at the centroid. sigma_u and sigma_v are its increases over the section
    height h, to the right and downward.
    """
    return sigma_0 + (sigma_u * u + sigma_v * v) / h


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _solve_linear(matrix: Matrix, load: Vector) -> Vector:
    """Return the solution of three linear equations. The matrix must be positive definite."""
    rows = [[*row, force] for row, force in zip(matrix, load, strict=True)]
    for i in range(3):
        for j in (k for k in range(3) if k != i):
            factor = rows[j][i] / rows[i][i]
            rows[j] = [a - factor * b for a, b in zip(rows[j], rows[i], strict=True)]
    return [row[3] / row[i] for i, row in enumerate(rows)]


def compressed_polygon(corners: Sequence[Corner], stresses: Sequence[float]) -> list[Corner]:
    """Return the corners of the part of a convex polygon in which a linear stress is negative."""
    kept = []
    for i, (point, stress) in enumerate(zip(corners, stresses, strict=True)):
        (x, y), previous = corners[i - 1], stresses[i - 1]
        if (stress < 0) != (previous < 0):
            fraction = previous / (previous - stress)
            kept.append((x + fraction * (point[0] - x), y + fraction * (point[1] - y)))
        if stress < 0:
            kept.append(point)
    return kept


class Biaxial:
    """The solver for one section in biaxial bending."""

    def __init__(self, section: Section, centroid: float) -> None:
        self.section, self.centroid = section, centroid
        blocks, h = section.outline.blocks(), section.height
        first_moment = sum((b.bottom - b.top) * (b.right**2 - b.left**2) / 2 for b in blocks)
        self.centroid_across = first_moment / section.outline.area
        self.blocks = [
            [self._point(x, y) for x, y in ((left, top), (right, top), (right, low), (left, low))]
            for top, low, left, right in blocks
        ]
        self.bars = [
            (index, bar, (1.0, *self._point(bar.across, bar.depth)), bar.area / h**2)
            for index, layer in enumerate(section.layers)
            for bar in layer.bars()
        ]

    def _point(self, across: float, depth: float) -> Corner:
        h = self.section.height
        return (across - self.centroid_across) / h, (depth - self.centroid) / h

    def _stiffness(self, plane: Vector, ratios: Sequence[float]) -> Matrix:
        """Return the stiffness matrix of the section, cracked as it is under this plane."""
        weighted = [
            (area * (n if _dot(plane, at) > 0 else n - 1), at)
            for (_, _, at, area), n in zip(self.bars, ratios, strict=True)
        ]
        for block in self.blocks:
            polygon = compressed_polygon(block, [_dot(plane, (1.0, *corner)) for corner in block])
            for i in range(2, len(polygon)):
                # The midpoints of a triangle's sides integrate a quadratic exactly.
                a, b, c = polygon[0], polygon[i - 1], polygon[i]
                third = abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 6
                for p, q in ((a, b), (b, c), (c, a)):
                    weighted.append((third, (1.0, (p[0] + q[0]) / 2, (p[1] + q[1]) / 2)))
        return [[sum(w * at[i] * at[j] for w, at in weighted) for j in range(3)] for i in range(3)]

    def _find_equilibrium(self, load: Vector, ratios: Sequence[float]) -> Vector:
        """Return the plane that balances the load, by Newton's method.

        The strain energy is convex, so a step that overshoots is halved until it does not.
        """

        def stiffness_and_residual(plane: Vector) -> tuple[Matrix, Vector]:
            matrix = self._stiffness(plane, ratios)
            return matrix, [f - _dot(row, plane) for row, f in zip(matrix, load, strict=True)]

        plane = _solve_linear(self._stiffness([-1.0, 0.0, 0.0], ratios), load)
        for _ in range(300):
            matrix, residual = stiffness_and_residual(plane)
            if hypot(*residual) <= 1e-10 * hypot(*load):
                return plane
            for i in range(3):  # bars in one line have no stiffness about that line
                matrix[i][i] += 1e-11 * matrix[0][0]
            step = _solve_linear(matrix, residual)
            for _ in range(80):
                trial = [a + b for a, b in zip(plane, step, strict=True)]
                if _dot(stiffness_and_residual(trial)[1], step) > -0.25 * _dot(residual, step):
                    break
                step = [change / 2 for change in step]
            plane = trial
        raise SolverError("the cracked section did not reach equilibrium")

    def restraint_moment(self, uniaxial: Plane, n: float) -> float:
        """Return the minor-axis moment that a slab applies to keep the neutral axis horizontal.

        `uniaxial` is the strain plane with a horizontal neutral axis.
        """
        h, slope = self.section.height, uniaxial.bottom - uniaxial.top
        plane = [uniaxial.top + slope * self.centroid / h, 0.0, slope]
        return -_dot(self._stiffness(plane, [n] * len(self.bars))[1], plane) * h**3

    def solve(
        self, ratios: Sequence[float], moment: float, minor: float, force: float
    ) -> tuple[Plane, list[float]]:
        """Return the strain plane and the stress in each bar. `ratios` has one for each bar."""
        h = self.section.height
        plane = self._find_equilibrium([force / h**2, -minor / h**3, moment / h**3], ratios)
        reason = "the strain plane, as a stress in concrete, found by iteration for equilibrium"
        terms = {
            name: stated(name, value, STRESS, reason)
            for name, value in zip(("sigma_0", "sigma_u", "sigma_v"), plane, strict=True)
        }
        by_bar = [n * _dot(plane, at) for (*_, at, _), n in zip(self.bars, ratios, strict=True)]
        worst: dict[int, int] = {}
        for i, (index, *_) in enumerate(self.bars):
            if index not in worst or by_bar[i] > by_bar[worst[index]]:
                worst[index] = i
        stresses = []
        for index, i in worst.items():
            _, u, v = self.bars[i][2]
            sigma = plane_stress(**terms, u=u * h, v=v * h, h=h)
            label(f"the {self.section.layers[index].face} bar with the greatest tension")
            stresses.append(steel_stress(n=ratios[i], sigma=sigma))
        corners = [_dot(plane, (1.0, *corner)) for block in self.blocks for corner in block]
        slope = hypot(plane[1], plane[2]) / h
        depth = (min(max(corners), 0) - min(*corners, 0)) / slope if slope else h * (plane[0] < 0)
        stated("x", depth, LENGTH, "depth of the compression zone, normal to the neutral axis")
        top, bottom = (_dot(plane, (1.0, *self._point(0.0, y))) for y in (0.0, h))
        return Plane(top, bottom, tuple(stresses), depth, 0.0, plane[1] / h, min(by_bar)), by_bar
