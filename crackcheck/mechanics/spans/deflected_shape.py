"""The deflected shape of a beam, from its curvatures at stations along each span."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from crackcheck.mechanics.spans.beam import Beam
from crackcheck.mechanics.spans.span import Diagram, integrate

StationValues = Sequence[Sequence[float]]  # for each span, a value at each station
PANELS = 32


def stations(diagram: Diagram) -> list[float]:
    """Return the positions of the panel ends and midpoints. A point load is at a panel end."""
    length = diagram.length
    ends = [length * i / PANELS for i in range(PANELS + 1)]
    for at in diagram.breaks:
        if min(abs(at - end) for end in ends) > 1e-6 * length:
            ends.append(at)
    ends.sort()
    return [x for start, end in pairwise(ends) for x in (start, (start + end) / 2)] + [length]


class DeflectedShape:
    """The deflections along a beam, found by integrating its curvatures."""

    def __init__(self, beam: Beam, xs: StationValues, curvatures: StationValues) -> None:
        self.xs = xs
        integrals = [integrate(*pair) for pair in zip(xs, curvatures, strict=True)]
        self.deflections = [deflections for deflections, _, _ in integrals]  # at the panel ends
        for span in beam.overhangs:
            rotation = beam.tip_rotation(span, [(left, right) for _, left, right in integrals])
            points = zip(xs[span][::2], self.deflections[span], strict=True)
            self.deflections[span] = [y + rotation * beam.from_support(span, x) for x, y in points]

    def at(self, span: int, x: float) -> float:
        """Return the deflection at x, from a parabola through the three nearest panel ends."""
        xs, ys = self.xs[span], self.deflections[span]
        i = min(max(bisect_right(xs, x) // 2, 1), len(ys) - 2)
        a, b, c = xs[2 * i - 2 : 2 * i + 3 : 2]
        first, second = (ys[i] - ys[i - 1]) / (b - a), (ys[i + 1] - ys[i]) / (c - b)
        return ys[i - 1] + (x - a) * (first + (x - b) * (second - first) / (c - a))


def continuity_moments(
    beam: Beam, xs: StationValues, curvatures: StationValues, compliance: StationValues
) -> list[list[float]]:
    """Return the moment at each station that makes the slope continuous over the supports.

    `compliance` is the curvature that one more unit of moment gives at each station.
    """
    from crackcheck.mechanics.spans.continuous import Flexibility, LoadSet, support_moments

    rotations, flexibilities = {}, []
    for span, (at, curvature, unit) in enumerate(zip(xs, curvatures, compliance, strict=True)):
        rotations[span] = integrate(at, curvature)[1:]
        _, across, right = integrate(at, [f * x / at[-1] for f, x in zip(unit, at, strict=True)])
        flexibilities.append(Flexibility(integrate(at, unit)[1] - across, across, right))
    ends = support_moments(flexibilities, beam.redundant, [LoadSet(rotations, {})])[:, 0].tolist()
    spans = zip(xs, ends, ends[1:], strict=False)
    return [[left + (right - left) * x / at[-1] for x in at] for at, left, right in spans]
