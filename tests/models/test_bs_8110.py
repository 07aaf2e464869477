from math import hypot, pi

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from helpers import EN_BEAM, US_BEAM, US_TIE, changed, detail, width_by


def slab(height, cover, size, spacing, n, moment):
    return changed(
        EN_BEAM,
        type="slab",
        concrete={"modular_ratio": n, "creep": None},
        section={"width": None, "height": height, "cover": cover, "stirrup": None},
        bars=[{"size": f"{size} mm", "spacing": spacing}],
        forces=[{"moment": moment}],
    )


def test_a_slab_worked_to_is_456_annex_f():
    """From the tests of an open IS 456 calculator."""
    check = width_by("bs-8110", slab(350, 50, 12, 125, 10.98, 42.7382))
    assert detail(check, "neutral_axis") == approx(67.14, abs=0.005)
    assert detail(check, "steel_stress") == approx(173.9, abs=0.05)
    assert detail(check, "distance_to_bar") == approx(77.92, abs=0.005)
    assert check.value == approx(0.0848, abs=5e-5)


def test_a_tie_by_hand():
    """10 in square, with a #8 bar 2.375 in from both faces at each corner."""
    strain = 30 / 29000 - 2 * 100 / (3 * 29000 * 6.894757 * 3.16)
    by_hand = 3 * (hypot(2.375, 5 - 2.375) - 0.5) * strain
    assert width_by("bs-8110", US_TIE).value == approx(by_hand, rel=1e-5)


@given(st.floats(150, 600), st.floats(20, 60), st.floats(80, 300), st.floats(20, 380))
def test_no_point_of_a_slabs_face_is_wider(h, c, s, stress):
    area, d = pi * 64 * 1000 / s, h - c - 8
    p = 15 * area / (1000 * d)
    x = d * ((2 * p + p * p) ** 0.5 - p)
    strain = (stress * (h - x) - 1000 * (h - x) ** 2 / (3 * area)) / (2e5 * (d - x))
    distances = (hypot(c + 8, s * i / 20) - 8 for i in range(11))
    widest = max(3 * a * max(strain, 0) / (1 + 2 * (a - c) / (h - x)) for a in distances)
    moment = stress * area * (d - x / 3) / 1e6
    assert width_by("bs-8110", slab(h, c, 16, s, 15, moment)).value == approx(widest, abs=1e-9)


def test_it_says_where_it_leaves_the_standard():
    assert "half of Ec" in width_by("bs-8110").message
    assert "half of Ec" not in width_by("bs-8110", concrete={"modular_ratio": 16}).message
    assert "over 0.8 fy" in width_by("bs-8110", US_BEAM, forces=[{"moment": 265}]).message
