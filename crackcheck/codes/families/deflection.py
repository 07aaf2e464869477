"""How deflection is calculated, and its limits."""

from abc import abstractmethod
from typing import ClassVar, NamedTuple

from crackcheck.codes.base import Family, Limit
from crackcheck.mechanics.spans.structure import Deflections, Structure
from crackcheck.units import Details


class SpanDepth(NamedTuple):
    """The result of the code's span/depth rule for one span."""

    ratio: float
    allowed: float
    clause: str
    details: Details
    applies: bool = True
    suffices: bool = True  # whether the code accepts it in place of a calculation

    @property
    def met(self) -> bool:
        """Whether the rule applies and the span satisfies it."""
        return self.applies and self.ratio <= self.allowed * (1 + 1e-9)


class DeflectionRules(Family):
    """The provisions for deflection.

    Where no live load is sustained by default, `likely_sustained_fraction` is an alternative.
    """

    checks = ("deflection.live", "deflection.long_term", "deflection.total")
    methods: ClassVar[tuple[str, ...]]  # the default first
    likely_sustained_fraction: ClassVar[float] = 0.0

    @abstractmethod
    def deflections(
        self, structure: Structure, method: str, *, with_alternatives: bool
    ) -> Deflections:
        """Return the deflections by this method.

        Alternative methods and assumptions are offered only if `with_alternatives` is true.
        """

    @abstractmethod
    def deflection_limits(self, overhang: bool) -> dict[str, Limit]:
        """Return the divisor of the span for each kind of limit: live, long_term or total."""

    def span_depth(self, structure: Structure, span: int) -> SpanDepth | None:
        """Return the result of the span/depth rule, or None if there is no rule for this span."""
        return None

    def max_precamber(self) -> Limit | None:
        """Return the divisor of the span for the maximum precamber, if the code sets one."""
        return None
