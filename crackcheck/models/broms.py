"""Broms 1965, and Broms and Lutz 1965, as reviewed by Gergely and Lutz."""

from math import sqrt

from crackcheck.equation import Length, Number, Strain, equation, stated
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models.prediction import MAXIMUM, ModelOptions, Prediction, beyond, for_deformed
from crackcheck.units import INCH, LENGTH, Details


@equation("t_e")
def effective_cover(*, t_b: Length, s: Length) -> Length:
    """Effective cover midway between two bars. Gergely and Lutz eq. 17.

    t_b is the cover to the bar centre, and s the bar spacing.
    """
    return sqrt(t_b**2 + (s / 4) ** 2)


@equation("w")
def width(*, t_e: Length, R: Number, eps_s: Strain) -> Length:
    """Maximum crack width. Gergely and Lutz eq. 1 and 2.

    t_e is the effective cover, eps_s the steel strain, and R the face strain over the steel strain.
    """
    return 4 * t_e * R * eps_s


def predict(zone: TensionZone, _: ModelOptions) -> Prediction:
    """Return the maximum crack width, on the tension face or on the side if that is wider."""
    layer, t_b = zone.outer_layer, zone.outer.offset
    if layer.spacing > t_b:
        cover = effective_cover(t_b=t_b, s=layer.spacing)
    else:
        cover = stated("t_e", t_b, LENGTH, "the bars are no further apart than their cover")
    strain = zone.strain(zone.centroid)
    w = width(t_e=cover, R=zone.gradient(zone.centroid), eps_s=strain)
    position = "tension face, between bars"
    details: Details = {"effective_cover": (cover, LENGTH), "face_width": (w, LENGTH)}
    if layer.edge is not None:
        side = width(t_e=layer.edge, R=1.0, eps_s=strain)
        details["side_width"] = (side, LENGTH)
        if side > w:
            w, position = side, "side, at the steel"
    outside = for_deformed(zone) + beyond(("cover to bar centre", t_b / INCH, 1.25, 3.5, " in"))
    return Prediction(w, MAXIMUM, position, details, outside)
