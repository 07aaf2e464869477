"""A decorator for an attribute that is calculated on first use, and then kept."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class lazy(Generic[T]):
    """Like `functools.cached_property`, but with no lock and no use of the object's `__dict__`.

    Using `__dict__` would slow down every later attribute look-up on the object.
    """

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self.compute, self.name, self.__doc__ = compute, compute.__name__, compute.__doc__

    def __get__(self, instance: object, _: type | None = None) -> T:
        if instance is None:  # accessed on the class, as `help` does
            return self  # type: ignore[return-value]
        setattr(instance, self.name, value := self.compute(instance))
        return value
