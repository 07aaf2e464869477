"""Moves vehicles along an influence line to the position with the worst effect."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from crackcheck.mechanics.spans.beam import Beam
from crackcheck.mechanics.spans.influence import Influence, InfluenceLine, Reals
from crackcheck.mechanics.spans.patch import Patch
from crackcheck.mechanics.spans.search import local_maxima
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.mechanics.spans.vehicle import Traffic, Vehicle, VehiclePosition
from crackcheck.units import FOOT

_NEARBY = 10  # spans on each side; an influence line falls by at least half at every support
_STEPS = 120  # in the shortest span; this finds a smooth peak to about one part in 10,000
_GAUSS = np.array([3 - 3**0.5, 3 + 3**0.5]) / 6  # two points integrate a cubic exactly

LaneLength = tuple[int, float, float]  # the index of a span, and a start and end in it


class Placement(NamedTuple):
    """The position of a vehicle and its lane load that gives the greatest effect."""

    effect: float
    vehicle: Vehicle
    axles: list[tuple[float, float]]  # position along the beam, and force
    lane: list[LaneLength]


def _running_maximum(effects: Reals, shortest: int, longest: int) -> Reals:
    """Return, for each step, the greatest effect from `shortest` to `longest` steps before it."""
    best = np.zeros(len(effects))
    best[shortest:] = effects[: len(effects) - shortest]
    covered = 1
    while covered <= longest - shortest:
        shift = min(covered, longest - shortest + 1 - covered)
        best[shift:] = np.maximum(best[shift:], best[:-shift])
        covered += shift
    return best


def _place_axles(
    ordinates: Reals, step: float, axles: Sequence[float], gaps: Sequence[tuple[float, float]]
) -> tuple[float, list[tuple[int, float]]]:
    """Return the greatest sum of axle load times ordinate, with the axles that contribute.

    Each axle is returned as the number of its step and its load.
    """
    size = len(ordinates) + sum(round(low / step) for low, _ in gaps)  # room to drive off the end
    steps = [(round(low / step), round(min(high / step, size - 1))) for low, high in gaps]
    ordinates = np.concatenate([ordinates, np.zeros(size - len(ordinates))])
    effects = [axles[0] * ordinates]
    for force, gap in zip(axles[1:], steps, strict=True):
        effects.append(force * ordinates + _running_maximum(effects[-1], *gap))
    at = int(effects[-1].argmax())
    effect, placed = float(effects[-1][at]), [(at, axles[-1])]
    for axle in reversed(range(len(steps))):
        shortest, longest = steps[axle]
        if at < shortest:
            break
        first = max(at - longest, 0)
        at = first + int(effects[axle][first : at - shortest + 1].argmax())
        placed.append((at, axles[axle]))
    return effect, [(at, force) for at, force in reversed(placed) if ordinates[at] > 0]


class MovingLoads(Traffic):
    """The `Traffic` on one beam. Axles with a favourable effect are left out."""

    def __init__(
        self, beam: Beam, for_moment: Sequence[Vehicle], for_deflection: Sequence[Vehicle] = ()
    ) -> None:
        self.beam, self.influence = beam, Influence(beam)
        self.bending, self.deflecting = for_moment, for_deflection
        self._all_loaded = beam.solve([Diagram(length, 1.0) for length in beam.lengths])
        self._moments: dict[tuple[int, float, int], VehiclePosition] = {}
        self._deflections: dict[tuple[int, int], Placement] = {}

    def _gauss(self, lane: Sequence[LaneLength]) -> tuple[Reals, Reals]:
        """Return the positions and forces of point loads equivalent to a unit lane load."""
        starts = np.array([self.influence.starts[span] + start for span, start, _ in lane])
        widths = np.array([end - start for _, start, end in lane])
        return (starts[:, None] + widths[:, None] * _GAUSS).ravel(), np.repeat(widths / 2, 2)

    def _adverse(self, line: InfluenceLine, near: range, span: int, x: float) -> list[LaneLength]:
        """Return the lengths over which the influence line is positive.

        The line can change sign inside its own span only.
        """
        starts, lengths = self.influence.starts, self.beam.lengths
        middles = line(np.array([starts[i] + lengths[i] / 2 for i in near]))
        adverse = [(i, 0.0, lengths[i]) for i in near if i != span and middles[i - near[0]] > 0]
        along = np.unique(np.append(np.linspace(0.0, lengths[span], 65), x))
        values = line(starts[span] + along)
        values[np.abs(values) < 1e-9 * np.abs(values).max()] = 0.0
        edges = [0.0, lengths[span]]
        for i in np.flatnonzero((values[:-1] > 0) != (values[1:] > 0)):
            t = values[i] / (values[i] - values[i + 1])
            edges.append(float(along[i] * (1 - t) + along[i + 1] * t))
        for start, end in pairwise(sorted(set(edges))):
            if np.interp((start + end) / 2, along, values) > 0:
                adverse.append((span, start, end))
        return adverse

    def _worst(
        self, influence: InfluenceLine, span: int, x: float, sign: int, vehicles: Sequence[Vehicle]
    ) -> Placement:
        def line(positions: Reals) -> Reals:
            return sign * influence(positions)

        starts, lengths = self.influence.starts, self.beam.lengths
        near = range(max(span - _NEARBY, 0), min(span + _NEARBY + 1, len(lengths)))
        lane, area = [], 0.0
        if any(v.lane for v in vehicles) and (lane := self._adverse(line, near, span, x)):
            # The line has a kink at the section, so integrate on each side of it separately.
            pieces = [
                (i, *piece)
                for i, a, b in lane
                for piece in pairwise((a, x, b) if i == span and a < x < b else (a, b))
            ]
            positions, forces = self._gauss(pieces)
            area = float(line(positions) @ forces)
        step = FOOT / min(ceil(_STEPS * FOOT / min(lengths[i] for i in near)), 32)
        # A sharp peak can lie at the section or at a free end, so count the steps from each.
        overhangs = self.beam.overhangs.items()
        tips = [starts[0 if root > i else -1] for i, root in overhangs if i in near]
        best = Placement(0.0, vehicles[0], [], [])
        for origin in (starts[span] + x, *tips):
            first, last = ((starts[i] - origin) / step for i in (near.start, near.stop))
            positions = origin + step * np.arange(floor(first), ceil(last) + 1)
            ordinates = np.maximum(line(positions), 0.0)
            for vehicle in vehicles:
                ways = [(vehicle.axles, vehicle.gaps), (vehicle.axles[::-1], vehicle.gaps[::-1])]
                for way in dict.fromkeys(ways):
                    effect, axles = _place_axles(ordinates, step, *way)
                    if (effect := effect + vehicle.lane * area) > best.effect:
                        placed = [(float(positions[at]), force) for at, force in axles]
                        best = Placement(effect, vehicle, placed, lane if vehicle.lane else [])
        return best

    def _loads(self, worst: Placement, span: int) -> Diagram:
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
            vehicles = [vehicle for vehicle in self.bending if hogs or not vehicle.over_supports]
            worst = self._worst(self.influence.moment(span, x), span, x, sign, vehicles)
            positions, forces = self._gauss(worst.lane)
            positions = np.append(positions, [at for at, _ in worst.axles])
            forces = np.append(forces * worst.vehicle.lane, [force for _, force in worst.axles])
            ends = self.influence.end_moments(span, positions) @ forces
            diagram = self._loads(worst, span).with_ends(*ends.tolist())
            name = worst.vehicle.name if worst.effect else ""
            self._moments[span, x, sign] = VehiclePosition(diagram, name)
        return self._moments[span, x, sign]

    def _furthest(self, span: int, sign: int) -> Placement:
        def at(x: float) -> Placement:
            return self._worst(self.influence.deflection(span, x), span, x, sign, self.deflecting)

        if (span, sign) not in self._deflections:
            length = self.beam.lengths[span]
            if span in self.beam.overhangs:
                points = [self.beam.from_support(span, length)]
            else:
                points = [length / 2, *local_maxima(lambda x: at(x).effect, length, 8, 0.01)]
            self._deflections[span, sign] = max(map(at, points), key=lambda worst: worst.effect)
        return self._deflections[span, sign]

    def for_deflection(self, span: int, sign: int) -> list[Diagram]:
        worst = self._furthest(span, sign)
        return [self._loads(worst, i) for i in range(len(self.beam.lengths))]

    def lifts(self, span: int) -> bool:
        if len(self.beam.lengths) == 1:
            return False
        # Half the downward value is enough, as cracking may soften the spans that lift this one.
        return 2 * self._furthest(span, -1).effect > self._furthest(span, 1).effect
