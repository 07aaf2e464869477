import pytest
from pytest import approx

from crackcheck.member.bars import read_bar
from crackcheck.member.fields import UnitContext


@pytest.mark.parametrize(
    ("text", "area"),
    [("#8", 509.7), ("No. 8", 509.7), ("25m", 500), ("H20", 314.2), ("Ø20", 314.2), (20, 314.2)],
)
def test_bar_sizes(text, area):
    assert read_bar(text, UnitContext("SI")).area == approx(area, abs=0.05)


@pytest.mark.parametrize(
    ("text", "system"), [("No. 10", "SI"), ("#25", "SI"), (8, "US"), ("#12", "US")]
)
def test_bar_sizes_that_could_be_misread_are_refused(text, system):
    with pytest.raises(ValueError, match="#"):
        read_bar(text, UnitContext(system))
