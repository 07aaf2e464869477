"""How deflection is calculated, and its limits."""

from abc import abstractmethod
from typing import ClassVar, NamedTuple

from crackcheck.codes.base import Family, Limit
from crackcheck.mechanics.spans.structure import Deflections, Structure
from crackcheck.units import Details


class SpanDepth(NamedTuple):
    """One span under the code's span/depth rule."""

    ratio: float
    allowed: float
    clause: str
    details: Details
    applies: bool = True
    suffices: bool = True  # whether the code accepts it in place of a calculation

    @property
    def met(self) -> bool:
        return self.applies and self.ratio <= self.allowed * (1 + 1e-9)


class DeflectionRules(Family):
    checks = ("deflection.live", "deflection.long_term", "deflection.total")
    methods: ClassVar[tuple[str, ...]]  # the default first
    # A share of live load that may fairly be sustained, where the default is that none is.
    likely_sustained: ClassVar[float] = 0.0

    @abstractmethod
    def deflections(
        self, structure: Structure, method: str, *, with_alternatives: bool
    ) -> Deflections:
        """Without `doubting`, no other method or reading is weighed."""

    @abstractmethod
    def deflection_limits(self, overhang: bool) -> dict[str, Limit]:
        """By kind (live, long_term, total), what the span is divided by."""

    def slenderness(self, structure: Structure, span: int) -> SpanDepth | None:
        return None

    def greatest_precamber(self) -> Limit | None:
        """What the span is divided by, if the code sets a limit."""
        return None
