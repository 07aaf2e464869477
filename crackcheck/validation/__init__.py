"""Compares the models with measured tests. Every figure is computed from the data files."""

from crackcheck.validation import a1035_tests, bar_fatigue, cracks
from crackcheck.validation.scores import Score


def scores() -> list[Score]:
    """Return the comparison of each model with each data set that it applies to."""
    return [
        *cracks.beams(),
        cracks.tie_ratios(),
        *a1035_tests.deflections(),
        *a1035_tests.hooks(),
        *a1035_tests.fatigue(),
        bar_fatigue.strengths(),
    ]
