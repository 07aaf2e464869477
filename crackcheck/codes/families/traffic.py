"""What a code's moving live load is made of."""

from typing import NamedTuple

from crackcheck.mechanics.spans.vehicle import Vehicle


class VehicleCombination(NamedTuple):
    """A vehicle, with the factors on its axle loads and on its lane load."""

    vehicle: Vehicle
    axles: float = 1.0
    lane: float = 1.0


class LiveLoad(NamedTuple):
    """A code's moving live load. The worst combination in each list governs.

    The impact factor applies to the axle loads, and not to the lane load.
    """

    impact: float
    for_moment: tuple[VehicleCombination, ...]
    for_deflection: tuple[VehicleCombination, ...]
    for_fatigue: Vehicle
    fatigue_impact: float
