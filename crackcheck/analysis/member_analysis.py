"""Everything about a member that more than one check needs, worked out once."""

from collections.abc import Iterable
from typing import NamedTuple

from crackcheck.alternatives import Alternative, exceeds, use_alternative
from crackcheck.analysis.actions import (
    Action,
    Forces,
    build_structure,
    listed_actions,
    span_actions,
)
from crackcheck.analysis.layout import build_section
from crackcheck.analysis.member_locations import (
    PLACES,
    MemberLocation,
    name_of,
    present,
    stretches_of,
)
from crackcheck.codes import Code, edition
from crackcheck.equation import working
from crackcheck.lazy import lazy
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.mechanics.sections.face_strains import FaceStrain, face_strains
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.mechanics.sections.section import BarLayer
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.sections.state import SectionState
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.mechanics.spans.structure import SpanDeflection, Structure
from crackcheck.member.bars import BARS, Bar
from crackcheck.member.tables import Member, Span
from crackcheck.units import STRIP

NEEDS_FORCES = "needs forces, or a span with loads"
YIELDED = "the steel has yielded, so an elastic value means nothing"
_PULLED_FOR_GOOD = Alternative(
    "near-permanent-tension",
    "the permanent load nearly puts this face in tension; if it did,",
    "bars",
    "add bars at that face",
)
_CRACKED = Alternative(
    "near-cracking",
    "the section is at its cracking load; if it cracks,",
    "crack_width.assume_cracked",
    "add steel, or enlarge the section",
)


class CriticalSection(NamedTuple):
    """A critical section under its loads."""

    action: Action
    solver: Solver
    service: SectionState  # under the whole service load
    cracking: SectionState  # under the load for which the code checks cracks
    faces: list[FaceStrain]  # pulled by either load, with their zones under the second
    cracked: bool

    @property
    def zones(self) -> list[TensionZone]:
        """Where tension reaches the steel."""
        return [each.zone for each in self.faces if each.zone and not each.face.beyond_bars]

    @property
    def stretched(self) -> bool:
        return any(each.strain > 0 for each in self.faces)

    def every_face(self) -> list[FaceStrain]:
        return face_strains(self.solver, self.service, every=True)

    @property
    def yielded(self) -> bool:
        stress = max(self.service.peak_steel_stress, self.cracking.peak_steel_stress)
        return stress > self.solver.materials.fy


class UnreinforcedSection(NamedTuple):
    """A critical section with tension at a face that has no steel."""

    action: Action
    error: UnreinforcedFaceError


class TransientTension(NamedTuple):
    """Tension at a face that the permanent load alone compresses."""

    fibre: Fibre
    stress: float  # in the uncracked concrete
    cracking: float


def bars_key(row: BarLayer) -> str:
    return f"bars[{row.entry}]" if row.entry >= 0 else "bars"


def _apart(action: Action, *, lasting_is_checked: bool) -> list[Action]:
    """Forces that reverse their lasting moment are two loads, each on its own face."""
    kept = action.sustained_moment
    if kept * action.moment >= 0:
        return [action]
    lasting = action.demand and action.demand._replace(service=action.demand.sustained)
    alone = action._replace(moment=kept, axial=action.sustained_axial, demand=lasting)
    if action.minor or max(action.axial, action.sustained_axial) > 0:  # no face is then excused
        apart = alone._replace(location=f"{action.location}, lasting", minor=action.sustained_minor)
        return [action] if lasting_is_checked else [action, apart]
    reversed_ = action._replace(
        location=f"{action.location}, reversed", sustained_moment=0.0, permanent_moment=kept
    )
    return [alone, reversed_]


def _only_passing(action: Action) -> bool:
    """Whether the permanent load alone compresses the face that this load pulls."""
    if not (action.permanent_moment and action.moment):
        return False
    return exceeds(1 - action.permanent_moment / action.moment, 1.0, _PULLED_FOR_GOOD)


def _under_both(solver: Solver, service: SectionState, cracking: SectionState) -> list[FaceStrain]:
    found = face_strains(solver, cracking)
    if service is cracking:
        return found
    by_face = {(each.face.name, each.face.fibre, each.face.beyond_bars): each for each in found}
    for each in face_strains(solver, service):
        key = each.face.name, each.face.fibre, each.face.beyond_bars
        other = by_face.get(key, each._replace(zone=None))
        by_face[key] = each._replace(
            bending_fraction=max(each.bending_fraction, other.bending_fraction),
            tension_fraction=max(each.tension_fraction, other.tension_fraction),
            zone=other.zone,
        )
    return list(by_face.values())


def usual_stirrup(member: Member) -> Bar:
    """The lightest that a beam would have."""
    code = edition(member.code)
    return BARS["#3" if code.system == "US" else "8 mm" if code.national_values else "10 mm"]


def stirrup_doubt(member: Member, checks: tuple[str, ...], reach: float) -> Alternative:
    how = 'give section.stirrup, or stirrup = "none"'
    return Alternative(
        "stirrup-not-stated",
        f"with {usual_stirrup(member).name} stirrups",
        "section.stirrup",
        how,
        checks,
        reach,
    )


def _perhaps_with_stirrups(member: Member) -> Member:
    shape = member.section
    if shape is None or shape.stirrup or member.is_strip:
        return member
    moved = (
        "crack_width",
        "steel_stress",
        "bar_spacing.max",
        "skin_steel",
        "deflection",
        "fatigue",
    )
    if not use_alternative(stirrup_doubt(member, moved, 1.4)):
        return member
    shape = shape.model_copy(update={"stirrup": usual_stirrup(member)})
    return member.changed({"section": shape})


class Analysis:
    def __init__(self, member: Member) -> None:
        self.member = member = _perhaps_with_stirrups(member)
        self.code = Code(edition(member.code), member)
        self.units = self.code.units
        self.materials = self.code.materials
        self._curtailed = any(bar.span or bar.support or bar.between for bar in member.bars)
        self.solvers: dict[tuple[int, ...], Solver] = {}
        self.places: dict[Solver, MemberLocation | None] = {}
        self.deflections: list[
            tuple[str, int, SpanDeflection]
        ] = []  # filled in by the deflection checks
        self.critical_sections: list[CriticalSection] = []
        self.unreinforced: list[UnreinforcedSection] = []
        self.transient_tension: dict[str, TransientTension] = {}  # by location
        self.structure: Structure | None = None
        self.actions: list[Action] = []
        if member.section is None:
            return
        if member.span:
            self._load(member.span)
        self.take(listed_actions(self.code))

    def _load(self, span: Span) -> None:
        self.structure = build_structure(self.code, span, self.section_at)
        # A span without loads beside the user's own forces only serves the fatigue truck.
        if self.loaded:
            self.actions += span_actions(self.structure, self.code.cracking.under_sustained_load)

    def take(self, listed: Iterable[Action]) -> None:
        """Work out the sections under these forces, after any from the span. Called once."""
        member, actions = self.member, self.actions
        actions += (
            each
            for action in listed
            for each in _apart(action, lasting_is_checked=self.code.cracking.under_sustained_load)
        )
        for action in actions:
            if _only_passing(action) and not member.restraint:
                self._note_slight(action, actions)
            try:
                self.critical_sections.append(self.solve(action))
            except UnreinforcedFaceError as error:
                self.unreinforced.append(UnreinforcedSection(action, error))
        if not self.solvers:
            self.section_at(None)

    @property
    def loaded(self) -> bool:
        """Whether the span's loads are the member's loads."""
        member = self.member
        if member.loads:
            return True
        weighed = bool(member.span and member.span.self_weight and not member.forces)
        return weighed and member.type != "wall"

    @property
    def strip(self) -> float:
        """The width that an export's forces on a slab or a wall are multiplied by."""
        return STRIP[self.units.system] if self.member.is_strip else 1.0

    def _entries(self, place: MemberLocation | None) -> tuple[int, ...]:
        bars = self.member.bars
        if not self._curtailed:
            return tuple(range(len(bars)))
        return tuple(i for i, bar in enumerate(bars) if present(bar, place))

    @lazy
    def _names(self) -> dict[tuple[int, ...], str]:
        """For each set of bars other than those that run throughout, where it is found."""
        listed = {
            MemberLocation(kind, number)
            for bar in self.member.bars
            for kind in PLACES
            for number in getattr(bar, kind)
        }
        shared: dict[tuple[int, ...], list[MemberLocation]] = {}
        for place in sorted(listed):
            shared.setdefault(self._entries(place), []).append(place)
        shared.pop(self._entries(None), None)
        return {entries: name_of(places) for entries, places in shared.items()}

    def section_at(self, place: MemberLocation | None) -> Solver:
        entries, shape = self._entries(place), self.member.section
        if entries not in self.solvers:
            assert shape is not None
            name = self._names.get(entries, "") if self._curtailed else ""
            if place and place.position:
                own = (stretches_of(self.units, self.member.bars[i]) for i in entries)
                name = " with ".join(dict.fromkeys(filter(None, own)))
            with working(f"Bars at {name}" if name else "Bars"):
                section = build_section(self.code, shape, entries)
            self.solvers[entries] = solver = Solver(section, self.materials, name)
            self.places[solver] = place
        return self.solvers[entries]

    def spares(self, station: CriticalSection, work: str) -> bool:
        """Whether another of an export's rows governs this work. Slight tension may excuse that."""
        demand = station.action.demand
        return demand is not None and work in demand.spared and not self.transient_tension

    def cracking_load(self, action: Action) -> Forces:
        """The forces under which the code checks cracks."""
        return action.forces(self.code.cracking.under_sustained_load)

    def cracking_ratio(self, solver: Solver, action: Action) -> float:
        """How near the greater of the two loads comes to cracking the concrete."""
        with working(f"Cracking at {action.location}"):
            loads = sorted({action.forces(False), action.forces(True)})
            return max(self.code.cracking.cracking_ratio(solver, *forces) for forces in loads)

    def _note_slight(self, action: Action, actions: list[Action]) -> None:
        if any(each is not action and each.location == action.location for each in actions):
            return  # two entries of one name could not be told apart
        solver, forces = self.section_at(action.place), action.forces(False)
        with working(f"Cracking at {action.location}"):
            stress = solver.gross_tension(*forces)
            ratio = self.code.cracking.cracking_ratio(solver, *forces)
        if stress > 0:
            fibre: Fibre = "bottom" if action.moment > 0 else "top"
            self.transient_tension[action.location] = TransientTension(
                fibre, stress, stress / ratio
            )

    def solve(self, action: Action) -> CriticalSection:
        solver, n, name = self.section_at(action.place), self.materials.n_long, action.location
        service = cracking = action.forces(False).on(solver, n, f"{name}, service load")
        if self.code.cracking.under_sustained_load:
            # Where that is the service load again, the solver gives back the same state.
            cracking = action.forces(True).on(solver, n, f"{name}, quasi-permanent load")
        cracked, restraint = True, self.member.restraint
        if not (self.member.crack_width.assume_cracked or (restraint and restraint.kind != "none")):
            cracked = exceeds(self.cracking_ratio(solver, action), 1.0, _CRACKED)
        faces = _under_both(solver, service, cracking)
        return CriticalSection(action, solver, service, cracking, faces, cracked)
