"""What a method for fatigue is, and which one an edition takes by default."""

from collections.abc import Callable
from typing import ClassVar, NamedTuple

from crackcheck.codes.annexes import NationalValues
from crackcheck.codes.base import Family
from crackcheck.member.tables import Fatigue, Member
from crackcheck.models.sn_curve import SnCurve


class FatigueBars(NamedTuple):
    """The bars in question, and the least stress of their cycle."""

    member: Member
    fatigue: Fatigue
    diameter: float
    min_stress: float
    national: NationalValues

    @property
    def fy(self) -> float:
        return self.member.steel.strength


class Method(NamedTuple):
    clause: str
    load_factor: Callable[[NationalValues], float] | None  # None: that of the member's code
    threshold: Callable[[FatigueBars], float] | None = None
    curve: Callable[[FatigueBars], SnCurve] | None = None  # used when the file counts its cycles
    curve_clause: str = ""
    bends_and_welds: bool = False
    threshold_always: bool = False  # otherwise counting cycles replaces it


class FatigueRules(Family):
    checks = ("fatigue",)
    method: ClassVar[str]  # by its name in the register
    load_factor: ClassVar[float] = 1.0  # for a method that has none of its own

    @property
    def national_values(self) -> NationalValues:
        """The edition's values. For fatigue, [national] overrides them under a US code too."""
        return NationalValues(self.context.annex, self.member.national)
