"""Of each check at each place in a panel, the row that governs, and the forces behind it."""

from collections.abc import Iterable
from typing import NamedTuple

from crackcheck.analysis.shells.mesh import SIGNS, WAYS
from crackcheck.analysis.shells.panel import Panel
from crackcheck.engine.governing import traced, worse
from crackcheck.equation import label, take_steps
from crackcheck.mechanics.plates.rules import wood_armer
from crackcheck.member.export_forces import SHELL, ExportRow
from crackcheck.result import Check
from crackcheck.units import ANGLE, FORCE, MOMENT, NUMBER, Details


class Found(NamedTuple):
    check: Check
    origin: ExportRow | None = None  # None for a rule that takes no load
    way: int = 0  # of the bars that govern
    angle: float | None = None  # in degrees, where it is not that of those bars


def _traced(panel: Panel, found: Found) -> Check:
    check, origin, way, angle = found
    if origin is None:
        return check
    forces = [each * panel.strip for each in origin.forces]
    details: Details = {
        "direction": (WAYS[way], NUMBER),
        "moment": (forces[way], MOMENT),
        "axial": (forces[3 + way], FORCE),
        "crack_angle": (90.0 * way if angle is None else angle, ANGLE),
    }
    for name, value in zip(SHELL, forces, strict=True):
        details[name] = value, MOMENT if name[0] == "m" else FORCE
    for fibre, sign in SIGNS.items():
        for i, name in enumerate(WAYS):
            moment = wood_armer(m=sign * forces[i], m_t=sign * forces[1 - i], m_xy=forces[2])
            label(f"{fibre} {name} bars, for comparison only")
            details[f"wood_armer_{name}_{fibre}"] = moment, MOMENT
    steps = take_steps()
    if check.id == "crack_width" and forces[2]:
        check.steps += steps
    return traced(panel.units, check, origin, details)


def governing_rows(panel: Panel, every: Iterable[Found]) -> list[Check]:
    kept: dict[object, Found] = {}
    for found in every:
        check = found.check
        key = check.id, check.location, check.status == "skip" and not check.optional
        if key not in kept or worse(check, kept[key].check):
            kept[key] = found
    ids = list(dict.fromkeys(each.check.id for each in kept.values()))
    ordered = sorted(kept.values(), key=lambda each: ids.index(each.check.id))
    return [_traced(panel, each) for each in ordered]
