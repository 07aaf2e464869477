"""Where detailing is checked, and which faces each rule applies to there."""

from collections.abc import Iterator
from typing import NamedTuple

from crackcheck.alternatives import Alternative, exceeds
from crackcheck.analysis.member_analysis import Analysis, CriticalSection
from crackcheck.analysis.member_locations import MemberLocation
from crackcheck.equation import recording
from crackcheck.interpretations import NEAR_THRESHOLD
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.face_strains import FaceStrain
from crackcheck.mechanics.sections.solver import Solver

_TOWARDS = Alternative(
    "near-another-face",
    "under slightly different forces another face is in tension, and",
    "bars",
    "add bars there",
)


class DetailingLocation(NamedTuple):
    location: str
    place: MemberLocation | None
    solver: Solver
    critical: CriticalSection | None
    faces: list[FaceStrain]  # those in tension; under an even strain, the best reinforced
    idle: bool = False  # no load pulls these faces, so only rules that ignore load apply

    @property
    def peak(self) -> bool:
        return self.critical.action.peak if self.critical else not self.idle


def is_main_face(share: float) -> bool:
    return share == 1 or exceeds(share, 0.5, _TOWARDS)


def exposed(analysis: Analysis, critical: CriticalSection | None, each: FaceStrain) -> bool:
    """Whether it counts as a main face: the flanks of a member that only bends do not."""
    if critical is None or analysis.member.type == "tie" or is_main_face(each.bending_fraction):
        return True
    axial = max(abs(critical.action.axial), abs(critical.action.sustained_axial))
    cracking = analysis.materials.tensile * critical.solver.section.outline.area
    return exceeds(axial, 0.1 * cracking, _TOWARDS) or _never_bent(analysis)


def _never_bent(analysis: Analysis) -> bool:
    """Then it has no flanks. One such load is not enough: every pinned end of a beam has it."""
    shares = (
        max(each.service.concentric_fraction, each.cracking.concentric_fraction)
        for each in analysis.critical_sections
    )
    return is_main_face(min(shares, default=0.0))


def reached(critical: CriticalSection | None, each: FaceStrain) -> bool:
    """Whether tension reaches its bars. Under axial force that can start at any moment."""
    if critical is None or not (state := critical.cracking).axial:
        return each.zone is not None
    strain = min(each.strain, state.stresses[each.face.layers[0].number] / state.modulus)
    share = strain / max(abs(state.top_strain), abs(state.bottom_strain), 1e-30)
    return (
        exceeds(1 + share, 1.0, _TOWARDS) if abs(share) < NEAR_THRESHOLD else each.zone is not None
    )


def _beyond_a_trace(analysis: Analysis, tension: float) -> float:
    """Least steel is for the first crack, and a model leaves traces of force almost everywhere."""
    return ramp(tension / analysis.materials.tensile, 0.05, 0.1)


def steel_as_tie(analysis: Analysis, critical: CriticalSection) -> float:
    """How far the least steel of a tie applies, under the load that leaves more in tension."""
    found, area = 0.0, critical.solver.section.outline.area
    for state in (critical.service, critical.cracking):
        if (share := ramp(state.axial_tension_ratio, 0.75, 1.0)) and analysis.member.type != "tie":
            share = share * _beyond_a_trace(analysis, state.axial / area)
        found = max(found, share)
    return found


def wall_share(
    analysis: Analysis, critical: CriticalSection | None, face: Face | None = None
) -> float:
    """How far a slab's least steel applies: in a wall it comes in as the wall bends."""
    if analysis.member.type != "wall" or analysis.code.minimum_steel.every_face:
        return 1.0
    if critical is None:
        return 0.0
    found, solver, action = 0.0, critical.solver, critical.action
    loads = action.forces(False), analysis.cracking_load(action)
    for state, forces in zip((critical.service, critical.cracking), loads, strict=True):
        if not state.peak_steel_stress:
            continue
        if (
            face
            and face.fibre
            and state.strain(face.fibre) <= 0
            and state.axial_tension_ratio <= 0.85
        ):
            continue  # only the other load pulls this face
        if share := ramp(state.neutral_axis / solver.section.height, 1.0, 0.4):
            with recording(None):
                tension = solver.gross_tension(*forces)
            found = max(found, share * _beyond_a_trace(analysis, tension))
    return found


def _in_tension(critical: CriticalSection) -> list[FaceStrain]:
    if any(each.tension_fraction for each in critical.faces):
        return [each for each in critical.faces if each.tension_fraction or each.zone]
    upright = [each for each in critical.faces if each.face.fibre and not each.face.outstand]
    best = sorted(upright, key=lambda each: -each.face.steel)[:1]
    return [each._replace(tension_fraction=1.0) for each in best]


def _given(face: Face) -> bool:
    """Whether its bars are its own, and not borrowed from the opposite face."""
    return face.outer_layer.face == face.group


def _identity(face: Face) -> tuple[object, ...]:
    return "rim" if face.name == "rim" else face.group, face.outstand, face.outer_layer


def _by_face(
    solver: Solver, place: MemberLocation | None, faces: list[Face], *, idle: bool
) -> Iterator[DetailingLocation]:
    groups: dict[str, list[FaceStrain]] = {}
    for face in faces:
        name = "rim" if face.name == "rim" else face.group
        groups.setdefault(name, []).append(FaceStrain(face, 0.0, 1.0, 1.0, None))
    for name, own in groups.items():
        yield DetailingLocation(f"{name} bars{solver.name}", place, solver, None, own, idle)


def sites(analysis: Analysis) -> list[DetailingLocation]:
    """Each critical section, then the bars that none of them pulls. Without forces, every face."""
    found = [
        DetailingLocation(each.action.location, each.action.place, each.solver, each, faces)
        for each in analysis.critical_sections
        if (faces := _in_tension(each))
    ]
    if not (analysis.critical_sections or analysis.unreinforced):
        for solver, place in analysis.places.items():
            own = (
                solver.faces.all()
                if analysis.member.type == "tie"
                else solver.faces.top_and_bottom()
            )
            found += _by_face(solver, place, [face for face in own if _given(face)], idle=False)
    return found


def idle_sites(analysis: Analysis, pulled: list[DetailingLocation]) -> list[DetailingLocation]:
    seen = {
        _identity(each.face)
        for site in pulled
        if site.location not in analysis.transient_tension
        for each in site.faces
    }
    found: list[DetailingLocation] = []
    for critical in sorted(analysis.critical_sections, key=lambda each: bool(each.solver.name)):
        faces = [
            each.face
            for each in critical.every_face()
            if _given(each.face)
            and _identity(each.face) not in seen
            and exposed(analysis, critical, each)
        ]
        seen.update(map(_identity, faces))
        found += _by_face(critical.solver, critical.action.place, faces, idle=True)
    return found
