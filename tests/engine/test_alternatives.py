"""A doubt warns where the other reading would fail, and only there."""

import pytest
from pytest import approx

from by_hand import AASHTO, ACI, ECM, EN, FCTM, area, bent, close_spacing, mean_strain
from helpers import EN_BEAM, changed, checked, detail, find, one

EN_SLAB = changed(EN, type="slab", concrete={"creep": 0})


def test_an_effective_area_that_ends_short_of_the_bars():
    slab = changed(
        EN,
        type="slab",
        concrete={"creep": 2},
        section={"height": 100, "cover": 20},
        bars="H10-150",
        forces=[{"moment": 8}],
    )
    steel = area(1000 / 150, 10)
    x, stress = bent(8e6, 1000, 3 * 200_000 / ECM, (steel, 75))
    clause, reaching = (
        1.3 * (100 - x) * mean_strain(stress, steel / (1000 * depth))
        for depth in ((100 - x) / 3, 25)
    )
    quiet = one("crack_width", slab)
    assert (quiet.status, quiet.value) == ("pass", approx(clause))
    assert "short of the bars" in quiet.message
    # With bars this far apart the spacing is fixed, so more concrete only stiffens them.
    assert reaching < clause
    assert one("crack_width", slab, crack_width={"limit": (clause + reaching) / 2}).status == "fail"


def test_an_effective_area_that_reaches_the_bars_warns_where_it_decides():
    slab = changed(EN_SLAB, section={"height": 100, "cover": 30}, bars="H10-150")
    steel = area(1000 / 150, 10)
    x, stress = bent(8e6, 1000, 200_000 / ECM, (steel, 65))
    clause, reaching = (
        close_spacing(30, 10, ratio) * mean_strain(stress, ratio)
        for ratio in (steel / (1000 * (100 - x) / 3), steel / (1000 * 35))
    )
    slab["forces"] = [{"moment": 8}]
    found = one("crack_width", slab, crack_width={"limit": (clause + reaching) / 2})
    assert (found.status, found.value) == ("warn", approx(clause))
    assert detail(found, "other_value") == approx(reaching)
    assert one("crack_width", slab, crack_width={"limit": 1.01 * reaching}).status == "pass"


@pytest.mark.parametrize(("spacing", "status"), [(190, "pass"), (199, "warn"), (201, "fail")])
def test_beside_the_spacing_at_which_crack_spacing_jumps(spacing, status):
    """5(c + phi/2) is 200 mm."""
    found = one(
        "crack_width",
        EN_SLAB,
        section={"height": 500, "cover": 30},
        bars=f"H20-{spacing}",
        forces=[{"moment": 140}],
    )
    steel = area(1000 / spacing, 20)
    x, stress = bent(140e6, 1000, 200_000 / ECM, (steel, 460))
    strain = mean_strain(stress, steel / 100_000)
    close, wide = close_spacing(30, 20, steel / 100_000) * strain, 1.3 * (500 - x) * strain
    assert (found.status, found.value) == (status, approx(wide if spacing > 200 else close))
    if status == "warn":
        assert detail(found, "other_value") == approx(wide)


US_WEB = {"width": 16, "cover": 1.5, "stirrup": "#4"}


@pytest.mark.parametrize(
    ("base", "section", "bars", "step"),
    [
        (ACI, US_WEB, "4#8", 36),
        (AASHTO, US_WEB, "4#8", 36 + 2.5),  # its step is in the depth to the bars
        (EN, {"width": 400, "cover": 40}, "5H25", 1000),
    ],
)
@pytest.mark.parametrize(("share", "statuses"), [(0.95, []), (0.995, ["warn"]), (1.005, ["fail"])])
def test_beside_the_depth_that_needs_skin_steel(base, section, bars, step, share, statuses):
    section = section | {"height": share * step}
    result = checked(base, section=section, bars=bars, forces=[{"moment": 200}])
    assert [each.status for each in result.checks if each.id == "skin_steel"] == statuses


@pytest.mark.parametrize(("share", "status"), [(0.9, "pass"), (0.995, "warn"), (1.005, "fail")])
def test_beside_the_cracking_load(share, status):
    found = one(
        "crack_width",
        EN_BEAM,
        bars="2H10",
        forces=[{"moment": share * FCTM * 300 * 500**2 / 6e6}],
        crack_width={"assume_cracked": False},
        steel={"grade": None, "fy": 600},
    )
    assert (found.status, found.value > 0) == (status, share > 1)


def test_bars_written_twice_may_be_a_bundle():
    slab = changed(AASHTO, type="slab", section={"height": 24, "cover": 2}, forces=[{"moment": 65}])
    doubted = find(checked(slab, bars="#8@16+#8@16"), "bar_spacing.max")
    assert (doubted.status, doubted.value) == ("warn", approx(8))
    assert detail(doubted, "other_value") == approx(16)
    bars = {"size": "#8", "spacing": 16}
    bundled = one("bar_spacing.max", slab, bars=[bars | {"bundle": 2}])
    assert (bundled.status, bundled.value) == ("fail", approx(16))
    assert doubted.limit == bundled.limit == approx(13.1, abs=0.05)
    assert (
        one("bar_spacing.max", slab, bars=[bars | {"bundle": 1, "layer": 1}] * 2).status == "pass"
    )
