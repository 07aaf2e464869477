import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import minimize

from crackcheck.mechanics.plates.equations import principal_strain, skew_spacing, wood_armer
from crackcheck.mechanics.plates.layered import Plate, PlateBars

ES = 200e3


def mesh(height, cover, x, y):
    """Return the same bars at both faces, x outermost. x and y are each a diameter and spacing."""
    offsets = cover + x[0] / 2, cover + x[0] + y[0] / 2
    return [
        PlateBars(way, depth, np.pi * size**2 / 4 / spacing)
        for way, (size, spacing) in enumerate((x, y))
        for depth in (offsets[way], height - offsets[way])
    ]


def solved(plate, *forces):
    """Return the strains under these forces, given in kNm/m and kN/m."""
    return plate.solve(np.array([forces], float).T * ([[1e3]] * 3 + [[1]] * 3))


@pytest.mark.parametrize(
    ("moments", "expected"),
    [
        ((103.393, 20.679, 2.784), (106.177, 23.463, 0, 0)),  # D. Childs's Wood-Armer sheet
        ((-50.31, -67.45, 17.61), (0, 0, 67.92, 85.06)),  # the tests of WallsEC2
        ((20, -10, 5), (22.5, 0, 0, 11.25)),  # by hand
        ((0, 0, 0), (0, 0, 0, 0)),
    ],
)
def test_wood_armer_moments(moments, expected):
    x, y, xy = moments
    pairs = (x, y), (y, x), (-x, -y), (-y, -x)
    assert [wood_armer(m=m, m_t=other, m_xy=xy) for m, other in pairs] == approx(expected)


@pytest.mark.parametrize(
    ("s_x", "s_y", "angle", "expected"), [(200, 160, 15, 155.105), (265, 50, 45, 59.487)]
)
def test_spacing_of_skew_cracks(s_x, s_y, angle, expected):
    """The tests of structuralcodes."""
    assert skew_spacing(s_x=s_x, s_y=s_y, theta=np.radians(angle)) == approx(expected, abs=5e-4)


@pytest.mark.parametrize(
    ("nx", "expected"),
    [
        (0, (1.4316, 1.9198, 3.4666)),
        (-500, (0.6182, 1.4764, 2.0657)),
        (500, (2.4469, 2.2838, 4.8942)),
    ],
)
def test_a_wall_in_shear(nx, expected):
    """structuralcodes' shell section. Its concrete is a softened parabola, which makes 1%."""
    plate = Plate(350, mesh(350, 30, (16, 200), (12, 200)), ES, 200 / 45)
    assert 1000 * solved(plate, 0, 0, 0, nx, 0, 500).at(0.5)[:, 0] == approx(expected, rel=0.011)


@pytest.mark.parametrize(
    ("y", "moments", "stresses"),
    [
        ((16, 150), (50, 0, 0), (192, 0)),
        ((16, 150), (40, 10, 15), (197, 112)),
        ((16, 150), (25, 25, 25), (191, 194)),
        ((10, 200), (40, 10, 15), (217, 288)),
    ],
)
def test_bar_stresses_under_twist(y, moments, stresses):
    """Worked out beforehand with a separate program of thin layers."""
    bars = mesh(250, 30, (16, 150), y)
    strains = solved(Plate(250, bars, ES, 200 / 33), *moments, 0, 0, 0)
    actual = [ES * strains.at(bars[2 * way + 1].depth / 250)[way, 0] for way in (0, 1)]
    assert actual == approx(stresses, abs=0.6)


def thin_layers(height, bars, n, strains, count):
    """Return the strain energy and the six forces, from each thin layer's eigenvalues.

    `strains` holds the mean strains, and then their gradients.
    """
    z = (np.arange(count) + 0.5) / count * 2 - 1
    x, y, gamma = strains[:3, None] + strains[3:, None] * z
    values, vectors = np.linalg.eigh(np.array([[x, gamma / 2], [gamma / 2, y]]).transpose(2, 0, 1))
    tensor = np.einsum("lik,lk,ljk->lij", vectors, ES / n * np.minimum(values, 0), vectors)
    layers = np.array([tensor[:, 0, 0], tensor[:, 1, 1], tensor[:, 0, 1]]) * height / count
    forces = np.concatenate([layers.sum(1), layers @ z])
    for way, depth, area in bars:
        level = 2 * depth / height - 1
        strain = strains[way] + level * strains[3 + way]
        forces[way::3] += area * strain * (ES - ES / n * (strain < 0)) * np.array([1, level])
    return forces @ strains / 2, forces


def some_plate(draw):
    height = draw.uniform(150, 600)
    x, y = ((draw.choice([8, 12, 20]), draw.uniform(100, 300)) for _ in range(2))
    bars = [b._replace(area=b.area * draw.uniform(0.5, 1)) for b in mesh(height, 25, x, y)]
    return height, bars, draw.uniform(5, 20)


@settings(max_examples=8)
@given(st.integers(0, 10**9))
def test_it_agrees_with_a_general_minimiser_on_thin_layers(seed):
    draw = np.random.default_rng(seed)
    height, bars, n = some_plate(draw)
    load = draw.normal(size=6) * 200  # n, then m over half the thickness

    def potential(scaled):
        energy, forces = thin_layers(height, bars, n, scaled / 1000, 300)
        return 10 * (energy - load @ scaled / 1000), (forces - load) / 100

    best = minimize(potential, load / 200, jac=True, method="BFGS", options={"gtol": 1e-7}).x / 1000
    actual = Plate(height, bars, ES, n).solve(np.r_[load[3:] * height / 2, load[:3]][:, None])
    levels = [(way, depth / height) for way, depth, _ in bars]
    expected = np.array([best[way] + (2 * at - 1) * best[3 + way] for way, at in levels])
    ours = [actual.at(at)[way, 0] for way, at in levels]
    assert ours == approx(expected, abs=3e-3 * abs(expected).max())  # the layers' own coarseness


@settings(max_examples=10)
@given(st.integers(0, 10**9))
def test_every_load_is_balanced_however_unequal_its_forces(seed):
    """Zero and tiny forces give one-way tension, and so tangents that are singular."""
    draw = np.random.default_rng(seed)
    height, bars, n = some_plate(draw)
    bars = bars[1::2] if seed % 3 == 0 else bars  # at the bottom only
    loads = draw.normal(size=(6, 300)) * 10 ** draw.uniform(-5, 3, (6, 300))
    loads *= draw.random((6, 300)) > 0.35
    top, bottom = Plate(height, bars, ES, n).solve(np.r_[loads[3:] * height / 2, loads[:3]])
    strains = np.r_[(top + bottom) / 2, (bottom - top) / 2]
    assert np.isfinite(strains).all()
    for load, load_strains in zip(loads.T[:8], strains.T, strict=False):
        forces = thin_layers(height, bars, n, load_strains, 8000)[1]
        assert forces == approx(load, abs=1e-3 * abs(load).max())


@pytest.mark.parametrize(
    "forces", [(0, 0, 0, 0, 100, 0), (0, 0, 0, 0, 0, 100), (0, 0, 10, 0, 0, 0)]
)
def test_a_load_that_needs_missing_bars_has_no_answer(forces):
    plate = Plate(250, mesh(250, 30, (16, 150), (16, 150))[:2], ES, 6)
    assert np.isnan(solved(plate, *forces).top).all()


def test_principal_strain():
    assert principal_strain(eps_x=5, eps_y=-1, gamma=8) == 7  # a 3-4-5 triangle about 2
