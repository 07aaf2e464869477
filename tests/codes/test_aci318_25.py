"""Hooks in ACI 318-25, by hand: no published example was found."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from helpers import US_BEAM, changed, checked, numbers, one

BEAM = changed(US_BEAM, code="ACI 318-25", concrete={"fc": 4}, steel={"fy": 60})
HOOK = {"size": "#8", "shape": "90", "available": 60}
COVERED = {"side_cover": 2.5, "tail_cover": 2}


def hook(bar, **changes):
    return one("hook_length", BEAM, anchorages=[HOOK | bar], **changes).value


@pytest.mark.parametrize(
    ("bar", "length"),
    [
        ({}, 18.97),
        (COVERED, 13.28),
        (COVERED | {"confined": True}, 10.63),
        ({"side_cover": 2.5}, 18.97),
        ({"side_cover": 2.5, "shape": "180"}, 13.28),
        ({"spacing": 2.5}, 18.97),
        ({"size": "#9"}, 18.974 * 1.128),
        ({"size": "#10"}, 18.974 * 1.27 * 1.15),
        ({"size": "#11"} | COVERED, 18.974 * 1.41 * 1.15 * 0.7),
        ({"size": "#14", "confined": True} | COVERED, 18.974 * 1.693 * 1.3),
        ({"size": "#18"}, 18.974 * 2.257 * 1.5),
        ({"size": "#3", "confined": True} | COVERED, 6),
    ],
)
def test_by_hand(bar, length):
    assert hook(bar) == approx(length, abs=0.006)


def test_the_same_bar_under_318_19():
    best = COVERED | {"confined": True, "in_column_core": True}
    assert [hook(bar, code="ACI 318-19") for bar in (best, {})] == approx([14.9, 29.9], abs=0.06)


@given(st.sampled_from(["#6", "#8", "#11", "#14"]), st.floats(3, 9), st.sampled_from([60, 80]))
def test_the_si_version_gives_the_same_length(size, fc, fy):
    changes = {"concrete": {"fc": fc}, "steel": {"fy": fy}}
    metric = hook({"size": size}, code="ACI 318M-25", **changes)
    assert 1 <= metric / hook({"size": size}, **changes) < 1.001


def test_all_else_is_as_in_318_19():
    straight = [HOOK | {"shape": "straight"}]
    new, old = (checked(BEAM, code=f"ACI 318-{year}", anchorages=straight) for year in (25, 19))
    assert numbers(new) == numbers(old)


def test_keys_that_only_318_19_reads_are_unused():
    bar = HOOK | COVERED | {"in_column_core": True, "spacing": 8}
    unused = checked(BEAM, anchorages=[bar]).unused
    assert set(unused) == {"anchorages[0].in_column_core", "anchorages[0].spacing"}
