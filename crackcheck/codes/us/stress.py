"""Service stress where a code sets no limit."""

from typing import ClassVar

from crackcheck.codes.base import Limit
from crackcheck.codes.families.stress import ConcreteStressLimit, StressRules


class NoStressLimit(StressRules):
    """Limits each material to its strength, beyond which an elastic analysis has no meaning."""

    rules: ClassVar[dict[str, str]] = {
        "steel_stress": "no limit in the code; fails above fy",
        "concrete_stress": "no limit in the code; reported only above f'c",
    }

    def steel_stress_limit(self, stress: float) -> Limit:
        return Limit(self.materials.fy, "yield")

    def concrete_stress_limit(self) -> ConcreteStressLimit:
        return ConcreteStressLimit(Limit(self.materials.fc, "f'c"), routine=False)
