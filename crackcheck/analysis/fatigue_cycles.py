"""Repeated loads, and what each does to the bars."""

from typing import NamedTuple

from crackcheck.analysis.fatigue_truck import FatigueMomentRange
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.member_locations import MemberLocation
from crackcheck.codes.live_loads import VEHICLES
from crackcheck.equation import Force, Moment, Number, equation, recording, stated
from crackcheck.mechanics.sections.section import BarLayer
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.member.tables import Fatigue
from crackcheck.models.sn_curve import yearly_cycles
from crackcheck.units import CYCLES, LENGTH, MOMENT, Details


@equation("M")
def factored_moment(*, M_p: Moment, gamma: Number, M_t: Moment) -> Moment:
    """Permanent moment, with the factored transient one."""
    return M_p + gamma * M_t


@equation("N")
def factored_force(*, N_p: Force, gamma: Number, N_t: Force) -> Force:
    """Permanent force, with the factored transient one."""
    return N_p + gamma * N_t


@equation("M_t")
def truck_share(*, g: Number, IM: Number, M: Moment) -> Moment:
    """This member's share of the truck's moment, with impact."""
    return g * IM * M


class LoadCycle(NamedTuple):
    """The two ends of a transient load, each a moment and a force, and how often it comes."""

    ends: tuple[tuple[float, float], tuple[float, float]]
    times: float | None


class StressCycle(NamedTuple):
    """What a cycle does to one row of bars."""

    min_stress: float
    max_stress: float
    times: float | None


def _from_truck(fatigue: Fatigue, placed: Diagram, x: float) -> float:
    assert fatigue.vehicle
    if x in (0, placed.length):
        whole = stated("M", placed.moment(x), MOMENT, "the truck's, by elastic analysis")
    else:
        whole = placed.worked_moment(stated("x", x, LENGTH, "from the left end of the span"))
    impact = VEHICLES[fatigue.vehicle].fatigue_impact
    return truck_share(g=fatigue.distribution_factor or 1.0, IM=impact, M=whole)


def _cycles(
    fatigue: Fatigue, passage: FatigueMomentRange | None, details: Details
) -> list[LoadCycle]:
    count, moment, least = fatigue.cycles, fatigue.moment_max, fatigue.moment_min
    if traffic := fatigue.traffic:
        yearly = yearly_cycles(
            ADT=traffic.adt,
            trucks=traffic.truck_share,
            lane=traffic.lane_share,
            n=traffic.cycles_per_truck,
        )
        count = stated("n", yearly * traffic.years, CYCLES, f"in {traffic.years:g} years")
        details["cycles_per_year"] = (yearly, CYCLES)
    if passage:
        moment = _from_truck(fatigue, passage.most, passage.position)
        details["moment_max"] = (moment, MOMENT)
        if passage.least.loaded:
            least += _from_truck(fatigue, passage.least, passage.position)
            details["moment_min"] = (least, MOMENT)
    cycles = [
        LoadCycle(
            ((b.moment_max or 0.0, b.axial_max or 0.0), (b.moment_min, b.axial_min)), b.cycles
        )
        for b in fatigue.spectrum
    ]
    if moment is not None or fatigue.axial_max is not None:
        ends = (moment or 0.0, fatigue.axial_max or 0.0), (least, fatigue.axial_min)
        cycles.insert(0, LoadCycle(ends, count))
    return cycles


def _factored(fatigue: Fatigue, cycle: LoadCycle, permanent: float, factor: float) -> LoadCycle:
    ends = []
    for moment, axial in cycle.ends:
        moment = factored_moment(M_p=permanent, gamma=factor, M_t=moment)
        if axial or fatigue.axial_permanent:
            axial = factored_force(N_p=fatigue.axial_permanent or 0.0, gamma=factor, N_t=axial)
        ends.append((moment, axial))
    return LoadCycle((ends[0], ends[1]), cycle.times)


def load_cycles(
    fatigue: Fatigue, passage: FatigueMomentRange | None, factor: float, details: Details
) -> list[LoadCycle]:
    """Each cycle, factored and on top of the permanent load."""
    permanent = fatigue.moment_permanent
    if permanent is None and passage:
        permanent = stated("M_p", passage.permanent, MOMENT, "of the dead load")
        details["moment_permanent"] = (permanent, MOMENT)
    cycles = _cycles(fatigue, passage, details)
    return [_factored(fatigue, cycle, permanent or 0.0, factor) for cycle in cycles]


def stress_cycles_at(
    analysis: Analysis, place: MemberLocation | None, cycles: list[LoadCycle]
) -> dict[BarLayer, list[StressCycle]]:
    solver, n = analysis.section_at(place), analysis.materials.n_long
    swings: dict[BarLayer, list[StressCycle]] = {row: [] for row in solver.section.layers}
    for (first, last), count in cycles:
        states = [
            solver.solve(*first, n, "fatigue, greatest load").stresses,
            solver.solve(*last, n, "fatigue, least load").stresses,
        ]
        # A bar can be least stressed part way: in a thin slab both layers are in tension whichever
        # way it bends, and in between the stress falls to nothing.
        shares = [first[0] / (first[0] - last[0])] if first[0] * last[0] < 0 else []
        shares += [i / 16 for i in range(1, 16)] if first[1] or last[1] else []
        for share in shares:
            moment, axial = (a + share * (b - a) for a, b in zip(first, last, strict=True))
            with recording(None):
                states.append(solver.solve(moment, axial, n).stresses)
        for row, *stresses in zip(solver.section.layers, *states, strict=True):
            swings[row].append(StressCycle(min(stresses), max(stresses), count))
    return swings
