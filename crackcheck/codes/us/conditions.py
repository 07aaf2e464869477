"""The thresholds at which US provisions change, and the factors that hang on them."""

from crackcheck.codes.base import CodeContext
from crackcheck.equation import stated
from crackcheck.units import INCH, NUMBER

# Diameters at which provisions change.
NO_6, NO_8, NO_9, NO_11, NO_14 = 19.1, 25.4, 28.7, 36.0, 43.1


def inch(context: CodeContext) -> float:
    """The SI printings write 25 mm."""
    return 25.0 if context.system == "SI" else INCH


def at_least(value: float | None, least: float) -> bool:
    """For a stated value, allowing for the rounding in a change of units."""
    return value is not None and value >= least * (1 - 1e-9)


def factor(symbol: str, *cases: tuple[bool, float, str]) -> float:
    """The value of the first case that holds, else 1."""
    for holds, value, reason in cases:
        if holds:
            return stated(symbol, value, NUMBER, reason)
    return 1.0
