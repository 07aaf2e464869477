"""From a member's loads to what stands on each span, and what crosses them."""

from collections.abc import Sequence

from crackcheck.codes.families.traffic import Combination
from crackcheck.codes.live_loads import VEHICLES
from crackcheck.equation import Force, LineLoad, LineLoads, Number, Numbers, equation, label
from crackcheck.mechanics.spans.beam import Beam
from crackcheck.mechanics.spans.patch import Patch
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.mechanics.spans.vehicle import Traffic, Vehicle
from crackcheck.member.tables import Load


@equation("w")
def total_load(*, ws: LineLoads, psis: Numbers) -> LineLoad:
    """Uniform loads, each times its share."""
    return sum(psi * w for psi, w in zip(psis, ws, strict=True))


@equation("P")
def axle_load(*, g: Number, k: Number, IM: Number, P_0: Force) -> Force:
    """This member's share of an axle, of which k counts, with impact."""
    return g * k * IM * P_0


@equation("w")
def lane_load(*, g: Number, k: Number, w_0: LineLoad) -> LineLoad:
    """This member's share of the lane load, of which k counts."""
    return g * k * w_0


def acts_upward(load: Load) -> bool:
    """Whether any part of it acts upward."""
    return min((load.uniform or 0.0, load.point or 0.0, *load.linear)) < 0


def _spread(load: Load, length: float, sign: int) -> Patch | None:
    """A uniform or linear load, or with a sign the part of it that has that sign."""
    first, last = load.linear or (load.uniform or 0.0,) * 2
    end = length if load.to is None or load.to > length - 1e-6 else load.to
    patch = Patch(load.from_ or 0.0, end, first, last)
    return patch.of_sign(sign) if sign else patch if first or last else None


def on_span(
    loads: Sequence[tuple[Load, float]], span: int, length: float, name: str, own: float, sign: int
) -> Diagram:
    """The loads on one span, each times its share, added to its own weight.

    With a sign, only what pushes down (+1) or only what lifts (-1).
    """
    uniform = [(own, 1.0)] * bool(own)
    points, patches = [], []
    for load, share in loads:
        if not share or (load.span and span + 1 not in load.span):
            continue
        if load.point:
            if sign * load.point >= 0:
                points.append((min(load.at or 0.0, length), share * load.point))
        elif (w := load.uniform) and load.from_ is None and load.to is None:
            if sign * w >= 0:
                uniform.append((w, share))
        elif patch := _spread(load, length, sign):
            if patch == (0.0, length, patch.first, patch.first):
                uniform.append((patch.first, share))
            else:
                patches.append(patch.times(share))
    total = 0.0
    if uniform:
        ws, psis = zip(*uniform, strict=True)
        total = total_load(ws=ws, psis=psis)
        label(name)
    return Diagram(length, total, tuple(points), 0.0, 0.0, tuple(patches))


def _factored(combination: Combination, g: float, impact: float, name: str) -> Vehicle:
    vehicle, forces, lane = combination.vehicle, {}, 0.0
    for axle in dict.fromkeys(vehicle.axles):
        forces[axle] = axle_load(g=g, k=combination.axles, IM=impact, P_0=axle)
        label(f"{name}: {vehicle.name}")
    if vehicle.lane:
        lane = lane_load(g=g, k=combination.lane, w_0=vehicle.lane)
        label(f"{name}: {vehicle.name}")
    return vehicle._replace(axles=tuple(forces[axle] for axle in vehicle.axles), lane=lane)


def traffic_on(beam: Beam, loads: Sequence[Load], *, sustained: bool) -> Traffic | None:
    """The member's vehicle. Under every code, none of it is sustained unless the file says so."""
    load = next((each for each in loads if each.vehicle), None)
    if load is None or load.vehicle is None or (sustained and not load.sustained):
        return None
    from crackcheck.mechanics.spans.moving_loads import MovingLoads  # which imports numpy

    live, g, name = VEHICLES[load.vehicle], load.distribution_factor or 1.0, load.vehicle
    if sustained and load.sustained:
        g, name = g * load.sustained, f"sustained {name}"
    bending, deflecting = (
        [_factored(each, g, live.impact, name) for each in combinations]
        for combinations in (live.for_moment, live.for_deflection)
    )
    return MovingLoads(beam, bending, deflecting)
