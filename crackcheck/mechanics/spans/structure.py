"""A beam with its sections and loads, and what the methods of deflection make of it."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from crackcheck.equation import Step, with_steps
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.spans.beam import Beam, Loading
from crackcheck.mechanics.spans.span import Diagram, furthest
from crackcheck.units import Details


class Structure(NamedTuple):
    beam: Beam
    names: list[str]  # of each span
    spans: list[Solver]  # the section in each span
    nodes: dict[int, Solver]  # the section over each support
    self_weight: list[Diagram]
    dead: Loading
    sustained: Loading
    total: Loading

    @property
    def patterns(self) -> tuple[int, ...]:
        """Which patterns of live load can govern a deflection."""
        return self.total.patterns

    def critical(self, span: int) -> Solver:
        """The section that sets a span's stiffness: for an overhang, that at its root."""
        root = self.beam.overhangs.get(span)
        return self.spans[span] if root is None else self.nodes[root]

    def hogging(self, span: int) -> tuple[Solver, Solver]:
        """What resists hogging in each half: the bars over the nearer support that holds it."""
        ends = [self.nodes[node] for node in (span, span + 1) if node in self.beam.restrained]
        return (ends[0], ends[-1]) if ends else (self.spans[span], self.spans[span])


class SpanDeflection(NamedTuple):
    """The greatest deflection of one kind in one span."""

    value: float  # downward positive
    position: float
    shape: Callable[[float], float]
    details: Details
    # If it was integrated: position, moment, zeta, curvature and deflection at some stations.
    stations: Callable[[], list[tuple[float, ...]]] | None = None
    steps: tuple[Step, ...] = ()


def worked_deflection(find: Callable[..., SpanDeflection], *args: object) -> SpanDeflection:
    """Return the deflection that `find` gives, with the steps that it took added to its working."""
    found, steps = with_steps(find, *args)
    return found._replace(steps=found.steps + steps)


class Deflections(Protocol):
    """A method of deflection, set up on one structure."""

    def movement(self, kind: str, span: int, sense: int = 0) -> SpanDeflection:
        """`kind` is live, long_term or total; `sense` is down (1), up (-1) or either (0)."""


def extent(value: float, sense: int) -> float:
    """How far a deflection goes in the sense that is asked for."""
    return max(sense * value, 0.0) if sense else abs(value)


def peak_of(shape: Callable[[float], float], length: float, sense: int) -> float:
    return furthest((lambda x: extent(shape(x), sense)) if sense else shape, length, 16)
