"""Where the bars of a section lie."""

import pytest
from pytest import approx

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.units import INCH

from helpers import US_BEAM, checked, load, one


def test_mixed_sizes_share_a_layer_by_number_or_by_offset():
    for where in ({"layer": 1}, {"offset": 2.5}):
        bars = [{"count": 2, "size": "#9"} | where, {"count": 1, "size": "#6"} | where]
        gap = (14 - 2 * 1.875 - 2 * 1.128 - 0.75) / 2
        assert one("bar_spacing.min", US_BEAM, bars=bars).value == approx(gap)


def test_layers_stack_at_the_minimum_clear_spacing():
    rows = Analysis(load(US_BEAM, bars="4#8; 2#8")).critical_sections[0].solver.section.layers
    assert [row.depth / INCH for row in rows] == approx([24 - 2.375 - 2, 24 - 2.375])


@pytest.mark.parametrize("other", [{"layer": 1, "spread": 30}, {"offset": 7, "spread": 48}])
def test_bars_cannot_be_spread_in_a_flange_that_they_are_not_in(other):
    top = {"count": 2, "size": "#6", "face": "top"}
    flange = {"flange_width": 48, "flange_thickness": 5}
    result = checked(
        US_BEAM, section=flange, bars=[top | {"spread": 48}, top | other], forces=[{"moment": -50}]
    )
    assert result.errors[0].key == "bars[1].spread"
