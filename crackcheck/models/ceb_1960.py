"""Comite Europeen du Beton, Bulletin 24, 1960, as reviewed by Gergely and Lutz."""

from crackcheck.equation import KIP_IN, Area, Length, Number, Stress, equation, stated
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import AT_FACE, MAXIMUM, ModelOptions, Prediction
from crackcheck.units import NUMBER


@equation("p_e")
def effective_ratio(*, A_s: Area, b: Length, h_e: Length) -> Number:
    """Effective reinforcement ratio.

    b and h_e are the width and height of the concrete that has the same centroid as the steel.
    """
    return A_s / (b * h_e)


@equation("w_s", KIP_IN)
def width(*, k: Number, p_e: Number, D: Length, f_s: Stress) -> Length:
    """Maximum crack width at the steel. Gergely and Lutz eq. 6.

    k allows for plain bars, p_e is the effective reinforcement ratio, and D is the bar diameter.
    """
    return k * (4.5 + 0.40 / p_e) * D * f_s / 47.5 / 1000


def predict(zone: TensionZone, _: ModelOptions) -> Prediction:
    """Return the maximum crack width at the face."""
    h_e = zone.effective_tension_height
    p_e = effective_ratio(A_s=zone.area, b=zone.outer_layer.spread, h_e=h_e)
    why = "1.6 for plain bars, as Base, Read, Beeby and Taylor report the formula; else 1"
    k = stated("k", 1.6 if zone.materials.plain else 1.0, NUMBER, why)
    at_steel = width(k=k, p_e=p_e, D=zone.diameter, f_s=zone.centroid.stress)
    w = common.at_face(beta=zone.gradient(zone.centroid), w_s=at_steel)
    outside = common.for_bending(zone)
    outside += common.beyond(("effective steel ratio", 100 * p_e, 2, 20, "%"))
    return Prediction(w, MAXIMUM, AT_FACE, {"effective_ratio": (p_e, NUMBER)}, outside)
