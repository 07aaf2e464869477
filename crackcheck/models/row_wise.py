"""Choices made without a branch, for code that runs both on floats and on an export's arrays.

Outside an equation, each `if`, `min` or `max` on an array splits its rows into two passes (see
`batch_float`). These functions use only arithmetic, so the rows stay together.
"""


def is_array(value: float) -> bool:
    """Whether a value holds many rows. Those are only ranked, and need no details or remarks."""
    return not isinstance(value, float | int)


def select(condition: bool, if_true: float, if_false: float) -> float:
    """Return exactly one of two values in each row. Both must be finite."""
    return condition * if_true + (1 - condition) * if_false


def smaller(a: float, b: float) -> float:
    """Return the smaller of two finite values in each row."""
    return select(a < b, a, b)


def larger(a: float, b: float) -> float:
    """Return the larger of two finite values in each row."""
    return select(a > b, a, b)
