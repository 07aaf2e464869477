"""Bazant and Oh 1983, "Spacing of cracks in reinforced concrete": cracking by fracture energy.

Each bar sits in a cylinder of concrete of diameter b. The authors fit their test data with the
minimum spacing of eq. 24 and the widths of eq. 31 and 32, and so does `predict`. Eq. 23 has no root
for the paper's own example, and is not used.

The symbols are the paper's. D is the bar diameter, s the crack spacing, G_f the fracture energy,
F_b the bond force per length, f_t the tensile strength, and k the slope of the stress lines.
"""

from math import pi, sqrt

import numpy as np
from scipy.optimize import root_scalar

from crackcheck.equation import LB_IN, ForcePerLength, Length, Number, Strain, Stress, equation
from crackcheck.interpretations import SMALLEST_CONCRETE_CYLINDER
from crackcheck.mechanics.errors import SolverError
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import AT_FACE, MEAN, ModelOptions, NotApplicable, Prediction
from crackcheck.models.row_wise import is_array, smaller
from crackcheck.units import FORCE_PER_LENGTH, LENGTH, PSI, STRAIN, Details

K = 0.7  # slope of the stress lines
N = 4  # how sharply the sparse and dense limits are joined


@equation("G_f", LB_IN)
def fracture_energy(*, f_t: Stress, d_a: Length, E_c: Stress) -> ForcePerLength:
    """Fracture energy. Bazant and Oh, numerical example.

    d_a is the maximum size of the aggregate.
    """
    return (2.72 + 0.0214 * f_t) * f_t**2 * d_a / E_c


@equation("F_b", LB_IN)
def bond_force(*, f_c: Stress) -> ForcePerLength:
    """Ultimate bond force per length of bar. Bazant and Oh eq. 34."""
    return 0.95 * f_c


@equation("b_2")
def equivalent_depth(*, c_1: Length, c_3: Length) -> Length:
    """Depth in uniform tension with the same strain energy as a beam. Bazant and Oh eq. 33.

    c_1 and c_3 are the distances from the neutral axis to the tension face and to the steel.
    """
    return c_1**3 / (3 * c_3**2)


@equation("b")
def cylinder_diameter(*, B: Length, b_2: Length, m: Number) -> Length:
    """Diameter of the concrete around each of m bars. Bazant and Oh eq. 1."""
    return 2 * sqrt(B * b_2 / m / pi)


@equation("eps_0")
def minimum_strain(*, G_f: ForcePerLength, E_c: Stress, b: Length, D: Length, k: Number) -> Strain:
    """Minimum strain that releases enough energy for a complete crack. Bazant and Oh eq. 21."""
    return sqrt(12 * G_f / E_c * k * (b + D) / ((b - D) * (2 * b + D)))


@equation("eps_cr")
def cracking_strain(*, eps_0: Strain, f_t: Stress, E_c: Stress) -> Strain:
    """Cracking strain, which needs both energy and strength. Bazant and Oh eq. 2 and 22."""
    return max(eps_0, f_t / E_c)


@equation("s")
def minimum_spacing(
    *, G_f: ForcePerLength, E_c: Stress, F_b: ForcePerLength, b: Length, D: Length, k: Number
) -> Length:
    """Minimum spacing of complete cracks once the bar slips. Bazant and Oh eq. 24."""
    return sqrt(3 * pi**2 * k * E_c * G_f * (b - D) * (b + D) ** 3 / (4 * F_b**2 * (2 * b + D)))


@equation("sigma_1")
def concrete_stress(*, F_b: ForcePerLength, s: Length, b: Length, D: Length, k: Number) -> Stress:
    """Stress that bond transfers to the concrete. Bazant and Oh eq. 13."""
    return F_b * s / pi * (4 / (b**2 - D**2) + 1 / (k * s * (k * s + D)))


@equation("w_bar")
def width_at_bar(*, s: Length, eps_s: Strain, sigma_1: Stress, E_c: Stress) -> Length:
    """Mean width next to the bar. Bazant and Oh eq. 30."""
    return max(s * (eps_s - sigma_1 / E_c), 0)


@equation("w_s")
def width_at_surface(
    *, s: Length, eps_s: Strain, sigma_1: Stress, E_c: Stress, b: Length, D: Length, k: Number
) -> Length:
    """Mean width away from the bar. Bazant and Oh eq. 31 and 32."""
    return max(s * eps_s - max(s - (b - D) / k, 0) * sigma_1 / E_c, 0)


@equation("s_skew")
def skew_spacing(*, s_b: Length) -> Length:
    """Spacing of cracks at 45 degrees to a square mesh. Bazant and Oh eq. 35.

    s_b is the spacing of the bars.
    """
    return s_b / sqrt(2)


@equation("eps_skew")
def skew_strain(*, G_f: ForcePerLength, E_c: Stress, s_b: Length) -> Strain:
    """Strain in both sets of bars at which skew cracks form. Bazant and Oh eq. 36."""
    return 1.68 * sqrt(G_f / (E_c * s_b))


def spacing_without_slip(
    strain: float, *, G_f: float, E_c: float, b: float, D: float
) -> float | None:
    """Return the spacing of complete cracks (eq. 20, a cubic in s), or None if none can form."""
    excess = strain ** (2 * N) - minimum_strain.unrecorded(G_f=G_f, E_c=E_c, b=b, D=D, k=K) ** (
        2 * N
    )
    if excess <= 0:
        return None
    volume = 2 * G_f / E_c * (b**2 - D**2) / excess ** (1 / N)
    return float(max(np.roots([K * K, K * D, 0, -volume]).real))


def short_crack_spacing(eps: float, *, G_f: float, E_c: float, b: float, D: float) -> float | None:
    """Return the spacing of cracks shorter than the cylinder, or None if the strain is too small.

    This solves eq. 26 for s, up to (b - D)/2k. That curve turns upward just before its end, so the
    search stops at its lowest point.
    """

    def excess(s: float) -> float:
        sparse = 6 * K * s * (K * s + D) / ((b - D) ** 2 * (2 * b + D))
        return sqrt(8 * K * G_f / E_c * (sparse**N + (K * s) ** -N) ** (1 / N)) / eps - 1

    widest = min(np.linspace(0.5, 1, 51) * (b - D) / (2 * K), key=excess)
    if excess(widest) > 0:
        return None
    solution = root_scalar(excess, bracket=(4 * G_f / E_c / eps**2, widest), method="brentq")
    if not solution.converged:
        raise SolverError("the spacing of short cracks did not converge")
    return float(solution.root)


def spacing_by_strength(*, f_t: float, F_b: float, b: float, D: float) -> float | None:
    """Return the minimum spacing at which bond can stress the concrete to f_t, or None.

    This solves eq. 5 itself, because eq. 6 is printed with 4k where 4k^2 belongs.
    """
    ring, demand = 4 / (b**2 - D**2), pi * f_t / F_b
    roots = np.roots([ring * K * K, K * (ring * D - demand * K), 1 - demand * K * D])
    spacings = [float(root.real) for root in roots if not root.imag and root.real > 0]
    return max(spacings, default=None)


def predict(zone: TensionZone, options: ModelOptions) -> Prediction:
    """Return the mean crack width at the face.

    The tested range of concrete strength comes from the bond forces of Table 1, through eq. 34.
    """
    section, materials, D = zone.section, zone.materials, zone.diameter
    f_t, E_c = materials.tensile, materials.Ec
    depth = section.outline.area / zone.outer_layer.spread * smaller(zone.area / section.steel, 1)
    if zone.in_bending:
        c_1 = zone.tension_depth
        in_bending = smaller(equivalent_depth(c_1=c_1, c_3=c_1 - zone.centroid.offset), zone.height)
        depth = in_bending + zone.tie_fraction * (depth - in_bending)
    b = cylinder_diameter(
        B=zone.outer_layer.spread, b_2=depth, m=sum(count for count, _ in zone.sizes)
    )
    if b <= SMALLEST_CONCRETE_CYLINDER * D:
        raise NotApplicable("there is too little concrete around each bar")
    G_f = fracture_energy(f_t=f_t, d_a=materials.aggregate, E_c=E_c)
    F_b, strain = bond_force(f_c=materials.fc), zone.strain(zone.centroid)
    eps_0 = minimum_strain(G_f=G_f, E_c=E_c, b=b, D=D, k=K)
    s = minimum_spacing(G_f=G_f, E_c=E_c, F_b=F_b, b=b, D=D, k=K)
    sigma_1 = concrete_stress(F_b=F_b, s=s, b=b, D=D, k=K)
    details: Details = {
        "fracture_energy": (G_f, FORCE_PER_LENGTH),
        "cracking_strain": (cracking_strain(eps_0=eps_0, f_t=f_t, E_c=E_c), STRAIN),
        "width_at_bar": (width_at_bar(s=s, eps_s=strain, sigma_1=sigma_1, E_c=E_c), LENGTH),
    }
    if not is_array(strain):
        spacings = {
            "spacing_without_slip": spacing_without_slip(strain, G_f=G_f, E_c=E_c, b=b, D=D),
            "short_crack_spacing": short_crack_spacing(strain, G_f=G_f, E_c=E_c, b=b, D=D),
            "spacing_by_strength": spacing_by_strength(f_t=f_t, F_b=F_b, b=b, D=D),
        }
        details |= {key: (value, LENGTH) for key, value in spacings.items() if value is not None}
    if options.mesh:
        mesh = zone.outer_layer.spacing
        details["skew_crack_spacing"] = (skew_spacing(s_b=mesh), LENGTH)
        details["skew_cracking_strain"] = (skew_strain(G_f=G_f, E_c=E_c, s_b=mesh), STRAIN)
    at_steel = width_at_surface(s=s, eps_s=strain, sigma_1=sigma_1, E_c=E_c, b=b, D=D, k=K)
    mean = common.at_face(beta=zone.gradient(zone.centroid), w_s=at_steel)
    outside = common.for_deformed(zone)
    outside += common.beyond(("concrete strength", materials.fc / PSI, 2450, 6650, " psi"))
    prediction = Prediction(mean, MEAN, AT_FACE, details, outside, s)
    return common.with_measured_maximum(prediction, zone.centroid.stress)
