"""Fatigue of the bars: stress range against a threshold, or Miner's sum against 1."""

from collections.abc import Iterator
from typing import NamedTuple

from crackcheck.analysis.fatigue_cycles import StressCycle, load_cycles, stress_cycles_at
from crackcheck.analysis.fatigue_truck import FatigueLocation, FatigueMomentRange, fatigue_locations
from crackcheck.analysis.member_analysis import YIELDED, Analysis, bars_key
from crackcheck.analysis.member_locations import MemberLocation, place_of
from crackcheck.codes.base import Limit
from crackcheck.codes.families.fatigue import FatigueBars, Method
from crackcheck.codes.fatigue_methods import METHODS
from crackcheck.codes.live_loads import VEHICLES
from crackcheck.equation import Stress, equation, recording, working
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.mechanics.sections.section import BarLayer
from crackcheck.member.tables import Fatigue
from crackcheck.models.sn_curve import miner_sum
from crackcheck.result import Check, quantities, worst
from crackcheck.rules.finding import skipped, verdict
from crackcheck.rules.unreinforced import bare_face
from crackcheck.units import CYCLES, MOMENT, NUMBER, STRESS, YEARS, Details

ID = "fatigue"


@equation("f_r")
def stress_range(*, f_max: Stress, f_min: Stress) -> Stress:
    """Stress range over the whole cycle, tension positive."""
    return f_max - f_min


class Assessment(NamedTuple):
    analysis: Analysis
    fatigue: Fatigue
    name: str
    method: Method
    factor: float  # on the transient load
    details: Details
    where: str  # the span or support, if the truck is checked at several

    def location(self, part: str) -> str:
        return f"{self.where}, {part}" if self.where else part

    def _bars(self, row: BarLayer, least: float) -> FatigueBars:
        return FatigueBars(self.analysis.member, self.fatigue, row.diameter, least)

    def _verdict(
        self,
        row: BarLayer,
        swings: list[StressCycle],
        value: float,
        limit: Limit,
        details: Details,
        note: str = "",
    ) -> Check:
        analysis, damage = self.analysis, "damage" in details
        least, most = min(s.least for s in swings), max(s.most for s in swings)
        details |= {"min_stress": (least, STRESS), "max_stress": (most, STRESS)}
        return verdict(
            analysis.units,
            ID,
            self.location(f"{row.face} bars"),
            value,
            limit,
            NUMBER if damage else STRESS,
            key=bars_key(row),
            advice="add steel or depth to narrow the stress range",
            method=self.name,
            details=self.details | details,
            notes=[note],
            failure=YIELDED if max(most, -least) > analysis.materials.fy else "",
        )

    def by_threshold(self, row: BarLayer, swing: StressCycle) -> Check:
        assert self.method.threshold is not None
        value = stress_range(f_max=swing.most, f_min=swing.least)
        limit = Limit(self.method.threshold(self._bars(row, swing.least)), self.method.clause)
        return self._verdict(row, [swing], value, limit, {})

    def by_damage(self, row: BarLayer, swings: list[StressCycle]) -> Check:
        assert self.method.curve is not None
        curve = self.method.curve(self._bars(row, 0.0))
        ranges = [stress_range(f_max=swing.most, f_min=swing.least) for swing in swings]
        harmful = [
            (s.times or 0.0, each) for s, each in zip(swings, ranges, strict=True) if each > 1e-3
        ]
        lives = [curve.life(each) for _, each in harmful]
        damage = miner_sum(ns=[count for count, _ in harmful], Ns=lives) if lives else 0.0
        total = sum(swing.times or 0.0 for swing in swings)
        details: Details = {
            "damage": (damage, NUMBER),
            "stress_range": (max(ranges), STRESS),
            "cycles": (total, CYCLES),
        }
        show = self.analysis.units.show
        note = f"the stress range is {show(max(ranges), STRESS)}"
        if damage:
            details["life_cycles"] = (total / damage, CYCLES)
            note += f", for a life of {show(total / damage, CYCLES)}"
            if traffic := self.fatigue.traffic:
                details["life_years"] = (traffic.years / damage, YEARS)
                note += f" or {show(traffic.years / damage, YEARS)}"
        limit = Limit(1.0, self.method.curve_clause or self.method.clause)
        return self._verdict(row, swings, damage, limit, details, note)

    def uncounted(self, pulled: dict[BarLayer, list[StressCycle]]) -> Check:
        """An S-N curve without a number of cycles gives a life, but no verdict."""
        assert self.method.curve is not None
        for row, swings in pulled.items():
            stress, f_y = max(max(s.most, -s.least) for s in swings), self.analysis.materials.fy
            if stress > f_y:
                return self._verdict(row, swings, stress, Limit(f_y, "yield"), {})
        life = min(
            self.method.curve(self._bars(row, 0.0)).life(max(swing.most - swing.least, 1e-3))
            for row, swings in pulled.items()
            for swing in swings
        )
        check = skipped(ID, f"{self.name} needs cycles, traffic or a spectrum", self.where)
        check.details = quantities(self.analysis.units, {"life_cycles": (life, CYCLES)})
        return check


def _at_section(
    assess: Assessment, place: MemberLocation | None, passage: FatigueMomentRange | None
) -> Check:
    analysis, fatigue, method = assess.analysis, assess.fatigue, assess.method
    assess = assess._replace(details=dict(assess.details))
    with working(f"Fatigue loads at {assess.where}" if assess.where else "Fatigue loads"):
        cycles = load_cycles(fatigue, passage, assess.factor, assess.details)
    try:
        swings = stress_cycles_at(analysis, place, cycles)
    except UnreinforcedFaceError as error:
        return bare_face(analysis, ID, assess.location(f"{error.face} face"), error)
    # Bars that stay in compression do not tire; if all do, they are assessed all the same.
    pulled = {row: own for row, own in swings.items() if any(s.most > 0 for s in own)} or swings
    if not pulled:
        return skipped(ID, "needs bars", assess.where)
    checks = []
    if counted := method.curve and all(cycle.times for cycle in cycles):
        checks.append(worst(assess.by_damage(row, own) for row, own in pulled.items()))
    if method.threshold and (method.threshold_always or not counted):
        checks.append(
            worst(assess.by_threshold(row, swing) for row, own in pulled.items() for swing in own)
        )
    if not checks:
        return assess.uncounted(pulled)
    # With both, the worse governs, and the life is given either way.
    found = worst(checks)
    found.details = checks[0].details | found.details
    found.message = found.message or checks[0].message
    found.steps = tuple(step for check in checks for step in check.steps)
    return found


def _at_stop(assess: Assessment, stop: FatigueLocation) -> Check:
    """The worst of its sections, which alone goes on the record."""
    assess, (passage, *others) = assess._replace(where=stop.name), stop.passages
    if others:
        with recording(None):
            passage = max(stop.passages, key=lambda p: _at_section(assess, stop.place, p).rank)
    if assess.fatigue.moment_permanent is None:
        code = assess.analysis.code
        if stop.name:
            code.assumptions["fatigue.moment_permanent"] = "the dead load's, at each section"
        else:
            code.assume("fatigue.moment_permanent", passage.permanent, MOMENT)
    return _at_section(assess, stop.place, passage)


def _warn_of_no_live_load(rows: list[Check], vehicle: str) -> None:
    """Once, on the worst row; or on a row of its own, where that one gives no verdict."""
    if (row := worst(rows)).status == "skip":
        rows.append(row := Check(ID, "service load", "pass"))
    why = "no live load was given, so the other checks are under dead load alone"
    row.message = "; ".join(filter(None, (row.message, why)))
    if row.status == "pass":
        row.status, row.key = "warn", "fatigue.vehicle"
        row.advice = f'add a live load with vehicle = "{vehicle}" and its distribution_factor'


def run(analysis: Analysis) -> Iterator[Check]:
    member, code = analysis.member, analysis.code
    if (fatigue := member.fatigue) is None:
        yield skipped(ID, "needs a [fatigue] table")
        return
    name = fatigue.method
    if name is None:
        name = code.assumptions["fatigue.method"] = code.fatigue.method
    method = METHODS[name]
    if fatigue.detail is None and member.fatigue_detail != "straight":
        code.assumptions["fatigue.detail"] = member.fatigue_detail
    factor = method.load_factor(member) if method.load_factor else code.fatigue.load_factor
    assess = Assessment(
        analysis, fatigue, name, method, factor, {"load_factor": (factor, NUMBER)}, ""
    )
    named = place_of(fatigue.span, fatigue.support)
    if not (fatigue.vehicle and analysis.structure):
        yield _at_section(assess, named, None)
        return
    live = VEHICLES[fatigue.vehicle]
    on_truck = factor * live.fatigue_impact * (fatigue.distribution_factor or 1.0)
    rows = [
        _at_stop(assess, stop)
        for stop in fatigue_locations(analysis.structure, live.for_fatigue, on_truck)
        if not stop.name or named in (None, stop.place)
    ]
    if not (member.forces or any(load.case == "live" for load in member.loads)):
        _warn_of_no_live_load(rows, fatigue.vehicle)
    yield from rows
