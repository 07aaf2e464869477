"""Base, Read, Beeby and Taylor 1966, C&CA Research Report 18: the no-slip theory.

A crack is as wide as the strain at a point times that point's distance from the nearest bar.
"""

from functools import partial, reduce
from math import erfc, sqrt
from typing import NamedTuple

from crackcheck.equation import Length, Number, Strain, equation, stated
from crackcheck.mechanics.sections.section import BarLayer
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import prediction as common
from crackcheck.models.prediction import Chance, ModelOptions, Prediction
from crackcheck.models.row_wise import is_array, larger, select, smaller
from crackcheck.units import INCH, LENGTH, NUMBER, STRAIN, Details

SCATTER = 0.416  # standard deviation over mean


def width_factors(plain: bool) -> tuple[float, float]:
    """Return K for the mean width, and K for the width that one crack in a hundred exceeds."""
    return (1.2 * 1.67, 4.0) if plain else (1.67, 3.3)


@equation("w")
def width(*, K: Number, c: Length, eps: Strain) -> Length:
    """Crack width at a point c from the surface of the nearest bar. C&CA Report 18.

    eps is the strain at that point, and K a factor for the type of bar.
    """
    return K * c * eps


class Point(NamedTuple):
    """A point of the surface, with its distance to the surface of the nearest bar and its strain.

    `across` is measured from the left side, and `inward` from the tension face.
    """

    across: float
    inward: float
    distance: float
    strain: float

    @property
    def opening(self) -> float:
        """Return the crack width at this point, divided by K."""
        return self.distance * self.strain


def _to_nearest_bar(layer: BarLayer, across: float) -> float:
    """Return the sideways distance to a layer's nearest bar. In a slab, a bar is at `across` 0."""
    last = max(round(layer.number) - 1, 1 if layer.edge is None else 0)
    along = across - (layer.edge or 0.0)
    return along - min(max(round(along / layer.spacing), 0), last) * layer.spacing


def point(zone: TensionZone, across: float, inward: float) -> Point:
    """Return the point of the surface at this position."""
    distances = (
        (_to_nearest_bar(layer, across) ** 2 + (offset - inward) ** 2) ** 0.5
        - min(layer.diameters) / 2
        for layer, offset, *_ in zone.layers
    )
    return Point(across, inward, reduce(smaller, distances), larger(zone.strain_at(inward), 0.0))


def face_points(zone: TensionZone) -> list[Point]:
    """Return points along the tension face, from its edge to its middle, or over one spacing."""
    layer = zone.outer_layer
    if layer.edge is None:
        return [point(zone, layer.spacing * i / 8, 0.0) for i in range(9)]
    steps = 4 * (round(layer.number) - 1)
    positions = [layer.edge * i / 4 for i in range(4)]
    positions += [layer.edge + layer.spacing * i / 8 for i in range(steps + 1)]
    return [point(zone, across, 0.0) for across in positions]


def profile(zone: TensionZone) -> list[Point]:
    """Return points down one side of the effective tension zone, and then along the face."""
    if zone.outer_layer.edge is None:
        return face_points(zone)
    top = smaller(zone.effective_tension_height, zone.tension_depth)
    return [point(zone, 0.0, top * i / 24) for i in range(24, 0, -1)] + face_points(zone)


def _worse(first: Point, second: Point) -> Point:
    """Return the point with the wider crack in each row, or the first if they are equal."""
    return Point(*map(partial(select, second.opening > first.opening), second, first))


def fraction_wider(limit: float, *, mean: float) -> Chance:
    """Return the fraction of cracks wider than the limit, for normally distributed widths."""
    return Chance(erfc((limit - mean) / (SCATTER * mean * sqrt(2))) / 2, "share of cracks")


def predict(zone: TensionZone, _: ModelOptions) -> Prediction:
    """Return the width that 1% of cracks exceed, at the worst point of the surface."""
    worst = reduce(_worse, profile(zone))
    position = "tension face, between bars"
    if zone.outer_layer.edge is not None and not is_array(worst.across) and worst.across == 0:
        position = "side" if worst.inward else "corner"
    c = stated("c", worst.distance, LENGTH, f"from the worst point ({position}) to the nearest bar")
    eps = stated("eps", worst.strain, STRAIN, "strain at that point")
    K_mean, K_max = width_factors(zone.materials.plain)
    mean = width.unrecorded(K=K_mean, c=c, eps=eps)
    w = width(K=stated("K", K_max, NUMBER, "3.3 deformed, 4.0 plain"), c=c, eps=eps)
    details: Details = {"distance_to_bar": (c, LENGTH), "mean_width": (mean, LENGTH)}
    outside = common.for_bending(zone) + common.beyond(
        ("cover", zone.clear_cover / INCH, 0.5, 2.75, " in"),
        ("bar diameter", zone.outer_layer.diameter / INCH, 0.5, 1.25, " in"),
        ("steel ratio", common.steel_percent(zone), 0.85, 2.67, "%"),
    )
    chance = partial(fraction_wider, mean=mean)
    return Prediction(w, "exceeded by 1% of cracks", position, details, outside, chance=chance)
