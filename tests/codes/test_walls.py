"""Minimum reinforcement and maximum spacing in walls, against each clause worked by hand."""

import pytest
from pytest import approx

from by_hand import AASHTO, ACI, EN, area
from helpers import checked, find

ACROSS = "minimum_steel.transverse"


def wall(base, height, vertical, horizontal, faces=("bottom", "top"), **changes):
    """Under a light compression. Bars are (size, spacing), the same at each face."""
    bars = [
        {"size": size, "spacing": spacing, "face": face, "direction": way, "layer": layer}
        for layer, way, (size, spacing) in ((1, "main", vertical), (2, "transverse", horizontal))
        for face in faces
    ]
    section = {"height": height, "cover": 25 if base is EN else 1}
    changes = {"forces": [{"axial": -10}]} | changes
    return checked(base, type="wall", section=section, bars=bars, **changes)


def caps(result):
    return [find(result, "bar_spacing.max", at).limit for at in ("section", "transverse bars")]


@pytest.mark.parametrize(
    ("size", "bar_area", "fy", "ratios"),
    [
        ("#5", 0.31, 60, (0.0012, 0.0020)),
        ("#6", 0.44, 60, (0.0015, 0.0025)),
        ("#5", 0.31, 40, (0.0015, 0.0025)),
    ],
)
def test_aci_table_11_6_1(size, bar_area, fy, ratios):
    result = wall(ACI, 12, (size, 12), (size, 12), steel={"fy": fy})
    rows = find(result, "minimum_steel", "vertical bars"), find(result, ACROSS)
    assert [row.limit for row in rows] == approx([ratio * 144 for ratio in ratios])
    assert [row.value for row in rows] == approx([2 * bar_area] * 2)


@pytest.mark.parametrize(("height", "cap"), [(5, 15), (12, 18)])
def test_aci_spacing_is_three_thicknesses_or_18_in(height, cap):
    assert caps(wall(ACI, height, ("#4", 12), ("#4", 12))) == approx([cap, cap])


@pytest.mark.parametrize(("height", "status"), [(10, "pass"), (12, "warn")])
def test_aci_needs_two_layers_in_a_wall_over_10_in(height, status):
    result = wall(ACI, height, ("#5", 12), ("#5", 12), faces=["bottom"])
    assert find(result, "minimum_steel", "vertical bars").status == status


@pytest.mark.parametrize("forces", [[{"axial": -20, "moment": 2}], None])
def test_an_aci_wall_with_the_minimum_steel_passes(forces):
    """Table 24.3.2 is for beams and slabs: nothing presumes a wall's bars to be at 40 ksi."""
    assert wall(ACI, 12, ("#4", 18), ("#4", 16), forces=forces).status == "pass"


@pytest.mark.parametrize(
    ("size", "status", "horizontal"), [(8, "fail", 250), (20, "pass", area(10, 20) / 4)]
)
def test_en_9_6(size, status, horizontal):
    spacing = 250 if size == 8 else 200
    result = wall(EN, 250, (f"{size} mm", spacing), ("10 mm", 200))
    vertical = find(result, "minimum_steel", "vertical bars")
    assert vertical.status == status
    assert vertical.utilisation == approx(0.002 * 250_000 / area(2000 / spacing, size))
    across = find(result, ACROSS)
    assert (across.value, across.limit) == approx((area(10, 10), horizontal))


@pytest.mark.parametrize(("height", "vertical"), [(125, 375), (250, 400)])
def test_en_spacing(height, vertical):
    assert caps(wall(EN, height, ("10 mm", 200), ("8 mm", 200))) == approx([vertical, 400])


def test_en_needs_half_the_minimum_steel_at_each_face():
    result = wall(EN, 200, ("12 mm", 200), ("10 mm", 200), faces=["bottom"])
    check = find(result, "minimum_steel", "vertical bars")
    assert (check.status, check.value, check.limit) == ("warn", 0, approx(200))


@pytest.mark.parametrize(
    ("height", "minimum", "vertical", "horizontal"),
    [(8, 0.11, 12, 18), (16, 1.3 * 16 / 120, 18, 18), (24, 0.26, 12, 12), (60, 0.60, 12, 12)],
)
def test_aashto_5_10_6(height, minimum, vertical, horizontal):
    """1.3bh / 2(b + h)fy for a wide wall, between 0.11 and 0.60; main bars also within 1.5h."""
    result = wall(AASHTO, height, ("#5", 12), ("#5", 12))
    rows = [find(result, ACROSS, f"{face} transverse bars") for face in ("bottom", "top")]
    for row in (*rows, find(result, "minimum_steel", "vertical bars")):
        assert (row.value, row.limit) == approx((0.31, minimum))
        assert row.status == ("pass" if minimum < 0.31 else "fail")
    assert caps(result) == approx([vertical, horizontal])


@pytest.mark.parametrize(("height", "status"), [(5.5, "pass"), (8, "fail")])
def test_aashto_allows_one_layer_only_up_to_6_in(height, status):
    result = wall(AASHTO, height, ("#5", 8), ("#5", 8), faces=["bottom"])
    assert find(result, "minimum_steel", "vertical bars").status == status
