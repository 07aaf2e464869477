"""Which service row of an export acts together with which sustained row."""

from typing import NamedTuple

import numpy as np

from crackcheck.batch_float import Column, Indices
from crackcheck.mechanics.sections.properties import SectionProperties
from crackcheck.member.export_forces import ForceTable, Rows


class Pairs(NamedTuple):
    """For each pair, the numbers of its service row and of its sustained row."""

    service: Indices
    sustained: Indices


def rows_of(table: ForceTable, first: int, end: int) -> tuple[Rows, int]:
    """Return the rows of a range of members, service rows first, and how many those are."""
    parts = []
    for rows in filter(None, (table.service, table.sustained)):
        wanted = slice(*np.searchsorted(rows.member, [first, end]))
        parts.append([column[..., wanted] for column in rows])
    joined = (np.concatenate(columns, axis=-1) for columns in zip(*parts, strict=True))
    return Rows(*joined), len(parts[0][0])


def first_greatest(groups: Indices, values: Column, count: int) -> Indices:
    """Return the position of each group's greatest value, or -1 for a group that has none."""
    greatest, positions = np.full(count, -np.inf), np.full(count, -1)
    np.maximum.at(greatest, groups, values)
    top = np.flatnonzero(values == greatest[groups])[::-1]
    positions[groups[top]] = top
    return positions


def paired(
    rows: Rows, service_count: int, moment: Column, axial: Column, gross: SectionProperties
) -> Pairs:
    """Return pairs that hold every row at least once.

    Each row is paired with one row of the other list at the same point: the one that causes the
    most tension, in the uncracked concrete, at the face which its own moment puts in tension. If
    the other list has no row at that point, a row is paired with itself.
    """
    every = np.arange(len(moment))
    if service_count == len(every):
        return Pairs(every, every)
    lists, partner = (every[:service_count], every[service_count:]), every.copy()
    point = rows.point - rows.point.min()
    for hogs, lever in ((False, gross.distance_to("bottom")), (True, -gross.distance_to("top"))):
        tension = axial / gross.area + moment * lever / gross.inertia
        for seekers, others in (lists, lists[::-1]):
            seekers = seekers[(moment[seekers] < 0) == hogs]
            best = first_greatest(point[others], tension[others], point.max() + 1)[point[seekers]]
            partner[seekers[best >= 0]] = others[best[best >= 0]]
    service, sustained = lists
    extra = sustained[
        (partner[partner[sustained]] != sustained) | (partner[sustained] == sustained)
    ]
    return Pairs(
        np.concatenate([service, partner[extra]]), np.concatenate([partner[service], extra])
    )
