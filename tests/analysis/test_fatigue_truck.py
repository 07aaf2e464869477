"""The fatigue truck on members of several spans."""

import numpy as np
import pytest
from pytest import approx

from helpers import US_BEAM, changed, checked, detail, one, problems, write

GIRDER = changed(
    US_BEAM,
    code="AASHTO LRFD 9",
    section={"width": 20, "height": 44},
    bars={"bottom": "5#11", "top": "4#11"},
    forces=None,
    span={"length": [50, 50], "self_weight": False},
    loads={"dead": 1.5, "live": 0.5},
    fatigue={"vehicle": "HL-93", "distribution_factor": 0.4},
)


def rows(result):
    return {check.location: check for check in result.checks if check.id == "fatigue"}


def truck(x, sign):
    """At x in the first of two 50 ft spans, where a unit load gives -a (L^2 - a^2) / 4 L^2."""
    at = np.arange(-50, 150, 0.05)[:, None, None] + [[0, 14, 44], [0, -14, -44]]
    a = np.clip(np.minimum(at, 100 - at), 0, None)
    line = np.interp(at, [0, x, 50], [0, x * (50 - x) / 50, 0]) - x / 50 * a * (2500 - a**2) / 1e4
    return sign * 0.4 * 1.15 * (np.maximum(sign * line, 0) @ [8, 32, 32]).max()


def by_hand(x, sign):
    """The same section, given its moments."""
    fatigue = {"vehicle": None, "distribution_factor": None}
    fatigue |= {"moment_permanent": 1.5 * x * (37.5 - x) / 2}
    fatigue |= {"moment_max": float(truck(x, sign)), "moment_min": float(truck(x, -sign))}
    return one("fatigue", GIRDER, fatigue=fatigue)


def test_every_span_and_support_has_its_row():
    first, pier, second = checks = rows(checked(GIRDER)).values()
    places = ["span 1, bottom bars", "support 2, top bars", "span 2, bottom bars"]
    assert [check.location for check in checks] == places
    assert detail(pier, "moment_permanent") == approx(-1.5 * 2500 / 8)
    assert pier.utilisation == approx(by_hand(50, -1).utilisation, rel=1e-4)
    assert detail(first, "moment_min") < 0
    most = max(by_hand(x, 1).utilisation for x in range(14, 32))
    assert [first.utilisation, second.utilisation] == approx([most, most], rel=0.005)


def test_each_location_has_its_own_bars():
    bars = [{"size": "#11", "count": 5}, {"size": "#11", "count": 4, "face": "top"}]
    more = rows(checked(GIRDER, bars=[*bars, {"size": "#11", "count": 3, "span": 2}]))
    assert more["span 2, bottom bars"].value < 0.8 * more["span 1, bottom bars"].value


def test_a_cantilever_is_checked_at_its_root():
    check = one("fatigue", GIRDER, span={"length": 8, "support": "cantilever"})
    assert check.location == "support, top bars"
    assert detail(check, "moment_max") == approx(-0.4 * 1.15 * 32 * 8)


def test_a_stated_permanent_moment_needs_its_place(folder):
    (problem,) = problems(write("m.toml", GIRDER, fatigue={"moment_permanent": -300}))
    assert problem.key == "fatigue.moment_permanent"
    result = checked(GIRDER, fatigue={"moment_permanent": -300, "support": 2})
    assert (list(rows(result)), result.unused) == (["support 2, top bars"], {})
    (problem,) = problems(write("m.toml", GIRDER, fatigue={"support": 1}))
    assert "pinned end" in problem.message


@pytest.mark.parametrize(
    ("changes", "warns"),
    [
        ({"loads": {"live": None}}, True),
        ({"loads": None, "span": {"self_weight": True}}, True),
        ({"loads": {"live": None}, "fatigue": {"method": "ceb-sn"}}, True),
        ({"loads": {"live": 0}}, False),
        ({"loads": {"live": None}, "forces": [{"moment": 500}]}, False),
    ],
)
def test_a_truck_without_a_service_live_load_warns(changes, warns):
    warnings = [
        row for row in rows(checked(GIRDER, **changes)).values() if "no live" in row.message
    ]
    assert [row.status for row in warnings] == ["warn"] * warns
