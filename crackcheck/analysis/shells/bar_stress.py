"""Under twist or in-plane shear, each set of bars against a limit that depends on its face."""

from typing import Any

import numpy as np

from crackcheck.analysis.shells.mesh import Loaded, Mesh
from crackcheck.batch_float import Column, over
from crackcheck.mechanics.sections.face_strains import zone_at
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.mechanics.sections.state import SectionState
from crackcheck.mechanics.sections.tension_zone import TensionZone


def planes(mesh: Mesh, loaded: Loaded, way: int, fibre: Fibre) -> Column:
    """For a face's outer bars: strains of the top and the bottom, and the share that is a pull.

    The plane passes through the bars' own strain, and slopes as the strain square to the cracks
    does. In-plane shear pulls the bars through the whole thickness, as a direct force does.
    """
    areas = np.array([row.area for row in mesh.sections[way].layers])
    tension = areas @ np.maximum(loaded.stresses[way], 0)
    direct = mesh.width * (loaded.forces[3 + way] + np.abs(loaded.forces[5]))
    at = loaded.strains.at(mesh.share(mesh.sections[way].face_layers(fibre)[0].layer))
    theta = np.arctan2(at[2], at[0] - at[1]) / 2
    c, s = np.cos(theta), np.sin(theta)
    square = [x * c * c + y * s * s + gamma * c * s for x, y, gamma in (*loaded.strains, at)]
    top, bottom = (each * at[way] / np.maximum(square[2], 1e-30) for each in square[:2])
    return np.array([top, bottom, np.clip(direct / (tension + 1e-30), 0, 1)])


def zone_along(
    mesh: Mesh, way: int, fibre: Fibre, top: float, bottom: float, pull: float
) -> TensionZone | None:
    solver, Es = mesh.solvers[way], mesh.materials.Es
    stresses = tuple(Es * (top + (bottom - top) * mesh.share(row)) for row in solver.section.layers)
    state = SectionState(top, bottom, stresses, 0.0, 0.0, 0.0, 0.0, Es, axial_tension_ratio=pull)
    return zone_at(solver, solver.faces.at(fibre)[0], state)


def shares_used(mesh: Mesh, loaded: Loaded, way: int, fibre: Fibre) -> Column:
    """Of the limit at a face that has bars; -inf under a load that does not stretch them."""
    rules = mesh.strips[0].code.stress

    def work(top: float, bottom: float, pull: float) -> dict[int, Any]:
        zone = zone_along(mesh, way, fibre, top, bottom, pull)
        return {0: rules.utilisation_at_face(zone)} if zone else {}

    found = np.full(len(loaded.bare), -np.inf)
    own = np.flatnonzero(loaded.stresses[way][mesh.sections[way].face_layers(fibre)[0].number] > 0)
    columns = planes(mesh, loaded, way, fibre)[:, own]
    found[own] = over(work, list(columns), columns[2]).get(0, -np.inf)
    return found
