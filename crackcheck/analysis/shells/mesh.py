"""The bars of a slab or a wall both ways, and what a set of shell forces does to them."""

from copy import copy
from typing import NamedTuple

import numpy as np

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.batch_float import over
from crackcheck.equation import recording
from crackcheck.mechanics.plates.concrete import Array
from crackcheck.mechanics.plates.layered import Plate, PlateBars, Strains
from crackcheck.mechanics.plates.rules import face_stress, principal_strain, wood_armer
from crackcheck.mechanics.sections.outline import FIBRES, Fibre
from crackcheck.mechanics.sections.section import BarLayer, Section
from crackcheck.mechanics.sections.solver import Solver

WAYS = ("x", "y")
SIGNS: dict[Fibre, int] = {"bottom": 1, "top": -1}
_TRACE = 1e-6  # MPa: less tension than this is rounding


class Loaded(NamedTuple):
    """A column to a load. What follows the strains is NaN where they are."""

    forces: Array
    pulls: dict[tuple[int, Fibre], Array]  # on uncracked concrete, by the way and the face
    bare: Array  # whether a face is pulled along a way in which it has no bars
    strains: Strains
    stresses: list[Array]  # for each way, of each of its rows
    squeeze: Array  # the greatest compression in the concrete, when first loaded


def sheared(forces: Array) -> Array:
    """Without twist or in-plane shear, the two strips are the whole answer."""
    return (forces[2] != 0) | (forces[5] != 0)  # type: ignore[no-any-return]


def _across(along: Analysis) -> Analysis:
    """The strip of the y bars, at their own depths, with no load on it yet."""
    strip, section = copy(along), along.section_at(None).section
    for row in section.transverse:
        if not row.thickness / 2 < row.depth < section.height - row.thickness / 2:
            raise InvalidMemberError(
                ("bars", row.entry), "this layer lies outside the section's height"
            )
    rows = tuple(sorted(section.transverse, key=lambda row: row.depth))
    solver = Solver(Section(section.outline, rows, transverse=section.layers), along.materials)
    strip.solvers, strip.places = dict.fromkeys(along.solvers, solver), {solver: None}
    strip.actions, strip.critical_sections, strip.unreinforced, strip.transient_tension = (
        [],
        [],
        [],
        {},
    )
    return strip


class Mesh:
    def __init__(self, analysis: Analysis) -> None:
        self.strips = analysis, _across(analysis)
        self.solvers = [strip.section_at(None) for strip in self.strips]
        self.sections = [solver.section for solver in self.solvers]
        self.height, self.width = self.sections[0].height, self.sections[0].width
        self.materials = analysis.materials

    def share(self, row: BarLayer) -> float:
        return row.depth / self.height

    def _plate(self, n: float) -> Plate:
        bars = [
            PlateBars(way, row.depth, row.area / self.width)
            for way, section in enumerate(self.sections)
            for row in section.layers
        ]
        return Plate(self.height, bars, self.materials.Es, n)

    def uncracked(self, forces: Array, fibre: Fibre) -> Array:
        """The stresses along x, along y and in shear at a face."""
        with recording(None):
            stresses = face_stress(N=forces[3:], M=SIGNS[fibre] * forces[:3], b=1, h=self.height)  # type: ignore[arg-type]
        return np.asarray(stresses)

    def _pulls(self, forces: Array) -> dict[tuple[int, Fibre], Array]:
        """Wood and Armer's rule holds for the stresses at a face as it does for moments."""

        def work(x: float, y: float, xy: float) -> dict[int, float]:
            return {0: wood_armer(m=x, m_t=y, m_xy=xy), 1: wood_armer(m=y, m_t=x, m_xy=xy)}

        found, order = {}, np.arange(forces.shape[1], dtype=float)
        for fibre in FIBRES:
            for way, pull in over(work, list(self.uncracked(forces, fibre)), order).items():
                found[way, fibre] = np.where(pull > _TRACE, pull, 0.0)
        return found

    def under(self, forces: Array) -> Loaded:
        """Needs at least one load. One that pulls a bare face is not solved."""
        materials, pulls = self.materials, self._pulls(forces)
        bare = np.zeros(forces.shape[1], bool)
        for (way, fibre), pull in pulls.items():
            if not self.sections[way].face_layers(fibre):
                bare |= pull > 0
        held = forces * ~bare
        strains = at_once = self._plate(materials.n_long).solve(held)
        if materials.n != materials.n_long:
            at_once = self._plate(materials.n).solve(held, strains)
        least = (x + y - _greatest(x, y, xy) for x, y, xy in at_once)
        squeeze = np.maximum(-np.minimum(*least), 0) * materials.Es / materials.n
        stresses = [
            np.array([materials.Es * strains.at(self.share(row))[way] for row in section.layers])
            for way, section in enumerate(self.sections)
        ]
        stresses = [each.reshape(-1, len(bare)) for each in stresses]
        return Loaded(forces, pulls, bare, strains, stresses, squeeze)

    def principal_tension(self, forces: Array) -> Array:
        """In uncracked concrete, at the face that has more."""
        faces = (self.uncracked(forces, fibre) for fibre in FIBRES)
        return np.maximum(*(_greatest(x, y, 2 * xy) for x, y, xy in faces))

    def cracking_ratio(self, forces: Array) -> Array:
        """That of a strip with the same greatest tension, and the same greatest pull."""
        h, b, rules = self.height, self.width, self.strips[0].code.cracking
        pull = _greatest(forces[3], forces[4], 2 * forces[5])
        moment = np.maximum(self.principal_tension(forces) - pull / h, 0) * h**2 / 6

        def work(M: float, N: float) -> dict[str, float]:
            return {"ratio": rules.cracking_ratio(self.solvers[0], M, N, 0.0)}

        return over(work, (b * moment, b * pull), pull)["ratio"]


def _greatest(x: Array, y: Array, gamma: Array) -> Array:
    def work(x: float, y: float, gamma: float) -> dict[int, float]:
        return {0: principal_strain(eps_x=x, eps_y=y, gamma=gamma)}

    solved = np.flatnonzero(np.isfinite(x))
    found = np.full(len(x), np.nan)
    found[solved] = over(work, (x[solved], y[solved], gamma[solved]), solved.astype(float)).get(
        0, 0.0
    )
    return found
