"""Where a default, a method or a reading of a clause could fairly be otherwise.

Code that meets such a fork asks `otherwise`, and takes the usual way if the answer is no. The
engine then runs the work again with the answer yes, and warns if that fails what had passed.
"""

from collections.abc import Callable
from contextvars import ContextVar
from math import inf
from typing import NamedTuple, TypeVar

from crackcheck.interpretations import NEAR_THRESHOLD

T = TypeVar("T")


class Alternative(NamedTuple):
    reason: str
    description: str  # the other reading, as in "with #3 stirrups"
    key: str  # the input that settles it
    remedy: str  # how to settle it
    checks: tuple[str, ...] = ()  # those that it can change; by default all
    max_factor: float = inf  # the most that it can multiply a utilisation by


class _Scope(NamedTuple):
    taken: Alternative | None
    met: dict[Alternative, None]


_scope: ContextVar[_Scope | None] = ContextVar("doubts", default=None)


def use_alternative(doubt: Alternative) -> bool:
    """Whether to take the other reading. Nothing that is cached across runs may depend on it."""
    if (scope := _scope.get()) is None:
        return False
    scope.met[doubt] = None
    return scope.taken == doubt


def exceeds(value: float, step: float, doubt: Alternative, *, inclusive: bool = False) -> bool:
    """Which side of a step a value is on, allowing for the rounding in a change of units."""
    over = value >= step * (1 - 1e-9) if inclusive else value > step * (1 + 1e-9)
    return over != (abs(value - step) <= NEAR_THRESHOLD * abs(step) and use_alternative(doubt))


def run_with(
    work: Callable[[], T], taken: Alternative | None = None
) -> tuple[T, list[Alternative]]:
    """The outcome of the work with one doubt taken the other way, or none; and the doubts met."""
    scope = _Scope(taken, {})
    token = _scope.set(scope)
    try:
        return work(), list(scope.met)
    finally:
        _scope.reset(token)


def take_doubts() -> list[Alternative]:
    """Those met since the last call. A second reading has none: one doubt is weighed at a time."""
    scope = _scope.get()
    if scope is None or not scope.met or scope.taken is not None:
        return []
    met = list(scope.met)
    scope.met.clear()
    return met


def is_alternative_run() -> bool:
    scope = _scope.get()
    return scope is not None and scope.taken is not None
