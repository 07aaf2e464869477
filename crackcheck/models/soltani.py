"""Soltani, University of Pittsburgh: the direct-tension bond model of section 5.2.6.5.

A bar is in tension at both ends of a 200 in prism. Bond stress rises to its peak over five
diameters, and falls to zero where the strains of the steel and the concrete are equal. Whenever the
bond over half a segment can crack the concrete, that segment is halved.
"""

from math import pi, sqrt
from typing import NamedTuple

from scipy.integrate import quad
from scipy.optimize import root_scalar

from crackcheck.equation import N_MM, Stress, equation, stated
from crackcheck.mechanics.errors import SolverError
from crackcheck.mechanics.sections.steel import Curve
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import AT_FACE, MEAN, ModelOptions, Prediction
from crackcheck.models.row_wise import larger, select, smaller
from crackcheck.units import INCH, LENGTH, NUMBER, STRESS, Details

PRISM_LENGTH = 200 * INCH


@equation("tau_max", N_MM)
def bond_strength(*, f_c: Stress) -> Stress:
    """Peak bond stress in good conditions. Soltani eq. 5.30, after the CEB-FIP Model Code."""
    return 2.0 * sqrt(f_c)


class BondPrism(NamedTuple):
    """One bar in a prism of concrete. Each method takes the steel stress at a crack."""

    diameter: float
    steel_ratio: float
    modular_ratio: float
    tensile_strength: float
    bond_strength: float

    @property
    def first_cracking_stress(self) -> float:
        """Return the steel stress at the first crack (eq. 5.33)."""
        return self.tensile_strength * (1 / self.steel_ratio + self.modular_ratio)

    def transfer_length(self, stress: float) -> float:
        """Return the distance from a crack to where the strains are equal (eq. 5.33 and 5.35)."""
        transferred = stress / (1 + self.modular_ratio * self.steel_ratio)
        return transferred * self.diameter / (2 * self.bond_strength)

    def _bond_lengths(self, stress: float, x: float) -> tuple[float, float, float, float]:
        """Return l_1, l_2, x_1 and x_2.

        Bond stress rises over l_1, and then falls over l_2. x_1 and x_2 are the parts of those
        lengths that lie within x of a crack. l_2 is a divisor, so it is kept above zero.
        """
        length = self.transfer_length(stress)
        l_1 = smaller(5 * self.diameter, length)
        x_1 = smaller(x, l_1)
        return l_1, larger(length - l_1, 1e-30), x_1, smaller(x, length) - x_1

    def stress_drop(self, stress: float, x: float) -> float:
        """Return by how much bond has lowered the steel stress at x from a crack (eq. 5.34)."""
        l_1, l_2, x_1, x_2 = self._bond_lengths(stress, x)
        return 2 * self.bond_strength / self.diameter * (x_1**2 / l_1 + x_2 * (2 - x_2 / l_2))

    def spacing(self, stress: float) -> float:
        """Return the crack spacing. Below first cracking, it is that of the first cracks.

        The inner loop halves the length without a branch, so that an export's rows stay together.
        """
        stress = larger(stress, self.first_cracking_stress)
        length, needed = PRISM_LENGTH, self.tensile_strength / self.steel_ratio * (1 - 1e-9)
        while self.stress_drop(stress, length / 2) >= needed:
            for _ in range(8):
                length = select(self.stress_drop(stress, length / 2) >= needed, length / 2, length)
        return length

    def slip(self, stress: float, x: float, Es: float) -> float:
        """Return the slip of linear steel over x from a crack: eq. 5.37 in closed form."""
        l_1, l_2, x_1, x_2 = self._bond_lengths(stress, x)
        bond_integral = x_1**3 / (3 * l_1) + x_2 * (l_1 + x_2 - x_2**2 / (3 * l_2))
        return stress / Es * (x_1 + x_2 - bond_integral / (l_1 + l_2))

    def nonlinear_slip(self, stress: float, x: float, Es: float, curve: Curve) -> float:
        """Return the further slip, from the strain of steel beyond its proportional limit."""

        def extra_strain(distance: float) -> float:
            f_s = stress - self.stress_drop(stress, distance)
            if not curve.linear_until * Es < f_s < curve.stress(0.05, self.diameter):
                return 0.0
            strain = root_scalar(lambda e: curve.stress(e, self.diameter) - f_s, bracket=(0, 0.05))
            if not strain.converged:
                raise SolverError("the steel's strain did not converge")
            return float(strain.root) - f_s / Es

        end = min(x, self.transfer_length(stress))
        peak = min(5 * self.diameter, end)
        total, error = quad(extra_strain, 0, end, points=[peak], full_output=1)[:2]
        if error > 1e-4 * (self.slip(stress, x, Es) + total) + 1e-12:
            raise SolverError("the slip along the bar could not be integrated")
        return float(total)


def predict(zone: TensionZone, _: ModelOptions) -> Prediction:
    """Return the mean crack width at the face: the slip from both sides of a crack.

    The prism's bar is the round bar with the zone's ratio of steel area to perimeter.
    """
    section, materials, stress = zone.section, zone.materials, zone.centroid.stress
    ratio = section.steel / section.outline.area
    if zone.in_bending:
        height = smaller(zone.effective_tension_height, zone.tension_depth)
        ratio = zone.area / (zone.outer_layer.spread * height)
    stated("rho", ratio, NUMBER, "steel area over the area of concrete in tension around it")
    diameter = 4 * zone.area / (pi * sum(count * size for count, size in zone.sizes))
    bond = bond_strength(f_c=materials.fc)
    prism = BondPrism(diameter, ratio, materials.n, materials.rupture, bond)
    spacing = stated("S", prism.spacing(stress), LENGTH, "200 in, halved while bond can crack it")
    slip = prism.slip(stress, spacing / 2, materials.Es)
    if materials.curve and stress > materials.curve.linear_until * materials.Es:
        slip += prism.nonlinear_slip(stress, spacing / 2, materials.Es, materials.curve)
    at_steel = stated("w_s", 2 * slip, LENGTH, "slip on both sides of the crack (eq. 5.37)")
    mean = common.at_face(beta=zone.gradient(zone.centroid), w_s=at_steel)
    outside = common.for_deformed(zone) + (["made for direct tension"] if zone.in_bending else [])
    outside += common.beyond(
        ("steel ratio", 100 * ratio, 0.35, 2, "%"),
        ("bar diameter", zone.diameter / INCH, 0.5, 1.27, " in"),
    )
    details: Details = {"first_cracking_stress": (prism.first_cracking_stress, STRESS)}
    prediction = Prediction(mean, MEAN, AT_FACE, details, outside, spacing)
    return common.with_measured_maximum(prediction, stress)
