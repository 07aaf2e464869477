"""Strength and stiffness of the concrete and the steel."""

from abc import ABC, abstractmethod
from math import pow
from typing import ClassVar

from crackcheck.codes.base import CodeContext, MaterialProperties
from crackcheck.equation import N_MM, Number, Stress, equation
from crackcheck.mechanics.sections.steel import CURVES, Curve
from crackcheck.member.key_reads import Derived
from crackcheck.units import LENGTH, STRESS, UNIT_WEIGHT


@equation("n")
def modular_ratio(*, E_s: Stress, E_c: Stress) -> Number:
    """Modular ratio."""
    return E_s / E_c


@equation("f_ctm", N_MM)
def mean_tensile_strength(*, f_ck: Stress) -> Stress:
    """Mean strength in direct tension, up to C50/60. EN 1992-1-1 Table 3.1."""
    return 0.30 * pow(f_ck, 2 / 3)


class MaterialRules(ABC):
    strongest_concrete: ClassVar[float] = 200.0
    lightweight_concrete: ClassVar[bool] = True  # whether its rules for it are implemented

    def __init__(self, context: CodeContext) -> None:
        self.context, self.member, self.assume = context, context.member, context.assume

    @abstractmethod
    def find(self) -> MaterialProperties: ...

    def shared_properties(self, weight: float, aggregate: float) -> dict[str, object]:
        """Return the values of `Materials` that every code finds alike, given its defaults."""
        concrete, assume = self.member.concrete, self.assume
        return {
            "fy": self.member.steel.strength,
            "unit_weight": Derived(
                lambda: concrete.unit_weight or assume("concrete.unit_weight", weight, UNIT_WEIGHT)
            ),
            "aggregate": Derived(
                lambda: concrete.aggregate or assume("concrete.aggregate", aggregate, LENGTH)
            ),
            "plain": Derived(self.plain),
            "curve": Derived(self.steel_curve),
        }

    def steel_modulus(self, usual: float) -> float:
        return self.member.steel.Es or self.assume("steel.Es", usual, STRESS)

    def plain(self) -> bool:
        """Whether the main steel is smooth, as the W wires of a fabric are."""
        steel = self.member.steel
        if "surface" in steel.model_fields_set:
            return steel.surface == "plain"
        for bars in self.member.bars:
            if bars.size.wire == "plain" and bars.is_main:
                self.context.assumptions["steel.surface"] = "plain"
                return True
        return False

    def steel_curve(self) -> Curve | None:
        steel = self.member.steel
        if steel.curve is None and steel.grade and steel.grade.name.startswith("A1035"):
            self.context.assumptions["steel.curve"] = "mast"
            return CURVES["mast"]
        return CURVES.get(steel.curve or "")
