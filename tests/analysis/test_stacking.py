"""Where layers lie, seen in the stresses and widths that follow."""

from pytest import approx

from by_hand import AASHTO, ECM, EN, area, bent, close_spacing, mean_strain
from helpers import checked, detail, find, one


def test_main_bars_in_the_second_layer_lie_on_the_transverse_ones():
    bars = {"size": "16 mm", "spacing": 150}
    slab = {"type": "slab", "section": {"height": 250, "cover": 40}, "forces": [{"moment": 62}]}
    layers = [bars | {"direction": "transverse", "layer": 1}, bars | {"layer": 2}]
    check = one("crack_width", EN | slab, bars=layers)
    assert (check.status, check.value) == ("fail", approx(0.356, abs=5e-4))
    assert check.value == approx(one("crack_width", EN | slab, bars=[bars | {"offset": 64}]).value)


def test_each_face_has_its_own_cover():
    result = checked(
        AASHTO,
        type="slab",
        concrete={"modular_ratio": 8},
        section={"height": 8, "cover": 1, "top_cover": 2.5},
        bars={"bottom": "#5@7", "top": "#5@7"},
        forces=[{"name": "sag", "moment": 6.5}, {"name": "hog", "moment": -5.5}],
    )
    steel, low, high = 0.31 * 12 / 7, 1 + 0.3125, 2.5 + 0.3125
    # Sagging, the top bars are below the neutral axis too.
    _, sag, _ = bent(6.5 * 12, 12, 8, (steel, 8 - low), (steel, high))
    # Hogging, the bottom bars are compressed, and displace concrete.
    _, hog, _ = bent(5.5 * 12, 12, 8, (steel, 8 - high), (steel * 7 / 8, low))
    assert find(result, "steel_stress", "sag").value == approx(sag)
    assert find(result, "steel_stress", "hog").value == approx(hog)
    beta = 1 + high / (0.7 * (8 - high))
    assert find(result, "bar_spacing.max", "hog").limit == approx(700 / (beta * hog) - 2 * high)


def test_fabric_gives_both_directions_with_its_main_wires_outermost():
    result = checked(
        EN,
        type="slab",
        concrete={"creep": 0},
        section={"height": 150, "cover": 25},
        bars="B785",
        forces=[{"moment": 15}],
    )
    x, stress = bent(15e6, 1000, 200_000 / ECM, (area(10, 10), 120))
    ratio, width = area(10, 10) / (1000 * (150 - x) / 3), find(result, "crack_width")
    assert detail(width, "steel_stress") == approx(stress)
    assert width.value == approx(close_spacing(25, 10, ratio) * mean_strain(stress, ratio))
    assert find(result, "minimum_steel.transverse").value == approx(area(5, 8))
    assert result.status == "pass"
