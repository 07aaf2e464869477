"""Typed members keep the results that release 0.2.0 gave them."""

import re
from functools import cache
from pathlib import Path

import pytest

from releases import golden

PARTS = 16
# Unused keys are now those that nothing reads. In a few members that gives another answer.
NEWLY_REPORTED = {
    "anchorages.cover",  # of a hook in a slab or a wall, which goes on at both sides
    # Where every section fails for an unreinforced face, these are not needed.
    *("crack_width.assume_cracked", "crack_width.limit"),
}
NO_LONGER_REPORTED = {
    "span.length",  # without loads, it is still read to find whether a beam is deep
    "span.ends",  # without loads, it is still read to find whether a wall is a retaining wall
    "anchorages.side_cover",  # it decides whether a hook may be at a discontinuous end
    "restraint.aggregate_type",  # it is read to find whether the aggregate is flint
    "deflection.sensitive",  # beside a stated limit, it still affects the span/depth rule
    "forces.sustained_moment_minor",  # with no other moment, it can make a side face a main face
    # These are read before their check is skipped, or fails for an unreinforced face.
    *("crack_width.limit", "fatigue.cycles", "fatigue.traffic"),
}


@cache
def recorded():
    return golden.read(Path(__file__).parent / "0.2.0")


def by_check(outcome):
    """The order of the rows is no promise."""
    return sorted(outcome["checks"], key=lambda row: row[:2])


def without_indexes(keys):
    return {re.sub(r"\[\d+\]", "", key) for key in keys}


@pytest.mark.parametrize("part", range(PARTS))
def test_results_are_those_of_the_release(part):
    for number, (values, before) in list(enumerate(recorded()))[part::PARTS]:
        now = golden.outcome(values)
        assert (number, now["errors"]) == (number, before["errors"])
        assert [row[:4] for row in by_check(now)] == [row[:4] for row in by_check(before)], number
        for new, old in zip(by_check(now), by_check(before), strict=True):
            expected = [x if x is None else pytest.approx(x, rel=1e-7, abs=1e-9) for x in old[4:]]
            assert new[4:] == expected, (number, old)
        new, old = set(now["unused"]), set(before["unused"])
        assert without_indexes(new - old) <= NEWLY_REPORTED, number
        assert without_indexes(old - new) <= NO_LONGER_REPORTED, number
