"""The units that a file may use, by what they measure, with their sizes in N and mm."""

import re
from functools import lru_cache

from crackcheck.units import FOOT, GRAVITY, INCH, KIP, KSI, PCF, POUND, PSI, STRIP, System

UnitSizes = dict[str, tuple[float, System]]


def _table(si: dict[str, float], us: dict[str, float]) -> UnitSizes:
    systems: tuple[tuple[System, dict[str, float]], ...] = (("SI", si), ("US", us))
    return {
        name: (size, system)
        for system, sizes in systems
        for names, size in sizes.items()
        for name in names.split()
    }


def _per(numerators: UnitSizes, denominators: UnitSizes, power: int = 1) -> UnitSizes:
    suffix = str(power) if power > 1 else ""
    return {
        f"{top}/{bottom}{suffix}": (size / length**power, system)
        for top, (size, system) in numerators.items()
        for bottom, (length, length_system) in denominators.items()
        if not (top.startswith("t") and length_system == "US")  # t/ft would be in short tons
    }


_SHORT = _table({"mm": 1, "cm": 10, "m": 1000}, {"in": INCH, "ft": FOOT})
_WIDTH = {name: _SHORT[name] for name in ("m", "ft")}
# A plain "ton" is left out: it has three sizes.
_WEIGHTS = {"kgf kg": GRAVITY, "t tf tonf tonne tonnes tonnef": 1000 * GRAVITY}
_FORCE = _table({"n": 1, "kn": 1e3, "mn": 1e6} | _WEIGHTS, {"lb lbf lbs": POUND, "kip kips k": KIP})
_MOMENT: UnitSizes = {
    name: (size * length, system)
    for force, (size, system) in _FORCE.items()
    for arm, (length, arm_system) in _SHORT.items()
    if system == arm_system
    for name in ((force + arm, arm + force) if system == "US" else (force + arm,))
}
_AREA: UnitSizes = {f"{name}2": (size**2, system) for name, (size, system) in _SHORT.items()}
_PRESSURE = _per(_FORCE, _SHORT, 2) | _table(
    {"pa": 1e-6, "kpa": 1e-3, "mpa": 1, "gpa": 1e3},
    {"psi": PSI, "ksi": KSI, "psf": POUND / FOOT**2, "ksf": KIP / FOOT**2},
)

UNITS: dict[str, UnitSizes] = {
    "length": _SHORT
    | _table(
        {
            "millimetre millimetres millimeter millimeters": 1,
            "metre metres meter meters": 1000,
        },
        {"inch inches \" ''": INCH, "foot feet '": FOOT},
    ),
    "area": _AREA | _table({}, {"sqin": INCH**2}),
    "stress": _PRESSURE,
    "force": _FORCE,
    "moment": _MOMENT,
    "line load": _per(_FORCE, _SHORT) | _table({}, {"plf": POUND / FOOT, "klf": KIP / FOOT}),
    "area load": _PRESSURE,
    "moment per width": _per(_MOMENT, _WIDTH),
    "area per width": _per(_AREA, _WIDTH),
    "unit weight": _per(_FORCE, _SHORT, 3) | _table({}, {"pcf": PCF, "kcf": 1000 * PCF}),
    "temperature change": _table(
        {"c °c degc k kelvin celsius": 1}, {"f °f degf fahrenheit": 5 / 9}
    ),
}

# On a slab, each of these is given per unit width.
_PER_WIDTH = {
    "force": "line load",
    "moment": "moment per width",
    "line load": "area load",
    "area": "area per width",
}


@lru_cache(maxsize=256)
def _compact(unit: str) -> str:
    return re.sub(r"[\s·⋅•×*^.-]", "", unit.lower().replace(" per ", "/"))


def unit_size(unit: str, measure: str, strip: float | None = None) -> float | None:
    """Return a unit's size in N and mm, or None if it is not a unit of this measure.

    If the width of a slab's strip is given, the size is that on the strip.
    """
    name = _compact(unit)
    known = UNITS[measure].get(name)
    if strip is None or measure not in _PER_WIDTH:
        return known[0] if known else None
    if known:  # kNm on a slab means per metre, and kip-ft per foot
        return known[0] / STRIP[known[1]] * strip
    known = UNITS[_PER_WIDTH[measure]].get(name)
    return known[0] * strip if known else None


def measure_of(unit: str) -> str | None:
    """Return what a unit measures, such as "length", or None if the unit is not known."""
    name = _compact(unit)
    return next((measure for measure, table in UNITS.items() if name in table), None)
