"""Every shape of section, against structuralcodes and against equilibrium over a grid.

Outlines and bars are placed here from the file's keys alone: x to the right, z up from the soffit.
"""

from math import cos, hypot, pi, sin, sqrt
from random import Random

import numpy as np
import pytest
from pytest import approx
from shapely import Polygon, box, contains_xy, union_all
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection

from crackcheck.analysis.member_analysis import Analysis

from helpers import EN_BEAM, changed, load, one

ES = 200_000


def member(rng, section, bars, depth, breadth=0):
    """Return a member whose forces usually leave the steel elastic. A third have no axial force."""
    steel = sum(layer["count"] * pi * layer["size"] ** 2 / 4 for layer in bars)
    force = rng.uniform(30, 100) * steel / 1e3
    forces = {
        "moment": rng.choice([-1, 1]) * force * depth / 1e3 * rng.uniform(0.1, 0.4),
        "axial": force * rng.choice([0, rng.uniform(0, 1), rng.uniform(-1.5, 0)]),
        "moment_minor": rng.choice([-1, 1]) * force * breadth / 1e3 * rng.uniform(0.02, 0.4),
    }
    return changed(
        EN_BEAM,
        concrete={"modular_ratio": rng.uniform(6, 18), "creep": None},
        section={"width": None, "height": None, "stirrup": "10 mm"} | section,
        bars=[layer | {"size": f"{layer['size']} mm"} for layer in bars],
        forces=[{key: value for key, value in forces.items() if value}],
    )


def two_faces(rng):
    return [
        {"face": face, "count": rng.randint(2, 5), "size": rng.choice([16, 20, 25])}
        for face in ("bottom", "top")
    ]


def circle(rng):
    section = {"diameter": rng.randrange(450, 1800, 50), "cover": rng.randrange(30, 80, 5)}
    bars = [{"count": rng.randint(6, 17), "size": rng.choice([16, 20, 25, 32])}]
    return member(rng, section, bars, section["diameter"], rng.choice([0, section["diameter"]]))


def web(rng):
    return {
        "width": rng.randrange(300, 600, 10),
        "height": rng.randrange(500, 1400, 10),
        "cover": rng.randrange(25, 50, 5),
        "top_cover": rng.randrange(25, 50, 5),
    }


def flange(rng, prefix=""):
    return {
        f"{prefix}flange_width": rng.randrange(650, 1600, 10),
        f"{prefix}flange_thickness": rng.randrange(100, 220, 10),
    }


def rectangle(rng):
    section = web(rng)
    return member(rng, section, two_faces(rng), section["height"], section["width"])


def inverted_tee(rng, top=()):
    section, bars = web(rng) | flange(rng, "bottom_") | dict(top), two_faces(rng)
    bars[0]["spread"] = section["bottom_flange_width"]
    return member(rng, section, bars, section["height"], rng.choice([0, section["width"]]))


def girder(rng):
    return inverted_tee(rng, flange(rng))


def outline(section):
    if diameter := section.get("diameter"):
        # A polygon inside the circle would be too small, so this one has the circle's area.
        step = 2 * pi / 72
        radius = diameter / 2 * sqrt(step / sin(step))
        return Polygon(
            [(radius * sin(i * step), diameter / 2 - radius * cos(i * step)) for i in range(72)]
        )
    b, h = section["width"], section["height"]
    parts = [box(-b / 2, 0, b / 2, h)]
    if wide := section.get("flange_width"):
        left = {"left": b / 2 - wide, "right": -b / 2}.get(section.get("flange_side"), -wide / 2)
        parts.append(box(left, h - section["flange_thickness"], left + wide, h))
    if wide := section.get("bottom_flange_width"):
        parts.append(box(-wide / 2, 0, wide / 2, section["bottom_flange_thickness"]))
    return union_all(parts)


def bars_of(values):
    """Yield each bar's x, z and diameter."""
    section = values["section"]
    for layer in values["bars"]:
        size, count = float(layer["size"].split()[0]), layer["count"]
        inset = section["cover"] + 10 + size / 2
        if diameter := section.get("diameter"):
            for turn in np.arange(count) * 2 * pi / count:
                radius = diameter / 2 - inset
                yield radius * sin(turn), diameter / 2 - radius * cos(turn), size
            continue
        half = layer.get("spread", section["width"]) / 2 - inset
        top = section["height"] - section["top_cover"] - 10 - size / 2
        for x in np.linspace(-half, half, count):
            yield x, top if layer["face"] == "top" else inset, size


def forces_of(values):
    (forces,) = values["forces"]
    return forces.get("axial", 0) * 1e3, forces["moment"] * 1e6, forces.get("moment_minor", 0) * 1e6


def linear(compression, tension):
    return GenericMaterial(2400, UserDefined([-1, 0, 1], [-compression, 0, tension]))


def peer_stress(values):
    """Return the greatest bar stress, calculated by structuralcodes."""
    modulus, shape = ES / values["concrete"]["modular_ratio"], outline(values["section"])
    centre, (axial, moment, minor) = shape.centroid, forces_of(values)
    if "diameter" in values["section"]:  # one bar is placed at the extreme tension fibre
        moment, minor = hypot(moment, minor), 0
    bars = [(x - centre.x, z - centre.y, size) for x, z, size in bars_of(values)]
    geometry = SurfaceGeometry(shape, linear(modulus, 0)).translate(-centre.x, -centre.y)
    # It leaves the concrete under a bar in place, so a compressed bar is given that much less.
    steel = linear(ES - modulus, ES)
    for x, z, size in bars:
        geometry = add_reinforcement(geometry, (x, z), size, steel)
    plane = BeamSection(geometry).section_calculator.calculate_strain_profile(
        axial, -moment, minor, max_iter=50, tol=1e-11
    )
    assert plane.converged
    return ES * max(plane.eps_a + plane.chi_y * z - plane.chi_z * x for x, z, _ in bars)


@pytest.mark.parametrize("shape", [circle, girder, inverted_tee, rectangle])
@pytest.mark.parametrize("seed", range(8))
def test_bar_stress_agrees_with_structuralcodes(shape, seed):
    values = shape(Random(seed))
    assert one("steel_stress", values).value == approx(peer_stress(values), rel=1e-3)


def resultants(values):
    """Return the forces from the strain plane, their total size, and the greatest bar stress."""
    section, modulus = values["section"], ES / values["concrete"]["modular_ratio"]
    state, shape = Analysis(load(values)).critical_sections[0].service, outline(section)

    def strain(x, z):
        rise = (state.top_strain - state.bottom_strain) / section["height"]
        return state.bottom_strain + rise * z + state.tilt * x

    left, _, right, top = shape.bounds
    x, z = np.meshgrid(np.arange(left + 1.25, right, 2.5), np.arange(0.5, top))
    inside = contains_xy(shape, x, z)
    x, z = x[inside], z[inside]
    bar_x, bar_z, size = np.array(list(bars_of(values))).T
    in_bars = ES * strain(bar_x, bar_z)
    net = (in_bars - np.minimum(in_bars, 0) * modulus / ES) * pi * size**2 / 4
    force = np.append(np.minimum(strain(x, z), 0) * modulus * 2.5, net)
    x, z = np.append(x, bar_x) - shape.centroid.x, np.append(z, bar_z) - shape.centroid.y
    return np.array([force.sum(), -force @ z, -force @ x]), np.abs(force).sum(), in_bars.max()


@pytest.mark.parametrize("side", ["both", "left", "right"])
@pytest.mark.parametrize("seed", range(5))
def test_a_flanged_beam_balances_both_moments(side, seed):
    """The slab keeps an edge beam straight, but carries none of a stated minor-axis moment."""
    rng = Random(seed)
    section = web(rng) | flange(rng) | {"flange_side": side}
    values = member(rng, section, two_faces(rng), section["height"], section["width"])
    straight = changed(values, forces=[changed(values["forces"][0], moment_minor=None)])
    assert Analysis(load(straight)).critical_sections[0].service.tilt == 0
    restraint = resultants(straight)[0][2]
    actual, gross, stress = resultants(values)
    arms = np.array([1, section["height"], section["width"]])
    assert (actual - [0, 0, restraint]) / arms == approx(forces_of(values) / arms, abs=1e-3 * gross)
    assert one("steel_stress", values).value == approx(stress)
