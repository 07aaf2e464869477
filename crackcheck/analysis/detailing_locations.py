"""Where detailing is checked, and which faces each rule applies to there."""

from collections.abc import Iterator
from typing import NamedTuple

from crackcheck.alternatives import BESIDE, Doubt, exceeds
from crackcheck.analysis.member_analysis import Analysis, Station
from crackcheck.analysis.member_locations import Place
from crackcheck.equation import recording
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.face_strains import Strained
from crackcheck.mechanics.sections.solver import Solver

_TOWARDS = Doubt(
    "under slightly different forces, which bring in another face,", "bars", "add bars there"
)


class Site(NamedTuple):
    location: str
    place: Place | None
    solver: Solver
    station: Station | None
    faces: list[Strained]  # those in tension; under an even strain, the best reinforced
    idle: bool = False  # no load pulls these faces, so only rules that ignore load apply

    @property
    def peak(self) -> bool:
        return self.station.action.peak if self.station else not self.idle


def mostly(share: float) -> bool:
    return share == 1 or exceeds(share, 0.5, _TOWARDS)


def exposed(analysis: Analysis, station: Station | None, each: Strained) -> bool:
    """Whether it counts as a main face: the flanks of a member that only bends do not."""
    if station is None or analysis.member.type == "tie" or mostly(each.facing):
        return True
    axial = max(abs(station.action.axial), abs(station.action.sustained_axial))
    cracking = analysis.materials.tensile * station.solver.section.outline.area
    return exceeds(axial, 0.1 * cracking, _TOWARDS) or _never_bent(analysis)


def _never_bent(analysis: Analysis) -> bool:
    """Then it has no flanks. One such load is not enough: every pinned end of a beam has it."""
    shares = (max(each.service.centred, each.cracking.centred) for each in analysis.stations)
    return mostly(min(shares, default=0.0))


def reached(station: Station | None, each: Strained) -> bool:
    """Whether tension reaches its bars. Under axial force that can start at any moment."""
    if station is None or not (state := station.cracking).axial:
        return each.zone is not None
    strain = min(each.strain, state.stresses[each.face.tiers[0].place] / state.modulus)
    share = strain / max(abs(state.top_strain), abs(state.bottom_strain), 1e-30)
    return exceeds(1 + share, 1.0, _TOWARDS) if abs(share) < BESIDE else each.zone is not None


def _beyond_a_trace(analysis: Analysis, tension: float) -> float:
    """Least steel is for the first crack, and a model leaves traces of force almost everywhere."""
    return ramp(tension / analysis.materials.tensile, 0.05, 0.1)


def steel_as_tie(analysis: Analysis, station: Station) -> float:
    """How far the least steel of a tie applies, under the load that leaves more in tension."""
    found, area = 0.0, station.solver.section.outline.area
    for state in (station.service, station.cracking):
        if (share := ramp(state.pull, 0.75, 1.0)) and analysis.member.type != "tie":
            share = share * _beyond_a_trace(analysis, state.axial / area)
        found = max(found, share)
    return found


def wall_share(analysis: Analysis, station: Station | None, face: Face | None = None) -> float:
    """How far a slab's least steel applies: in a wall it comes in as the wall bends."""
    if analysis.member.type != "wall" or analysis.code.least_steel.every_face:
        return 1.0
    if station is None:
        return 0.0
    found, solver, action = 0.0, station.solver, station.action
    loads = action.forces(False), analysis.cracking_load(action)
    for state, forces in zip((station.service, station.cracking), loads, strict=True):
        if not state.peak_steel_stress:
            continue
        if face and face.fibre and state.strain(face.fibre) <= 0 and state.pull <= 0.85:
            continue  # only the other load pulls this face
        if share := ramp(state.neutral_axis / solver.section.height, 1.0, 0.4):
            with recording(None):
                tension = solver.gross_tension(*forces)
            found = max(found, share * _beyond_a_trace(analysis, tension))
    return found


def _in_tension(station: Station) -> list[Strained]:
    if any(each.pulled for each in station.faces):
        return [each for each in station.faces if each.pulled or each.zone]
    upright = [each for each in station.faces if each.face.fibre and not each.face.outstand]
    best = sorted(upright, key=lambda each: -each.face.steel)[:1]
    return [each._replace(pulled=1.0) for each in best]


def _given(face: Face) -> bool:
    """Whether its bars are its own, and not borrowed from the opposite face."""
    return face.row.face == face.group


def _identity(face: Face) -> tuple[object, ...]:
    return "rim" if face.name == "rim" else face.group, face.outstand, face.row


def _by_face(
    solver: Solver, place: Place | None, faces: list[Face], *, idle: bool
) -> Iterator[Site]:
    groups: dict[str, list[Strained]] = {}
    for face in faces:
        name = "rim" if face.name == "rim" else face.group
        groups.setdefault(name, []).append(Strained(face, 0.0, 1.0, 1.0, None))
    for name, own in groups.items():
        yield Site(f"{name} bars{solver.name}", place, solver, None, own, idle)


def sites(analysis: Analysis) -> list[Site]:
    """Each critical section, then the bars that none of them pulls. Without forces, every face."""
    found = [
        Site(each.action.location, each.action.place, each.solver, each, faces)
        for each in analysis.stations
        if (faces := _in_tension(each))
    ]
    if not (analysis.stations or analysis.bare):
        for solver, place in analysis.places.items():
            own = solver.faces.all() if analysis.member.type == "tie" else solver.faces.upright()
            found += _by_face(solver, place, [face for face in own if _given(face)], idle=False)
    return found


def idle_sites(analysis: Analysis, pulled: list[Site]) -> list[Site]:
    seen = {
        _identity(each.face)
        for site in pulled
        if site.location not in analysis.slight
        for each in site.faces
    }
    found: list[Site] = []
    for station in sorted(analysis.stations, key=lambda each: bool(each.solver.name)):
        faces = [
            each.face
            for each in station.every_face()
            if _given(each.face)
            and _identity(each.face) not in seen
            and exposed(analysis, station, each)
        ]
        seen.update(map(_identity, faces))
        found += _by_face(station.solver, station.action.place, faces, idle=True)
    return found
