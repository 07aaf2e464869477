"""The bars of a slab or a wall in both directions, and what shell forces do to them."""

from collections.abc import Callable, Sequence

import numpy as np

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.batch_float import for_each_row
from crackcheck.equation import recording
from crackcheck.lazy import lazy
from crackcheck.mechanics.plates.concrete import Array
from crackcheck.mechanics.plates.equations import face_stress, principal_strain, wood_armer
from crackcheck.mechanics.plates.layered import Plate, PlateBars
from crackcheck.mechanics.sections.outline import FIBRES, Fibre
from crackcheck.mechanics.sections.section import BarLayer

WAYS = ("x", "y")
SIGNS: dict[Fibre, int] = {"bottom": 1, "top": -1}
_NEGLIGIBLE_TENSION = 1e-6  # MPa: less than this is rounding


def has_twist(forces: Array) -> Array:
    """Whether each load has twist or in-plane shear. If not, the two strips are the answer."""
    return (forces[2] != 0) | (forces[5] != 0)  # type: ignore[no-any-return]


def _by_equation(equation: Callable[..., float], **columns: Array) -> Array:
    def work(*values: float) -> dict[int, float]:
        return {0: equation(**dict(zip(columns, values, strict=True)))}

    first = next(iter(columns.values()))
    return for_each_row(work, list(columns.values()), np.arange(len(first), dtype=float))[0]


def _principal(x: Array, y: Array, gamma: Array) -> Array:
    return _by_equation(principal_strain, eps_x=x, eps_y=y, gamma=gamma)


class LoadedMesh:
    """A layered section under one or more loads. Each array has a column for each load.

    Where no equilibrium was found, the strains and all that follows from them are NaN.
    """

    def __init__(self, strips: Sequence[Analysis], forces: Array) -> None:
        self.forces, self.materials = forces, strips[0].materials
        self._cracking = strips[0].code.cracking
        self.solvers = [strip.section_at(None) for strip in strips]
        self.sections = [solver.section for solver in self.solvers]
        self.height, self.width = self.sections[0].height, self.sections[0].width
        # The tension in the uncracked concrete that each face's bars must take, in each direction.
        self.tensions: dict[tuple[int, Fibre], Array] = {}
        held = forces.copy()  # a load that puts a face without bars in tension is not solved
        for fibre in FIBRES:  # Wood and Armer's rule holds for stresses as it does for moments
            stresses = self._uncracked(fibre)
            for way in (0, 1):
                along, across, shear = stresses[way], stresses[1 - way], stresses[2]
                tension = _by_equation(wood_armer, m=along, m_t=across, m_xy=shear)
                self.tensions[way, fibre] = np.where(tension > _NEGLIGIBLE_TENSION, tension, 0.0)
                if not self.sections[way].face_layers(fibre):
                    held[:, tension > _NEGLIGIBLE_TENSION] = 0.0
        n, n_long, Es = self.materials.n, self.materials.n_long, self.materials.Es
        self.strains = on_loading = self._plate(n_long).solve(held)
        if n != n_long:
            on_loading = self._plate(n).solve(held, self.strains)
        top, bottom = (x + y - _principal(x, y, gamma) for x, y, gamma in on_loading)
        self.concrete_stress = np.maximum(-np.minimum(top, bottom), 0) * Es / n
        self.concrete_stress += 0 * self.strains.top[0]  # NaN if either solution failed
        self.compressed_face = np.where(top < bottom, on_loading.top, on_loading.bottom)
        self.stresses = [  # for each direction, a row for each layer
            np.reshape(
                [Es * self.at(layer)[way] for layer in section.layers], (-1, forces.shape[1])
            )
            for way, section in enumerate(self.sections)
        ]

    def at(self, layer: BarLayer) -> Array:
        """Return the strains along x, along y and in shear at the level of a layer."""
        return self.strains.at(layer.depth / self.height)

    def _plate(self, n: float) -> Plate:
        bars = [
            PlateBars(way, layer.depth, layer.area / self.width)
            for way, section in enumerate(self.sections)
            for layer in section.layers
        ]
        return Plate(self.height, bars, self.materials.Es, n)

    def _uncracked(self, fibre: Fibre) -> Array:
        """Return the stresses along x, along y and in shear at a face."""
        moments, forces = SIGNS[fibre] * self.forces[:3], self.forces[3:]
        with recording(None):
            return np.asarray(face_stress(N=forces, M=moments, b=1, h=self.height))  # type: ignore[arg-type]

    @lazy
    def cracking_ratio(self) -> Array:
        """That of a strip with the same principal tension at a face, and in its plane."""
        h, b, (nx, ny, nxy) = self.height, self.width, self.forces[3:]
        top, bottom = (_principal(x, y, 2 * xy) for x, y, xy in map(self._uncracked, FIBRES))
        axial = _principal(nx, ny, 2 * nxy)
        moment = np.maximum(np.maximum(top, bottom) - axial / h, 0) * h**2 / 6

        def work(M: float, N: float) -> dict[int, float]:
            return {0: self._cracking.cracking_ratio(self.solvers[0], M, N, 0.0)}

        return for_each_row(work, (b * moment, b * axial), axial)[0]

    def plane_along_bars(self, way: int, fibre: Fibre) -> Array:
        """Return the top and bottom strains and the axial tension ratio for a face's outer bars.

        The plane passes through the bars' own strain, and slopes as the strain square to the cracks
        does. In-plane shear puts the bars in tension through the whole thickness, as a force does.
        """
        section = self.sections[way]
        tension = np.array([layer.area for layer in section.layers]) @ self.stresses[way].clip(0)
        direct = self.width * (self.forces[3 + way] + np.abs(self.forces[5]))
        at_bars = self.at(section.face_layers(fibre)[0].layer)
        theta = np.arctan2(at_bars[2], at_bars[0] - at_bars[1]) / 2
        c, s = np.cos(theta), np.sin(theta)
        square = [x * c * c + y * s * s + gamma * c * s for x, y, gamma in (*self.strains, at_bars)]
        top, bottom = (
            strain * at_bars[way] / np.maximum(square[2], 1e-30) for strain in square[:2]
        )
        return np.array([top, bottom, np.clip(direct / (tension + 1e-30), 0, 1)])
