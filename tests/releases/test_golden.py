"""Typed members keep the results that release 0.2.0 gave them."""

from functools import cache
from pathlib import Path

import pytest

from releases import golden

PARTS = 16


@cache
def recorded():
    return golden.read(Path(__file__).parent / "0.2.0")


def by_check(outcome):
    """The order of the rows is no promise."""
    return sorted(outcome["checks"], key=lambda row: row[:2])


@pytest.mark.parametrize("part", range(PARTS))
def test_results_are_those_of_the_release(part):
    for number, (values, before) in list(enumerate(recorded()))[part::PARTS]:
        now = golden.outcome(values)
        assert (number, now["errors"]) == (number, before["errors"])
        assert [row[:4] for row in by_check(now)] == [row[:4] for row in by_check(before)], number
        for new, old in zip(by_check(now), by_check(before), strict=True):
            expected = [x if x is None else pytest.approx(x, rel=1e-7, abs=1e-9) for x in old[4:]]
            assert new[4:] == expected, (number, old)
        assert (number, now["unused"]) == (number, before["unused"])
