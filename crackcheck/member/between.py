"""Parts of a member's length, as shares of it or as distances from its first end."""

from typing import Any, NamedTuple

from crackcheck import units
from crackcheck.member.field_types import share
from crackcheck.member.fields import FieldReader, Measure, UnitContext

_SHARE, _DISTANCE = share(), Measure(units.SPAN, 0, 1e6)
_EXAMPLE = 'write [["0%", "25%"], ["75%", "100%"]], or lengths such as ["0 m", "1.5 m"]'
_MOST = 50


class Mark(NamedTuple):
    value: float
    is_share: bool


Stretch = tuple[Mark, Mark]


class Position(NamedTuple):
    """How far along a member a row of an export lies; or whole columns of that."""

    station: Any
    share: Any

    def past(self, mark: Mark) -> Any:
        """In thousandths of the member, or in mm: exports round their stations."""
        return 1e3 * (self.share - mark.value) if mark.is_share else self.station - mark.value

    def within(self, stretches: tuple[Stretch, ...]) -> Any:
        found: Any = False
        for start, end in stretches:
            found = found | ((self.past(start) >= -0.5) & (self.past(end) <= 0.5))
        return found


def _mark(value: object, context: UnitContext) -> Mark:
    if isinstance(value, str) and value.strip().endswith("%"):
        return Mark(_SHARE.read(value, context), True)
    if isinstance(value, float | int) and 0 < value <= 1:
        raise ValueError(
            f'{value:g} could be a share or a length; write "{value:.0%}", or its unit'
        )
    return Mark(0.0, True) if value == 0 else Mark(_DISTANCE.read(value, context), False)


def _stretches(value: object, context: UnitContext) -> tuple[Stretch, ...]:
    pairs: list[Any] = (
        value if isinstance(value, list) and value and isinstance(value[0], list) else [value]
    )
    if len(pairs) > _MOST or not all(isinstance(each, list) and len(each) == 2 for each in pairs):
        raise ValueError(f"needs from 1 to {_MOST} pairs; {_EXAMPLE}")
    found = tuple((_mark(start, context), _mark(end, context)) for start, end in pairs)
    for start, end in found:
        if (start.is_share == end.is_share or not end.value) and start.value >= end.value:
            raise ValueError("each pair must end further along than it starts")
    return found


BETWEEN = FieldReader(_stretches, {"type": "array", "examples": [[["0%", "25%"], ["75%", "100%"]]]})
