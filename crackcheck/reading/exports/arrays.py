"""Columns of names that are stored as integer codes, and operations on whole columns."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.intp]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


class NameColumn(NamedTuple):
    """A column of names. Each row holds a code, which is an index into `names`."""

    codes: NDArray[np.integer[Any]]
    names: list[str]

    def name_at(self, row: int) -> str:
        """Return the name in one row."""
        return self.names[int(self.codes[row])]

    def matches(self, test: Callable[[str], object]) -> Flags:
        """Return, for each row, whether its name passes the test."""
        passes = np.array([bool(test(name)) for name in self.names], bool)
        return passes[self.codes] if passes.any() else np.zeros(len(self.codes), bool)

    def renamed(self, names: Sequence[str]) -> "NameColumn":
        """Return the column with new names. Names that become equal share one code."""
        merged = encode_names(names)
        all_distinct = len(merged.names) == len(names)
        return NameColumn(self.codes if all_distinct else merged.codes[self.codes], merged.names)


def encode_names(names: Sequence[str]) -> NameColumn:
    """Return a column that holds these names, one in each row."""
    codes = {name: i for i, name in enumerate(dict.fromkeys(names))}
    return NameColumn(np.fromiter(map(codes.__getitem__, names), np.int32, len(names)), list(codes))


def concatenate_names(parts: Sequence[NameColumn]) -> NameColumn:
    """Return one column that holds the rows of all these columns, in order."""
    if len(parts) == 1:
        return parts[0]
    starts = np.cumsum([0, *(len(part.names) for part in parts)]).tolist()
    codes = np.concatenate([part.codes + start for part, start in zip(parts, starts, strict=False)])
    return NameColumn(codes, []).renamed([name for part in parts for name in part.names])


def group_numbers(*columns: NDArray[np.integer[Any]]) -> Ints:
    """Return a group number for each row. Rows with equal values in all columns share a group.

    The groups are numbered from 0, sorted by the first column, then by the next, and so on.
    """
    key = np.zeros(len(columns[0]), np.intp)
    for column in columns:
        if (size := int(column.max(initial=0)) + 1) > 1:
            if (int(key.max()) + 1) * size > 1 << 62:
                key = _ranks(key)
            key *= size
            key += column
    return _ranks(key)


def _ranks(key: Ints) -> Ints:
    """Return the rank of each key among the distinct keys, starting from 0."""
    if (size := int(key.max(initial=0)) + 1) > 4 * len(key):
        order = np.argsort(key, kind="stable")  # fast, because tables are nearly sorted already
        ranks = np.empty(len(key), np.intp)
        ranks[order] = np.cumsum(run_starts(key[order])) - 1
        return ranks
    seen = np.zeros(size, bool)
    seen[key] = True
    return np.asarray(np.cumsum(seen) - 1)[key]


def run_starts(values: NDArray[Any]) -> Flags:
    """Return, for each row, whether it starts a run of equal values."""
    starts = np.ones(len(values), bool)
    starts[1:] = values[1:] != values[:-1]
    return starts


def first_rows(group: Ints) -> Ints:
    """Return the index of the first row of each group."""
    first = np.full(int(group.max(initial=-1)) + 1, len(group), np.intp)
    np.minimum.at(first, group, np.arange(len(group)))
    return first


def max_by_group(group: Ints, values: Floats, count: int) -> Floats:
    """Return the largest value in each of `count` groups, or -inf for an empty group."""
    maxima = np.full(count, -np.inf)
    np.maximum.at(maxima, group, values)
    return maxima
