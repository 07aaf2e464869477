from math import hypot
from statistics import fmean

import pytest
from pytest import approx

from crackcheck.validation import cracks
from crackcheck.validation.scores import read_data


@pytest.fixture(scope="module")
def pairs():
    return {(score.data.name, score.model): score.pairs for score in cracks.beams()}


@pytest.mark.parametrize(
    ("series", "surface", "mean", "upper", "count"),
    [
        ("A1", "plain", 3.56, 6.58, 35),
        ("A1", "deformed", 3.28, 5.93, 37),
        ("A2", "plain", 3.84, 7.25, 33),
        ("A2", "deformed", 3.11, 5.70, 38),
        ("A3", "plain", 3.25, 5.62, 41.5),
        ("A3", "deformed", 2.57, 4.73, 44),
    ],
)
def test_the_beams_average_to_the_reports_own_summary(series, surface, mean, upper, count):
    """C&CA Report 18, Table 13, to its last figure: a check on the scan of Table 3."""
    beams = [
        b for b in read_data("cca_beams") if (b["beam"][:2], b["surface"]) == (series, surface)
    ]
    assert fmean(float(b["mean_slope"]) for b in beams) == approx(mean, abs=0.01)
    assert fmean(float(b["upper_slope"]) for b in beams) == approx(upper, abs=0.01)
    assert fmean(int(b["cracks"]) for b in beams) == approx(count, abs=0.5)


def test_spacing_by_hand(pairs):
    """A3S1 has 45 cracks on its two sides, and its corner is the furthest point from a bar."""
    (beam,) = (pair for pair in pairs["cca-spacing", "frosch"] if pair.test == "A3S1")
    assert beam.measured == approx(80 / 22.5)
    assert beam.predicted == approx(1.5 * hypot(1.125 + 0.25, 1.375 + 0.25))
    assert beam.inferred


@pytest.mark.parametrize("score", [("cca-mean", "bazant-oh"), ("cca-widest", "gergely-lutz")])
def test_the_manuals_warning_about_many_small_bars_holds(pairs, score):
    too_low = [pair.predicted < pair.measured for pair in pairs[score] if pair.test[:2] == "A3"]
    assert too_low == [True] * 10
