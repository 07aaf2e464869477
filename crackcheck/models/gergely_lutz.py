"""Gergely and Lutz 1968, "Maximum crack width in reinforced concrete flexural members".

Their equations give thousandths of an inch. Eq. 20 is printed with 0.91; the summary has 0.091.

The symbols are the paper's. t_b and t_s are the bottom cover and the side cover, both to the bar
centre. A is the concrete area per bar, and R the face strain over the steel strain.
"""

from functools import partial
from math import cbrt

from crackcheck.equation import KIP_IN, Area, ForcePerLength, Length, Number, Stress, equation
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import AT_FACE, Chance, ModelOptions, Prediction
from crackcheck.units import AREA, FORCE_PER_LENGTH, INCH, KSI, LENGTH, NUMBER, STRESS, Details


@equation("w_b", KIP_IN)
def face_width(*, t_b: Length, A: Area, R: Number, f_s: Stress) -> Length:
    """Most probable maximum width on the tension face. Gergely and Lutz eq. 20."""
    return 0.091 * cbrt(t_b * A) * R * max(f_s - 5, 0) / 1000


@equation("w_b", KIP_IN)
def simple_face_width(*, t_b: Length, A: Area, R: Number, f_s: Stress) -> Length:
    """Most probable maximum width on the tension face. Gergely and Lutz eq. 19."""
    return 0.076 * cbrt(t_b * A) * R * f_s / 1000


@equation("w_s", KIP_IN)
def side_width(*, t_s: Length, A: Area, r: Number, f_s: Stress) -> Length:
    """Most probable maximum width on the side, at the steel. Gergely and Lutz eq. 22."""
    return 0.091 * cbrt(t_s * A) / (1 + r) * max(f_s - 5, 0) / 1000


@equation("w_s", KIP_IN)
def simple_side_width(*, t_s: Length, A: Area, r: Number, f_s: Stress) -> Length:
    """Most probable maximum width on the side, at the steel. Gergely and Lutz eq. 21."""
    return 0.076 * cbrt(t_s * A) / (1 + 2 / 3 * r) * f_s / 1000


@equation("r")
def side_restraint(*, t_s: Length, d: Length, x: Length) -> Number:
    """Side cover over the distance from the steel to the neutral axis."""
    return t_s / (d - x)


@equation("z")
def z_factor(*, f_s: Stress, d_c: Length, A: Area) -> ForcePerLength:
    """The crack control factor z of ACI 318 before 1999. Soltani eq. 5.21."""
    return f_s * cbrt(d_c * A)


_MULTIPLES = (0.5, 0.75, 1.0, 1.25, 4 / 3, 1.5)
_EXCEEDED = {
    ("face", False): {
        32: (97, 69, 25, 12, 12, 9),
        163: (98, 90, 58, 26, 20, 12),
        326: (98, 90, 52, 17, 12, 4),
    },
    ("face", True): {
        32: (97, 66, 31, 12, 12, 12),
        163: (98, 85, 58, 28, 20, 12),
        326: (98, 85, 45, 16, 10, 4),
    },
    ("side", False): {129: (98, 89, 59, 32, 17, 8), 160: (100, 93, 73, 28, 20, 12)},
    ("side", True): {129: (98, 88, 54, 25, 12, 6), 160: (100, 91, 66, 28, 19, 11)},
}
"""Tables 6-6-B and 6-7-B: the percentage of measured maxima above each multiple of the prediction.

The keys are the surface and whether the simple equation is used, and then the number of
observations in a series. Series with measured steel stress are left out, because the equations are
used with calculated stress.
"""


def chance_of_exceeding(limit: float, *, width: float, surface: str, simple: bool) -> Chance:
    """Return the probability that the member's widest crack is wider than the limit."""
    series = _EXCEEDED[surface, simple]
    pooled = [
        (multiple, sum(count * row[i] for count, row in series.items()) / sum(series) / 100)
        for i, multiple in enumerate(_MULTIPLES)
    ]
    if limit > _MULTIPLES[-1] * width or not width:
        return Chance(pooled[-1][1], "widest crack", "at most")
    if limit < _MULTIPLES[0] * width:
        return Chance(pooled[0][1], "widest crack", "at least")
    return Chance(common.interpolate(limit / width, pooled), "widest crack")


def predict(zone: TensionZone, _: ModelOptions, simple: bool = False) -> Prediction:
    """Return the most probable maximum width, on the tension face or the side if that is wider."""
    f_s, t_b, t_s = zone.centroid.stress, zone.outer.offset, zone.outer_layer.edge
    area, ratio = zone.area_per_bar(), zone.gradient(zone.centroid)
    width = (simple_face_width if simple else face_width)(t_b=t_b, A=area, R=ratio, f_s=f_s)
    details: Details = {
        "face_width": (width, LENGTH),
        "beta": (ratio, NUMBER),
        "area_per_bar": (area, AREA),
        "centroid_stress": (f_s, STRESS),
        "z": (z_factor(f_s=f_s, d_c=t_b, A=area), FORCE_PER_LENGTH),
    }
    outside = common.for_deformed(zone) + common.for_bending(zone)
    outside += common.beyond(
        ("steel stress", f_s / KSI, 14, 80, " ksi"),
        ("cover to bar centre", t_b / INCH, 0.69, 3.31, " in"),
    )
    surface, position = "face", AT_FACE
    if t_s is not None:
        d, x = zone.height - zone.centroid.offset, zone.neutral_axis
        r = side_restraint(t_s=t_s, d=d, x=x) if zone.in_bending else 0.0
        side = (simple_side_width if simple else side_width)(t_s=t_s, A=area, r=r, f_s=f_s)
        details["side_width"] = (side, LENGTH)
        outside += common.beyond(("side cover to bar centre", t_s / INCH, 0.81, 6, " in"))
        if side > width:
            width, surface, position = side, "side", "side, at the steel"
    chance = partial(chance_of_exceeding, width=width, surface=surface, simple=simple)
    return Prediction(width, "most probable maximum", position, details, outside, chance=chance)


def predict_simple(zone: TensionZone, options: ModelOptions) -> Prediction:
    """Return the same by the simpler equations, 19 and 21."""
    return predict(zone, options, simple=True)
