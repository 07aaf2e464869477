"""Support moments of an indeterminate beam, from the continuity of slope at each support."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crackcheck.mechanics.errors import SolverError


class Flexibility(NamedTuple):
    """The end rotations of a simple span under unit end moments."""

    left: float  # at the left end, from a moment there
    across: float  # at one end, from a moment at the other
    right: float


class LoadSet(NamedTuple):
    """One load case: the end rotations of each loaded span, and the moments known by statics."""

    rotations: dict[int, tuple[float, float]]
    known: dict[int, float]


def support_moments(
    spans: Sequence[Flexibility], redundant: Sequence[int], cases: Sequence[LoadSet]
) -> NDArray[np.float64]:
    """Return the support moments, with a row for each node and a column for each case.

    The three-moment equations are solved for all the cases at once.
    """
    left, across, right = np.array(spans).T
    diagonal = np.append(left, 0) + np.append(0, right)
    matrix = np.diag(diagonal) + np.diag(across, 1) + np.diag(across, -1)
    rotations, moments = np.zeros((2, len(diagonal), len(cases)))
    for column, case in enumerate(cases):
        for span, ends in case.rotations.items():
            rotations[span : span + 2, column] += ends
        for node, moment in case.known.items():
            moments[node, column] = moment
    nodes, mismatch = list(redundant), rotations + matrix @ moments
    try:
        moments[nodes] = np.linalg.solve(matrix[np.ix_(nodes, nodes)], -mismatch[nodes])
    except np.linalg.LinAlgError as error:
        raise SolverError("the support moments could not be found") from error
    return np.asarray(moments)


def carried_over(
    moments: NDArray[np.float64], loaded: Sequence[int], span: int
) -> list[tuple[float, float]]:
    """Return the end moments that loads on other spans cause in this span, as at most four sums.

    All loads on one side bend the span into the same shape, apart from its sign. So at any point,
    the cases with the same side and sign are either all adverse or all favourable. They can be
    added together, and no other pattern needs to be tried.
    """
    ends, where = moments[span : span + 2], np.asarray(loaded)
    sums = (
        ends[:, side & (sign * near > 0)].sum(axis=1)
        for side, near in ((where < span, ends[0]), (where > span, ends[1]))
        for sign in (1, -1)
    )
    return [(float(left), float(right)) for left, right in sums if left or right]
