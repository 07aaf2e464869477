"""A layered plate with rotating cracks. It finds three strains and three curvatures for each load.

The strain energy is convex, so a damped Newton search finds equilibrium whenever it exists. The
unknowns are described in the module `concrete`. Each is multiplied by the concrete's modulus.
"""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crackcheck.mechanics.plates.concrete import Array, tangent_stiffness

_BATCH_SIZE = 3072  # loads that are solved together
_LOADS_PER_THREAD = 10_000
_TOLERANCE = 1e-6  # as a fraction of the load
_LOOSE_TOLERANCE = 1e-4  # after 40 iterations: a very thin compression zone converges slowly
_TRIALS = 500
_MIN_DAMPING = 1e-10  # as a fraction of the concrete's stiffness, so that no tangent is singular
_DIVERGED = 1e7  # above this multiple of the uncracked strain, nothing resists the load
_X, _LOAD, _STEP, _HISTORY = slice(0, 6), slice(6, 12), slice(12, 18), slice(18, 22)
"""The rows of the array `search`, which has one column for each load.

The history holds the energy at the last accepted point, the smallest error so far, the slope of the
energy along the last step, and the damping.
"""
_COUNT, _ROW = 22, 23
_PAIRS = ((0, 1, 2), (1, 3, 4), (2, 4, 5))  # where each term of a symmetric 3 by 3 is stored
_INDEX = np.array(
    [[6 * (i // 3 + j // 3) + _PAIRS[i % 3][j % 3] for j in range(6)] for i in range(6)]
)


class PlateBars(NamedTuple):
    """One layer of bars in one direction."""

    along: int  # 0 for x, 1 for y
    depth: float  # below the top
    area: float  # per mm of width


class Strains(NamedTuple):
    """The x, y and shear strains at each face, for each load. NaN if there is no equilibrium."""

    top: Array
    bottom: Array

    def at(self, fraction: float) -> Array:
        """Return the strains at this fraction of the thickness below the top."""
        return self.top + fraction * (self.bottom - self.top)


def _newton_step(tangent: Array, damping: Array, load: Array) -> Array:
    """Return the Newton step for every load at once, by elimination. It needs no pivoting."""
    matrix, flat = np.empty((6, 7, len(damping))), tangent.reshape(18, -1)
    for i in range(6):
        matrix[i, i:6] = flat[_INDEX[i, i:]]
        matrix[i, i] += damping
    matrix[:, 6] = load
    for i in range(5):
        factors = matrix[i, i + 1 : 6] / matrix[i, i]
        for j in range(i + 1, 6):
            matrix[j, j:] -= factors[j - i - 1] * matrix[i, j:]
    step = matrix[:, 6]
    for i in range(5, -1, -1):
        step[i] /= matrix[i, i]
        step[:i] -= matrix[:i, i] * step[i]
    return step


def _dot(first: Array, second: Array) -> Array:
    return np.einsum("in,in->n", first, second)  # type: ignore[no-any-return]


class Plate:
    """A cracked slab or wall with its layers of bars."""

    def __init__(self, height: float, bars: Sequence[PlateBars], Es: float, n: float) -> None:
        self.height, self.n, self.modulus = height, n, Es / n
        self.to_bar_strain = np.zeros((len(bars), 6))  # from the unknowns to each layer's strain
        self.stiffness = np.zeros((18, len(bars)))
        for i, (along, depth, area) in enumerate(bars):
            z, sign = 2 * depth / height - 1, 1 - 2 * along
            self.to_bar_strain[i] = 1, sign, 0, z, sign * z, 0
            terms = np.outer((1, z, z * z), (1, sign, 0, 1, 0, 0))
            self.stiffness[:, i] = area / height / 2 * terms.ravel()

    def _tangent_and_forces(self, x: Array) -> tuple[Array, Array]:
        """Return the tangent stiffness, and the forces that these strains give.

        Stress is proportional to strain, so the forces are the tangent times the strains.
        """
        tangent = tangent_stiffness(x)
        flat = tangent.reshape(18, -1)
        # A compressed bar displaces concrete, so its modular ratio is n - 1.
        ratios = self.n - (np.einsum("bi,in->bn", self.to_bar_strain, x) < 0)
        flat += np.einsum("tb,bn->tn", self.stiffness, ratios)
        return tangent, np.einsum("ijn,jn->in", flat[_INDEX], x)

    def _iterate(self, search: Array, solution: Array) -> Array:
        """Take one step for each load, and return the search for those that must continue.

        A load that has converged is written to `solution`. One that cannot converge is dropped.
        """
        tangent, forces = self._tangent_and_forces(search[_X])
        residual = search[_LOAD] - forces
        error, size = np.sqrt(_dot(residual, residual)), np.sqrt(_dot(search[_X], search[_X]))
        converged = error <= np.where(search[_COUNT] < 40, _TOLERANCE, _LOOSE_TOLERANCE)
        active = ~converged & (size < _DIVERGED) & (search[_COUNT] < _TRIALS)
        if not active.all():
            solution[:, search[_ROW, converged].astype(np.intp)] = search[_X, converged]
            if not len(keep := np.flatnonzero(active)):
                return search[:, :0]
            arrays = search, residual, tangent, error, size
            search, residual, tangent, error, size = (array.take(keep, -1) for array in arrays)
        x, step, history = search[_X], search[_STEP], search[_HISTORY]
        (last, best, slope, damping), rise = history, -_dot(residual, step)
        energy = -_dot(x, search[_LOAD] + residual) / 2
        # Damping in proportion to the error limits the step in a direction that has no stiffness.
        new_step = _newton_step(tangent, damping * error / size + _MIN_DAMPING, residual)
        new_slope = _dot(residual, new_step)
        updated = np.array([energy, np.minimum(error, best), new_slope, 0.7 * damping])
        # Shorten a step that overshot. Near the solution, rounding hides the change in energy, so
        # the error is tested too.
        if len(back := np.flatnonzero((energy > last) & (rise > 0) & (error > best / 2))):
            factor = np.clip(np.sqrt(slope[back] / (slope[back] + rise[back])), 0.1, 0.5)
            new_step[:, back], updated[:, back] = factor * step[:, back], history[:, back]
            updated[2, back] *= factor
            updated[3, back] *= 3
            x[:, back] -= step[:, back]
        x += new_step
        search[_STEP], search[_HISTORY] = new_step, updated
        search[_COUNT] += 1
        return search

    def _search(self, load: Array, start: Array) -> Array:
        """Return the unknowns for loads of unit size.

        New loads join the search as others leave it, so that slow ones are not iterated alone.
        """
        solution, search = np.full(load.shape, np.nan), np.zeros((_ROW + 1, 0))
        for first in range(0, load.shape[1], _BATCH_SIZE):
            last = min(first + _BATCH_SIZE, load.shape[1])
            new = np.zeros((_ROW + 1, last - first))
            new[_X], new[_LOAD] = start[:, first:last], load[:, first:last]
            new[_HISTORY], new[_ROW] = [[np.inf]] * 3 + [[0.1]], np.arange(first, last)
            search = np.concatenate([search, new], axis=1)
            while search.shape[1] > (_BATCH_SIZE // 2 if last < load.shape[1] else 0):
                search = self._iterate(search, solution)
        return solution

    def solve(self, forces: Array, near: Strains | None = None) -> Strains:
        """Return the strains for each load.

        `forces` has one column for each load, holding mx, my, mxy, nx, ny and nxy per mm of width.
        `near` gives strains from which to start the search.
        """
        h = self.height
        load = np.concatenate([_mohr(forces[3:] / h), _mohr(2 * forces[:3] / h**2)])
        largest = np.abs(load).max(axis=0, initial=0.0)
        x, loaded = np.zeros(load.shape), np.flatnonzero(largest != 0)
        start = load * np.array([[10.0]] * 3 + [[30.0]] * 3)
        if near is not None:
            halves = np.array([[0.5], [0.5], [0.25]]) * self.modulus
            mean, tilt = (near.bottom + near.top) * halves, (near.bottom - near.top) * halves
            guess = np.concatenate([_mohr(mean), _mohr(tilt)])
            start = np.where(np.isfinite(guess), guess, start)

        def solve_loads(rows: NDArray[np.intp]) -> None:
            with np.errstate(all="ignore"):
                size = largest[rows]
                x[:, rows] = size * self._search(load[:, rows] / size, start[:, rows] / size)

        if len(loaded) < 2 * _LOADS_PER_THREAD:
            solve_loads(loaded)
        else:  # numpy releases the interpreter lock for long enough to keep two threads busy
            with ThreadPoolExecutor(2) as pool:
                list(pool.map(solve_loads, np.array_split(loaded, 2)))
        faces = (x[:3] + sign * x[3:] for sign in (-1, 1))
        return Strains(*(np.array([m + u, m - u, 2 * v]) / self.modulus for m, u, v in faces))


def _mohr(tensor: Array) -> Array:
    """Return the centre of Mohr's circle, half of x less y, and the shear."""
    x, y, xy = tensor
    return np.array([(x + y) / 2, (x - y) / 2, xy])
