"""ACI 224R's crack width in direct tension, as given by Soltani."""

from math import cbrt

from crackcheck.equation import KIP_IN, Area, Length, Stress, equation
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import AT_FACE, MAXIMUM, ModelOptions, NotApplicable, Prediction
from crackcheck.units import AREA


@equation("w", KIP_IN)
def width(*, f_s: Stress, d_c: Length, A: Area) -> Length:
    """Maximum crack width in direct tension. Soltani eq. 5.18.

    f_s is the steel stress, d_c the cover to the bar centre, and A the concrete area per bar.
    """
    return 0.10 * f_s * cbrt(d_c * A) / 1000


def predict(zone: TensionZone, _: ModelOptions) -> Prediction:
    """Return the maximum width at the face, which eccentric tension strains more than the steel."""
    if zone.axial <= 0:
        raise NotApplicable("it is for axial tension")
    area = zone.area_per_bar()
    at_steel = width(f_s=zone.outer.stress, d_c=zone.outer.offset, A=area)
    w = common.at_face(beta=zone.gradient(zone.outer), w_s=at_steel)
    outside = common.for_deformed(zone) + ["made for uniform tension"] * bool(zone.in_bending)
    return Prediction(w, MAXIMUM, AT_FACE, {"area_per_bar": (area, AREA)}, outside or None)
