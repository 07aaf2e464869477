"""Curvature of a partly cracked section. EN 1992-1-1 7.4.3."""

from typing import NamedTuple

from crackcheck.equation import (
    Areas,
    Curvature,
    Inertia,
    Length,
    Lengths,
    Moment,
    Number,
    Strain,
    Stress,
    Volume,
    equation,
    label,
    working,
)
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.mechanics.sections.properties import uncracked
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.models.effective_inertia import cracking_moment


@equation("zeta")
def distribution(*, beta: Number, M_cr: Moment, M: Moment) -> Number:
    """How far the section behaves as cracked. EN 1992-1-1 eq. 7.19."""
    return max(1 - beta * (M_cr / M) ** 2, 0)


@equation("S")
def steel_moment(*, As: Areas, ds: Lengths, y_c: Length) -> Volume:
    """First moment of the steel about the section's centroid, depths from the top."""
    return sum(A * (d - y_c) for A, d in zip(As, ds, strict=True))


@equation("kappa_cs")
def shrinkage_curvature(*, eps_cs: Strain, alpha_e: Number, S: Volume, I_c: Inertia) -> Curvature:
    """Curvature from shrinkage. EN 1992-1-1 eq. 7.21."""
    return eps_cs * alpha_e * S / I_c


@equation("kappa")
def curvature(
    *,
    zeta: Number,
    M: Moment,
    E_c: Stress,
    I_u: Inertia,
    I_cr: Inertia,
    kappa_u: Curvature,
    kappa_cr: Curvature,
) -> Curvature:
    """Between the cracked and uncracked states, with shrinkage. EN 1992-1-1 eq. 7.18."""
    return zeta * (M / (E_c * I_cr) + kappa_cr) + (1 - zeta) * (M / (E_c * I_u) + kappa_u)


class Stiffness(NamedTuple):
    inertia: float
    shrinkage: float  # curvature


def first_cracking(solver: Solver, face: Fibre) -> float:
    """Concrete cracks as it is loaded, so creep, which would raise this moment, comes too late."""
    materials = solver.materials
    with working(f"Cracking moment{solver.name}, {face} in tension"):
        whole = uncracked(solver.section, materials.n)
        return cracking_moment(f_r=materials.tensile, I_g=whole.inertia, y_t=whole.reach(face))


class Response:
    """A section bent one way, under one modulus."""

    def __init__(
        self, solver: Solver, face: Fibre, modulus: float, shrinkage: float, onset: float
    ) -> None:
        self.solver, self.face, self.shrinkage = solver, face, shrinkage
        self.onset = onset  # the moment that cracks it, whatever its modulus becomes later
        self.n = solver.materials.Es / modulus
        self._cracked: Stiffness | None = None
        with working(f"Uncracked section{solver.name}, {face} in tension, n = {self.n:.3g}"):
            whole = uncracked(solver.section, self.n)
            f_r = solver.materials.tensile
            self.cracking = cracking_moment(f_r=f_r, I_g=whole.inertia, y_t=whole.reach(face))
            self.uncracked = self._stiffness(whole.centroid, whole.inertia, "kappa_u")

    def _stiffness(self, centroid: float, inertia: float, symbol: str) -> Stiffness:
        rows = self.solver.section.layers
        if not (rows and self.shrinkage):
            return Stiffness(inertia, 0.0)
        S = steel_moment(As=[r.area for r in rows], ds=[r.depth for r in rows], y_c=centroid)
        warp = shrinkage_curvature(eps_cs=self.shrinkage, alpha_e=self.n, S=S, I_c=inertia)
        label("", symbol)
        return Stiffness(inertia, warp)

    @property
    def cracked(self) -> Stiffness:
        """Raises Unreinforced if the face is bare, so ask only once it has cracked."""
        if self._cracked is None:
            x, inertia = self.solver.bending(self.face, self.n)
            centroid = x if self.face == "bottom" else self.solver.section.height - x
            with working(
                f"Shrinkage of the cracked section{self.solver.name}, {self.face} in tension"
            ):
                self._cracked = self._stiffness(centroid, inertia, "kappa_cr")
        return self._cracked
