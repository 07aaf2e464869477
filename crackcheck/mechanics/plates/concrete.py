"""The stiffness of a plate's concrete, which cracks along the principal directions at each level.

Concrete is linear in compression and carries no tension. Strains are given in the terms of Mohr's
circle: its centre m, half the difference of the x and y strains u, and half the shear strain v. r
is its radius. The six unknowns are m, u and v at mid-depth, and then their rates of change with z,
which runs from -1 at the top to 1 at the bottom.

At each level the concrete is compressed in both directions (m < -r), acts as a strut in one
direction (|m| <= r), or carries nothing. A tangent stiffness holds the six terms mm, mu, mv, uu, uv
and vv. Each is averaged through the depth three times, with the weights 1, z and z².
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_POINTS, _WEIGHTS = (part[:, None, None] for part in np.polynomial.legendre.leggauss(3))


def _band_edges(x: Array, y: Array, v: Array, dx: Array, dy: Array, dv: Array) -> Array:
    """Return z at both faces, and at the two levels where a principal strain can change sign."""
    a, b, c = dx * dy - dv * dv, (x * dy + y * dx) / 2 - v * dv, x * y - v * v
    # This is b² - ac, in a form that stays accurate when the two levels are close together.
    square = (x * dy - y * dx) ** 2 / 4 + (x * dv - v * dx) * (y * dv - v * dy)
    q = -b - np.copysign(np.sqrt(np.maximum(square, 0)), b)
    first = q / a
    second = np.where(square > 0, c / q, first)
    # If the plate is strained in one direction only, one principal strain is zero at every level.
    first = np.where((a != 0) | (b != 0), first, -(x + y) / (dx + dy))
    edges = np.ones((4, len(x)))
    edges[0] = -1
    edges[1] = np.fmax(np.fmin(np.fmin(first, second), 1), -1)
    edges[2] = np.fmax(np.fmin(np.fmax(first, second), 1), -1)
    return edges


def _strut_terms_by_gauss(x: Array, edges: Array, struts: Array) -> Array:
    """Return the same terms as `_strut_terms`, by Gauss integration.

    It is used where Mohr's circle hardly changes with depth, because the closed form is then
    inaccurate.
    """
    half = (edges[1:] - edges[:-1]) / 2
    z, w = edges[:-1] + half * (1 + _POINTS), half * struts * _WEIGHTS / 4
    m, u, v = (x[i] + z * x[i + 3] for i in range(3))
    r = np.sqrt(u * u + v * v) + 1e-100
    m, c, s = np.clip(m / r, -1, 1), u / r, v / r
    terms = np.array([-c, -s, -m * s * s, m * c * s, -m * c * c])
    return np.einsum("tpsn,kpsn->ktn", terms, np.array([w, w * z, w * z * z]))  # type: ignore[no-any-return]


def _strut_terms(x: Array, edges: Array, struts: Array, k: Array) -> Array:
    """Return the parts of the terms after mm that depend on the direction of the struts.

    The axes are rotated so that one coordinate of Mohr's circle, a, is the same at every level. The
    other coordinate is t, so r² = t² + a², and every integral has a closed form.
    """
    m, u, v, dm, du, dv = x
    C, S = du / k, dv / k
    t_0, a = u * C + v * S, v * C - u * S
    a = np.copysign(np.maximum(np.abs(a), 1e-12 * k), a)
    t, aa = t_0 + k * edges, a * a
    r = np.sqrt(t * t + aa)
    ends = np.zeros(edges.shape)
    ends[1:] = struts
    ends[:-1] -= struts
    ends /= 4 * k
    primitives = np.arcsinh(t / np.abs(a)), r, t * r, r * r * r, t / r, a / r
    J_0, J_1, tr, rrr, cos, sin = (np.einsum("en,en->n", ends, values) for values in primitives)
    J_2 = (tr - aa * J_0) / 2
    P_2, P_3 = J_0 - cos, J_1 + a * sin
    # The integrals of 1/r, a²/r³ and at/r³ times each power of t. The loop converts t to z.
    moments = np.array(
        [
            [J_0, cos, -sin],
            [J_1, -a * sin, a * P_2],
            [J_2, aa * P_2, a * P_3],
            [rrr / 3 - aa * J_1, aa * P_3, a * (J_2 - aa * P_2)],
        ]
    )
    for power in (1, 2, 3):
        moments[power:] = (moments[power:] - t_0 * moments[power - 1 : -1]) / k
    mt, ma = -t_0 * moments[:3, 0] - k * moments[1:, 0], -a * moments[:3, 0]
    total, along, mixed = (m * moments[:3] + dm * moments[1:]).swapaxes(0, 1)
    excess, CS, CC = total - 2 * along, C * S, C * C
    uu = along - total + CC * excess - 2 * CS * mixed
    uv = CS * excess + (2 * CC - 1) * mixed
    return np.stack([C * mt - S * ma, S * mt + C * ma, uu, uv, -total - uu], axis=1)


def tangent_stiffness(x: Array) -> Array:
    """Return the tangent stiffness for each column of unknowns, with a modulus of 1."""
    along = x[0] + x[1], x[0] - x[1], x[2], x[3] + x[4], x[3] - x[4], x[5]
    edges = _band_edges(*along)
    middles = (edges[1:] + edges[:-1]) / 2
    first, second, shear = (along[i] + middles * along[i + 3] for i in range(3))
    is_strut = first * second <= shear * shear
    struts, r = is_strut.astype(float), np.sqrt(x[1] * x[1] + x[2] * x[2])
    k = np.sqrt(x[4] * x[4] + x[5] * x[5])
    tangent = np.empty((3, 6, len(k)))
    tangent[:, 1:] = _strut_terms(x, edges, struts, k)
    if len(uniform := np.flatnonzero(k <= 0.03 * r + 1e-6 * np.abs(x[3]))):
        columns = x[:, uniform], edges[:, uniform], struts[:, uniform]
        tangent[:, 1:, uniform] = _strut_terms_by_gauss(*columns)
    stiff, powers = (~is_strut & (first < 0)) + struts / 2, edges
    for power in range(3):
        tangent[power, 0] = np.einsum("sn,sn->n", stiff, powers[1:] - powers[:-1]) / (2 * power + 2)
        powers = powers * edges
    tangent[:, 3] += tangent[:, 0]
    tangent[:, 5] += tangent[:, 0]
    return tangent
