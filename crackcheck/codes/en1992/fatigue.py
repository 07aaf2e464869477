"""Fatigue of reinforcement. EN 1992-1-1 6.8."""

from typing import ClassVar

from crackcheck.codes.families.fatigue import FatigueBars, FatigueMethod, FatigueRules
from crackcheck.equation import Length, Number, Stress, equation
from crackcheck.models.sn_curve import SnCurve, straight_curve

_JOINT_STRENGTHS = {"welded": 58.5, "coupler": 35.0}  # Table 6.3N, at ten million cycles


@equation("zeta")
def bend_factor(*, D: Length, phi: Length) -> Number:
    """Reduction at a bend of mandrel diameter D. EN 1992-1-1 Table 6.3N."""
    return min(0.35 + 0.026 * D / phi, 1)


@equation("f_star")
def design_strength(*, zeta: Number, f_Rsk: Stress, gamma_s: Number) -> Stress:
    """Design stress range at the knee of the S-N curve. EN 1992-1-1 6.8.4.

    f_Rsk is the characteristic stress range at the knee, and zeta is the reduction at a bend.
    """
    return zeta * f_Rsk / gamma_s


@equation("f_TH")
def simple_limit(*, zeta: Number, k: Stress) -> Stress:
    """Stress range below which no further check is needed. EN 1992-1-1 6.8.6(1).

    k is the limit for a straight bar, and zeta is the reduction at a bend.
    """
    return zeta * k


def bend_reduction(bars: FatigueBars) -> float:
    """Return the reduction factor for a bend, or 1 if no mandrel diameter is stated."""
    mandrel = bars.fatigue.mandrel
    return 1.0 if mandrel is None else bend_factor(D=mandrel, phi=bars.diameter)


def _threshold(bars: FatigueBars) -> float:
    """Return the stress range limit of 6.8.6.

    The clause does not name couplers. They take the welded value, scaled as their S-N curves are.
    """
    values, detail = bars.national, bars.member.fatigue_detail
    if detail == "straight":
        return simple_limit(zeta=bend_reduction(bars), k=values["fatigue_range_unwelded"])
    scale = _JOINT_STRENGTHS[detail] / _JOINT_STRENGTHS["welded"]
    return simple_limit(zeta=bend_reduction(bars) * scale, k=values["fatigue_range_welded"])


def _curve(bars: FatigueBars) -> SnCurve:
    values, detail = bars.national, bars.member.fatigue_detail
    zeta, f_Rsk = bend_reduction(bars), _JOINT_STRENGTHS.get(detail) or values["fatigue_strength"]
    strength = design_strength(zeta=zeta, f_Rsk=f_Rsk, gamma_s=values["gamma_s_fat"])
    return straight_curve(strength) if detail == "straight" else SnCurve(strength, 1e7, 3, 5)


METHOD = FatigueMethod(
    "EN 1992-1-1:2004 6.8.6",
    lambda national: national["gamma_f_fat"],
    _threshold,
    _curve,
    "EN 1992-1-1:2004 6.8.4",
    bends_and_welds=True,
)


class EnFatigue(FatigueRules):
    """Fatigue in EN 1992-1-1:2004."""

    rules: ClassVar[dict[str, str]] = {"fatigue": "6.8.4 if cycles are stated; otherwise 6.8.6"}
    method = "en-1992"
