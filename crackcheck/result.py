"""What checking a member yields. Values here are in the member's own units, unrounded."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import isfinite
from typing import Any, Literal, NamedTuple, TypedDict

from crackcheck.equation import Step, Working
from crackcheck.units import Details, System, Units

Status = Literal["pass", "fail", "warn", "skip", "error"]
SEVERITY: dict[str, int] = {"skip": 0, "pass": 1, "warn": 2, "fail": 3, "error": 4}

CHECKS = {
    "crack_width": "Crack width at the worst face, against its limit",
    "steel_stress": "Service stress in the steel, against the code's cap or yield",
    "concrete_stress": "Service stress in the concrete, against the code's cap",
    "minimum_steel": "Steel at a tension face, against the least for crack control",
    "minimum_steel.transverse": "Steel across a slab's span or along a wall, against the least",
    "skin_steel": "Bars on the side faces of a tall web",
    "deep_beam": "Span over depth, against the least for which plane sections hold",
    "deep_beam.web": "Bars in the web of a deep beam, against the least allowed",
    "bar_spacing.max": "Centre spacing of bars, against the tightest upper limit",
    "bar_spacing.min": "Clear gap between bars, against the least that can be concreted",
    "bar_spacing.flange": "Width of a tension flange that its bars cover, against the least",
    "deflection.live": "Immediate deflection under live load",
    "deflection.long_term": "Deflection that occurs after finishes are attached",
    "deflection.total": "Whole deflection, with creep and shrinkage",
    "fatigue": "Stress range against the threshold, or damage against 1",
    "hook_length": "Length that a hooked bar needs, against the length available",
    "development_length": "Length that a straight bar needs, against the length available",
    "analysis": "Whether an export holds all that the checks need, and nothing that they ignore",
}
CHECK_NAMES = tuple(dict.fromkeys(name for id_ in CHECKS for name in (id_.split(".")[0], id_)))
"""What `require` and waivers may name: an id, or the part of it before the dot."""


def covers(name: str, check_id: str) -> bool:
    return check_id == name or check_id.startswith(name + ".")


class Quantity(TypedDict):
    value: float | str
    unit: str


def quantities(units: Units, details: Details) -> dict[str, Quantity]:
    converted: dict[str, Quantity] = {}
    table = units.table
    for name, (value, kind) in details.items():
        unit, size = table[kind]
        if isinstance(value, str):
            converted[name] = {"value": value, "unit": unit}
        elif isfinite(value):
            converted[name] = {"value": value / size, "unit": unit}
        else:
            raise ArithmeticError(f"{name} is not a finite number")
    return converted


class Note(NamedTuple):
    """One statement in a check's message, with the stable name by which programs know it."""

    reason: str  # docs/reasons.md lists them; empty for a remark that no logic needs
    text: str
    key: str = ""  # the input that settles it, if that is not the check's own


@dataclass(slots=True)
class Check:
    """One comparison of a value with its limit."""

    id: str
    location: str
    status: Status
    value: float | None = None
    limit: float | None = None
    unit: str = ""
    utilisation: float | None = None
    method: str = ""
    clause: str = ""
    message: str = ""
    details: dict[str, Quantity] = field(default_factory=dict)
    bound: Literal["upper", "lower"] = "upper"
    advice: str = ""
    key: str = ""  # the input to change
    line: int | None = None
    waiver: str | None = None
    steps: tuple[Step, ...] = ()
    optional: bool = False  # a skip that no further input would fill, so `require` ignores it
    wanting: tuple[str, ...] = ()  # the faces that do not pass, where it stands for several

    @property
    def rank(self) -> tuple[int, float]:
        """Orders checks from harmless to worst. A failure with no ratio is the worst of all."""
        unrated = float("inf") if self.status == "fail" else 0.0
        return SEVERITY[self.status], unrated if self.utilisation is None else self.utilisation

    def to_dict(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "location": self.location,
            "status": self.status,
            "value": self.value,
            "limit": self.limit,
            "unit": self.unit,
            "utilisation": self.utilisation,
            "bound": self.bound,
            "method": self.method,
            "clause": self.clause,
            "message": self.message,
            "advice": self.advice,
            "key": self.key,
            "line": self.line,
            "waiver": self.waiver,
            "details": self.details,
        }


def worst(checks: Iterable[Check]) -> Check:
    found = list(checks)
    return found[0] if len(found) == 1 else max(found, key=lambda check: check.rank)


class Problem(NamedTuple):
    """Something wrong with the input, and where."""

    file: str
    line: int | None
    key: str
    message: str
    cell: str = ""  # sheet, row and column, in a schedule

    @property
    def text(self) -> str:
        """All but the file and the line."""
        return ": ".join(filter(None, (self.cell, self.key, self.message)))

    def __str__(self) -> str:
        return (
            f"{self.file}: {self.text}"
            if self.line is None
            else f"{self.file}:{self.line}: {self.text}"
        )


class InputError(Exception):
    """Input that cannot be checked. `problems` holds all that is wrong with it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Input(NamedTuple):
    """A value as it was written, and where."""

    key: str
    value: str
    origin: str


@dataclass(slots=True)
class Result:
    """All the checks of one member, or the problems that kept it from being checked."""

    name: str
    file: str
    code: str | None = None
    units: System | None = None
    checks: list[Check] = field(default_factory=list)
    assumptions: dict[str, str] = field(default_factory=dict)
    errors: list[Problem] = field(default_factory=list)
    line: int | None = None
    workings: list[Working] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)
    slab: bool = False
    unused: dict[str, str] = field(default_factory=dict)  # each key that changes nothing, and why
    unused_lines: dict[str, int | None] = field(default_factory=dict)  # less the shared defaults
    sheet: str = ""  # of a workbook
    group: str | None = None  # for a member of an export, the name in the file that points at it

    @classmethod
    def unreadable(cls, name: str, file: str, problems: list[Problem], sheet: str = "") -> "Result":
        return cls(name, file, errors=problems, line=problems[0].line, sheet=sheet)

    @property
    def status(self) -> Status:
        if self.errors or not self.checks:
            return "error"
        return max({check.status for check in self.checks}, key=SEVERITY.__getitem__)

    @property
    def governing(self) -> Check | None:
        return worst(self.checks) if self.checks else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "group": self.group,
            "file": self.file,
            "sheet": self.sheet,
            "line": self.line,
            "code": self.code,
            "units": self.units,
            "status": self.status,
            "checks": [check.to_dict() for check in self.checks],
            "assumptions": self.assumptions,
            "unused": self.unused,
        }
