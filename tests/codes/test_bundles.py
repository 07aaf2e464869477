"""Bundles as one bar of the same area, against each code worked by hand."""

from math import sqrt

import pytest
from pytest import approx

from by_hand import AASHTO, ACI, ECM, EN, FCTM, area, bent, close_spacing, mean_strain
from helpers import EN_BEAM, one

US_SECTION = {"width": 20, "height": 30, "cover": 2}


@pytest.mark.parametrize("bundle", [2, 3, 4])
@pytest.mark.parametrize(
    ("base", "section", "size", "diameter", "times"),
    [
        (ACI, US_SECTION, "#8", 1, 1),
        (AASHTO, US_SECTION, "#8", 1, 1.5),
        (EN, {"width": 500, "height": 750, "cover": 50}, "25 mm", 25, 1),
    ],
)
def test_the_gap_between_bundles(bundle, base, section, size, diameter, times):
    bars = [{"count": 3, "size": size, "bundle": bundle}]
    check = one("bar_spacing.min", base, section=section, bars=bars)
    assert check.value == approx((section["width"] - 2 * section["cover"] - 6 * diameter) / 2)
    assert check.limit == approx(times * diameter * sqrt(bundle))


def test_en_crack_width_takes_the_equivalent_diameter():
    """The cover is that of the real bars, as 8.9.1(3) measures it."""
    check = one("crack_width", EN_BEAM, bars=[{"count": 3, "size": "16 mm", "bundle": 2}])
    x, stress = bent(120e6, 300, 200_000 / ECM, (area(6, 16), 452))
    ratio = area(6, 16) / (300 * min(2.5 * 48, (500 - x) / 3))
    assert check.value == approx(
        close_spacing(40, 16 * sqrt(2), ratio) * mean_strain(stress, ratio)
    )


@pytest.mark.parametrize("base", [ACI, AASHTO])
def test_us_crack_width_takes_the_spacing_of_the_bundles(base):
    """Frosch's width, at the face midway between them."""
    check = one(
        "crack_width",
        base,
        type="slab",
        concrete={"modular_ratio": 8},
        section={"height": 24, "cover": 2},
        bars=[{"size": "#8", "spacing": 12, "bundle": 2}],
        forces=[{"moment": 65}],
        crack_width={"model": "frosch"},
    )
    x, stress = bent(65 * 12, 12, 8, (2 * 0.79, 21.5))
    strain = stress / 29_000 * (24 - x) / (21.5 - x)
    assert check.value == approx(2 * strain * sqrt(2.5**2 + 6**2))


def anchored(base, size, bundle, cover):
    bar = {"size": size, "shape": "straight", "available": 100, "bundle": bundle}
    room = {"cover": cover, "side_cover": cover, "spacing": 6 * cover}
    section = EN_BEAM["section"] if base is EN else US_SECTION
    return one(
        "development_length", base, section=section, bars=f"2{size}", anchorages=[bar | room]
    )


@pytest.mark.parametrize(("bundle", "longer"), [(1, 1), (2, 1), (3, 1.2), (4, 1.33)])
def test_us_development_length(bundle, longer):
    """A #8 bar's length, with the equivalent diameter in the confinement term alone."""
    confinement = min((2 + sqrt(bundle) / 2) / sqrt(bundle), 2.5)
    aci, aashto = 3 / 40 * 60_000 / sqrt(4000), 2.4 * 60 / sqrt(4)
    assert anchored(ACI, "#8", bundle, 2).value == approx(longer * aci / confinement)
    assert anchored(AASHTO, "#8", bundle, 2).value == approx(longer * aashto / confinement)


@pytest.mark.parametrize("bundle", [1, 2, 3])
def test_en_anchorage_takes_the_equivalent_diameter_throughout(bundle):
    phi = 20 * sqrt(bundle)
    bond = 2.25 * min((132 - phi) / 100, 1) * 0.7 * FCTM / 1.5
    length = (1 - 0.15 * (40 - phi) / phi) * phi / 4 * 500 / 1.15 / bond
    assert anchored(EN, "H20", bundle, 40).value == approx(length)
