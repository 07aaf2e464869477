import pytest
from pytest import approx

from crackcheck.models.effective_inertia import bischoff

from helpers import US_BEAM, changed, checked, detail, find, one

METRIC = changed(US_BEAM, code="ACI 318M-19", units="SI", concrete={"fc": 30}, steel={"fy": 420})
METRIC["section"] = {"width": 300, "height": 500, "cover": 40}
SLAB = changed(
    US_BEAM,
    type="slab",
    section={"width": None, "height": 5, "cover": 0.75, "stirrup": None},
    bars="#4@12",
    forces=[{"moment": 1.5}],
)


def anchored(base=US_BEAM, **bar):
    result = checked(base, anchorages=[{"size": "#8", "shape": "90", "available": 60} | bar])
    return find(result, "development_length" if bar.get("shape") == "straight" else "hook_length")


def test_spacing_without_forces():
    """McCormac and Brown, 9th edition, Example 6.4."""
    assert one("bar_spacing.max", US_BEAM, forces=None, section={"stirrup": "#4"}).limit == approx(
        10.0
    )
    assert one("bar_spacing.max", METRIC, forces=None, section={"cover": 60.65}).limit == approx(
        228, abs=0.5
    )


def test_one_bar_is_held_to_the_width_of_the_face():
    check = one("bar_spacing.max", US_BEAM, forces=None, bars="1#11")
    assert (check.value, check.status) == (approx(14), "fail")


def test_branson_with_compression_steel():
    """PCA Notes on ACI 318-11, Example 10.1, as quoted in another project's tests.

    Within 1%, since the source rounds its modular ratio and neutral axis.
    """
    check = one(
        "deflection.live",
        US_BEAM,
        code="ACI 318-14",
        concrete={"fc": 3, "Ec": f"{33 * 150**1.5 * 3000**0.5} psi"},
        section={"width": 12, "height": 22},
        bars=[
            {"count": 3, "size": "#7", "offset": 2.5},
            {"count": 3, "size": "#4", "offset": 2.5, "face": "top"},
        ],
        forces=None,
        span={"length": 25, "self_weight": False},
        loads=[{"case": "live", "uniform": 42.6 * 8 / 25**2}],
    )
    assert detail(check, "cracked_inertia") == approx(3770, rel=0.01)
    assert detail(check, "cracking_moment") == approx(33.2, rel=0.01)
    assert detail(check, "effective_inertia") == approx(7025, rel=0.01)


@pytest.mark.parametrize(("moment", "inertia"), [(60, 1.1439e9), (120, 1.0070e9)])
def test_bischoff_in_the_si_version(moment, inertia):
    """An independent recomputation, which took 942 mm2 for three 20 mm bars."""
    span, loads = {"length": 4, "self_weight": False}, [{"case": "live", "uniform": moment / 2}]
    check = one("deflection.live", METRIC, bars="3H20", forces=None, span=span, loads=loads)
    assert detail(check, "effective_inertia") == approx(inertia, rel=5e-4)


def test_long_term_deflection_by_hand():
    loads = [{"case": "dead", "uniform": 0.8}, {"case": "live", "uniform": 0.9, "sustained": 0.25}]
    result = checked(
        US_BEAM, forces=None, span={"length": 24}, loads=loads, deflection={"sensitive": True}
    )
    modulus, gross = 57 * 4000**0.5, 14 * 24**3 / 12
    steel = 29000 / modulus * 3.16
    x = (-steel + (steel**2 + 2 * 14 * steel * 21.625) ** 0.5) / 14
    cracked, cracking = 14 * x**3 / 3 + steel * (21.625 - x) ** 2, 7.5e-3 * 4000**0.5 * gross / 12

    def sag(kips_per_foot):
        moment = kips_per_foot * 24**2 / 8 * 12
        inertia = cracked / (1 - (2 / 3 * cracking / moment) ** 2 * (1 - cracked / gross))
        return 5 * moment * 288**2 / (48 * modulus * inertia)

    live, long_term = find(result, "deflection.live"), find(result, "deflection.long_term")
    assert (live.value, live.limit) == approx((sag(2.05) - sag(1.15), 0.8))
    assert (long_term.value, long_term.limit) == approx((2 * sag(1.375) + live.value, 0.6))
    assert detail(live, "height_without_calculation") == approx(18)


def test_a_continuous_span_averages_its_effective_inertias():
    span, loads = (
        {"length": 24, "support": "fixed", "self_weight": False},
        [{"case": "live", "uniform": 3}],
    )
    bars = {"bottom": "4#8", "top": "4#8"}
    check = one("deflection.live", US_BEAM, forces=None, bars=bars, span=span, loads=loads)
    known = {
        "M_cr": detail(check, "cracking_moment"),
        "I_g": 16128,
        "I_cr": detail(check, "cracked_inertia"),
    }
    mean = sum(bischoff(k=2 / 3, M_a=3 * 24**2 / divisor, **known) for divisor in (24, 12)) / 2
    assert detail(check, "effective_inertia") == approx(mean)


def test_straight_top_bars():
    """PCA Notes on ACI 318-08, Example 4.3, as quoted in another project's tests."""
    check = anchored(shape="straight", top_bar=True, cover=2, side_cover=2, spacing=2.33, ktr=0.8)
    assert check.value == approx(47, abs=0.5)


@pytest.mark.parametrize(("size", "fc", "length"), [("#6", 4, 14.2), ("#3", 10, 6.0)])
def test_basic_hooks_of_2014(size, fc, length):
    """PCA Notes on ACI 318-08, Table 4-4, as quoted in another project's tests."""
    base = changed(US_BEAM, code="ACI 318-14", concrete={"fc": fc})
    assert anchored(base, size=size).value == approx(length, abs=0.05)


@pytest.mark.parametrize(
    ("code", "stated", "factor"),
    [
        ("ACI 318-19", {}, 1.6 * 1.25),
        ("ACI 318-19", {"confined": True}, 1.25),
        ("ACI 318-19", {"spacing": 6, "side_cover": 6}, 1),
        ("ACI 318-19", {"in_column_core": True}, 1.6 * 1.25),
        ("ACI 318-19", {"in_column_core": True, "side_cover": 2.5}, 1.6),
        ("ACI 318-14", {"side_cover": 2.5}, 1),
        ("ACI 318-14", {"side_cover": 2.5, "shape": "180"}, 0.7),
        ("ACI 318-14", {"side_cover": 2.5, "tail_cover": 2, "confined": True}, 0.56),
    ],
)
def test_a_hook_gets_only_the_reductions_that_it_earns(code, stated, factor):
    basic = 60000 / 4000**0.5 * ((4 / 15 + 0.6) / 55 if code.endswith("19") else 1 / 50)
    assert anchored(changed(US_BEAM, code=code), **stated).value == approx(factor * basic)


def test_a_thinly_covered_hook_at_a_members_end_needs_ties_and_gains_nothing_by_them():
    base = changed(US_BEAM, code="ACI 318-14")
    assert anchored(base, discontinuous_end=True).status == "fail"
    assert anchored(base, discontinuous_end=True, confined=True).value == approx(1200 / 4000**0.5)


def test_close_grade_80_bars_need_ties():
    base = changed(US_BEAM, steel={"fy": 80})
    statuses = [
        anchored(base, shape="straight", available=150, spacing=4, ktr=k).status for k in (0.4, 0.5)
    ]
    assert statuses == ["fail", "pass"]


def test_every_factor_of_a_straight_bar():
    base = changed(
        US_BEAM, concrete={"fc": 12, "unit_weight": 115}, steel={"fy": 80, "coating": "epoxy"}
    )
    check = anchored(
        base, size="#6", shape="straight", top_bar=True, cover=2, side_cover=2, spacing=6
    )
    assert check.value == approx(0.075 * 80000 / (0.75 * 100) * 1.7 * 0.8 * 1.15 / 2.5 * 0.75)


def test_the_si_version_has_its_own_constants():
    check = anchored(METRIC, size="25 mm", available=900, confined=True, side_cover=150)
    assert check.value == approx(420 * (30 / 105 + 0.6) * 25**1.5 / (23 * 30**0.5))
    straight = anchored(METRIC, size="25 mm", shape="straight", available=900, spacing=75)
    assert straight.value == approx(420 / (1.1 * 30**0.5) / 1.5 * 25)


@pytest.mark.parametrize(
    ("code", "fy", "ratio"),
    [
        ("ACI 318-19", 80, 0.0018),
        ("ACI 318-14", 40, 0.002),
        ("ACI 318-14", 75, 0.00144),
        ("ACI 318-14", 80, 0.0014),
    ],
)
def test_shrinkage_steel(code, fy, ratio):
    assert one("minimum_steel", SLAB, code=code, steel={"fy": fy}).limit == approx(ratio * 60)


def test_slab_spacing_exactly_at_its_limit_passes():
    result = checked(SLAB, bars={"bottom": "#5@15", "transverse": "#3@19"})
    assert (
        find(result, "bar_spacing.max", "section").limit,
        find(result, "bar_spacing.max", "section").status,
    ) == (approx(15), "pass")
    assert find(result, "bar_spacing.max", "transverse bars").status == "fail"
    assert find(result, "minimum_steel.transverse").status == "fail"


@pytest.mark.parametrize(
    ("side", "status"),
    [
        (None, "fail"),
        ({"spacing": 9}, "pass"),
        ({"spacing": 14}, "fail"),
        ({"spacing": 6, "count": 1}, "fail"),
        ({"count": 5}, "pass"),
    ],
)
def test_skin_steel(side, status):
    bars = [{"count": 4, "size": "#8"}] + ([{"size": "#4", "face": "side"} | side] if side else [])
    assert (
        one("skin_steel", US_BEAM, section={"height": 48}, bars=bars, forces=None).status == status
    )


@pytest.mark.parametrize(
    ("options", "limit", "status"),
    [
        ({}, 0.018, "warn"),
        ({"exposure": "dry"}, 0.016, "fail"),
        ({"limit": 0.03}, 0.03, "pass"),
        ({"limit": 0.03, "exposure": "Humid"}, 0.012, "fail"),
    ],
)
def test_only_a_stated_width_can_fail(options, limit, status):
    check = one("crack_width", US_BEAM, bars="2#9", forces=[{"moment": 170}], crack_width=options)
    assert (check.limit, check.status) == (approx(limit), status)
