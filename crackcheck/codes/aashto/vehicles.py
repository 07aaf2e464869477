"""The HL-93 live load. AASHTO 3.6.1.2 to 3.6.1.4, and 3.6.2.1 for impact."""

from math import inf

from crackcheck.codes.families.traffic import LiveLoad, VehicleCombination
from crackcheck.mechanics.spans.vehicle import Vehicle
from crackcheck.units import FOOT, KIP

_AXLES = (8 * KIP, 32 * KIP, 32 * KIP)
_LANE = 0.64 * KIP / FOOT
_SHORT, _LONG = (14 * FOOT, 14 * FOOT), (30 * FOOT, 30 * FOOT)
_TRUCK = Vehicle("truck and lane", _AXLES, (_SHORT, (14 * FOOT, 30 * FOOT)), _LANE)
_TANDEM = Vehicle("tandem and lane", (25 * KIP, 25 * KIP), ((4 * FOOT, 4 * FOOT),), _LANE)
_TWO_TRUCKS = Vehicle(
    "90% of two trucks and lane",
    _AXLES * 2,
    (_SHORT, _SHORT, (50 * FOOT, inf), _SHORT, _SHORT),
    _LANE,
    over_supports=True,
)

HL_93 = LiveLoad(
    impact=1.33,
    for_moment=(  # 3.6.1.3.1
        VehicleCombination(_TRUCK),
        VehicleCombination(_TANDEM),
        VehicleCombination(_TWO_TRUCKS, 0.9, 0.9),
    ),
    for_deflection=(  # 3.6.1.3.2
        VehicleCombination(_TRUCK._replace(name="truck alone, for deflection", lane=0.0)),
        VehicleCombination(
            _TRUCK._replace(name="25% of the truck with the lane, for deflection"), 0.25
        ),
    ),
    for_fatigue=Vehicle("fatigue truck", _AXLES, (_SHORT, _LONG)),  # 3.6.1.4.1
    fatigue_impact=1.15,
)
