"""Frosch 1999 and 2001, as set out in Soltani 5.2.5.1: crack spacing follows cover."""

from math import sqrt

from crackcheck.equation import Length, Number, Strain, Stress, equation
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models.prediction import (
    MAXIMUM,
    ModelOptions,
    Prediction,
    for_bending,
    for_deformed,
)
from crackcheck.units import LENGTH, NUMBER, Details

MEAN_SPACING_FACTOR = 1.5


@equation("d_star")
def distance_to_midpoint(*, d_c: Length, s: Length) -> Length:
    """Distance from a bar to the surface midway between bars. Soltani Figure 5.6.

    d_c is the cover to the bar centre, and s the bar spacing.
    """
    return sqrt(d_c**2 + (s / 2) ** 2)


@equation("d_star")
def distance_to_corner(*, d_c: Length, d_s: Length) -> Length:
    """Distance from the outer bar to the corner. Soltani Figure 5.6.

    d_c and d_s are the bottom cover and the side cover, both to the bar centre.
    """
    return sqrt(d_c**2 + d_s**2)


@equation("w")
def width(*, eps_s: Strain, beta: Number, d_star: Length) -> Length:
    """Maximum crack width, at the point furthest from a bar. Soltani eq. 5.24 and 5.25.

    d_star is the distance to that point, and beta the face strain over the steel strain.
    """
    return 2 * eps_s * beta * d_star


@equation("s")
def allowed_spacing(*, w: Length, f_s: Stress, E_s: Stress, beta: Number, d_c: Length) -> Length:
    """Bar spacing at which the width between bars is w, or 0 if there is none. Soltani eq. 5.26."""
    return 2 * sqrt(max((w * E_s / (2 * f_s * beta)) ** 2 - d_c**2, 0))


def predict(zone: TensionZone, options: ModelOptions) -> Prediction:
    """Return the maximum crack width, between the bars or at the corner."""
    spacing, edge, d_c = zone.outer_layer.spacing, zone.outer_layer.edge, zone.outer.offset
    distance, position = distance_to_midpoint(d_c=d_c, s=spacing), "tension face, between bars"
    if edge is not None and (corner := distance_to_corner(d_c=d_c, d_s=edge)) >= distance:
        distance, position = corner, "corner"
    beta = zone.gradient(zone.outer)
    w = width(eps_s=zone.strain(zone.outer), beta=beta, d_star=distance)
    details: Details = {"beta": (beta, NUMBER), "cover_distance": (distance, LENGTH)}
    if options.limit is not None and w > options.limit:
        f_s, E_s = zone.outer.stress, zone.outer.stress / zone.outer.strain
        allowed = allowed_spacing(w=options.limit, f_s=f_s, E_s=E_s, beta=beta, d_c=d_c)
        details["spacing_for_the_limit"] = (allowed, LENGTH)
    outside = for_deformed(zone) + for_bending(zone)
    return Prediction(w, MAXIMUM, position, details, outside or None, 2 * distance)
