"""Adds load cases point by point.

An envelope is kept as a range for each force, because its extreme values do not act together.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from crackcheck.member.export_forces import SHELL
from crackcheck.member.fields import quoted
from crackcheck.reading.exports.arrays import Flags, Floats, Ints, first_rows, group_numbers
from crackcheck.reading.exports.records import MAX, MIN, MODE, SINGLE, SPECTRUM, Records
from crackcheck.reading.files.limits import MAX_EXPORT_LOADS

# Which end of its range each force takes: 1 for the maximum. Tension widens cracks. Compression is
# tried too, for the concrete stress. On a face, twist and shear may add with either sign.
_FRAME_CORNERS = [(moment, axial) for axial in (1, 0) for moment in (1, 0)]
_SHELL_CORNERS = [
    (sagging, sagging, twist, tension, tension, twist if sagging else 1 - twist)
    for tension in (1, 0)
    for sagging in (1, 0)
    for twist in (1, 0)
]


class TooManyLoadsError(Exception):
    """Raised when sums and envelopes would make more rows than the limit allows."""


class LoadRanges(NamedTuple):
    """The range of each force in some loads. Loads at the same point are alternatives."""

    record: Ints  # the index of a row in `Records`
    low: Floats
    high: Floats  # the same array as `low`, unless there is an envelope


def _envelope_ranges(records: Records, index: Ints, forces: Floats) -> LoadRanges:
    """Return one range for each point and case. A response spectrum acts with both signs."""
    step, group = records.step[index], group_numbers(records.point[index], records.case[index])
    first = first_rows(group)
    has_max, has_min = (np.bincount(group, step == bound) > 0 for bound in (MAX, MIN))
    for unpaired in np.flatnonzero(has_max != has_min)[:1]:
        has, lacks = ("Max", "Min") if has_max[unpaired] else ("Min", "Max")
        row = int(index[first[unpaired]])
        case = quoted(records.cases[records.case[row]])
        message = f"{case} has a {has} row here but no {lacks} row; export both"
        raise records.table.refuse(row, "step", message)
    low, high = forces[:, first], forces[:, first]
    unsigned = step == SPECTRUM
    for minima, maxima, values in zip(low, high, forces, strict=True):
        np.minimum.at(minima, group, np.where(unsigned, -abs(values), values))
        np.maximum.at(maxima, group, np.where(unsigned, abs(values), values))
    return LoadRanges(index[first], low, high)


def load_ranges(records: Records, selected: Flags, signs: Floats) -> LoadRanges:
    """Return the loads of the selected rows, without any mode shapes."""
    index = np.flatnonzero(selected & (records.step != MODE))
    forces = records.forces.take(index, axis=1)
    forces *= signs[:, None]
    if (is_single := records.step[index] == SINGLE).all():
        return LoadRanges(index, forces, forces)
    ranges = _envelope_ranges(records, index[~is_single], forces[:, ~is_single])
    return LoadRanges(
        np.concatenate([index[is_single], ranges.record]),
        np.hstack([forces[:, is_single], ranges.low]),
        np.hstack([forces[:, is_single], ranges.high]),
    )


def scale_loads(loads: LoadRanges, factor: float) -> LoadRanges:
    """Return the loads times a factor. A negative factor swaps the ends of each range."""
    low = loads.low * factor
    high = low if loads.high is loads.low else loads.high * factor
    low, high = (low, high) if factor >= 0 else (high, low)
    return LoadRanges(loads.record, low, high)


def _check_case_covers(records: Records, loads: LoadRanges, counts: Ints, case: str) -> None:
    """Raise `InputError` if `case`, with `counts` rows at each point, misses a point of `loads`."""
    for index in loads.record[counts[records.point[loads.record]] == 0][:1].tolist():
        member = records.members.names[records.members.of_row[index]]
        message = (
            f"member {member} has this row for {quoted(records.cases[records.case[index]])} but"
            f" none at the same place for {quoted(case)}, so they cannot be added; export it whole"
        )
        raise records.table.refuse(index, "", message)


def add_loads(records: Records, terms: Sequence[tuple[str, LoadRanges]]) -> LoadRanges:
    """Return the sum of the named cases. At each point, all their alternatives are combined."""
    size = len(records.points.first_row)
    first, total = terms[0]
    for case, term in terms[1:]:
        total_points, term_points = records.point[total.record], records.point[term.record]
        counts = np.bincount(term_points, minlength=size)
        _check_case_covers(records, total, counts, case)
        _check_case_covers(records, term, np.bincount(total_points, minlength=size), first)
        repeats = counts[total_points]
        if repeats.sum() > MAX_EXPORT_LOADS:
            raise TooManyLoadsError
        left = np.repeat(np.arange(len(total_points)), repeats)
        within = np.arange(len(left)) - (np.cumsum(repeats) - repeats)[left]
        starts = np.cumsum(counts) - counts
        right = np.argsort(term_points, kind="stable")[starts[total_points[left]] + within]
        low = total.low.take(left, axis=1) + term.low.take(right, axis=1)
        no_range = total.low is total.high and term.low is term.high
        high = low if no_range else total.high.take(left, axis=1) + term.high.take(right, axis=1)
        total = LoadRanges(total.record[left], low, high)
    return total


def range_corners(loads: LoadRanges) -> tuple[Ints, Floats]:
    """Return the row and forces of each load.

    A range gives one load for each corner that can govern.
    """
    index, low, high = loads
    if low is high:
        return index, low
    ends = _SHELL_CORNERS if len(low) == len(SHELL) else _FRAME_CORNERS
    count = len(ends[0])
    unchecked = np.maximum(abs(low[count:]), abs(high[count:]))
    varies, indices, forces = low[:count] != high[:count], [], []
    for i, end in enumerate(ends):
        is_new = np.ones(len(index), bool)
        for earlier in ends[:i]:
            is_new &= varies[np.not_equal(end, earlier)].any(axis=0)
        corner = np.where(np.array(end, bool)[:, None], high[:count, is_new], low[:count, is_new])
        indices.append(index[is_new])
        forces.append(np.vstack([corner, unchecked[:, is_new]]))
    return np.concatenate(indices), np.hstack(forces)
