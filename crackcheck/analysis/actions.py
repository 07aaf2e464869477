"""The critical sections of a member and the forces on them, from its span or its own list."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from crackcheck.analysis.loading import lifts, on_span, traffic_on
from crackcheck.analysis.member_locations import MemberLocation, place_of
from crackcheck.codes import Code
from crackcheck.equation import (
    Area,
    LineLoad,
    UnitWeight,
    equation,
    label,
    stated,
    working,
)
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.sections.state import SectionState
from crackcheck.mechanics.spans.beam import Beam, Loading, Peak
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.mechanics.spans.structure import Structure
from crackcheck.member.between import Position
from crackcheck.member.export_forces import LoadPair
from crackcheck.member.tables import Load, Span
from crackcheck.units import LENGTH, LINE_LOAD, MOMENT

Sections = Callable[[MemberLocation | None], Solver]


class Forces(NamedTuple):
    moment: float
    axial: float
    minor: float

    def on(self, solver: Solver, n: float, title: str = "") -> SectionState:
        return solver.solve(self.moment, self.axial, n, title, self.minor)


class Action(NamedTuple):
    location: str
    place: MemberLocation | None
    moment: float
    axial: float
    sustained_moment: float
    sustained_axial: float
    peak: bool = True
    from_span: bool = False
    minor: float = 0.0  # about the vertical axis; positive pulls the left face
    sustained_minor: float = 0.0
    permanent_moment: float | None = None  # of dead load alone, known only from a span
    demand: LoadPair | None = None  # the rows of an export that it comes from

    def forces(self, sustained: bool) -> "Forces":
        if sustained:
            return Forces(self.sustained_moment, self.sustained_axial, self.sustained_minor)
        return Forces(self.moment, self.axial, self.minor)


@equation("w_self")
def self_weight(*, gamma: UnitWeight, A: Area) -> LineLoad:
    """Self weight."""
    return gamma * A


def support_place(beam: Beam, node: int) -> MemberLocation:
    return MemberLocation("support", beam.supports.index(node) + 1)


def support_name(beam: Beam, node: int) -> str:
    if len(beam.lengths) > 1:
        return f"support {support_place(beam, node).number}"
    return "support" if len(beam.restrained) == 1 else ("left support", "right support")[node]


def _span_name(beam: Beam, span: int) -> str:
    if len(beam.lengths) > 1:
        return f"span {span + 1}"
    return "tip" if beam.overhangs else "midspan"


def build_structure(code: Code, span: Span, sections: Sections) -> Structure:
    beam = Beam(span.length, span.end_conditions)
    spans = [sections(MemberLocation("span", i + 1)) for i in range(len(span.length))]
    none = [Diagram(length) for length in span.length]
    permanent = [(load, 1.0) for load in code.member.loads if load.case == "dead"]
    standing = [load for load in code.member.loads if load.case == "live" and not load.vehicle]

    def along(
        loads: list[tuple[Load, float]], name: str, own: float = 0.0, sign: int = 0
    ) -> list[Diagram]:
        if not (loads or own):
            return none
        several = len(spans) > 1
        return [
            on_span(loads, i, length, f"{name}, span {i + 1}" if several else name, own, sign)
            for i, length in enumerate(span.length)
        ]

    def kept(load: Load) -> float:
        return (
            code.assume("loads.sustained", code.edition.sustained_live_fraction)
            if load.sustained is None
            else load.sustained
        )

    with working("Loads"):
        weight = 0.0
        if span.self_weight and code.member.type != "wall":
            weight = self_weight(gamma=code.materials.unit_weight, A=spans[0].section.outline.area)
        dead = along(permanent, "dead load", weight)
        # Live load that pushes down and live load that lifts come and go separately.
        whole, shares = (
            [(load, 1.0) for load in standing],
            [(load, kept(load)) for load in standing],
        )
        lifting = any(map(lifts, standing))
        down = along(whole, "live load", sign=1)
        up = along(whole, "live load", sign=-1) if lifting else none
        kept_down = along(shares, "sustained live load", sign=1)
        kept_up = along(shares, "sustained live load", sign=-1) if lifting else none
        traffic = traffic_on(beam, code.member.loads, sustained=False)
        kept_traffic = traffic_on(beam, code.member.loads, sustained=True)
    own = [Diagram(length, weight) for length in span.length]
    dead = beam.solve(dead)
    return Structure(
        beam,
        [_span_name(beam, i) for i in range(len(spans))],
        spans,
        {node: sections(support_place(beam, node)) for node in beam.restrained},
        own,
        Loading(beam, dead, none, none),
        Loading(beam, dead, kept_down, kept_up, kept_traffic),
        Loading(beam, dead, down, up, traffic),
    )


def _worked(peak: Peak, load: str) -> float:
    diagram = peak.diagram
    if peak.vehicle:
        load = f"{load}, with {peak.vehicle}"
    if peak.position in (0, diagram.length):
        return stated("M", peak.moment, MOMENT, f"{load}, by elastic analysis, worst pattern")
    stated("w", diagram.uniform, LINE_LOAD, f"{load}: dead, and live where it does harm")
    stated("x", peak.position, LENGTH, "from the left end of the span")
    moment = diagram.worked_moment(peak.position)
    label(load)
    return moment


def span_actions(structure: Structure, with_sustained: bool) -> Iterator[Action]:
    """Left to right: each support, and each span's sagging and hogging."""
    beam, total, sustained = structure.beam, structure.total, structure.sustained
    found: list[tuple[str, MemberLocation, int, int, Peak, Peak]] = []
    for i in range(len(beam.lengths) + 1):
        if i in beam.restrained:
            name, place = support_name(beam, i), support_place(beam, i)
            for sign, suffix in ((-1, ""), (1, ", sagging")):
                peaks = total.at_node(i, sign), sustained.at_node(i, sign)
                found.append((name + suffix, place, min(i, len(beam.lengths) - 1), sign, *peaks))
        if i < len(beam.lengths):
            name = "span" if structure.names[i] == "tip" else structure.names[i]
            for sign, suffix in ((1, ""), (-1, ", hogging")):
                whole = total.peak(i, sign)
                # An overhang hogs most at its root, unless something lifts it.
                rooted = sign < 0 and i in beam.overhangs and whole.position == beam.lengths[i] / 2
                rooted = rooted and whole.position not in whole.diagram.turning_points(sign)
                if sign * whole.moment > 0 and not rooted:
                    lasting = sustained.peak(i, sign) if with_sustained else whole
                    found.append(
                        (name + suffix, MemberLocation("span", i + 1), i, sign, whole, lasting)
                    )
    noise = 1e-9 * max((abs(peak.moment) for *_, peak, _ in found), default=0.0)
    for name, place, span, sign, whole, lasting in found:
        if sign * whole.moment > noise:
            with working(f"Moment at {name}"):
                moment = kept = _worked(whole, "service load")
                if with_sustained:
                    kept = (
                        _worked(lasting, "quasi-permanent load") if sign * lasting.moment > 0 else 0
                    )
            dead = total.dead[span].moment(whole.position)
            yield Action(name, place, moment, 0.0, kept, 0.0, from_span=True, permanent_moment=dead)


def listed_actions(code: Code) -> Iterator[Action]:
    entries, imported = code.member.forces, code.member.imported
    for number, forces in enumerate(entries, 1):
        moment, axial = forces.moment or 0.0, forces.axial or 0.0
        kept_moment, kept_axial = forces.sustained_moment, forces.sustained_axial
        if code.cracking.under_sustained_load and kept_moment is None and moment:
            code.assumptions["forces.sustained_moment"] = "all of the moment"
        if code.cracking.under_sustained_load and kept_axial is None and axial:
            code.assumptions["forces.sustained_axial"] = "all of the axial force"
        minor, kept_minor = forces.moment_minor or 0.0, forces.sustained_moment_minor
        if code.cracking.under_sustained_load and kept_minor is None and minor:
            code.assumptions["forces.sustained_moment_minor"] = "all of the minor moment"
        place, demand = place_of(forces.span, forces.support), None
        if imported:
            demand = imported.demands[number - 1]
            place = MemberLocation(
                "station", 0, Position(demand.service.station, demand.service.share)
            )
        yield Action(
            forces.name or ("section" if len(entries) == 1 else f"section {number}"),
            place,
            moment,
            axial,
            moment if kept_moment is None else kept_moment,
            axial if kept_axial is None else kept_axial,
            forces.peak,
            minor=minor,
            sustained_minor=minor if kept_minor is None else kept_minor,
            demand=demand,
        )
