import pytest
from pytest import approx

from helpers import US_BEAM, changed, checked, find

ACROSS = "minimum_steel.transverse"
SLAB = changed(US_BEAM, code="AASHTO LRFD 9", type="slab", forces=None)
SLAB["section"] = {"height": 18, "cover": 1.5}


def slab(across="#4", **changes):
    bars = [
        {"size": "#9", "spacing": 6},  # 2 in2/ft
        {"size": across, "spacing": 12, "direction": "transverse"},
        {"size": "#4", "spacing": 12, "direction": "transverse", "face": "top"},
    ]
    return checked(SLAB, bars=bars, **changes)


def bottom(across="#4", **changes):
    return find(slab(across, **changes), ACROSS, "bottom transverse bars")


@pytest.mark.parametrize("code", ["AASHTO LRFD 9", "AASHTO LRFD 4"])
@pytest.mark.parametrize(
    ("span", "fraction"),
    [
        ({"length": 25}, 0.2),
        ({"length": 3}, 0.5),
        ({"length": [25, 16]}, 0.25),
        ({"length": [25, 4], "ends": ["pinned", "free"]}, 0.2),
        ({"length": 16, "deck": True}, 0.55),
        ({"length": 9, "deck": True}, 0.67),
    ],
)
def test_fraction_of_the_main_steel(code, span, fraction):
    check = bottom(code=code, span=span)
    assert (check.status, check.value, check.limit) == ("fail", approx(0.2), approx(2 * fraction))


def test_a_short_span_may_be_a_deck():
    check = bottom("#8", span={"length": 9})
    assert (check.status, check.key) == ("warn", "span.deck")
    assert bottom("#8", span={"length": 9, "deck": False}).status == "pass"
    assert bottom("#8", span={"length": 25}).status == "pass"


def test_without_a_span_it_says_so_unless_any_span_would_do():
    assert "needs a span" in find(slab(), ACROSS, "distribution steel").message
    assert [check.status for check in slab("#11").checks if check.id == ACROSS] == ["pass"] * 2
