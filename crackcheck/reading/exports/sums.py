"""Cases added point by point. An envelope is a range for each force, since they do not coincide."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from crackcheck.member.export_forces import SHELL
from crackcheck.member.fields import quoted
from crackcheck.reading.exports.coded import Flags, Floats, Ints, firsts, groups
from crackcheck.reading.exports.records import MAX, MIN, MODE, PLAIN, SPECTRUM, Records
from crackcheck.reading.files.limits import MAX_EXPORT_LOADS

# Which end of its range each force takes, 1 for the greatest. Tension widens cracks; compression
# is tried too, for the concrete's stress. On a face, twist and shear may add with either sign.
_OF_FRAMES = [(moment, axial) for axial in (1, 0) for moment in (1, 0)]
_OF_SHELLS = [
    (sags, sags, twist, pull, pull, twist if sags else 1 - twist)
    for pull in (1, 0)
    for sags in (1, 0)
    for twist in (1, 0)
]


class TooMany(Exception):
    pass


class Loads(NamedTuple):
    """Several at one point are alternatives, of which the worst counts."""

    record: Ints  # of a row of the records
    low: Floats
    high: Floats  # the same array, unless there is an envelope


def _ranges(records: Records, index: Ints, forces: Floats) -> Loads:
    step, group = records.step[index], groups(records.point[index], records.case[index])
    first = firsts(group)
    highs, lows = (np.bincount(group, step == bound) > 0 for bound in (MAX, MIN))
    for lone in np.flatnonzero(highs != lows)[:1]:
        has, lacks = ("Max", "Min") if highs[lone] else ("Min", "Max")
        row = int(index[first[lone]])
        why = f"{quoted(records.cases[records.case[row]])} has a {has} row here but no {lacks} row"
        raise records.table.refuse(row, "step", f"{why}; export both")
    low, high = forces[:, first], forces[:, first]
    unsigned = step == SPECTRUM
    for least, most, values in zip(low, high, forces, strict=True):
        np.minimum.at(least, group, np.where(unsigned, -abs(values), values))
        np.maximum.at(most, group, np.where(unsigned, abs(values), values))
    return Loads(index[first], low, high)


def loads_of(records: Records, chosen: Flags, signs: Floats) -> Loads:
    """Of the chosen rows, leaving out mode shapes."""
    index = np.flatnonzero(chosen & (records.step != MODE))
    forces = records.forces.take(index, axis=1)
    forces *= signs[:, None]
    if (plain := records.step[index] == PLAIN).all():
        return Loads(index, forces, forces)
    ranges = _ranges(records, index[~plain], forces[:, ~plain])
    return Loads(
        np.concatenate([index[plain], ranges.record]),
        np.hstack([forces[:, plain], ranges.low]),
        np.hstack([forces[:, plain], ranges.high]),
    )


def scaled(loads: Loads, factor: float) -> Loads:
    low = loads.low * factor
    high = low if loads.high is loads.low else loads.high * factor
    return Loads(loads.record, low, high) if factor >= 0 else Loads(loads.record, high, low)


def _require(records: Records, loads: Loads, counts: Ints, case: str) -> None:
    for index in loads.record[counts[records.point[loads.record]] == 0][:1].tolist():
        member = records.roster.names[records.roster.member[index]]
        why = (
            f"member {member} has this row for {quoted(records.cases[records.case[index]])} but"
            f" none at the same place for {quoted(case)}, so they cannot be added; export it whole"
        )
        raise records.table.refuse(index, "", why)


def added(records: Records, terms: Sequence[tuple[str, Loads]]) -> Loads:
    """Each alternative of one case meets each alternative of the next."""
    size = len(records.points.first)
    first, total = terms[0]
    for case, term in terms[1:]:
        here, there = records.point[total.record], records.point[term.record]
        counts = np.bincount(there, minlength=size)
        _require(records, total, counts, case)
        _require(records, term, np.bincount(here, minlength=size), first)
        repeats = counts[here]
        if repeats.sum() > MAX_EXPORT_LOADS:
            raise TooMany
        left = np.repeat(np.arange(len(here)), repeats)
        within = np.arange(len(left)) - (np.cumsum(repeats) - repeats)[left]
        right = np.argsort(there, kind="stable")[(np.cumsum(counts) - counts)[here[left]] + within]
        low = total.low.take(left, axis=1) + term.low.take(right, axis=1)
        exact = total.low is total.high and term.low is term.high
        high = low if exact else total.high.take(left, axis=1) + term.high.take(right, axis=1)
        total = Loads(total.record[left], low, high)
    return total


def corners(loads: Loads) -> tuple[Ints, Floats]:
    """Each load's row and forces; for a range, those of every corner that can govern."""
    index, low, high = loads
    if low is high:
        return index, low
    ends = _OF_SHELLS if len(low) == len(SHELL) else _OF_FRAMES
    count = len(ends[0])
    unchecked = np.maximum(abs(low[count:]), abs(high[count:]))
    varies, indices, forces = low[:count] != high[:count], [], []
    for i, end in enumerate(ends):
        new = np.ones(len(index), bool)
        for earlier in ends[:i]:
            new &= varies[np.not_equal(end, earlier)].any(axis=0)
        corner = np.where(np.array(end, bool)[:, None], high[:count, new], low[:count, new])
        indices.append(index[new])
        forces.append(np.vstack([corner, unchecked[:, new]]))
    return np.concatenate(indices), np.hstack(forces)
