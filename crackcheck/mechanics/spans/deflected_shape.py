"""A beam whose curvature is known at stations along each span, whatever gave it."""

from bisect import bisect_right
from collections.abc import Sequence

from crackcheck.mechanics.spans.beam import Beam
from crackcheck.mechanics.spans.span import Diagram, integrate

Along = Sequence[Sequence[float]]  # for each span, a value at each station
PANELS = 32


def stations(diagram: Diagram) -> list[float]:
    """Panel ends and midpoints; a point load falls on a panel's end."""
    length = diagram.length
    ends = [length * i / PANELS for i in range(PANELS + 1)]
    for at in diagram.breaks:
        if min(abs(at - end) for end in ends) > 1e-6 * length:
            ends.append(at)
    ends.sort()
    return [x for i in range(len(ends) - 1) for x in (ends[i], (ends[i] + ends[i + 1]) / 2)] + [
        length
    ]


class DeflectedShape:
    """The deflected shape."""

    def __init__(self, beam: Beam, xs: Along, curvatures: Along) -> None:
        self.xs = xs
        bent = [integrate(*pair) for pair in zip(xs, curvatures, strict=True)]
        self.deflections = [sags for sags, _, _ in bent]  # at the panels' ends
        for span in beam.overhangs:
            turn = beam.tip_rotation(span, [(left, right) for _, left, right in bent])
            self.deflections[span] = [
                sag + turn * beam.from_root(span, x)
                for x, sag in zip(xs[span][::2], bent[span][0], strict=True)
            ]

    def at(self, span: int, x: float) -> float:
        """By a parabola through the three nearest panel ends."""
        xs, ys = self.xs[span], self.deflections[span]
        i = min(max(bisect_right(xs, x) // 2, 1), len(ys) - 2)
        a, b, c = xs[2 * i - 2 : 2 * i + 3 : 2]
        first, second = (ys[i] - ys[i - 1]) / (b - a), (ys[i + 1] - ys[i]) / (c - b)
        return ys[i - 1] + (x - a) * (first + (x - b) * (second - first) / (c - a))


def closing_moments(beam: Beam, xs: Along, curvatures: Along, softness: Along) -> list[list[float]]:
    """What the supports must add at each station to close the kinks over them.

    `softness` is the curvature that a unit of further moment gives.
    """
    from crackcheck.mechanics.spans.continuous import Case, Flexibility, support_moments

    rotations, flexibilities = {}, []
    for span, (at, bent, soft) in enumerate(zip(xs, curvatures, softness, strict=True)):
        rotations[span] = integrate(at, bent)[1:]
        _, across, right = integrate(at, [f * x / at[-1] for f, x in zip(soft, at, strict=True)])
        flexibilities.append(Flexibility(integrate(at, soft)[1] - across, across, right))
    ends = support_moments(flexibilities, beam.redundant, [Case(rotations, {})])[:, 0].tolist()
    return [
        [left + (right - left) * x / at[-1] for x in at]
        for at, left, right in zip(xs, ends, ends[1:], strict=False)
    ]
