"""Vehicles that move along a beam, and the interface through which a beam places them."""

from typing import NamedTuple, Protocol

from crackcheck.mechanics.spans.span import Diagram


class Vehicle(NamedTuple):
    """A set of axles that can cross in either direction, with a patterned lane load."""

    name: str
    axles: tuple[float, ...]
    gaps: tuple[tuple[float, float], ...]  # minimum and maximum axle spacings, in whole feet
    lane: float = 0.0
    over_supports: bool = False  # used only for hogging, where load on all spans gives hogging


class VehiclePosition(NamedTuple):
    """A vehicle's effect on one span: its loads there, and the end moments from all its loads."""

    diagram: Diagram
    name: str


class Traffic(Protocol):
    """The vehicles on one beam. Only the one with the worst effect is used."""

    def for_moment(self, span: int, x: float, sign: int) -> VehiclePosition:
        """Return the vehicle placed for the greatest sagging (+1) or hogging (-1) at x."""

    def for_deflection(self, span: int, sign: int) -> list[Diagram]:
        """Return the loads on every span that deflect this one furthest down (+1) or up (-1)."""

    def lifts(self, span: int) -> bool:
        """Whether the span's upward deflection could govern."""
