"""What one plane of strain does to each face."""

from typing import NamedTuple

from crackcheck.interpretations import FACE_FULL_STRAIN, INNER_LAYER_FULL_STRAIN, LAST_FACE_BLEND
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.sections.state import SectionState
from crackcheck.mechanics.sections.tension_zone import SteelStress, TensionZone


class FaceStrain(NamedTuple):
    face: Face
    strain: float
    bending_fraction: float  # 1 if the section bends towards or away from it, 0 if along it
    tension_fraction: float  # how far it counts as a tension face, from 0 to 1
    zone: TensionZone | None  # None unless tension reaches its bars


class _Line(NamedTuple):
    """Strains square to a face, through its most stretched bar."""

    near: float
    far: float
    facing: float = 1.0
    run: float = 0.0  # the length of the face that is stretched
    stresses: tuple[float, ...] | None = None  # of the section's rows, where they apply as they are


def _line(solver: Solver, face: Face, state: SectionState) -> _Line:
    """Bending along a face is left to the rules for skin steel, so that it sees only the pull.

    As the bending turns towards it, it comes to see the whole strain of its worst bar.
    """
    top, bottom, tilt = state.top_strain, state.bottom_strain, state.tilt
    if face.fibre and not tilt:
        near, far = (bottom, top) if face.fibre == "bottom" else (top, bottom)
        return _Line(near, far, 1.0, 0.0, state.stresses)
    b, h = solver.section.width, solver.section.height
    down, across, mean = bottom - top, tilt * b, (top + bottom) / 2
    ends = solver.faces.along(face)
    if face.side:
        own, along = face.side * across, down
        near = top + down * ends[-1 if down > 0 else 0].along / h + own / 2
    else:
        own, along = down * (1 if face.fibre == "bottom" else -1), across
        near = mean + own / 2 + tilt * ends[-1 if tilt > 0 else 0].along
    if abs(along) <= abs(own) + state.noise:
        return _Line(near, near - own)
    facing = (own / along) ** 2
    even = (1 - facing) * max(mean, 0.0) * state.axial_tension_ratio
    run = face.length * min(max(0.5 + (mean + own / 2) / abs(along), 0.0), 1.0)
    return _Line(facing * near + even, facing * (near - own) + even, facing, run)


def _zone(solver: Solver, face: Face, state: SectionState, line: _Line) -> TensionZone | None:
    near, far, facing, run, stresses = line
    h, tiers, levels = face.height, [], list[SteelStress]()
    for tier in face.layers:
        strain = near + (far - near) * tier.offset / h
        stress = strain * state.modulus if stresses is None else stresses[tier.number]
        if stress <= 1e-12 or strain <= 0:
            break
        if levels:  # a layer by the neutral axis does little
            part = min(strain / levels[0].strain / INNER_LAYER_FULL_STRAIN, 1.0)
            tier = tier._replace(weight=part * tier.weight, tie_weight=part * tier.tie_weight)
        tiers.append(tier)
        levels.append(SteelStress(tier.offset, stress, strain))
    if not tiers:
        return None
    if (
        opening := near / levels[0].strain / FACE_FULL_STRAIN
    ) < 1:  # a crack has only just reached this face
        levels = [SteelStress(at, f * opening, e * opening) for at, f, e in levels]
    outer = centroid = levels[0]
    area = tiers[0].weight * tiers[0].layer.area
    if len(tiers) > 1:
        areas = [tier.weight * tier.layer.area for tier in tiers]
        area = sum(areas)
        centroid = SteelStress(
            *(
                sum(a * value for a, value in zip(areas, values, strict=True)) / area
                for values in zip(*levels, strict=True)
            )
        )
    if state.gradient_factor < 1:
        near, far = (
            centroid.strain + state.gradient_factor * (e - centroid.strain) for e in (near, far)
        )
    x = h * far / (far - near) if far < 0 else 0.0
    tie_fraction, depth = state.tie_fraction, facing * (h - x) + (1 - facing) * run
    if tie_fraction and not solver.section.outline.strip:
        depth += tie_fraction * (max(h, face.length) - depth)
    section, materials = solver.section, solver.materials
    loads = near, far, x, state.axial, tie_fraction, depth, facing
    return TensionZone(section, materials, face, tiers, area, outer, centroid, *loads)


def zone_at(solver: Solver, face: Face, state: SectionState) -> TensionZone | None:
    return _zone(solver, face, state, _line(solver, face, state))


def face_strains(solver: Solver, state: SectionState, *, every: bool = False) -> list[FaceStrain]:
    """The faces that have bars. Under plain bending, by default only those in tension."""
    faces, noise, found = solver.faces, state.noise, []
    plain = not (every or state.axial or state.tilt) and state.tension_faces
    # Without tilt, one side stands for both, unless a flange gives one of them more steel.
    both = every or state.tilt or state.minor_axis_fraction or solver.section.outline.lean
    sides = [] if plain else faces.sides if both else faces.sides[:1]
    for face in faces.at(plain[0]) if plain else faces.top_and_bottom() + sides:
        line = _line(solver, face, state)
        facing = line.facing
        if state.minor_axis_fraction:
            # By the moments, so that no rule lapses because lighter bars let the plane turn.
            towards = state.minor_axis_fraction if face.side else 1 - state.minor_axis_fraction
            facing = min(towards / max(1 - towards, 1e-9), 1.0) ** 2
            if not face.side:  # the ratio of two traces of moment says nothing
                facing = max(facing, state.concentric_fraction)
        if line.near > noise:
            pulled = max(facing, state.tie_fraction)
            if pulled < 1 and state.axial > 0:
                pulled = max(pulled, state.concentric_fraction)
            found.append(
                FaceStrain(face, line.near, facing, pulled, _zone(solver, face, state, line))
            )
        elif state.axial < 0:  # more moment would pull the face that it bends towards
            pulled = facing if line.near > line.far + noise else 0.0
            found.append(FaceStrain(face, line.near, facing, pulled, None))
        else:  # the last face to be compressed becomes a tension face as the pull takes over
            pulled = (
                ramp(state.axial_tension_ratio, *LAST_FACE_BLEND)
                if state.axial_tension_ratio
                else 0.0
            )
            found.append(FaceStrain(face, line.near, facing, pulled, None))
    return found


def zones(solver: Solver, state: SectionState) -> list[TensionZone]:
    return [
        each.zone for each in face_strains(solver, state) if each.zone and not each.face.beyond_bars
    ]


def uniform_tension(solver: Solver, stress: float, modulus: float) -> SectionState:
    """The section stretched alike throughout."""
    section, strain = solver.section, stress / modulus
    stresses, pull = (stress,) * len(section.layers), stress * section.steel
    return SectionState(
        strain, strain, stresses, 0.0, 0.0, 0.0, stress, modulus, pull, axial_tension_ratio=1.0
    )
