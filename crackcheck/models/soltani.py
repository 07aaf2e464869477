"""Soltani, University of Pittsburgh: the direct-tension bond model of section 5.2.6.5.

A bar is pulled from both ends of a 200 in prism. Bond stress rises to its peak over five diameters,
and falls to zero where steel and concrete strain alike. Whenever the bond over half a segment can
crack the concrete, that segment halves.
"""

from collections.abc import Callable
from math import pi, sqrt
from typing import NamedTuple

from scipy.integrate import quad
from scipy.optimize import root_scalar

from crackcheck.equation import N_MM, Stress, equation, stated
from crackcheck.mechanics.errors import SolverError
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import AT_FACE, MEAN, Options, Prediction
from crackcheck.units import INCH, LENGTH, NUMBER, STRESS, Details

PRISM_LENGTH = 200 * INCH


@equation("tau_max", N_MM)
def bond_strength(*, f_c: Stress) -> Stress:
    """Peak bond stress in good conditions. Soltani eq. 5.30, after the CEB-FIP Model Code."""
    return 2.0 * sqrt(f_c)


class BondPrism(NamedTuple):
    diameter: float
    ratio: float  # steel over concrete
    n: float
    cracking: float  # stress in the concrete
    bond: float

    @property
    def first_cracking(self) -> float:
        """Steel stress at the first crack (eq. 5.33)."""
        return self.cracking * (1 / self.ratio + self.n)

    def transfer_length(self, stress: float) -> float:
        """Where the strains become equal (eq. 5.33 and 5.35)."""
        return stress / (1 + self.n * self.ratio) * self.diameter / (2 * self.bond)

    def handed_over(self, stress: float, x: float) -> float:
        """By how much bond has lowered the steel stress at x from a crack (eq. 5.34)."""
        length = self.transfer_length(stress)
        peak, x = min(5 * self.diameter, length), min(x, length)
        area = x**2 / peak if x <= peak else length - (length - x) ** 2 / (length - peak)
        return 2 * self.bond * area / self.diameter

    def spacing(self, stress: float) -> float:
        """Crack spacing at a stress. Below first cracking, that of the first cracks."""
        stress = max(stress, self.first_cracking)
        length, needed = PRISM_LENGTH, self.cracking / self.ratio * (1 - 1e-9)
        while self.handed_over(stress, length / 2) >= needed:
            length /= 2
        return length

    def width(self, stress: float, Es: float, strain: Callable[[float], float]) -> float:
        """Mean width: the slip from both sides (eq. 5.37)."""

        def slip(x: float) -> float:
            lost = self.handed_over(stress, x)
            return strain(stress - lost) - lost * self.ratio * self.n / Es

        end = min(self.spacing(stress) / 2, self.transfer_length(stress))
        total, error = quad(slip, 0, end, points=[min(5 * self.diameter, end)], full_output=1)[:2]
        if error > 1e-4 * abs(total) + 1e-12:
            raise SolverError("the slip along the bar could not be integrated")
        return 2 * total


def _strain_of(materials: Materials, diameter: float) -> Callable[[float], float]:
    curve, Es = materials.curve, materials.Es

    def strain(stress: float) -> float:
        if curve is None or not curve.linear_until * Es < stress < curve.stress(0.05, diameter):
            return stress / Es
        found = root_scalar(lambda e: curve.stress(e, diameter) - stress, bracket=(0, 0.05))
        if not found.converged:
            raise SolverError("the steel's strain did not converge")
        return float(found.root)

    return strain


def predict(zone: TensionZone, _: Options) -> Prediction:
    section, materials, stress = zone.section, zone.materials, zone.centroid.stress
    if zone.in_bending:
        ratio = zone.area / (
            zone.outer_layer.spread * min(zone.effective_tension_height, zone.tension_depth)
        )
    else:
        ratio = section.steel / section.outline.area
    stated("rho", ratio, NUMBER, "steel over the concrete that it stretches")
    # The diameter of a round bar with the right ratio of area to perimeter.
    perimeter = pi * sum(n * d for n, d in zone.sizes)
    diameter, bond = 4 * zone.area / perimeter, bond_strength(f_c=materials.fc)
    prism = BondPrism(diameter, ratio, materials.n, materials.rupture, bond)
    spacing = stated("S", prism.spacing(stress), LENGTH, "200 in, halved while bond can crack it")
    at_steel = prism.width(stress, materials.Es, _strain_of(materials, diameter))
    stated("w_s", at_steel, LENGTH, "slip, integrated numerically (eq. 5.37)")
    mean = common.at_face(beta=zone.gradient(zone.centroid), w_s=at_steel)
    outside = common.for_deformed(zone) + (["made for direct tension"] if zone.in_bending else [])
    outside += common.beyond(
        ("steel ratio", 100 * ratio, 0.35, 2, "%"),
        ("bar diameter", zone.diameter / INCH, 0.5, 1.27, " in"),
    )
    details: Details = {"first_cracking_stress": (prism.first_cracking, STRESS)}
    found = Prediction(mean, MEAN, AT_FACE, details, outside, spacing)
    return common.with_measured_maximum(found, stress)
