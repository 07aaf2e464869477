"""The sections that a fatigue truck tires, and the moments between which it swings each."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from crackcheck.analysis.actions import support_name, support_place
from crackcheck.analysis.member_locations import MemberLocation
from crackcheck.mechanics.spans.search import local_maxima
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.mechanics.spans.structure import Structure
from crackcheck.mechanics.spans.vehicle import Traffic, Vehicle


class FatigueMomentRange(NamedTuple):
    """One section as the truck crosses: unfactored, and before it is shared out."""

    position: float
    most: Diagram  # the truck where it bends the section as dead load usually does
    least: Diagram  # and where it bends it the other way
    permanent: float


class FatigueLocation(NamedTuple):
    """A span or a support, and its sections that may be the worst."""

    name: str  # none, on a simple span
    place: MemberLocation
    ranges: list[FatigueMomentRange]


def _passage(traffic: Traffic, dead: Diagram, span: int, sign: int, x: float) -> FatigueMomentRange:
    most, least = (traffic.for_moment(span, x, each).diagram for each in (sign, -sign))
    return FatigueMomentRange(x, most, least, dead.moment(x))


def _in_span(
    structure: Structure, traffic: Traffic, span: int, factor: float
) -> list[FatigueMomentRange]:
    dead = structure.dead.dead[span]
    at = partial(_passage, traffic, dead, span, 1)

    def truck(x: float, sign: int = 1) -> float:
        return traffic.for_moment(span, x, sign).diagram.moment(x)

    def greatest(x: float) -> float:
        return dead.moment(x) + factor * truck(x)

    def in_tension(x: float) -> float:
        """The part of the swing that pulls the bottom bars."""
        return greatest(x) - max(dead.moment(x) + factor * truck(x, -1), 0.0)

    middle = dead.length / 2
    if not structure.beam.restrained:
        # The two peaks are all but together, so they are taken as one.
        found = at(max([middle, *local_maxima(truck, dead.length)], key=truck))
        return [found._replace(permanent=structure.dead.peak(span, 1).moment)]
    places = [
        max([middle, *local_maxima(curve, dead.length, within=1e-3)], key=curve)
        for curve in (truck, greatest, in_tension)
    ]
    return [at(x) for x in dict.fromkeys([*places, middle])]


def fatigue_locations(
    structure: Structure, truck: Vehicle, factor: float
) -> Iterator[FatigueLocation]:
    """Left to right. `factor` is all that multiplies the truck, which decides where it is worst."""
    from crackcheck.mechanics.spans.moving_loads import MovingLoads  # which imports numpy

    beam, dead = structure.beam, structure.dead.dead
    traffic = MovingLoads(beam, [truck])
    for i in range(len(dead) + 1):
        if i in beam.restrained:
            span, x = (i, 0.0) if i < len(dead) else (i - 1, dead[-1].length)
            passage = _passage(traffic, dead[span], span, -1, x)
            yield FatigueLocation(support_name(beam, i), support_place(beam, i), [passage])
        if i < len(dead) and i not in beam.overhangs:
            name = structure.names[i] if beam.restrained else ""
            yield FatigueLocation(
                name, MemberLocation("span", i + 1), _in_span(structure, traffic, i, factor)
            )
