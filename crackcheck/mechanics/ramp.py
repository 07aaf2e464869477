"""A linear blend, which changes from one rule to the next without a jump."""


def ramp(value: float, start: float, end: float) -> float:
    """Return 0 up to `start`, 1 from `end`, and a linear interpolation between them.

    `end` may be smaller than `start`.
    """
    fraction = (value - start) / (end - start)
    return 0.0 if fraction <= 1e-9 else 1.0 if fraction >= 1 - 1e-9 else fraction
