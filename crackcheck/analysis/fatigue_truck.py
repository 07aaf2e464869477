"""The sections to check under a fatigue truck, and the range of moment at each."""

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
    """The moments at one section as the truck crosses, before any load or distribution factor."""

    position: float
    maximum: Diagram  # with the truck placed to bend the section as dead load usually does
    minimum: Diagram  # with the truck placed to bend it the other way
    permanent: float  # the moment from dead load


class FatigueLocation(NamedTuple):
    """A span or a support, with those of its sections that may govern."""

    name: str  # empty for a simply supported span
    place: MemberLocation
    ranges: list[FatigueMomentRange]


def _range_at(
    traffic: Traffic, dead: Diagram, span: int, sign: int, x: float
) -> FatigueMomentRange:
    maximum, minimum = (traffic.for_moment(span, x, s).diagram for s in (sign, -sign))
    return FatigueMomentRange(x, maximum, minimum, dead.moment(x))


def _in_span(
    structure: Structure, traffic: Traffic, span: int, factor: float
) -> list[FatigueMomentRange]:
    """Return the moment ranges at the sections of a span that may govern.

    On a simply supported span, the peak moments from the truck and from dead load are so close that
    they are taken to act at the same section.
    """
    dead = structure.dead.dead[span]
    range_at = partial(_range_at, traffic, dead, span, 1)

    def truck(x: float, sign: int = 1) -> float:
        return traffic.for_moment(span, x, sign).diagram.moment(x)

    def total_moment(x: float) -> float:
        return dead.moment(x) + factor * truck(x)

    def tension_range(x: float) -> float:
        """Return the part of the moment range that puts the bottom bars in tension."""
        return total_moment(x) - max(dead.moment(x) + factor * truck(x, -1), 0.0)

    middle = dead.length / 2
    if not structure.beam.restrained:
        peak = range_at(max([middle, *local_maxima(truck, dead.length)], key=truck))
        return [peak._replace(permanent=structure.dead.peak(span, 1).moment)]
    positions = [
        max([middle, *local_maxima(curve, dead.length, within=1e-3)], key=curve)
        for curve in (truck, total_moment, tension_range)
    ]
    return [range_at(x) for x in dict.fromkeys([*positions, middle])]


def fatigue_locations(
    structure: Structure, truck: Vehicle, factor: float
) -> Iterator[FatigueLocation]:
    """Yield the spans and supports to check, from left to right.

    `factor` is the product of all the factors on the truck. It affects which section governs.
    """
    from crackcheck.mechanics.spans.moving_loads import MovingLoads  # which imports numpy

    beam, dead = structure.beam, structure.dead.dead
    traffic = MovingLoads(beam, [truck])
    for i in range(len(dead) + 1):
        if i in beam.restrained:
            span, x = (i, 0.0) if i < len(dead) else (i - 1, dead[-1].length)
            moments = _range_at(traffic, dead[span], span, -1, x)
            yield FatigueLocation(support_name(beam, i), support_place(beam, i), [moments])
        if i < len(dead) and i not in beam.overhangs:
            name = structure.names[i] if beam.restrained else ""
            ranges = _in_span(structure, traffic, i, factor)
            yield FatigueLocation(name, MemberLocation("span", i + 1), ranges)
