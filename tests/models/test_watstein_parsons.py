"""The paper's own figures, reproduced."""

from math import pi

import pytest
from pytest import approx

from crackcheck.models import watstein_parsons as bond
from crackcheck.validation import cracks
from crackcheck.validation.scores import read_data

from helpers import US_TIE, changed, checked, detail, find, one, width_by

# Strong enough for the stated 400 psi to be its strength in direct tension too.
TIE = changed(US_TIE, concrete={"fc": 5})


@pytest.mark.parametrize(
    ("shape", "factors"),
    [("uniform", (1 / 2, 1 / 2)), ("parabolic", (3 / 4, 5 / 8)), ("triangular", (1, 2 / 3))],
)
def test_watstein_parsons_coefficients_by_integration(shape, factors):
    assert bond.integrate_bond(bond.DISTRIBUTIONS[shape]) == approx(factors)


@pytest.mark.parametrize(
    ("bar", "low", "high"),
    [
        ("deformed", 0.68, 0.72),
        ("isteg", 0.79, 0.87),
        ("two deformed", 0.49, 0.54),
        ("threaded", 0.48, 0.55),
    ],
)
def test_watstein_parsons_relative_widths(bar, low, high):
    """An independent recomputation from their Tables 1, 2 and 5."""
    bars = {row["bar"]: row for row in read_data("tie_ratios")}
    actual = cracks.relative_widths(bars[bar], bars["plain"])
    assert (min(actual), max(actual)) == approx((low, high), abs=0.005)


def test_watstein_parsons_on_a_tie():
    """Eq. 14b and 15, by hand: p = 3.16%, and 30 ksi."""
    actual, spacing = width_by("watstein-parsons", TIE), 0.4 * (4 * 0.79 / pi) ** 0.5 / 0.0316
    mean = spacing / 29000 * (30 - 0.5 * (0.4 / 0.0316 + 4))
    assert (detail(actual, "crack_spacing"), detail(actual, "mean_width")) == approx(
        (spacing, mean)
    )
    assert actual.value == approx(1.7 * mean)
    chosen = width_by(
        "watstein-parsons", TIE, wanted={"coefficients": "triangular", "bond_ratio": 2}
    )
    assert detail(chosen, "crack_spacing") == approx(spacing * 0.5 / 0.4)


def test_watstein_parsons_restraint():
    """Eq. 16 and 17, by hand, for a drop of 20 K."""
    result = checked(
        TIE,
        forces=None,
        restraint={"kind": "end", "shrinkage": 3e-4, "temperature_drop": "36 degF"},
    )
    spacing = 0.4 * (4 * 0.79 / pi) ** 0.5 / 0.0316
    assert detail(find(result, "crack_width"), "mean_width") == approx(spacing * (5e-4 - 2 / 29000))
    assert find(result, "minimum_steel").limit == approx(
        100 * 0.5 * 0.4 / (60 - 29000 * 20 * 1.2e-5)
    )


def test_steel_that_may_yield_at_the_first_restraint_crack_is_warned_of():
    restraint = {"kind": "end", "shrinkage": 3e-4, "temperature_drop": 0}
    assert (
        one(
            "minimum_steel",
            US_TIE,
            forces=None,
            bars={"bottom": "2#3", "top": "2#3"},
            restraint=restraint,
        ).status
        == "warn"
    )
