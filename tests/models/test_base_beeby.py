"""The paper's own figures, reproduced."""

import pytest
from pytest import approx

from crackcheck.models import base_beeby
from crackcheck.validation import cracks
from crackcheck.validation.scores import read_data

from helpers import detail, width_by


@pytest.mark.parametrize(
    ("ksi", "thousandths"),
    [
        (20, (2.7, 4.0, 5.3, 2.2, 3.3, 4.4)),
        (30, (4.0, 6.0, 8.0, 3.3, 5.0, 6.6)),
        (33, (4.4, 6.6, 8.8, 3.6, 5.5, 7.2)),
    ],
)
def test_base_beeby_table_15(ksi, thousandths):
    widths = [
        1000 * base_beeby.width(K=base_beeby.width_factors(plain)[1], c=cover, eps=ksi / 30000)
        for plain in (True, False)
        for cover in (1, 1.5, 2)
    ]
    assert widths == approx(thousandths, abs=0.1)


def test_base_beeby_series_a1():
    """The mean distance to the bar is 1.96 in, so the slope is 3.27 in; Table 13 measured 3.28."""
    beams = [
        beam
        for beam in read_data("cca_beams")
        if beam["beam"].startswith("A1") and beam["surface"] == "deformed"
    ]
    assert cracks.width_per_strain(
        "base-beeby", cracks.beam_zone(beams[0]), "four", mean=True
    ) == approx(3.27, abs=0.005)
    assert sum(float(beam["mean_slope"]) for beam in beams) / 10 == approx(3.28, abs=0.005)


def test_one_crack_in_a_hundred_is_twice_the_mean():
    assert base_beeby.fraction_wider(2, mean=1).value == approx(0.008, abs=5e-4)


def test_base_beeby_finds_the_worst_point():
    corner = width_by("base-beeby")
    assert (detail(corner, "position"), detail(corner, "distance_to_bar")) == (
        "corner",
        approx(2.375 * 2**0.5 - 0.5),
    )
    between = width_by("base-beeby", bars="2#11")
    assert detail(between, "distance_to_bar") == approx((2.58**2 + 4.42**2) ** 0.5 - 0.705)
