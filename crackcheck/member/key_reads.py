"""Records which of a file's keys the checks read, so that the others can be reported as unused.

A field takes part if it is annotated with `IfUnused`. Code should read such a key only at the
point where it matters, because a key that has been read is never reported.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Generic, NamedTuple, Self, TypeVar

T = TypeVar("T")
KeyReads = list[tuple[object, str]]
"""The stated keys that were read. Each is held twice: with its table's `id`, and with its class.

The `id` tells the entries of a list apart. The class lets a read of a changed copy count.
"""

_reads: ContextVar[KeyReads | None] = ContextVar("key_reads", default=None)


class IfUnused(NamedTuple):
    """Marks a key that is reported if the file states it and nothing reads it.

    `reason` follows "unused, as". If `check` is given, the key also needs a value from a check
    whose id starts so. `codes` is a pattern for the names of the codes that can use the key. It
    only improves the message under any other code, and never decides whether a key is reported.
    """

    reason: str
    codes: str = ""
    check: str = ""


MARKED_KEYS: dict[type, dict[str, tuple[IfUnused, object]]] = {}
"""For each class of table, its marked keys, each with its marker and its default."""


def mark_key(kind: type, name: str, marker: IfUnused, default: object) -> None:
    """Make a field of this class of table record its reads."""

    def read(table: object) -> object:
        if (value := table.__dict__[name]) is not default and (reads := _reads.get()) is not None:
            reads += (id(table), name), (kind, name)
        return value

    setattr(kind, name, property(read))
    MARKED_KEYS.setdefault(kind, {})[name] = marker, default


@contextmanager
def recording_reads() -> Iterator[KeyReads]:
    """Yield the list that collects the keys which are read inside this block."""
    reads: KeyReads = []
    token = _reads.set(reads)
    try:
        yield reads
    finally:
        _reads.reset(token)


class Derived(Generic[T]):
    """A value that is calculated at once, but whose keys count as read only when it is used.

    It must be made inside the same `recording_reads` block in which it is used.
    """

    __slots__ = ("reads", "value")

    def __init__(self, calculate: Callable[[], T]) -> None:
        if (reads := _reads.get()) is None:
            reads = []
        start = len(reads)
        self.value = calculate()
        self.reads = reads[start:]
        del reads[start:]

    def __call__(self) -> T:
        """Return the value, and count its keys as read."""
        if self.reads and (reads := _reads.get()) is not None:
            reads += self.reads
        return self.value


class _DerivedAttribute:
    """Looks up a value that its instance did not store, because reading it counts some keys."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, values: Any, _: type) -> Any:
        return self if values is None else values._given[self.name]()


class DerivedValues:
    """A group of named values. Reading one that was given as `Derived` counts its keys as read."""

    def __init_subclass__(cls) -> None:
        for name in cls.__annotations__:
            setattr(cls, name, _DerivedAttribute(name))

    def __init__(self, **values: object) -> None:
        self._given: dict[str, Any] = values
        for name, value in values.items():
            if type(value) is not Derived:
                setattr(self, name, value)
            elif not value.reads:
                setattr(self, name, value.value)

    def replace(self, **values: object) -> Self:
        """Return a copy with these values changed."""
        return type(self)(**self._given | values)

    def for_display(self, name: str) -> Any:
        """Return a value that is only to be shown, so that its keys do not count as read."""
        return getattr(self._given[name], "value", self._given[name])
