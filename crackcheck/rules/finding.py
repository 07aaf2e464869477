"""The one place where a value meets its limit."""

from collections.abc import Callable, Iterable
from math import isclose, isfinite
from typing import Literal

from crackcheck.codes.base import Limit
from crackcheck.equation import take_steps
from crackcheck.mechanics.errors import SolverError
from crackcheck.mechanics.sections.face import Face
from crackcheck.result import Check, Status, quantities, worst
from crackcheck.units import STEEL_AREA, Details, Kind, Units


def verdict(
    units: Units,
    check_id: str,
    location: str,
    value: float,
    limit: Limit,
    kind: Kind,
    *,
    key: str,
    advice: str | Callable[[], str],
    bound: Literal["upper", "lower"] = "upper",
    method: str = "",
    details: Details | None = None,
    notes: Iterable[str] = (),
    cautions: Iterable[tuple[str, str]] = (),
    failure: str = "",
) -> Check:
    """Compare, never divide: a limit can be zero or negative.

    A caution (its text, and the key behind it) turns a pass into a warning. A failure fails the
    check whatever its numbers.
    """
    allowed, clause, behind, advisory, note, _ = limit
    caution = note.text if note else ""
    if not (isfinite(value) and isfinite(allowed)):
        raise SolverError(f"{check_id} at {location} is not a finite number")
    if isclose(value, allowed, rel_tol=1e-12):
        value = allowed  # 18 in and 3 x 6 in are equal, although they differ by a bit in mm
    small, large = (value, allowed) if bound == "upper" else (allowed, value)
    causes, said = [], [failure] if failure else []
    for text, cause in (*cautions, (caution, key)) if caution else cautions:
        if text:
            causes.append(cause)
            said.append(text)
    if notes:
        said += filter(None, notes)
    if behind:
        details = details | behind if details else behind
    status: Status = "pass"
    remedy = ""
    if failure or small > large:
        status, remedy = (
            "warn" if advisory and not failure else "fail",
            advice if isinstance(advice, str) else advice(),
        )
    elif causes:
        status, key = "warn", key if key in causes else causes[0]
    unit, size = units.table[kind]
    ratio = max(small, 0.0) / large if large > 0 else None
    return Check(
        check_id,
        location,
        status,
        value / size,
        allowed / size,
        unit,
        ratio if ratio is None or isfinite(ratio) else None,
        method,
        clause,
        "; ".join(said),
        quantities(units, details) if details else {},
        bound,
        remedy,
        key,
        steps=take_steps(),
    )


def enough(
    units: Units,
    check_id: str,
    location: str,
    area: float,
    least: Limit,
    key: str,
    kind: Kind = STEEL_AREA,
) -> Check:
    """Steel against the least allowed."""

    def advice() -> str:
        return f"add {units.show(least.value - area, kind)} of steel"

    return verdict(
        units,
        check_id,
        location,
        area,
        least,
        kind,
        key=key,
        advice=advice,
        bound="lower",
        failure=least.breach.text if least.breach else "",
    )


def of_faces(found: list[tuple[Face, Check]]) -> Check:
    """One row for a section: that of its worst face. A face gained or lost then drops no row."""
    face, check = found[0]
    if len(found) > 1:
        check = worst(each for _, each in found)
        face = next(face for face, each in found if each is check)
        if check.status != "pass" and face.name != "rim":
            where = "the sides" if face.side else f"the {face.name}"
            check.message = "; ".join(filter(None, (f"at {where}", check.message)))
    if check.status != "pass":
        check.wanting = tuple(f.fibre or "sides" for f, each in found if each.status != "pass")
    return check


def idle(check_id: str, location: str, why: str) -> Check:
    """A rule that this load leaves with nothing to limit."""
    return Check(check_id, location, "pass", utilisation=0.0, message=why, steps=take_steps())


def skipped(check_id: str, lacks: str, location: str = "", *, optional: bool = False) -> Check:
    take_steps()
    return Check(check_id, location, "skip", message=lacks, optional=optional)
