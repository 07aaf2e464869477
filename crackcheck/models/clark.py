"""Clark 1956, as reviewed by Gergely and Lutz."""

from crackcheck.equation import KIP_IN, Length, Number, Stress, equation, stated
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import AT_FACE, MEAN, ModelOptions, NotApplicable, Prediction
from crackcheck.units import INCH, NUMBER


@equation("w_m", KIP_IN)
def mean_width(*, h: Length, d: Length, D: Length, p: Number, n: Number, f_s: Stress) -> Length:
    """Mean crack width on the tension face. Gergely and Lutz eq. 7.

    D is the bar diameter, p is As/bd, and n is the modular ratio.
    """
    return 0.0227 * (h - d) / d * D / p * max(f_s - 0.0566 * (1 / p + n), 0) / 1000


def predict(zone: TensionZone, _: ModelOptions) -> Prediction:
    """Return the mean crack width at the face, with Clark's own ratio for the maximum."""
    if not zone.in_bending:
        raise NotApplicable("it is for bending only")
    h, percent = zone.height, common.steel_percent(zone)
    p = stated("p", percent / 100, NUMBER, "As/bd")
    d, n = h - zone.centroid.offset, zone.materials.n
    mean = mean_width(h=h, d=d, D=zone.diameter, p=p, n=n, f_s=zone.centroid.stress)
    outside = common.for_deformed(zone) + common.beyond(
        ("steel ratio", percent, 0.35, 2.58, "%"),
        ("height", h / INCH, 6, 23, " in"),
        ("cover to bar centre", zone.outer.offset / INCH, 0.69, 2.7, " in"),
    )
    prediction = Prediction(mean, MEAN, AT_FACE, {"steel_ratio": (p, NUMBER)}, outside)
    return common.with_maximum(prediction, 1.64, "Clark")
