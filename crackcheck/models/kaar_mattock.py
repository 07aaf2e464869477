"""Kaar and Mattock 1963, as reviewed by Gergely and Lutz."""

from math import sqrt

from crackcheck.equation import KIP_IN, Area, Length, Number, Stress, equation
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import AT_FACE, MAXIMUM, ModelOptions, Prediction
from crackcheck.units import AREA, INCH


@equation("w", KIP_IN)
def width(*, A: Area, R: Number, f_s: Stress) -> Length:
    """Maximum crack width. Gergely and Lutz eq. 5.

    A is the concrete area per bar, and R the face strain over the steel strain.
    """
    return 0.115 * sqrt(sqrt(A)) * R * f_s / 1000


def predict(zone: TensionZone, _: ModelOptions) -> Prediction:
    """Return the maximum crack width at the face."""
    area = zone.area_per_bar()
    w = width(A=area, R=zone.gradient(zone.centroid), f_s=zone.centroid.stress)
    outside = common.for_deformed(zone) + common.for_bending(zone)
    outside += common.beyond(("root of the area per bar", area**0.5 / INCH, 2.14, 6.93, " in"))
    return Prediction(w, MAXIMUM, AT_FACE, {"area_per_bar": (area, AREA)}, outside)
