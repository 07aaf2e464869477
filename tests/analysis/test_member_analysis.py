"""Critical sections, and the bars that each has."""

from pytest import approx

from helpers import EN_BEAM, US_BEAM, checked, detail, find, one


def test_bars_count_only_where_they_are():
    span, loads = {"length": [6, 6, 6]}, [{"case": "dead", "uniform": 20}]
    bars = [
        {"count": 4, "size": "20 mm"},
        {"count": 4, "size": "20 mm", "face": "top", "support": 2},
    ]
    result = checked(EN_BEAM, forces=None, span=span, loads=loads, bars=bars)
    assert find(result, "steel_stress", "support 2").status == "pass"
    assert (
        "top face is in tension and has no steel"
        in find(result, "steel_stress", "support 3").message
    )


def test_hogging_that_reaches_midspan_needs_top_bars_there():
    bars = [
        {"count": 4, "size": "20 mm"},
        {"count": 4, "size": "20 mm", "face": "top", "support": [2, 3]},
    ]
    loads = [{"case": "dead", "uniform": 15}]
    result = checked(EN_BEAM, forces=None, span={"length": [7, 2, 7]}, loads=loads, bars=bars)
    assert find(result, "crack_width", "span 2, hogging").status == "fail"


def test_a_cantilever_that_is_lifted_hogs_most_away_from_its_root():
    loads = [{"case": "dead", "point": 12, "at": 8}, {"case": "dead", "point": -24, "at": 4}]
    span = {"length": 8, "support": "cantilever", "self_weight": False}
    found = one("steel_stress", US_BEAM, forces=None, bars={"top": "2#5"}, span=span, loads=loads)
    assert detail(found, "moment") == approx(-48)
