"""What one plane of strain does to each face."""

from typing import NamedTuple

from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.sections.state import State
from crackcheck.mechanics.sections.tension_zone import Level, Zone


class Strained(NamedTuple):
    face: Face
    strain: float
    facing: float  # 1 if the section bends towards or away from it, 0 if along it
    pulled: float  # how far it counts as a tension face, from 0 to 1
    zone: Zone | None  # None unless tension reaches its bars


class _Line(NamedTuple):
    """Strains square to a face, through its most stretched bar."""

    near: float
    far: float
    facing: float = 1.0
    run: float = 0.0  # the length of the face that is stretched
    stresses: tuple[float, ...] | None = None  # of the section's rows, where they apply as they are


def _line(solver: Solver, face: Face, state: State) -> _Line:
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
    even = (1 - facing) * max(mean, 0.0) * state.pull
    run = face.length * min(max(0.5 + (mean + own / 2) / abs(along), 0.0), 1.0)
    return _Line(facing * near + even, facing * (near - own) + even, facing, run)


def _zone(solver: Solver, face: Face, state: State, line: _Line) -> Zone | None:
    near, far, facing, run, stresses = line
    h, tiers, levels = face.height, [], list[Level]()
    for tier in face.tiers:
        strain = near + (far - near) * tier.offset / h
        stress = strain * state.modulus if stresses is None else stresses[tier.place]
        if stress <= 1e-12 or strain <= 0:
            break
        if levels:  # a layer by the neutral axis does little
            part = min(4 * strain / levels[0].strain, 1.0)
            tier = tier._replace(weight=part * tier.weight, share=part * tier.share)
        tiers.append(tier)
        levels.append(Level(tier.offset, stress, strain))
    if not tiers:
        return None
    if (opening := 2 * near / levels[0].strain) < 1:  # a crack has only just reached this face
        levels = [Level(at, f * opening, e * opening) for at, f, e in levels]
    outer = centroid = levels[0]
    area = tiers[0].weight * tiers[0].row.area
    if len(tiers) > 1:
        areas = [tier.weight * tier.row.area for tier in tiers]
        area = sum(areas)
        centroid = Level(
            *(
                sum(a * value for a, value in zip(areas, values, strict=True)) / area
                for values in zip(*levels, strict=True)
            )
        )
    if state.firmness < 1:
        near, far = (centroid.strain + state.firmness * (e - centroid.strain) for e in (near, far))
    x = h * far / (far - near) if far < 0 else 0.0
    as_tie, depth = state.as_tie, facing * (h - x) + (1 - facing) * run
    if as_tie and not solver.section.outline.strip:
        depth += as_tie * (max(h, face.length) - depth)
    section, materials = solver.section, solver.materials
    loads = near, far, x, state.axial, as_tie, depth, facing
    return Zone(section, materials, face, tiers, area, outer, centroid, *loads)


def zone_at(solver: Solver, face: Face, state: State) -> Zone | None:
    return _zone(solver, face, state, _line(solver, face, state))


def strained(solver: Solver, state: State, *, every: bool = False) -> list[Strained]:
    """The faces that have bars. Under plain bending, by default only those in tension."""
    faces, noise, found = solver.faces, state.noise, []
    plain = not (every or state.axial or state.tilt) and state.stretched
    # Without tilt, one side stands for both, unless a flange gives one of them more steel.
    both = every or state.tilt or state.skew or solver.section.outline.lean
    sides = [] if plain else faces.sides if both else faces.sides[:1]
    for face in faces.at(plain[0]) if plain else faces.upright() + sides:
        line = _line(solver, face, state)
        facing = line.facing
        if state.skew:
            # By the moments, so that no rule lapses because lighter bars let the plane turn.
            towards = state.skew if face.side else 1 - state.skew
            facing = min(towards / max(1 - towards, 1e-9), 1.0) ** 2
            if not face.side:  # the ratio of two traces of moment says nothing
                facing = max(facing, state.centred)
        if line.near > noise:
            pulled = max(facing, state.as_tie)
            if pulled < 1 and state.axial > 0:
                pulled = max(pulled, state.centred)
            found.append(
                Strained(face, line.near, facing, pulled, _zone(solver, face, state, line))
            )
        elif state.axial < 0:  # more moment would pull the face that it bends towards
            pulled = facing if line.near > line.far + noise else 0.0
            found.append(Strained(face, line.near, facing, pulled, None))
        else:  # the last face to be compressed becomes a tension face as the pull takes over
            pulled = ramp(state.pull, 0.85, 1.0) if state.pull else 0.0
            found.append(Strained(face, line.near, facing, pulled, None))
    return found


def zones(solver: Solver, state: State) -> list[Zone]:
    return [each.zone for each in strained(solver, state) if each.zone and not each.face.bare]


def evenly(solver: Solver, stress: float, modulus: float) -> State:
    """The section stretched alike throughout."""
    section, strain = solver.section, stress / modulus
    stresses, pull = (stress,) * len(section.rows), stress * section.steel
    return State(strain, strain, stresses, 0.0, 0.0, 0.0, stress, modulus, pull, pull=1.0)
