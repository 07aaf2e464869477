"""Equations that can show their own working.

An equation is a function of floats whose body is one expression. Its decorator converts units at
the door and, only while a record is being kept, notes each call. The calculation sheet prints that
same expression, read from the function's source, so no formula is written twice.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from typing import Annotated, Any, NamedTuple, ParamSpec, Protocol, TypeVar, runtime_checkable

from crackcheck import units
from crackcheck.units import Kind

Number = Annotated[float, units.NUMBER]
Strain = Annotated[float, units.STRAIN]
Length = Annotated[float, units.LENGTH]
Area = Annotated[float, units.AREA]
AreaPerLength = Annotated[float, units.AREA_PER_LENGTH]
Volume = Annotated[float, units.VOLUME]
Inertia = Annotated[float, units.INERTIA]
Curvature = Annotated[float, units.CURVATURE]
Stress = Annotated[float, units.STRESS]
Force = Annotated[float, units.FORCE]
Moment = Annotated[float, units.MOMENT]
LineLoad = Annotated[float, units.LINE_LOAD]
ForcePerLength = Annotated[float, units.FORCE_PER_LENGTH]
UnitWeight = Annotated[float, units.UNIT_WEIGHT]
Numbers = Annotated[Sequence[float], units.NUMBER]
Lengths = Annotated[Sequence[float], units.LENGTH]
Areas = Annotated[Sequence[float], units.AREA]
LineLoads = Annotated[Sequence[float], units.LINE_LOAD]
Forces = Annotated[Sequence[float], units.FORCE]


class Basis(NamedTuple):
    """A consistent set of units, in which an equation's constants hold."""

    force: units.Unit
    length: units.Unit
    stress: str

    def size(self, kind: Kind) -> float:
        return self.force[1] ** kind.powers[0] * self.length[1] ** kind.powers[1]


N_MM = Basis(("N", 1.0), ("mm", 1.0), "MPa")
KIP_IN = Basis(("kip", units.KIP), ("in", units.INCH), "ksi")
LB_IN = Basis(("lb", units.POUND), ("in", units.INCH), "psi")

P = ParamSpec("P")
T = TypeVar("T")


@runtime_checkable
class Equation(Protocol[P]):
    """Called with keywords in N, mm and MPa, and answering in them."""

    bare: Callable[P, float]  # no conversion and no record: for loops, in the equation's own units
    symbol: str
    basis: Basis | None
    kinds: dict[str, Kind]

    def __call__(self, *args: P.args, **values: P.kwargs) -> float: ...

    def __hash__(self) -> int: ...


def _declare(bare: Callable[..., float], symbol: str, basis: Basis | None) -> Any:
    """A function, since an object that is called takes twice as long to pass its keywords on."""
    kinds = {name: hint.__metadata__[0] for name, hint in bare.__annotations__.items()}
    sizes = {}
    if basis is not None and basis is not N_MM:
        sizes = {name: basis.size(kind) for name, kind in kinds.items()}

    def call(**values: Any) -> float:
        run = bare if (spread := _spread.get()) is None else spread(bare)
        if sizes:
            native = values.copy()
            for name in values:
                native[name] /= sizes[name]
            result = run(**native) * sizes["return"]
        else:
            result = run(**values)
        if (record := _record.get()) is not None:
            record.steps.append(Step(symbol, result, kinds["return"], "", declared, values))
        return result

    declared: Any = call
    declared.bare, declared.symbol, declared.basis, declared.kinds = bare, symbol, basis, kinds
    declared.__doc__ = bare.__doc__
    return declared


def equation(
    symbol: str, basis: Basis | None = None
) -> Callable[[Callable[P, float]], Equation[P]]:
    """Declare an equation. Without a basis it holds in any consistent units."""
    return lambda function: _declare(function, symbol, basis)


class Step(NamedTuple):
    """One line of working: an equation with its inputs, or a value with its reason."""

    symbol: str
    value: float
    kind: Kind
    reason: str
    equation: "Equation[...] | None" = None
    inputs: dict[str, Any] | None = None


Steps = tuple[Step, ...]


class Working(NamedTuple):
    """Steps that several checks share, such as the analysis of a section."""

    title: str
    steps: list[Step]


class Record:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.workings: list[Working] = []


_record: ContextVar[Record | None] = ContextVar("record", default=None)


@contextmanager
def recording(record: Record | None) -> Iterator[None]:
    """Keep steps in this record; with None, keep none, as a solver's trials want."""
    token = _record.set(record)
    try:
        yield
    finally:
        _record.reset(token)


Spread = Callable[[Callable[..., float]], Callable[..., float]]
_spread: ContextVar[Spread | None] = ContextVar("spread", default=None)


@contextmanager
def vectorised(spread: Spread) -> Iterator[None]:
    """Evaluate each equation through what this makes of its function, as whole columns need."""
    token = _spread.set(spread)
    try:
        yield
    finally:
        _spread.reset(token)


@contextmanager
def _filed(record: Record, title: str) -> Iterator[None]:
    outer, record.steps = record.steps, []
    try:
        yield
    finally:
        if record.steps:
            record.workings.append(Working(title, record.steps))
        record.steps = outer


_UNRECORDED = nullcontext()


def working(title: str) -> AbstractContextManager[None]:
    """File the steps taken inside under a title of their own."""
    record = _record.get()
    return _UNRECORDED if record is None else _filed(record, title)


def stated(symbol: str, value: float, kind: Kind, reason: str) -> float:
    """Note a value that comes from a table, a condition or a solver, and hand it back."""
    if (record := _record.get()) is not None:
        record.steps.append(Step(symbol, value, kind, reason))
    return value


def label(reason: str, symbol: str = "") -> None:
    """Say what the last step was applied to, where one equation serves several things."""
    if (record := _record.get()) is not None:
        last = record.steps[-1]
        record.steps[-1] = last._replace(reason=reason, symbol=symbol or last.symbol)


def with_steps(function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> tuple[T, Steps]:
    """Call a function, and return its result with the steps that were recorded inside the call."""
    if (record := _record.get()) is None:
        return function(*args, **kwargs), ()
    outer, record.steps = record.steps, []
    try:
        return function(*args, **kwargs), tuple(record.steps)
    finally:
        record.steps = outer
