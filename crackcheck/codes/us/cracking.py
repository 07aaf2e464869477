"""Crack width in the US codes, which leave it to ACI 224R and Frosch."""

from abc import abstractmethod
from math import sqrt
from typing import ClassVar

from crackcheck.codes.base import Limit
from crackcheck.codes.families.cracking import CrackingRules
from crackcheck.equation import LB_IN, Area, Force, Number, Stress, equation, stated
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.units import INCH, STRESS

# ACI 224R Table 4.1, in inches and in millimetres.
EXPOSURES = {
    "dry": (0.016, 0.41),
    "humid": (0.012, 0.30),
    "deicing": (0.007, 0.18),
    "seawater": (0.006, 0.15),
    "water-retaining": (0.004, 0.10),
}


@equation("f_t", LB_IN)
def direct_cracking_stress(*, lam: Number, f_c: Stress) -> Stress:
    """Stress at which direct tension cracks concrete, at the low end of ACI 224.2R's range.

    lam is the factor for lightweight concrete, and f_c is the specified compressive strength.
    """
    return 4 * lam * sqrt(f_c)


@equation("ratio")
def cracking_ratio(*, sigma: Stress, f_r: Stress, N: Force, A: Area, f_t: Stress) -> Number:
    """Sum of the bending and direct tensile stresses, each divided by its cracking stress.

    sigma is the bending stress, which cracks the concrete at f_r. N is the axial tension on the
    gross area A, which cracks it at the stress f_t.
    """
    return sigma / f_r + N / A / f_t


class UsCracking(CrackingRules):
    """Crack width limits from ACI 224R, and the crack models that the US codes use."""

    exposures: ClassVar[tuple[str, ...]] = tuple(EXPOSURES)
    cracking_fraction: ClassVar[float] = 1.0  # of the modulus of rupture

    @abstractmethod
    def implied_width(self) -> Limit:
        """Return the crack width on which the code's spacing rule was calibrated."""

    def crack_model(self, in_bending: bool) -> str:
        return "frosch" if in_bending else "aci-224-tension"

    def width_limits(self) -> list[Limit]:
        options = self.member.crack_width
        if options.exposure in EXPOSURES:
            inches, millimetres = EXPOSURES[options.exposure]
            width = millimetres if self.context.system == "SI" else inches * INCH
            return [Limit(width, "ACI 224R Table 4.1")]
        return [self.implied_width()] if options.limit is None else []

    def cracking_ratio(self, solver: Solver, moment: float, axial: float, minor: float) -> float:
        gross, materials = solver.gross, self.materials
        sigma = solver.gross_tension(moment, min(axial, 0), minor)
        f_r = self.cracking_fraction * materials.rupture
        stated("f_r", f_r, STRESS, "cracking threshold")
        f_t = min(f_r, direct_cracking_stress(lam=self.properties.lam, f_c=materials.fc))
        return cracking_ratio(sigma=sigma, f_r=f_r, N=max(axial, 0), A=gross.area, f_t=f_t)
