"""A beam of one or more spans: elastic moments, with live load patterned for the worst effect.

Node i is the left end of span i. The stiffness is taken as the same all along.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from crackcheck.lazy import lazy
from crackcheck.mechanics.spans.search import local_maxima
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.mechanics.spans.vehicle import Traffic, VehiclePosition


class Peak(NamedTuple):
    moment: float
    position: float
    diagram: Diagram  # the pattern that causes it
    vehicle: str = ""  # the one in that pattern


class Envelope(NamedTuple):
    """One span's permanent load, and the parts of the live load that may each act or not."""

    permanent: Diagram
    parts: list[Diagram]
    moving: Callable[[float, int], VehiclePosition] | None = (
        None  # a vehicle, placed for x and a sign
    )

    def pattern(self, x: float, sign: int) -> Diagram:
        diagram = self.permanent.plus(part for part in self.parts if sign * part.moment(x) > 0)
        return diagram.plus([self.moving(x, sign).diagram]) if self.moving else diagram

    def at(self, x: float, sign: int) -> Peak:
        """The worst sagging (+1) or hogging (-1) at x."""
        diagram = self.pattern(x, sign)
        return Peak(diagram.moment(x), x, diagram, self.moving(x, sign).name if self.moving else "")

    def peak(self, sign: int) -> Peak:
        """The worst moment between the supports, which are looked at on their own."""
        permanent, parts, moving = self
        length = permanent.length
        if moving:
            standing = Envelope(permanent, parts).peak(sign).position
            found = local_maxima(lambda x: sign * self.at(x, sign).moment, length)
            peaks = (self.at(x, sign) for x in (length / 2, standing, *found))
            return max(peaks, key=lambda peak: sign * peak.moment)
        if len(parts) > 1:
            patterns = list(dict.fromkeys(self.pattern(length * i / 16, sign) for i in range(17)))
        else:
            patterns = [permanent.plus(parts), permanent] if parts else [permanent]
        best, middle = None, length / 2
        for diagram in patterns:
            for x in dict.fromkeys((middle, *diagram.turning_points(sign))):
                moment = diagram.moment(x)
                if best is None or sign * moment > sign * best[0]:
                    best = moment, x, diagram
        assert best is not None
        return Peak(*best)


class Beam:
    def __init__(self, lengths: Sequence[float], ends: tuple[str, str]) -> None:
        self.lengths = lengths
        self.ends = ends
        last = len(lengths)
        # Each overhang, with the node that carries it.
        self.overhangs = {0: 1} if ends[0] == "free" else {}
        if ends[1] == "free":
            self.overhangs[last - 1] = last - 1
        self.supports = list(range(ends[0] == "free", last + (ends[1] != "free")))
        pinned = {node for node, end in zip((0, last), ends, strict=True) if end == "pinned"}
        self.restrained = [node for node in self.supports if node not in pinned]
        self.redundant = [node for node in self.restrained if node not in self.overhangs.values()]

    @property
    def stable(self) -> bool:
        return len(self.supports) > 1 or "fixed" in self.ends

    def continuous_ends(self, span: int) -> int:
        """An overhang does not count: however short it is, its root would."""
        return (span in self.redundant) + (span + 1 in self.redundant)

    def overhang_moments(self, loads: dict[int, Diagram]) -> dict[int, float]:
        moments = {}
        for span, node in self.overhangs.items():
            if load := loads.get(span):
                root = 0.0 if node == span else load.length
                moments[node] = -load.uniform * load.length**2 / 2 - sum(
                    force * abs(at - root) for at, force in load.points
                )
                for patch in load.patches:
                    moments[node] -= (patch.mirrored(root) if root else patch).about_the_left()
        return moments

    def node_moments(self, cases: list[dict[int, Diagram]]) -> "list[list[float]]":
        """A row per node, a column per case."""
        known = [self.overhang_moments(case) for case in cases]
        if not self.redundant:
            return [
                [case.get(node, 0.0) for case in known] for node in range(len(self.lengths) + 1)
            ]
        # numpy takes longer to import than a simple span takes to check.
        from crackcheck.mechanics.spans.continuous import Case, Flexibility, support_moments

        spans = [Flexibility(L / 3, L / 6, L / 3) for L in self.lengths]
        loading = [
            Case({span: load.rotations() for span, load in case.items()}, moments)
            for case, moments in zip(cases, known, strict=True)
        ]
        found: list[list[float]] = support_moments(spans, self.redundant, loading).tolist()
        return found

    def solve(self, loads: Sequence[Diagram]) -> list[Diagram]:
        """Each span's loads, with the end moments that they cause together."""
        if not self.restrained:
            return list(loads)
        nodes = self.node_moments([dict(enumerate(loads))])
        return [load.with_ends(nodes[i][0], nodes[i + 1][0]) for i, load in enumerate(loads)]

    def envelopes(
        self, dead: Sequence[Diagram], live: Sequence[tuple[int, Diagram]]
    ) -> list[Envelope]:
        """`dead` is already solved; `live` holds loads that may each act or not, by span."""
        if not self.restrained:  # one simple span
            return [Envelope(dead[0], [load for _, load in live])]
        parts: list[list[Diagram]] = [[] for _ in dead]
        if live:
            nodes = self.node_moments([{span: load} for span, load in live])
            for case, (span, load) in enumerate(live):
                parts[span].append(load.with_ends(nodes[span][case], nodes[span + 1][case]))
        if live and len(dead) > 1:
            from numpy import array

            from crackcheck.mechanics.spans.continuous import carried_over

            moments, loaded = array(nodes), [span for span, _ in live]
            for span, length in enumerate(self.lengths):
                carried = carried_over(moments, loaded, span)
                parts[span] += [Diagram(length, 0.0, (), *ends) for ends in carried]
        return [Envelope(*pair) for pair in zip(dead, parts, strict=True)]

    def tip_rotation(self, span: int, rotations: Sequence[Sequence[float]]) -> float:
        """How far an overhang's chord turns downward, so as to leave its support without a kink."""
        node = self.overhangs[span]
        before = rotations[node - 1][1] if node > 0 else 0.0
        after = rotations[node][0] if node < len(self.lengths) else 0.0
        return -(before + after)

    def from_root(self, span: int, x: float) -> float:
        """Distance along an overhang from its support."""
        return x if self.overhangs[span] == span else self.lengths[span] - x


class Loading:
    """A beam under its permanent load and one level of live load."""

    def __init__(
        self,
        beam: Beam,
        dead: list[Diagram],
        down: Sequence[Diagram],
        up: Sequence[Diagram],
        traffic: Traffic | None = None,
    ) -> None:
        self.beam = beam
        self.dead = dead
        self.traffic = traffic
        self._standing = [
            (span, (span + turn) % 2, load)
            for turn, loads in enumerate((down, up))
            for span, load in enumerate(loads)
            if load.loaded
        ]
        self.live = bool(self._standing or traffic)
        self._peaks: dict[tuple[int, int], Peak] = {}
        self._moments: dict[tuple[int, float, int], float] = {}

    @lazy
    def envelopes(self) -> list[Envelope]:
        found = self.beam.envelopes(self.dead, [(span, load) for span, _, load in self._standing])
        if not (traffic := self.traffic):
            return found
        return [
            each._replace(moving=partial(traffic.for_moment, i)) for i, each in enumerate(found)
        ]

    @lazy
    def patterns(self) -> tuple[int, ...]:
        """Those of `alternate` that can govern."""
        several = len(self.dead) > 1 or any(turn for _, turn, _ in self._standing)
        standing = (0, 1) if several and self._standing else (0,)
        if not (traffic := self.traffic):
            return standing
        return (standing if several and self._standing else ()) + tuple(
            2 + 2 * span + up
            for span in range(len(self.dead))
            for up in range(1 + traffic.lifts(span))
        )

    def alternate(self, pattern: int) -> list[Diagram]:
        """The pattern that most deflects the even (0) or odd (1) spans.

        Those two hold no vehicle. With it, 2 + 2 i most lowers span i, and the next most lifts it.
        """
        if not self.live:
            return self.dead
        loads, parity = list(self.dead), pattern
        if pattern > 1:
            moved, up = divmod(pattern - 2, 2)
            parity = (moved + up) % 2
            if self.traffic:
                placed = self.traffic.for_deflection(moved, -1 if up else 1)
                loads = [load.plus([more]) for load, more in zip(loads, placed, strict=True)]
        for span, turn, load in self._standing:
            if turn == parity:
                loads[span] = loads[span].plus([load])
        return self.beam.solve([load.with_ends(0.0, 0.0) for load in loads])

    def peak(self, span: int, sign: int) -> Peak:
        """The worst sagging (+1) or hogging (-1) between a span's supports."""
        if (found := self._peaks.get((span, sign))) is None:
            found = self._peaks[span, sign] = self.envelopes[span].peak(sign)
        return found

    def moment(self, span: int, x: float, sign: int) -> float:
        """The same at one point."""
        if (found := self._moments.get((span, x, sign))) is None:
            found = self._moments[span, x, sign] = self.envelopes[span].at(x, sign).moment
        return found

    def at_node(self, node: int, sign: int) -> Peak:
        if node < len(self.dead):
            return self.envelopes[node].at(0.0, sign)
        return self.envelopes[-1].at(self.beam.lengths[-1], sign)
