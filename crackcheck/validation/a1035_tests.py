"""Deflection, hooks and fatigue against Soltani's tests with A1035 bars."""

from collections.abc import Iterator
from math import sqrt
from typing import Any

from crackcheck.codes import Code, edition
from crackcheck.codes.annexes import NationalValues
from crackcheck.engine import check
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.member.bars import BARS
from crackcheck.member.fields import UnitContext
from crackcheck.member.tables import Member
from crackcheck.models.sn_curve import ceb_curve, straight_curve
from crackcheck.units import INCH, KSI
from crackcheck.validation.scores import DataSet, Pair, Score, read

_SOURCE = "Soltani, NCHRP 12-77"
DEFLECTIONS = DataSet("deflections", "midspan deflection", "in", _SOURCE, True)
HOOKS = DataSet(
    "hooks", "bar stress that the hook develops; measured is a lower bound", "ksi", _SOURCE, False
)
FATIGUE = DataSet(
    "fatigue", "stress range at the tested life; one beam did not break", "ksi", _SOURCE, False
)
_HOOK_CODES = (
    *(f"AASHTO LRFD {number}" for number in (4, 9, 10)),
    *(f"ACI 318-{year}" for year in (14, 19, 25)),
)


def _member(**values: Any) -> Member:
    return Member.model_validate(values | {"units": "US"}, context=UnitContext("US"))


def deflection(test: dict[str, str], method: str) -> float:
    """Soltani eq. 5.14 to 5.16: self weight cracks the beam, but its deflection is not counted."""
    span, shear_span, weight = 240, 102, 0.0167
    force = (float(test["moment_kip_in"]) - weight * span**2 / 8) / shear_span
    fc = float(test["fc_ksi"])
    member = _member(
        code="AASHTO LRFD 4",
        concrete={"fc": fc, "Ec": 1820 * sqrt(fc)},
        steel={"fy": 120},
        section={"width": 12, "height": 16, "cover": 1.5},
        bars=[
            {"size": test["bar"], "count": count, "offset": 16 - float(test[f"{layer}_depth_in"])}
            for layer in ("lower", "upper")
            if (count := int(test[f"{layer}_bars"]))
        ],
        span={"length": f"{span} in", "self_weight": False},
        loads=[
            {"case": "dead", "uniform": f"{weight} kip/in"},
            *(
                {"case": "live", "point": force, "at": f"{at} in"}
                for at in (shear_span, span - shear_span)
            ),
        ],
        deflection={"method": method, "cracking_factor": 0.8},
    )
    found = next(each for each in check(member).checks if each.id == "deflection.live")
    inertia = float(found.details["effective_inertia"]["value"])
    applied = Diagram(span, 0, ((shear_span, force), (span - shear_span, force)))
    return sum(applied.deflections(span / 2, 1820 * sqrt(fc), inertia, worked=False))


def deflections() -> Iterator[Score]:
    for method in ("branson", "bischoff"):
        pairs = [
            Pair(
                test["beam"],
                deflection(test, method),
                float(test["deflection_in"]),
                bool(test["inferred"]),
            )
            for test in read("deflections")
        ]
        yield Score(DEFLECTIONS, method, pairs)


def hook_length(test: dict[str, str], code: str, fc: float, fy: float, **more: float) -> float:
    """In inches. The hooks were cast in column-like blocks, with ample cover."""
    bar = {"size": test["bar"], "shape": test["shape"], "available": test["length_in"]}
    held = {
        "side_cover": 2.5,
        "tail_cover": 2,
        "in_column_core": True,
        "confined": test["confined"],
    }
    member = _member(
        code=code, concrete={"fc": fc}, steel={"fy": 60}, anchorages=[bar | held | more]
    )
    # A hook may be good for more than any steel that a member file can hold.
    member = member.model_copy(update={"steel": member.steel.model_copy(update={"fy": fy * KSI})})
    return Code(edition(code), member).anchorage.hook_length(member.anchorages[0]).value / INCH


def developed(test: dict[str, str], code: str) -> float:
    """The stress in ksi for which a code asks the built length, its floors apart."""
    built, fc = float(test["length_in"]), float(test["fc_ksi"])
    if code != "AASHTO LRFD 10":  # length is in proportion to fy, and at this fy no floor governs
        return 159 * built / hook_length(test, code, fc, 159)
    # Splitting is taken to the side, and the ties, whose area is not in the data, as none.
    low, high = 0.0, 400.0
    while high - low > 0.01:
        middle = (low + high) / 2
        fits = hook_length(test, code, fc, middle, cover=12, spacing=24) <= built * (1 + 1e-9)
        low, high = (middle, high) if fits else (low, middle)
    return low


def hooks() -> Iterator[Score]:
    for code in _HOOK_CODES:
        pairs = [
            Pair(test["test"], developed(test, code), float(test["reached_ksi"]), False)
            for test in read("hooks")
        ]
        yield Score(HOOKS, code, pairs)


def fatigue() -> Iterator[Score]:
    """On the characteristic curves, with no partial factor."""
    curves = {
        "ceb-sn": ceb_curve(BARS["#5"].diameter),
        "en-1992": straight_curve(NationalValues()["fatigue_strength"]),
    }
    for name, curve in curves.items():
        pairs = [
            Pair(
                test["test"],
                curve.stress_range(float(test["cycles"])) / KSI,
                float(test["range_ksi"]),
                False,
            )
            for test in read("fatigue")
        ]
        yield Score(FATIGUE, name, pairs)
