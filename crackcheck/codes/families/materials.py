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
    """Modular ratio.

    E_s and E_c are the moduli of elasticity of the steel and the concrete.
    """
    return E_s / E_c


@equation("f_ctm", N_MM)
def mean_tensile_strength(*, f_ck: Stress) -> Stress:
    """Mean strength in direct tension, up to C50/60. EN 1992-1-1 Table 3.1."""
    return 0.30 * pow(f_ck, 2 / 3)


class MaterialRules(ABC):
    """The provisions that give the properties of the concrete and the steel."""

    strongest_concrete: ClassVar[float] = 200.0
    lightweight_concrete: ClassVar[bool] = True  # whether lightweight concrete is implemented

    def __init__(self, context: CodeContext) -> None:
        self.context, self.member, self.assume = context, context.member, context.assume

    @abstractmethod
    def find(self) -> MaterialProperties:
        """Return the member's material properties, with the code's defaults for unstated ones."""

    def shared_properties(self, weight: float, aggregate: float) -> dict[str, object]:
        """Return the values of `Materials` that all codes calculate alike, given the defaults."""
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

    def steel_modulus(self, default: float) -> float:
        """Return the stated modulus of the steel, or else the default."""
        return self.member.steel.Es or self.assume("steel.Es", default, STRESS)

    def plain(self) -> bool:
        """Whether the main reinforcement is plain (not deformed), like the W wires of a fabric."""
        steel = self.member.steel
        if "surface" in steel.model_fields_set:
            return steel.surface == "plain"
        for bars in self.member.bars:
            if bars.size.wire == "plain" and bars.is_main:
                self.context.assumptions["steel.surface"] = "plain"
                return True
        return False

    def steel_curve(self) -> Curve | None:
        """Return the steel's nonlinear stress-strain curve, or None if it has none."""
        steel = self.member.steel
        if steel.curve is None and steel.grade and steel.grade.name.startswith("A1035"):
            self.context.assumptions["steel.curve"] = "mast"
            return CURVES["mast"]
        return CURVES.get(steel.curve or "")
