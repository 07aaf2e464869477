"""The crack width of EN 1992-1-1:2004 7.3.4, which can be used under any code."""

from crackcheck.alternatives import Alternative, exceeds, use_alternative
from crackcheck.equation import Area, Length, Number, Strain, Stress, equation, stated
from crackcheck.interpretations import EFFECTIVE_AREA_BLEND
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models.prediction import AT_FACE, Options, Prediction, blend
from crackcheck.units import LENGTH, NUMBER, STRAIN, Details

_WIDTH = ("crack_width",)
OTHER_SPACING = Alternative(
    "near-crack-spacing-jump",
    "with the bars just across 5(c + phi/2), where the crack spacing jumps,",
    "bars",
    "bring the bars closer",
    _WIDTH,
)
CLOSE_FORMULA = Alternative(
    "widely-spaced-bars", "by the formula for closer bars", "bars", "bring the bars closer", _WIDTH
)
TO_THE_BARS = Alternative(
    "effective-area-short-of-bars",
    "with an effective area that reaches the bars",
    "bars",
    "add steel",
    _WIDTH,
    max_factor=4.0,
)


@equation("h_ef")
def bending_depth(*, h: Length, d: Length, x: Length) -> Length:
    """Depth of the effective tension area. EN 1992-1-1 7.3.2(3)."""
    return min(2.5 * (h - d), (h - x) / 3, h / 2)


@equation("h_ef")
def tension_depth(*, h: Length, d: Length) -> Length:
    """Depth of the effective tension area at one face of a tie. EN 1992-1-1 Figure 7.1."""
    return min(2.5 * (h - d), h / 2)


@equation("rho")
def effective_ratio(*, A_s: Area, b: Length, h_ef: Length) -> Number:
    """Steel over the effective tension area. EN 1992-1-1 eq. 7.10."""
    return A_s / (b * h_ef)


@equation("d_eps")
def strain_difference(
    *, f_s: Stress, k_t: Number, f_ct: Stress, rho: Number, alpha_e: Number, E_s: Stress
) -> Strain:
    """Mean strain of the steel less that of the concrete. EN 1992-1-1 eq. 7.9."""
    return max(f_s - k_t * f_ct / rho * (1 + alpha_e * rho), 0.6 * f_s) / E_s


@equation("k_2")
def strain_distribution(*, eps_1: Strain, eps_2: Strain) -> Number:
    """For a section wholly in tension. EN 1992-1-1 eq. 7.13."""
    return (eps_1 + eps_2) / (2 * eps_1)


@equation("s_lim")
def close_spacing_limit(*, c: Length, phi: Length) -> Length:
    """Bars no further apart than this control the cracks between them. EN 1992-1-1 7.3.4(3)."""
    return 5 * (c + phi / 2)


@equation("s_r")
def close_spacing(
    *, k_3: Number, c: Length, k_1: Number, k_2: Number, k_4: Number, phi: Length, rho: Number
) -> Length:
    """Greatest crack spacing with close bars. EN 1992-1-1 eq. 7.11."""
    return k_3 * c + k_1 * k_2 * k_4 * phi / rho


@equation("s_r")
def wide_spacing(*, h: Length, x: Length) -> Length:
    """Greatest crack spacing with bars further apart. EN 1992-1-1 eq. 7.14."""
    return 1.3 * (h - x)


@equation("w_k")
def width(*, s_r: Length, d_eps: Strain) -> Length:
    """Characteristic crack width. EN 1992-1-1 eq. 7.8."""
    return s_r * d_eps


def effective_depth(zone: TensionZone) -> float:
    h = zone.height
    d, x = h - zone.centroid.offset, zone.neutral_axis
    return blend(
        zone.tie_fraction, lambda: bending_depth(h=h, d=d, x=x), lambda: tension_depth(h=h, d=d)
    )


def steel_ratio(zone: TensionZone, depth: float, breadth: float | None = None) -> float:
    """A row fades out as it leaves the effective area, but the outer one always counts."""
    reach, area = max(depth, zone.outer.offset), 0.0
    for row, offset, _, weight, share, _ in zone.layers:
        inside = ramp((offset - reach) / row.diameter, *EFFECTIVE_AREA_BLEND)
        area += inside * (weight + zone.tie_fraction * (share - weight)) * row.area
    return effective_ratio(
        A_s=area, b=zone.outer_layer.spread if breadth is None else breadth, h_ef=depth
    )


def bond_factor(zone: TensionZone, poor: bool) -> float:
    k_1 = stated("k_1", 1.6 if zone.materials.plain else 0.8, NUMBER, "0.8 ribbed, 1.6 plain")
    if poor:
        k_1 = stated("k_1", k_1 * 1.14 / 0.8, NUMBER, "poor bond: 1.14 in place of 0.8")
    return k_1


def _crack_spacing(zone: TensionZone, options: Options, rho: float) -> float:
    k_1 = bond_factor(zone, options.restraint_bond == "poor")
    if zone.in_bending:
        k_2 = stated("k_2", 0.5, NUMBER, "bending")
    else:
        k_2 = strain_distribution(
            eps_1=max(zone.face_strain, zone.opposite_strain),
            eps_2=min(zone.face_strain, zone.opposite_strain),
        )
    c, phi = zone.clear_cover, zone.diameter
    limit = close_spacing_limit(c=c, phi=phi)
    k_3, k_4 = options.national["k3"], options.national["k4"]
    close = close_spacing(k_3=k_3, c=c, k_1=k_1, k_2=k_2, k_4=k_4, phi=phi, rho=rho)
    if not exceeds(zone.outer_layer.spacing, limit, OTHER_SPACING):
        return close
    stated("s", zone.outer_layer.spacing, LENGTH, "the bars are further apart than that")
    if zone.crack_depth == zone.tension_depth:
        wide = wide_spacing(h=zone.height, x=zone.neutral_axis)
    else:
        wide = wide_spacing(h=stated("h", zone.crack_depth, LENGTH, "depth in tension"), x=0)
    if close <= wide:
        return wide
    if zone.bending_fraction == 1 and zone.tie_fraction < 1 and use_alternative(CLOSE_FORMULA):
        return close
    # With no compression zone eq. 7.14 has no meaning, so the larger spacing governs.
    return blend(zone.tie_fraction, lambda: wide, lambda: close)


def from_strain(zone: TensionZone, options: Options, rho: float, strain: float) -> Prediction:
    """The width that a strain difference opens, whether load or restraint causes it."""
    spacing = _crack_spacing(zone, options, rho)
    details: Details = {"effective_ratio": (rho, NUMBER), "strain_difference": (strain, STRAIN)}
    found = width(s_r=spacing, d_eps=strain)
    return Prediction(found, "characteristic", AT_FACE, details, None, spacing)


def duration_factor(options: Options) -> float:
    """Return kt, the factor for the duration of the load."""
    long_term = options.keys.duration == "long"
    return stated("k_t", 0.4 if long_term else 0.6, NUMBER, "0.4 long term, 0.6 short")


def predict(zone: TensionZone, options: Options) -> Prediction:
    materials, steel = zone.materials, zone.outer
    depth, note = effective_depth(zone), ""
    if depth < steel.offset:
        note = "the effective area ends short of the bars' centre"
        depth = steel.offset if use_alternative(TO_THE_BARS) else depth
    rho = steel_ratio(zone, depth)
    k_t = duration_factor(options)
    strain = strain_difference(
        f_s=steel.stress,
        k_t=k_t,
        f_ct=materials.tensile,
        rho=rho,
        alpha_e=materials.n,
        E_s=steel.stress / steel.strain,
    )
    found = from_strain(zone, options, rho, strain)
    found.details["effective_depth_in_tension"] = (depth, LENGTH)
    return found._replace(note=note) if note else found
