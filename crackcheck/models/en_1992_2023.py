"""The crack width of EN 1992-1-1:2023 9.2.3, which can be used under any code."""

from itertools import pairwise
from typing import NamedTuple

from crackcheck.alternatives import Alternative, exceeds, use_alternative
from crackcheck.equation import Force, Length, Moment, Number, Strain, Stress, equation, stated
from crackcheck.mechanics.sections.properties import gross
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models.en_1992 import duration_factor, steel_ratio
from crackcheck.models.prediction import AT_FACE, Options, Prediction, blend, for_deformed
from crackcheck.units import LENGTH, NUMBER, STRAIN, Details

NAME = "en-1992-2023"
SETTLED = 300.0  # bond is good this near the bottom of a pour, or this far below its top
_WIDTH = ("crack_width",)
_WHOLE_WIDTH = Alternative(
    "concrete-between-bars",
    "with all the concrete between bars that are over 10 diameters apart,",
    "bars",
    "bring the bars closer",
    _WIDTH,
)
_POOR_BOND = Alternative(
    "bond-not-stated",
    "with the top bars in poor bond, as they are from 300 mm above the bottom,",
    "crack_width.bond",
    "state crack_width.bond",
    _WIDTH,
    max_factor=1.2 / 0.9,
)


class Band(NamedTuple):
    """The effective tension area."""

    depth: float
    ratio: float  # of steel


@equation("h_ef")
def effective_depth(*, a_y: Length, phi: Length, s_y: Length, h: Length, x: Length) -> Length:
    """Of the effective tension area, for layers that span s_y. EN 1992-1-1:2023 Figure 9.3."""
    return min(min(a_y + 5 * phi, 10 * phi, 3.5 * a_y) + s_y, h - x, h / 2)


@equation("b_ef")
def effective_width(*, b: Length, a_x: Length, n: Number, phi: Length) -> Length:
    """Ten diameters to a bar, and all out to the edges. EN 1992-1-1:2023 Figure 9.3."""
    return min(2 * a_x + (n - 1) * 10 * phi, b)


@equation("d_eps")
def strain_difference(
    *, f_s: Stress, k_t: Number, f_ct: Stress, rho: Number, alpha_e: Number, E_s: Stress
) -> Strain:
    """Mean strain of the steel less that of the concrete. EN 1992-1-1:2023 eq. 9.11."""
    return max(f_s - k_t * f_ct / rho * (1 + alpha_e * rho), (1 - k_t) * f_s) / E_s


@equation("M")
def moment_carried(*, T: Force, N: Force, y: Length, a: Length, h: Length, x: Length) -> Moment:
    """About the centroid, y from the face, from the bars' pull T and the axial force."""
    return T * max(y - a, 0) + (T - N) * max(h - y - x / 3, 0)


@equation("h_t")
def depth_in_tension(*, y: Length, r: Length, N: Force, M: Moment) -> Length:
    """Of the uncracked section, whose radius of gyration is r."""
    return y + r**2 * N / M


@equation("k_fl")
def flexure_factor(*, h_t: Length, h_ef: Length) -> Number:
    """For a depth in tension h_t before cracking. EN 1992-1-1:2023 eq. 9.17."""
    return max(0.5 * (1 + (h_t - h_ef) / h_t), 0.5)


@equation("s_rm")
def mean_spacing(*, c: Length, k_fl: Number, k_b: Number, phi: Length, rho: Number) -> Length:
    """Mean crack spacing. EN 1992-1-1:2023 eq. 9.15."""
    return 1.5 * c + k_fl * k_b / 7.2 * phi / rho


@equation("s_rm")
def capped_spacing(*, s_1: Length, k_w: Number, h_cr: Length) -> Length:
    """No more than the depth of the crack, h - x, allows. EN 1992-1-1:2023 eq. 9.15."""
    return min(s_1, 1.3 / k_w * h_cr)


@equation("w_k")
def width(*, k_w: Number, k_r: Number, s_rm: Length, d_eps: Strain) -> Length:
    """Crack width at the surface. EN 1992-1-1:2023 eq. 9.8."""
    return k_w * k_r * s_rm * d_eps


def band(zone: TensionZone) -> Band:
    """A layer that fades out takes its share of the concrete with it."""
    row, tiers = zone.outer_layer, zone.layers
    s_y = sum(inner.weight * (inner.offset - outer.offset) for outer, inner in pairwise(tiers))
    depth = effective_depth(
        a_y=zone.outer.offset, phi=zone.diameter, s_y=s_y, h=zone.height, x=zone.neutral_axis
    )
    breadth, phi = row.spread, row.diameter
    if not zone.face.beyond_bars and row.spacing > 10 * phi:
        edge = 5 * phi if row.edge is None or row.outstand else row.edge
        bars = max([row.number, *(tier.weight * tier.layer.number for tier in tiers[1:])])
        if not use_alternative(
            _WHOLE_WIDTH._replace(max_factor=row.spread / (10 * phi * row.number) + 0.1)
        ):
            breadth = effective_width(b=row.spread, a_x=edge, n=bars, phi=phi)
    return Band(depth, steel_ratio(zone, depth, breadth))


def _in_bending(zone: TensionZone, h_ef: float) -> float:
    """kfl. Compression would lower it a little, and is left out."""
    h, fibre = zone.height, zone.face.fibre
    y, r = h / 2, h / 12**0.5
    if fibre:
        whole = gross(zone.section.outline)
        y, r = whole.reach(fibre), (whole.inertia / whole.area) ** 0.5
    if zone.axial > 0:
        T = zone.area * zone.centroid.stress
        N = min(zone.axial, T)
        M = moment_carried(T=T, N=N, y=y, a=zone.centroid.offset, h=h, x=zone.neutral_axis)
        if M <= 0:
            return 1.0
        y = depth_in_tension(y=y, r=r, N=N, M=M)
    return flexure_factor(h_t=y, h_ef=h_ef)


def _bonds_poorly(zone: TensionZone, options: Options) -> bool:
    if bond := options.restraint_bond or options.keys.bond:
        return bond == "poor"
    if zone.face.fibre != "top" or options.wall or zone.section.outline.round:
        return False  # a wall or a circle is cast upright
    h = zone.height
    return exceeds(h - zone.face.offset, max(SETTLED, h - SETTLED), _POOR_BOND)


def from_strain(zone: TensionZone, options: Options, area: Band, strain: float) -> Prediction:
    """The width that a strain difference opens, whether load or restraint causes it."""
    k_b = stated(
        "k_b", 1.2 if _bonds_poorly(zone, options) else 0.9, NUMBER, "0.9 good bond, 1.2 poor"
    )
    k_w = stated("k_w", options.national["kw"], NUMBER, "greatest over mean width")

    def spaced(k_fl: float) -> float:
        return mean_spacing(
            c=zone.clear_cover, k_fl=k_fl, k_b=k_b, phi=zone.diameter, rho=area.ratio
        )

    spacing = blend(
        zone.tie_fraction,
        lambda: capped_spacing(
            s_1=spaced(_in_bending(zone, area.depth)), k_w=k_w, h_cr=zone.crack_depth
        ),
        lambda: spaced(1.0),
    )
    k_r = zone.gradient(zone.outer)
    details: Details = {
        "effective_ratio": (area.ratio, NUMBER),
        "effective_depth_in_tension": (area.depth, LENGTH),
        "strain_difference": (strain, STRAIN),
        "curvature_factor": (k_r, NUMBER),
        "bond_factor": (k_b, NUMBER),
    }
    found = width(k_w=k_w, k_r=k_r, s_rm=spacing, d_eps=strain)
    return Prediction(
        found, "characteristic", AT_FACE, details, for_deformed(zone) or None, spacing
    )


def predict(zone: TensionZone, options: Options) -> Prediction:
    materials, steel, area = zone.materials, zone.outer, band(zone)
    strain = strain_difference(
        f_s=steel.stress,
        k_t=duration_factor(options),
        f_ct=materials.tensile,
        rho=area.ratio,
        alpha_e=materials.n,
        E_s=steel.stress / steel.strain,
    )
    return from_strain(zone, options, area, strain)
