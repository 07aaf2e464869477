"""Cracks that cross the bars at an angle: their width at one face, by any crack model.

Each set of bars is given the strain square to the cracks, as if the cracks crossed it squarely.
The model turns that into a width, and the two widths are combined as their spacings would be.
"""

from math import cos, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crackcheck.analysis import widths
from crackcheck.analysis.shells.mesh import WAYS, Loaded, Mesh
from crackcheck.equation import Length, Number, equation, label, recording, stated
from crackcheck.mechanics.plates.concrete import Array
from crackcheck.mechanics.plates.rules import skew_spacing, strain_along
from crackcheck.mechanics.sections.face_strains import zone_at
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.mechanics.sections.state import SectionState
from crackcheck.mechanics.sections.steel import CURVE_TOP
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models.prediction import Options, Prediction
from crackcheck.units import STRESS

# Cracks that are open both ways must turn to 45 degrees to carry any shear at all, if their faces
# are smooth. They are not, so skew cracks count in full only from this share of the bars' tension.
SLIGHT_SHEAR = 0.05


class Opening(NamedTuple):
    """What a face's width depends on. Screening holds a column of each."""

    theta: float  # from the x bars to the greatest strain, up to a right angle
    eps_x_top: float
    eps_y_top: float
    gamma_top: float  # with its sign such that theta is positive
    eps_x_bottom: float
    eps_y_bottom: float
    gamma_bottom: float
    axial: float  # square to the cracks, on a strip
    pull: float  # the share of the bars' tension, that way, which no compression balances
    shear: float  # over the tension in this face's less loaded bars
    softening: float  # strain over that of linear steel


class Skew(NamedTuple):
    model: str
    found: Prediction
    way: int  # of the bars that are more nearly square to the cracks
    zone: TensionZone


@equation("w")
def not_closer(*, w_x: Length, w_y: Length, theta: Number) -> Length:
    """The mean that EN 1992-1-1 eq. 7.15 takes, without its credit for closer skew cracks."""
    return (cos(theta) + sin(theta)) / (cos(theta) / w_x + sin(theta) / w_y)


@equation("w_in")
def inner_width(*, w_0: Length, w_out: Length, phi: Number) -> Length:
    """Inner bars near the neutral axis are hardly strained, but do not close the cracks."""
    return max(w_0, w_out * cos(phi) ** 2 / 2)


@equation("w")
def in_slight_shear(*, w_0: Length, v: Number, v_1: Number) -> Length:
    """Under a shear of less than v_1 of the bars' tension, the strips' own cracks take over."""
    return w_0 * min(v / v_1, 1)


def _softening(mesh: Mesh, loaded: Loaded) -> Array:
    curve, Es, found = mesh.materials.curve, mesh.materials.Es, np.ones(len(loaded.bare))
    if curve is None:
        return found
    strains = np.linspace(1e-6, 0.02, 400)
    for section, stresses in zip(mesh.sections, loaded.stresses, strict=True):
        for row, stress in zip(section.layers, stresses, strict=True):
            known = np.array([curve.stress(each, row.diameter) for each in strains.tolist()])
            ratios = np.interp(np.minimum(stress, CURVE_TOP), known, strains * Es / known)
            found = np.maximum(found, ratios)
    return found


def openings(mesh: Mesh, loaded: Loaded, fibre: Fibre) -> tuple[NDArray[np.intp], Array]:
    """Which loads open cracks at this face, and for those the columns of `Opening`."""
    outer = [tiers[0].layer for each in mesh.sections if (tiers := each.face_layers(fibre))]
    if not outer:
        return np.zeros(0, np.intp), np.zeros((len(Opening._fields), 0))
    strains, (_, _, mxy, nx, ny, nxy) = loaded.strains, loaded.forces
    x, y, gamma = strains.at(sum(map(mesh.share, outer)) / len(outer))
    theta = np.arctan2(np.abs(gamma), x - y) / 2
    c, s, sign = np.cos(theta), np.sin(theta), np.where(gamma < 0, -1.0, 1.0)
    axial = mesh.width * (nx * c * c + ny * s * s + 2 * sign * nxy * c * s)
    whole, own = [], []
    for section, stresses in zip(mesh.sections, loaded.stresses, strict=True):
        forces = np.maximum(stresses, 0) * np.array([row.area for row in section.layers])[:, None]
        whole.append(forces.sum(axis=0))
        own.append(forces[[tier.number for tier in section.face_layers(fibre)]].sum(axis=0))
    pull = np.clip(axial / (whole[0] * c * c + whole[1] * s * s + 1e-30), 0, 1)
    shear = mesh.width * (np.abs(nxy) + np.abs(mxy) / mesh.height) / (np.minimum(*own) + 1e-30)
    ends = [each for x, y, gamma in strains for each in (x, y, sign * gamma)]
    columns = np.array([theta, *ends, axial, pull, np.minimum(shear, 1), _softening(mesh, loaded)])
    near = [strains.at(mesh.share(row)) for row in outer]
    opened = np.any([x * c * c + y * s * s + sign * gamma * c * s > 0 for x, y, gamma in near], 0)
    rows = np.flatnonzero(opened)
    return rows, columns[:, rows]


def _zone(mesh: Mesh, way: int, fibre: Fibre, at: Opening, ends: list[float]) -> TensionZone | None:
    solver, Es, (top, bottom) = mesh.solvers[way], mesh.materials.Es, ends
    # Cracks from the other face may pass these bars, and still not reach a face that is squeezed.
    if not (faces := solver.faces.at(fibre)) or (top if fibre == "top" else bottom) <= 0:
        return None
    stresses = tuple(Es * (top + (bottom - top) * mesh.share(row)) for row in solver.section.layers)
    k = at.softening
    state = SectionState(
        k * top,
        k * bottom,
        stresses,
        0.0,
        0.0,
        0.0,
        0.0,
        Es / k,
        at.axial,
        axial_tension_ratio=at.pull,
    )
    return zone_at(solver, faces[0], state)


def square_to_cracks(at: Opening) -> list[float]:
    """The strains of the top and the bottom."""
    ends = []
    for name, (x, y, gamma) in (("top", at[1:4]), ("bottom", at[4:7])):
        ends.append(strain_along(eps_x=x, eps_y=y, gamma=gamma, theta=at.theta))
        label(f"{name} face")
    return ends


def skew_width(mesh: Mesh, fibre: Fibre, at: Opening, options: Options) -> Skew | None:
    """None if no tension reaches the bars. Raises NotApplicable."""
    ends, found = square_to_cracks(at), dict[int, Skew]()
    for way, strip in enumerate(mesh.strips):
        if zone := _zone(mesh, way, fibre, at, ends):
            why = f"E_s times the strain square to the cracks, at the level of the {WAYS[way]} bars"
            stated("f_s", zone.outer.stress, STRESS, why)
            found[way] = Skew(*widths.predict(strip, zone, zone.tie_fraction, options), way, zone)
    if not found:
        return None
    nearer = found.get(int(bool(at.theta > np.pi / 4))) or next(iter(found.values()))
    width, spacing = nearer.found.maximum, nearer.found.spacing
    tiers = [section.face_layers(fibre) for section in mesh.sections]
    if all(tiers) and width > 0:
        w = [found[way].found.maximum if way in found else 0.0 for way in (0, 1)]
        inner = int(tiers[1][0].offset > tiers[0][0].offset)
        phi = at.theta if inner else np.pi / 2 - at.theta
        w[inner] = inner_width(w_0=w[inner], w_out=w[1 - inner], phi=phi)
        if w[0] > 0 and w[1] > 0:
            width, spacing = _combined(nearer.model, w, found, at.theta)
    if at.shear < SLIGHT_SHEAR:
        width = in_slight_shear(w_0=width, v=at.shear, v_1=SLIGHT_SHEAR)
    return nearer._replace(found=nearer.found.widened_to(width)._replace(spacing=spacing))


def _combined(
    model: str, w: list[float], found: dict[int, Skew], theta: float
) -> tuple[float, float | None]:
    """Only Eurocode 2 says that skew cracks are closer, so only its models earn that."""
    if not model.startswith("en-1992"):
        return not_closer(w_x=w[0], w_y=w[1], theta=theta), None
    width = skew_spacing(s_x=w[0], s_y=w[1], theta=theta)
    label("applied to the two widths, each a spacing times the strain", "w")
    s = [each.found.spacing for each in found.values() if each.found.spacing is not None]
    with recording(None):
        return width, skew_spacing(s_x=s[0], s_y=s[1], theta=theta) if s[1:] else None
