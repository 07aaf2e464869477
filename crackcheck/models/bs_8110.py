"""The design width of BS 8110-2 3.8.3, which BS 8007 and IS 456 Annex F share.

Near a bar it is the C&CA's no-slip rule; far from one, the depth of the crack sets the width.
"""

from crackcheck.equation import N_MM, Area, Length, Strain, Stress, equation, stated
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models.base_beeby import face_points
from crackcheck.models.prediction import ModelOptions, Prediction, blend
from crackcheck.units import LENGTH, STRAIN, Details

_HALF_EC = "the standard takes half of Ec, which gives a little more: state concrete.modular_ratio"


@equation("eps_m", N_MM)
def mean_strain(
    *, eps_1: Strain, b: Length, h: Length, d: Length, x: Length, E_s: Stress, A_s: Area
) -> Strain:
    """Mean strain at the face, allowing for tension stiffening. BS 8110-2 eq. 13."""
    return max(eps_1 - b * (h - x) ** 2 / (3 * E_s * A_s * (d - x)), 0)


@equation("eps_m", N_MM)
def mean_tie_strain(*, eps_1: Strain, A_c: Area, E_s: Stress, A_s: Area) -> Strain:
    """Mean strain in direct tension, allowing for tension stiffening. BS 8007 Appendix B."""
    return max(eps_1 - 2 * A_c / (3 * E_s * A_s), 0)


@equation("w")
def width(*, a_cr: Length, eps_m: Strain, c: Length, h: Length, x: Length) -> Length:
    """Design width at a point a_cr from the surface of the nearest bar. BS 8110-2 eq. 12."""
    return 3 * a_cr * eps_m / (1 + 2 * (a_cr - c) / (h - x))


@equation("w")
def tie_width(*, a_cr: Length, eps_m: Strain) -> Length:
    """Design width in direct tension. BS 8007 Appendix B."""
    return 3 * a_cr * eps_m


def predict(zone: TensionZone, _: ModelOptions) -> Prediction:
    """Return the design width at the point of the face that is furthest from a bar.

    A crack that is less than twice as deep as the cover is widest directly over a bar.
    """
    materials, section = zone.materials, zone.section
    h, x, c, E_s = zone.height, zone.neutral_axis, zone.clear_cover, materials.Es
    furthest = max(face_points(zone), key=lambda point: point.distance)
    corner = zone.outer_layer.edge is not None and furthest.across == 0
    position = "corner" if corner else "tension face, between bars"
    a_cr = stated("a_cr", furthest.distance, LENGTH, f"from the {position} to the nearest bar")
    eps_1 = stated("eps_1", max(zone.face_strain, zone.outer.strain), STRAIN, "at the face")

    def for_bending() -> float:
        d = h - zone.centroid.offset
        eps_m = mean_strain(eps_1=eps_1, b=zone.face.length, h=h, d=d, x=x, E_s=E_s, A_s=zone.area)
        return width(a_cr=a_cr if h - x > 2 * c else c, eps_m=eps_m, c=c, h=h, x=x)

    def for_tie() -> float:
        eps_m = mean_tie_strain(eps_1=eps_1, A_c=section.outline.area, E_s=E_s, A_s=section.steel)
        return tie_width(a_cr=a_cr, eps_m=eps_m)

    w = blend(zone.tie_fraction, for_bending, for_tie)
    details: Details = {"distance_to_bar": (a_cr, LENGTH)}
    outside = ["steel stress over 0.8 fy"] if zone.outer.stress > 0.8 * materials.fy else None
    uses_full_Ec = zone.in_bending and materials.n == materials.n_long == E_s / materials.Ec
    note = _HALF_EC if uses_full_Ec else ""
    return Prediction(w, "design", position, details, outside, note=note)
