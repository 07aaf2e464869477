"""Influence lines: the effect at one section of a unit load at any position on the beam.

Positions are measured along the whole beam, from its left end.
"""

from collections.abc import Callable
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from crackcheck.mechanics.spans.beam import Beam
from crackcheck.mechanics.spans.span import Diagram, end_deflection, end_moment, point_deflection

Reals = NDArray[np.float64]
InfluenceLine = Callable[[Reals], Reals]

_FRACTIONS = (0.0, 1 / 3, 2 / 3, 1.0)
_MARGIN = 1e-6  # mm, so that an axle exactly on the end counts as on the beam

# The equations are written for floats, but they also work on arrays.
_end_moment: Callable[..., Reals] = end_moment.unrecorded  # type: ignore[assignment]
_end_deflection: Callable[..., Reals] = end_deflection.unrecorded  # type: ignore[assignment]
_point_deflection: Callable[..., Reals] = point_deflection.unrecorded  # type: ignore[assignment]


class Influence:
    """The influence lines of one beam, for moment and for deflection."""

    def __init__(self, beam: Beam) -> None:
        self.beam = beam
        self.starts = [0.0, *accumulate(beam.lengths)]
        self._starts, self._lengths = np.array(self.starts), np.array(beam.lengths, dtype=float)
        cases = [
            {span: Diagram(length, 0.0, ((fraction * length, 1.0),))}
            for span, length in enumerate(beam.lengths)
            for fraction in _FRACTIONS
        ]
        # A node's moment is cubic in the load's position on each span, so four positions define it.
        moments = np.array(beam.node_moments(cases)).reshape(len(self.starts), -1, len(_FRACTIONS))
        self._cubics = moments @ np.linalg.inv(np.vander(_FRACTIONS)).T

    def locate(self, positions: Reals) -> tuple[NDArray[np.intp], Reals]:
        """Return the span that holds each position, and the distance along that span."""
        spans = np.searchsorted(self._starts[1:-1], positions)
        return spans, np.clip(positions - self._starts[spans], 0.0, self._lengths[spans])

    def _on_the_beam(self, positions: Reals, values: Reals) -> Reals:
        inside = (positions > -_MARGIN) & (positions < self.starts[-1] + _MARGIN)
        return np.where(inside, values, 0.0)

    def end_moments(self, span: int, positions: Reals) -> Reals:
        """Return a span's end moments from a unit load at each position, in a row for each end."""
        spans, along = self.locate(positions)
        t = along / self._lengths[spans]
        a, b, c, d = self._cubics[span : span + 2, spans].transpose(2, 0, 1)
        return np.asarray(((a * t + b) * t + c) * t + d)

    def moment(self, span: int, x: float) -> InfluenceLine:
        """Return the influence line for the moment at x in a span."""
        L, start = self.beam.lengths[span], self.starts[span]

        def line(positions: Reals) -> Reals:
            free = np.interp(positions - start, (0.0, x, L), (0.0, x * (L - x) / L, 0.0))
            left, right = self.end_moments(span, positions)
            moments = _end_moment(M_0=free, M_l=left, M_r=right, L=L, x=x)
            return self._on_the_beam(positions, moments)

        return line

    def deflection(self, span: int, x: float) -> InfluenceLine:
        """Return the influence line for the deflection at x in a span, for EI = 1.

        By Maxwell's reciprocal theorem, it is the beam's deflected shape under a unit load at x.
        """
        beam = self.beam
        loads = [Diagram(length) for length in beam.lengths]
        loads[span] = Diagram(beam.lengths[span], 0.0, ((x, 1.0),))
        solved = beam.solve(loads)
        ends = np.array([(diagram.left, diagram.right) for diagram in solved])
        rotations = [diagram.rotations() for diagram in solved] if beam.overhangs else []

        def line(positions: Reals) -> Reals:
            spans, along = self.locate(positions)
            L, (left, right) = self._lengths[spans], ends[spans].T
            a, b = np.minimum(along, x), L - np.maximum(along, x)
            sag = _end_deflection(M_l=left, M_r=right, L=L, x=along, E_c=1.0, I_e=1.0)
            sag += _point_deflection(P=spans == span, a=a, b=b, L=L, E_c=1.0, I_e=1.0)
            for overhang, root in beam.overhangs.items():
                arm = np.abs(positions - self.starts[root])
                sag += (spans == overhang) * beam.tip_rotation(overhang, rotations) * arm
            return self._on_the_beam(positions, sag)

        return line
