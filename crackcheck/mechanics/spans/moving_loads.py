"""Vehicles moved along an influence line to where they do most harm."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from crackcheck.mechanics.spans.beam import Beam
from crackcheck.mechanics.spans.influence import Array, Influence, Line
from crackcheck.mechanics.spans.patch import Patch
from crackcheck.mechanics.spans.search import local_maxima
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.mechanics.spans.vehicle import Vehicle, VehiclePosition
from crackcheck.units import FOOT

_REACH = 10  # spans each way; at every support an influence line falls by half or more
_STEPS = 120  # in the shortest span, which finds a rounded peak to about one part in 10,000
_GAUSS = np.array([3 - 3**0.5, 3 + 3**0.5]) / 6  # two points integrate a cubic exactly

Stretch = tuple[int, float, float]  # a span, and a part of it


class Worst(NamedTuple):
    effect: float
    vehicle: Vehicle
    axles: list[tuple[float, float]]  # position along the beam, and force
    lane: list[Stretch]


def _best_behind(scores: Array, least: int, most: int) -> Array:
    """At each step, the best of the scores from `least` to `most` steps before it."""
    best = np.zeros(len(scores))
    best[least:] = scores[: len(scores) - least]
    covered = 1
    while covered <= most - least:
        shift = min(covered, most - least + 1 - covered)
        best[shift:] = np.maximum(best[shift:], best[:-shift])
        covered += shift
    return best


def _drive(
    gains: Array, step: float, axles: Sequence[float], gaps: Sequence[tuple[float, float]]
) -> tuple[float, list[tuple[int, float]]]:
    """The greatest sum of axle times gain, and the step of each axle that adds to it."""
    size = len(gains) + sum(round(least / step) for least, _ in gaps)  # room to drive off the end
    steps = [(round(least / step), round(min(most / step, size - 1))) for least, most in gaps]
    gains = np.concatenate([gains, np.zeros(size - len(gains))])
    scores = [axles[0] * gains]
    for force, gap in zip(axles[1:], steps, strict=True):
        scores.append(force * gains + _best_behind(scores[-1], *gap))
    at = int(scores[-1].argmax())
    effect, found = float(scores[-1][at]), [(at, axles[-1])]
    for axle in reversed(range(len(steps))):
        least, most = steps[axle]
        if at < least:
            break
        first = max(at - most, 0)
        at = first + int(scores[axle][first : at - least + 1].argmax())
        found.append((at, axles[axle]))
    return effect, [(at, force) for at, force in reversed(found) if gains[at] > 0]


class MovingLoads:
    """The `Traffic` on one beam. Axles that would relieve a section are left out."""

    def __init__(
        self, beam: Beam, for_moment: Sequence[Vehicle], for_deflection: Sequence[Vehicle] = ()
    ) -> None:
        self.beam, self.influence = beam, Influence(beam)
        self.bending, self.deflecting = for_moment, for_deflection
        self._all_loaded = beam.solve([Diagram(length, 1.0) for length in beam.lengths])
        self._moments: dict[tuple[int, float, int], VehiclePosition] = {}
        self._deflections: dict[tuple[int, int], Worst] = {}

    def _gauss(self, lane: Sequence[Stretch]) -> tuple[Array, Array]:
        """Positions and forces of point loads that stand for a unit load on these stretches."""
        starts = np.array([self.influence.starts[span] + start for span, start, _ in lane])
        widths = np.array([end - start for _, start, end in lane])
        return (starts[:, None] + widths[:, None] * _GAUSS).ravel(), np.repeat(widths / 2, 2)

    def _harmful(self, line: Line, near: range, span: int, x: float) -> list[Stretch]:
        """Where the line is above zero. It can change sign within its own span only."""
        starts, lengths = self.influence.starts, self.beam.lengths
        middles = line(np.array([starts[i] + lengths[i] / 2 for i in near]))
        found = [(i, 0.0, lengths[i]) for i in near if i != span and middles[i - near[0]] > 0]
        along = np.unique(np.append(np.linspace(0.0, lengths[span], 65), x))
        values = line(starts[span] + along)
        values[np.abs(values) < 1e-9 * np.abs(values).max()] = 0.0
        edges = [0.0, lengths[span]]
        for i in np.flatnonzero((values[:-1] > 0) != (values[1:] > 0)):
            share = values[i] / (values[i] - values[i + 1])
            edges.append(float(along[i] * (1 - share) + along[i + 1] * share))
        for start, end in pairwise(sorted(set(edges))):
            if np.interp((start + end) / 2, along, values) > 0:
                found.append((span, start, end))
        return found

    def _worst(
        self, signed: Line, span: int, x: float, sign: int, vehicles: Sequence[Vehicle]
    ) -> Worst:
        def line(positions: Array) -> Array:
            return sign * signed(positions)

        starts, lengths = self.influence.starts, self.beam.lengths
        near = range(max(span - _REACH, 0), min(span + _REACH + 1, len(lengths)))
        lane, area = [], 0.0
        if any(each.lane for each in vehicles) and (lane := self._harmful(line, near, span, x)):
            # The line has a kink at the section, so a stretch is integrated up to it and from it.
            pieces = [
                (i, *piece)
                for i, a, b in lane
                for piece in pairwise((a, x, b) if i == span and a < x < b else (a, b))
            ]
            positions, forces = self._gauss(pieces)
            area = float(line(positions) @ forces)
        step = FOOT / min(ceil(_STEPS * FOOT / min(lengths[i] for i in near)), 32)
        # A sharp peak lies at the section or at a tip, so the steps are counted from each of them.
        tips = [
            starts[0 if root > i else -1] for i, root in self.beam.overhangs.items() if i in near
        ]
        best = Worst(0.0, vehicles[0], [], [])
        for origin in (starts[span] + x, *tips):
            first, last = ((starts[i] - origin) / step for i in (near.start, near.stop))
            positions = origin + step * np.arange(floor(first), ceil(last) + 1)
            gains = np.maximum(line(positions), 0.0)
            for each in vehicles:
                ways = [(each.axles, each.gaps), (each.axles[::-1], each.gaps[::-1])]
                for way in dict.fromkeys(ways):
                    effect, axles = _drive(gains, step, *way)
                    if (effect := effect + each.lane * area) > best.effect:
                        placed = [(float(positions[at]), force) for at, force in axles]
                        best = Worst(effect, each, placed, lane if each.lane else [])
        return best

    def _loads(self, worst: Worst, span: int) -> Diagram:
        length, w = self.beam.lengths[span], worst.vehicle.lane
        spans, along = self.influence.locate(np.array([at for at, _ in worst.axles]))
        points = tuple(
            (float(at), force)
            for i, at, (_, force) in zip(spans, along, worst.axles, strict=True)
            if i == span
        )
        patches = tuple(Patch(start, end, w, w) for i, start, end in worst.lane if i == span)
        if patches == (Patch(0.0, length, w, w),):
            return Diagram(length, w, points)
        return Diagram(length, 0.0, points, patches=patches)

    def for_moment(self, span: int, x: float, sign: int) -> VehiclePosition:
        if (span, x, sign) not in self._moments:
            hogs = sign < 0 and self._all_loaded[span].moment(x) < 0
            vehicles = [each for each in self.bending if hogs or not each.over_supports]
            worst = self._worst(self.influence.moment(span, x), span, x, sign, vehicles)
            positions, forces = self._gauss(worst.lane)
            positions = np.append(positions, [at for at, _ in worst.axles])
            forces = np.append(forces * worst.vehicle.lane, [force for _, force in worst.axles])
            ends = self.influence.end_moments(span, positions) @ forces
            diagram = self._loads(worst, span).with_ends(*ends.tolist())
            self._moments[span, x, sign] = VehiclePosition(
                diagram, worst.vehicle.name * bool(worst.effect)
            )
        return self._moments[span, x, sign]

    def _furthest(self, span: int, sign: int) -> Worst:
        def at(x: float) -> Worst:
            return self._worst(self.influence.deflection(span, x), span, x, sign, self.deflecting)

        if (span, sign) not in self._deflections:
            length = self.beam.lengths[span]
            if span in self.beam.overhangs:
                places = [self.beam.from_root(span, length)]
            else:
                places = [length / 2, *local_maxima(lambda x: at(x).effect, length, 8, 0.01)]
            self._deflections[span, sign] = max(map(at, places), key=lambda worst: worst.effect)
        return self._deflections[span, sign]

    def for_deflection(self, span: int, sign: int) -> list[Diagram]:
        worst = self._furthest(span, sign)
        return [self._loads(worst, i) for i in range(len(self.beam.lengths))]

    def lifts(self, span: int) -> bool:
        if len(self.beam.lengths) == 1:
            return False
        # Not only where it is the greater: cracking may soften the spans that lift this one.
        return 2 * self._furthest(span, -1).effect > self._furthest(span, 1).effect
