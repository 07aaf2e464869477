"""A doubt speaks when it decides: the other reading is worked only where it could fail a pass."""

from collections.abc import Callable
from math import inf

from crackcheck.alternatives import Alternative, run_with
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.equation import recording
from crackcheck.result import Check, covers
from crackcheck.units import figures

Work = Callable[[], list[Check]]


def _concerns(doubt: Alternative, check: Check) -> bool:
    return not doubt.checks or any(covers(name, check.id) for name in doubt.checks)


def _could_decide(doubt: Alternative, checks: list[Check]) -> bool:
    return doubt.max_factor == inf or any(
        each.status != "fail"
        and (each.utilisation or 0) * doubt.max_factor > 1
        and _concerns(doubt, each)
        for each in checks
    )


def _outcome(other: Check) -> str:
    if other.value is None or other.limit is None or (other.utilisation or inf) <= 1:
        return f"it would fail: {other.message}"
    value, limit = (f"{figures(each)} {other.unit}".rstrip() for each in (other.value, other.limit))
    return f"it would be {value} against {limit}"


def _warn(checks: list[Check], doubt: Alternative, other: Check) -> None:
    same = [each for each in checks if (each.id, each.location) == (other.id, other.location)]
    if any(each.status == "fail" for each in same):
        return
    own = next((each for each in same if each.status != "skip"), None)
    if own is None:  # a rule that only the other reading brings in
        own = Check(other.id, other.location, "pass", clause=other.clause, bound=other.bound)
        last = max((i for i, each in enumerate(checks) if each.id == other.id), default=len(checks))
        checks.insert(last + 1, own)
    if own.status == "pass":
        own.status, own.key, own.wanting = "warn", doubt.key, other.wanting
    if other.value is not None and "other_value" not in own.details:
        own.details["other_value"] = {"value": other.value, "unit": other.unit}
    said = f"{doubt.description} {_outcome(other)}: {doubt.remedy}"
    own.message = "; ".join(filter(None, (said, own.message)))


def check_alternatives(checks: list[Check], doubts: list[Alternative], work: Work) -> list[Check]:
    """Turn into warnings the checks that the work fails when a doubt is taken the other way."""
    for doubt in doubts:
        if not _could_decide(doubt, checks):
            continue
        try:
            with recording(None):
                others = run_with(work, doubt)[0]
        except InvalidMemberError:  # so that reading is not a fair one
            continue
        for other in others:
            if other.status == "fail" and _concerns(doubt, other):
                _warn(checks, doubt, other)
    return checks
