"""Running code that was written for one float on a whole array, so that it is written only once.

`Lanes` holds one number for each row, and does arithmetic like a float. When the code branches on
it, the rows that would go the other way drop out, and are run again afterwards. Inside an equation
`min`, `max` and the functions of `math` act row by row, and nothing drops out. Rows that cannot be
run this way are run one at a time, so the answer is always that of the plain code.
"""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cache, reduce
from types import FunctionType
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from crackcheck.equation import recording, vectorised

Column = NDArray[np.float64]
K = TypeVar("K", bound=Hashable)
AT_ONCE = 16384  # rows: enough to hide Python's overhead, and few enough to stay in the cache
FEWEST = 4  # fewer are quicker one at a time


class ActiveRows:
    """The rows that have gone the same way at every branch so far."""

    __slots__ = ("count", "mask")

    def __init__(self, count: int) -> None:
        self.count = count
        self.mask: NDArray[np.bool_] | None = None  # None while that is all of them

    def follow(self, truths: NDArray[np.bool_]) -> bool:
        if self.mask is not None:
            truths = truths & self.mask
        yes = np.count_nonzero(truths)
        if yes in (0, self.count):
            return bool(yes)
        if most := bool(2 * yes >= self.count):
            self.mask, self.count = truths, int(yes)
        else:
            self.mask = ~truths if self.mask is None else self.mask & ~truths
            self.count -= int(yes)
        return most


def _binary(function: np.ufunc, neutral: float | None = None, *, swapped: bool = False) -> Any:
    def method(self: "BatchFloat", other: Any) -> "BatchFloat":
        if type(other) is BatchFloat:
            other = other.values
        elif other == neutral:
            return self
        values = function(other, self.values) if swapped else function(self.values, other)
        return BatchFloat(values, self.live)

    return method


class BatchFloat:
    """It has no `__float__`: what needs a single number fails, and falls back to single rows."""

    __slots__ = ("live", "values")
    __array_ufunc__ = None

    def __init__(self, values: Any, live: ActiveRows) -> None:
        self.values, self.live = values, live

    __add__ = __radd__ = _binary(np.add, 0)
    __mul__ = __rmul__ = _binary(np.multiply, 1)
    __sub__, __rsub__ = _binary(np.subtract, 0), _binary(np.subtract, swapped=True)
    __truediv__, __rtruediv__ = _binary(np.divide, 1), _binary(np.divide, swapped=True)
    __lt__, __le__, __gt__ = _binary(np.less), _binary(np.less_equal), _binary(np.greater)
    __ge__, __eq__, __ne__ = _binary(np.greater_equal), _binary(np.equal), _binary(np.not_equal)
    __hash__ = object.__hash__

    def __pow__(self, power: Any) -> "BatchFloat":
        if type(power) is int and power in (3, 4):  # far quicker than a general power
            return self * self ** (power - 1)  # type: ignore[no-any-return]
        return BatchFloat(self.values ** getattr(power, "values", power), self.live)

    def __neg__(self) -> "BatchFloat":
        return BatchFloat(-self.values, self.live)

    def __abs__(self) -> "BatchFloat":
        return BatchFloat(np.abs(self.values), self.live)

    def __bool__(self) -> bool:
        values = self.values
        return self.live.follow(values if values.dtype == bool else values != 0)

    def through(self, name: str) -> "BatchFloat":
        """With numpy's function of this name applied."""
        return BatchFloat(getattr(np, name)(self.values), self.live)


def _row_by_row(plain: Callable[..., float], function: Callable[..., Any]) -> Callable[..., Any]:
    def either(*arguments: Any) -> Any:
        if (lanes := next((each for each in arguments if type(each) is BatchFloat), None)) is None:
            return plain(*arguments)
        values = [getattr(each, "values", each) for each in arguments]
        return BatchFloat(reduce(function, values) if values[1:] else function(*values), lanes.live)

    return either


greatest, least = _row_by_row(max, np.maximum), _row_by_row(min, np.minimum)
_FUNCTIONS = {"max": greatest, "min": least, "pow": _row_by_row(math.pow, np.power)} | {
    name: _row_by_row(getattr(math, name), getattr(np, name.replace("acos", "arccos")))
    for name in ("sqrt", "cbrt", "exp", "log", "sin", "cos", "acos")
}


@cache
def _spread(function: Callable[..., float]) -> Callable[..., float]:
    """An equation's own code, with those functions in place of the ones for single numbers."""
    return FunctionType(function.__code__, function.__globals__ | _FUNCTIONS)


def _passes(
    work: Callable[..., Mapping[K, Any]], columns: Sequence[Column], rows: NDArray[np.intp]
) -> Iterator[tuple[Any, Mapping[K, Any]]]:
    """Some of the rows, and the answers for them, until none is left."""
    while len(rows) >= FEWEST:
        live = ActiveRows(len(rows))
        try:
            with vectorised(_spread), np.errstate(all="ignore"):
                found = work(*(BatchFloat(column[rows], live) for column in columns))
            done = np.ones(len(rows), bool) if live.mask is None else live.mask
            answers = {key: getattr(value, "values", value) for key, value in found.items()}
            sound = done & reduce(np.logical_and, map(np.isfinite, answers.values()), True)
        except Exception:  # a real fault comes back when the rows are run singly
            done = np.ones(len(rows), bool) if live.mask is None else live.mask
            answers, sound = {}, np.zeros(len(rows), bool)
        if sound.all():
            yield rows, answers
            return
        yield rows[sound], {key: a[sound] if np.ndim(a) else a for key, a in answers.items()}
        yield from _singly(work, columns, rows[done & ~sound])
        rows = rows[~done]
    yield from _singly(work, columns, rows)


def _singly(
    work: Callable[..., Mapping[K, Any]], columns: Sequence[Column], rows: NDArray[np.intp]
) -> Iterator[tuple[Any, Mapping[K, Any]]]:
    for row in rows.tolist():
        yield row, work(*(float(column[row]) for column in columns))


def over(
    work: Callable[..., Mapping[K, Any]], columns: Sequence[Column], alike: Column
) -> dict[K, Column]:
    """Each of the work's named answers for every row, and -inf in a row that gave none.

    `alike` is a number for each row that is close for rows which branch the same way.
    """
    order, found = np.argsort(alike), dict[K, Column]()
    with recording(None):
        for start in range(0, len(order), AT_ONCE):
            for rows, answers in _passes(work, columns, order[start : start + AT_ONCE]):
                for key, values in answers.items():
                    if key not in found:
                        found[key] = np.full(len(order), -np.inf)
                    found[key][rows] = values
    return found
