"""Watstein and Parsons 1943, NBS Research Paper 1545: the bond-slip theory of ties.

T is a rise in temperature, so a drop is negative. Eq. 16 is printed with I where T belongs.

The symbols are the paper's. p is the reinforcement ratio, n the modular ratio, D the bar diameter,
L the crack spacing, C_m the concrete's tensile strength and V its free shrinkage. K_1R (K1/R) and
K_2 describe the bond. Z and Z_s are the thermal expansion of the concrete and of the steel.
"""

from collections.abc import Callable
from math import pi, sqrt

from crackcheck.equation import Area, Length, Number, Strain, Stress, equation, stated
from crackcheck.interpretations import EVEN_TENSION_FROM, SYMMETRIC_STEEL_WITHIN
from crackcheck.mechanics.errors import SolverError
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.mechanics.sections.section import Section
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import MEAN, ModelOptions, NotApplicable, Prediction
from crackcheck.units import INCH, NUMBER, PSI, STRESS, Details

CONCRETE_EXPANSION = 1.0e-5  # per degree Celsius
STEEL_EXPANSION = 1.2e-5
PRACTICAL = {"plain": (0.6, 2 / 3), "deformed": (0.4, 1 / 2)}
"""K1/R and K2, as recommended in section IX."""
MEASURED = {
    "plain": (0.56, 0.68),
    "deformed": (0.38, 0.59),
    "two deformed": (0.36, 0.48),
    "isteg": (0.33, 0.51),
    "threaded": (0.23, 0.39),
}
"""K1/R and K2, as measured in Table 5."""
DISTRIBUTIONS: dict[str, Callable[[float], float]] = {
    "uniform": lambda X: 1.0,
    "parabolic": lambda X: 1 - 4 * X**2,
    "triangular": lambda X: 1 - 2 * X,
}
"""The bond stress over its maximum, at X = x/L from a crack (Figure 8)."""


def integrate_bond(shape: Callable[[float], float]) -> tuple[float, float]:
    """Return K1 and K2 for a distribution of bond stress (eq. 7 and 9)."""
    from scipy.integrate import quad

    area, area_error = quad(shape, 0, 0.5)
    moment, moment_error = quad(lambda X: (0.5 - X) * shape(X), 0, 0.5)
    if max(area_error, moment_error) > 1e-8:
        raise SolverError("the bond stress could not be integrated")
    return 1 / (4 * area), 2 * moment / area


@equation("p")
def steel_ratio(*, A_s: Area, A_c: Area) -> Number:
    """Reinforcement ratio of the whole section."""
    return A_s / A_c


@equation("D")
def bar_diameter(*, A_s: Area, m: Number) -> Length:
    """Diameter of m round bars with a total area A_s."""
    return sqrt(4 * A_s / (m * pi))


@equation("L")
def spacing(*, K_1R: Number, D: Length, p: Number) -> Length:
    """Final crack spacing. Watstein and Parsons eq. 6 and 14."""
    return K_1R * D / p


@equation("f_0")
def zero_width_stress(*, K_2: Number, C_m: Stress, p: Number, nC_m: Stress) -> Stress:
    """Steel stress at which the crack width is zero. Watstein and Parsons eq. 8a and 15."""
    return K_2 * (C_m / p + nC_m)


@equation("w_m")
def loaded_width(*, L: Length, V: Strain, f_s: Stress, f_0: Stress, E_s: Stress) -> Length:
    """Mean width, with free shrinkage V. Watstein and Parsons eq. 8a, 10 and 15."""
    return L * max(V + (f_s - f_0) / E_s, 0)


@equation("w_m")
def restrained_width(
    *, L: Length, R: Number, V: Strain, T: Number, Z: Number, K_2: Number, nC_m: Stress, E_s: Stress
) -> Length:
    """Mean width under a restraint factor R, 1 if full. Watstein and Parsons eq. 13 and 16."""
    return L * max(R * (V - T * Z) - K_2 * nC_m / E_s, 0)


@equation("C")
def unrestrained_stress(*, E_s: Stress, p: Number, n: Number, V: Strain) -> Stress:
    """Tensile stress that the bars cause in shrinking concrete. Watstein and Parsons eq. 11."""
    return E_s * p / (1 + p * n) * V


@equation("f_s")
def restrained_stress(
    *, K_2: Number, C_m: Stress, p: Number, E_s: Stress, T: Number, Z_s: Number
) -> Stress:
    """Steel stress at a crack of a restrained member. Watstein and Parsons eq. 12."""
    return K_2 * C_m / p - E_s * T * Z_s


@equation("A_min")
def minimum_steel(
    *, K_2: Number, C_m: Stress, A_c: Area, f_y: Stress, E_s: Stress, T: Number, Z_s: Number
) -> Area:
    """Minimum reinforcement that does not yield under restraint. Watstein and Parsons eq. 17."""
    return K_2 * C_m * A_c / (f_y + E_s * T * Z_s)


class TiePrism:
    """A section as the theory takes it: uniformly reinforced, and in axial tension."""

    def __init__(self, section: Section, materials: Materials, options: ModelOptions) -> None:
        self.section, self.materials = section, materials
        surface, name = "plain" if materials.plain else "deformed", options.keys.coefficients
        if name in DISTRIBUTIONS and options.keys.bond_ratio:
            K_1, K_2 = integrate_bond(DISTRIBUTIONS[name])
            K_1R = K_1 / options.keys.bond_ratio
        else:
            K_1R, K_2 = (PRACTICAL if name == "practical" else MEASURED)[surface]
        self.K_2 = stated("K_2", K_2, NUMBER, f"{name} coefficients, {surface} bars")
        stated("K_1R", K_1R, NUMBER, "K1/R, from the same coefficients")
        if options.restraint_bond == "poor":
            K_1R = stated("K_1R", K_1R / 0.7, NUMBER, "poor bond: 0.7 of the bond strength")
        if name == "practical":
            self.nC_m = stated("nC_m", 4000 * PSI, STRESS, "4000 psi, section IX")
        else:
            self.nC_m = stated("nC_m", materials.n * materials.tensile, STRESS, "n times Cm")
        self.steel = section.steel
        self.p = steel_ratio(A_s=self.steel, A_c=section.outline.area)
        self.D = bar_diameter(A_s=self.steel, m=sum(layer.number for layer in section.layers))
        self.L = spacing(K_1R=K_1R, D=self.D, p=self.p)

    @property
    def symmetric(self) -> bool:
        """Whether the section and its steel are symmetric about mid-depth."""
        section = self.section
        centre = sum(layer.area * layer.depth for layer in section.layers) / self.steel
        outline, off_centre = section.outline, abs(centre / section.height - 0.5)
        return outline.top == outline.bottom and off_centre <= SYMMETRIC_STEEL_WITHIN

    def zero_width_stress(self) -> float:
        """Return the steel stress at which the crack width is zero."""
        return zero_width_stress(K_2=self.K_2, C_m=self.materials.tensile, p=self.p, nC_m=self.nC_m)

    def prediction(self, mean: float, steel_stress: float, details: Details) -> Prediction:
        """Return the prediction for a mean width, with its maximum and the tested ranges."""
        outside = common.beyond(
            ("steel ratio", 100 * self.p, 2.4, 5.7, "%"),
            ("bar diameter", self.D / INCH, 0.62, 0.95, " in"),
            ("concrete strength", self.materials.fc / PSI, 2900, 5300, " psi"),
        )
        details["steel_ratio"] = (self.p, NUMBER)
        prediction = Prediction(mean, MEAN, "whole surface", details, outside, self.L)
        return common.with_measured_maximum(prediction, steel_stress)

    def unrestrained(self, shrinkage: float) -> Prediction:
        """Return the width from shrinkage that only the bars restrain.

        Cooling shortens the bars more than the concrete, so the worst case is without it.
        """
        E_s, n = self.materials.Es, self.materials.n
        stress = unrestrained_stress(E_s=E_s, p=self.p, n=n, V=shrinkage)
        mean = loaded_width(L=self.L, V=shrinkage, f_s=0, f_0=self.zero_width_stress(), E_s=E_s)
        return self.prediction(mean, 0.0, {"concrete_tension": (stress, STRESS)})

    def restrained(self, shrinkage: float, drop: float, factor: float) -> Prediction:
        """Return the width from shrinkage and a temperature drop, under a restraint factor."""
        E_s, C_m, K_2 = self.materials.Es, self.materials.tensile, self.K_2
        T, Z_c, Z_s = -drop, CONCRETE_EXPANSION, STEEL_EXPANSION
        stress = restrained_stress(K_2=K_2, C_m=C_m, p=self.p, E_s=E_s, T=T, Z_s=Z_s)
        mean = restrained_width(
            L=self.L, R=factor, V=shrinkage, T=T, Z=Z_c, K_2=K_2, nC_m=self.nC_m, E_s=E_s
        )
        return self.prediction(mean, stress, {"steel_stress": (stress, STRESS)})

    def minimum_steel(self, drop: float) -> float | None:
        """Return the minimum reinforcement, or None if cooling alone yields the bars."""
        f_y, E_s, C_m = self.materials.fy, self.materials.Es, self.materials.tensile
        if f_y <= E_s * drop * STEEL_EXPANSION:
            return None
        A_c, Z_s = self.section.outline.area, STEEL_EXPANSION
        return minimum_steel(K_2=self.K_2, C_m=C_m, A_c=A_c, f_y=f_y, E_s=E_s, T=-drop, Z_s=Z_s)


def predict(zone: TensionZone, options: ModelOptions) -> Prediction:
    """Return the mean crack width of a tie.

    The theory starts at the cracking load. Below that load its width would fall to zero, although
    the tie is taken as cracked. So the concrete keeps the fraction of the stress that it carried at
    cracking.
    """
    strains = zone.face_strain, zone.opposite_strain
    if zone.tie_fraction < 1 or min(strains) < EVEN_TENSION_FROM * max(strains):
        raise NotApplicable("it is for symmetric axial tension only")
    prism = TiePrism(zone.section, zone.materials, options)
    f_s, f_0 = zone.outer.stress, prism.zero_width_stress()
    if f_0 > prism.K_2 * f_s:
        f_0 = stated("f_0", prism.K_2 * f_s, STRESS, "below the cracking load: at most K2 fs")
    V = (options.restraint and options.restraint.shrinkage) or 0.0
    mean = loaded_width(L=prism.L, V=V, f_s=f_s, f_0=f_0, E_s=f_s / zone.outer.strain)
    return prism.prediction(mean, f_s, {"stress_at_zero_width": (f_0, STRESS)})
