"""A layered section with rotating cracks: three strains and three curvatures, for many loads.

The strain energy is convex, so a damped Newton search finds equilibrium where there is one. The
unknowns are those of `concrete`, held as the stress that uncracked concrete would have.
"""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crackcheck.mechanics.plates.concrete import Array, tangent_of

_AT_ONCE = 3072  # rows
_TO_A_THREAD = 10_000
_TOLERANCE = 1e-6  # of the load
_ENOUGH = 1e-4  # where a sliver of concrete makes the last figures slow to come
_TRIALS = 500
_TRACE = 1e-10  # of the concrete's stiffness, so that no tangent is quite singular
_RUNAWAY = 1e7  # times the uncracked strain: nothing is holding the load
# A search holds a column for each load. Its past is the last good point's energy, the least error
# so far, the energy's slope along the last step, and the damping.
_X, _LOAD, _STEP, _PAST = slice(0, 6), slice(6, 12), slice(12, 18), slice(18, 22)
_TRIAL, _ROW = 22, 23
_PAIRS = ((0, 1, 2), (1, 3, 4), (2, 4, 5))  # where a symmetric 3 by 3 keeps its terms
_INDEX = np.array(
    [[6 * (i // 3 + j // 3) + _PAIRS[i % 3][j % 3] for j in range(6)] for i in range(6)]
)


class PlateBars(NamedTuple):
    along: int  # 0 for x, 1 for y
    depth: float  # below the top
    area: float  # for each mm of width


class Strains(NamedTuple):
    """Along x, along y and in shear, for each load. NaN where no equilibrium was found."""

    top: Array
    bottom: Array

    def at(self, share: float) -> Array:
        """At this share of the thickness below the top."""
        return self.top + share * (self.bottom - self.top)


def _solved(tangent: Array, damping: Array, load: Array) -> Array:
    """By elimination, which needs no pivoting here, on every row at once."""
    matrix, flat = np.empty((6, 7, len(damping))), tangent.reshape(18, -1)
    for i in range(6):
        matrix[i, i:6] = flat[_INDEX[i, i:]]
        matrix[i, i] += damping
    matrix[:, 6] = load
    for i in range(5):
        factors = matrix[i, i + 1 : 6] / matrix[i, i]
        for j in range(i + 1, 6):
            matrix[j, j:] -= factors[j - i - 1] * matrix[i, j:]
    found = matrix[:, 6]
    for i in range(5, -1, -1):
        found[i] /= matrix[i, i]
        found[:i] -= matrix[:i, i] * found[i]
    return found


def _dot(first: Array, second: Array) -> Array:
    return np.einsum("in,in->n", first, second)  # type: ignore[no-any-return]


class Plate:
    def __init__(self, height: float, bars: Sequence[PlateBars], Es: float, n: float) -> None:
        self.height, self.n, self.modulus = height, n, Es / n
        self.gauges = np.zeros((len(bars), 6))  # from the unknowns to each layer's strain
        self.stiffness = np.zeros((18, len(bars)))
        for i, (along, depth, area) in enumerate(bars):
            z, sign = 2 * depth / height - 1, 1 - 2 * along
            self.gauges[i] = 1, sign, 0, z, sign * z, 0
            terms = np.outer((1, z, z * z), (1, sign, 0, 1, 0, 0))
            self.stiffness[:, i] = area / height / 2 * terms.ravel()

    def _respond(self, x: Array) -> tuple[Array, Array]:
        """The tangent and the forces. Stress grows in step with strain, so one gives the other."""
        tangent = tangent_of(x)
        flat = tangent.reshape(18, -1)
        # A compressed bar stands in place of concrete.
        ratios = self.n - (np.einsum("bi,in->bn", self.gauges, x) < 0)
        flat += np.einsum("tb,bn->tn", self.stiffness, ratios)
        return tangent, np.einsum("ijn,jn->in", flat[_INDEX], x)

    def _trial(self, search: Array, found: Array) -> Array:
        """One step for each load. Those that have settled, or never will, leave the search."""
        tangent, forces = self._respond(search[_X])
        miss = search[_LOAD] - forces
        error, size = np.sqrt(_dot(miss, miss)), np.sqrt(_dot(search[_X], search[_X]))
        settled = error <= np.where(search[_TRIAL] < 40, _TOLERANCE, _ENOUGH)
        going = ~settled & (size < _RUNAWAY) & (search[_TRIAL] < _TRIALS)
        if not going.all():
            found[:, search[_ROW, settled].astype(np.intp)] = search[_X, settled]
            if not len(keep := np.flatnonzero(going)):
                return search[:, :0]
            search, miss, tangent, error, size = (
                each.take(keep, -1) for each in (search, miss, tangent, error, size)
            )
        x, step, past = search[_X], search[_STEP], search[_PAST]
        (last, least, slope, care), rise = past, -_dot(miss, step)
        energy = -_dot(x, search[_LOAD] + miss) / 2
        # Damping in step with the error keeps a move along a slack direction within bounds.
        onward = _solved(tangent, care * error / size + _TRACE, miss)
        now = np.array([energy, np.minimum(error, least), _dot(miss, onward), 0.7 * care])
        # Near the answer the energy is lost in rounding, so it is not the only judge.
        if len(back := np.flatnonzero((energy > last) & (rise > 0) & (error > least / 2))):
            kept = np.clip(np.sqrt(slope[back] / (slope[back] + rise[back])), 0.1, 0.5)
            onward[:, back], now[:, back] = kept * step[:, back], past[:, back]
            now[2, back] *= kept
            now[3, back] *= 3
            x[:, back] -= step[:, back]
        x += onward
        search[_STEP], search[_PAST] = onward, now
        search[_TRIAL] += 1
        return search

    def _search(self, load: Array, start: Array) -> Array:
        """For loads of unit size. New ones join as others leave, so that slow ones share trials."""
        found, search = np.full(load.shape, np.nan), np.zeros((_ROW + 1, 0))
        for first in range(0, load.shape[1], _AT_ONCE):
            last = min(first + _AT_ONCE, load.shape[1])
            new = np.zeros((_ROW + 1, last - first))
            new[_X], new[_LOAD] = start[:, first:last], load[:, first:last]
            new[_PAST], new[_ROW] = [[np.inf], [np.inf], [np.inf], [0.1]], np.arange(first, last)
            search = np.concatenate([search, new], axis=1)
            while search.shape[1] > (_AT_ONCE // 2 if last < load.shape[1] else 0):
                search = self._trial(search, found)
        return found

    def solve(self, forces: Array, near: Strains | None = None) -> Strains:
        """Under mx, my, mxy, nx, ny and nxy for each mm of width, a column to a load."""
        h = self.height
        load = np.concatenate([_circle(forces[3:] / h), _circle(2 * forces[:3] / h**2)])
        largest = np.abs(load).max(axis=0, initial=0.0)
        found, loaded = np.zeros(load.shape), np.flatnonzero(largest != 0)
        start = load * np.array([[10.0]] * 3 + [[30.0]] * 3)
        if near is not None:
            halves = np.array([[0.5], [0.5], [0.25]]) * self.modulus
            mean, tilt = (near.bottom + near.top) * halves, (near.bottom - near.top) * halves
            guess = np.concatenate([_circle(mean), _circle(tilt)])
            start = np.where(np.isfinite(guess), guess, start)

        def settle(rows: NDArray[np.intp]) -> None:
            with np.errstate(all="ignore"):
                size = largest[rows]
                found[:, rows] = size * self._search(load[:, rows] / size, start[:, rows] / size)

        if len(loaded) < 2 * _TO_A_THREAD:
            settle(loaded)
        else:  # numpy lets go of the interpreter for most of this work, but not for more than two
            with ThreadPoolExecutor(2) as pool:
                list(pool.map(settle, np.array_split(loaded, 2)))
        faces = (found[:3] + sign * found[3:] for sign in (-1, 1))
        return Strains(*(np.array([m + u, m - u, 2 * v]) / self.modulus for m, u, v in faces))


def _circle(tensor: Array) -> Array:
    x, y, xy = tensor
    return np.array([(x + y) / 2, (x - y) / 2, xy])
