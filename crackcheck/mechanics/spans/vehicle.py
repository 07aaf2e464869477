"""Loads that move along a beam, and what the beam asks of them."""

from typing import NamedTuple, Protocol

from crackcheck.mechanics.spans.span import Diagram


class Vehicle(NamedTuple):
    """Axles that cross either way, with a lane load wherever that does harm."""

    name: str
    axles: tuple[float, ...]
    gaps: tuple[tuple[float, float], ...]  # between axles, the least and the most: whole feet
    lane: float = 0.0
    over_supports: bool = False  # only for hogging, and only where load on every span hogs


class VehiclePosition(NamedTuple):
    """What a vehicle puts on one span: its loads there, and the end moments of all of them."""

    diagram: Diagram
    name: str


class Traffic(Protocol):
    """Vehicles on one beam, of which the worst counts."""

    def for_moment(self, span: int, x: float, sign: int) -> VehiclePosition:
        """Placed for the most sagging (+1) or hogging (-1) at x."""

    def for_deflection(self, span: int, sign: int) -> list[Diagram]:
        """The loads on every span that move this one furthest down (+1) or up (-1)."""

    def lifts(self, span: int) -> bool:
        """Whether the span's upward movement could govern."""
