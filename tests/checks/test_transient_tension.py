"""Tension at a face with little or no steel."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crackcheck.codes import EDITIONS

from helpers import EN_BEAM, US_BEAM, changed, checked, detail, find

SLAB = changed(
    US_BEAM,
    type="slab",
    forces=None,
    section={"width": None, "stirrup": None, "height": 7, "cover": 0.75},
    bars=[
        {"size": "#4", "spacing": 10},
        {"size": "#4", "spacing": 8, "face": "top", "support": [2, 3]},
        {"size": "#4", "spacing": 15, "direction": "transverse"},
    ],
    span={"length": [13, 13, 13]},
    loads={"dead": 10, "live": 50},
)
CRACKING_MOMENT = 7.5 * 4000**0.5 * 14 * 24**2 / 6 / 12000  # of US_BEAM, in kip-ft


def test_a_trace_of_patterned_hogging_needs_no_steel():
    """Three equal spans: 0.025 wL2 of dead load against -0.05 wL2 of live load on the outer two."""
    result = checked(SLAB)
    moment = (0.05 * 50 - 0.025 * 97.5) * 13**2 * 12 / 1000
    found = find(result, "crack_width", "span 2, hogging")
    assert result.status == "pass"
    assert detail(found, "concrete_tension") == approx(moment / (12 * 7**2 / 6))


def test_slight_hogging_asks_no_least_steel_of_a_flange():
    section = {"height": 660, "cover": 30, "flange_width": 1700, "flange_thickness": 180}
    bars = [{"size": "3H25"}, {"size": "2H25", "face": "top"}]
    span, loads = {"length": [5, 5, 5], "self_weight": False}, {"dead": 85, "live": 50}
    result = checked(EN_BEAM, forces=None, section=section, bars=bars, span=span, loads=loads)
    assert find(result, "minimum_steel", "span 2, hogging").status == "pass"
    assert find(result, "minimum_steel", "support 2").status == "fail"


@pytest.mark.parametrize(
    ("share", "status"), [(0.49, "pass"), (0.51, "warn"), (0.99, "warn"), (1.01, "fail")]
)
def test_a_note_then_a_warning_then_a_failure(share, status):
    forces = [{"moment": -share * CRACKING_MOMENT, "sustained_moment": 60}]
    result = checked(US_BEAM, forces=forces)
    found = find(result, "crack_width", "section, reversed")
    assert (result.status, found.status, found.utilisation) == (status, status, approx(share))
    assert find(result, "crack_width", "section").value > 0


@given(st.sampled_from(list(EDITIONS)), st.floats(0.01, 300))
def test_a_face_that_permanent_load_pulls_fails_with_numbers(code, moment):
    result = checked(US_BEAM, code=code, forces=[{"moment": -moment}])
    for check_id in ("crack_width", "steel_stress"):
        found = find(result, check_id)
        assert (found.status, found.limit) == ("fail", 0)
        assert found.value == approx(moment * 12 / (14 * 24**2 / 6))


@pytest.mark.parametrize("code", ["ACI 318-19", "AASHTO LRFD 9"])
def test_a_trace_of_pull_does_not_hide_a_lasting_moment_of_the_other_sign(code):
    def stress(axial):
        forces = [{"moment": 100, "sustained_moment": -80, "axial": axial}]
        result = checked(US_BEAM, code=code, bars={"bottom": "4#8", "top": "2#5"}, forces=forces)
        return max((c.value, c.status) for c in result.checks if c.id == "steel_stress")

    assert stress(0.001) == (approx(stress(0)[0], rel=1e-3), "fail")
