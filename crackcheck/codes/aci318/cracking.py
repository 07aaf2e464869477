"""The crack width behind the spacing rule. ACI 318 R24.3.2."""

from typing import ClassVar

from crackcheck.codes.base import Limit
from crackcheck.codes.us.cracking import UsCracking
from crackcheck.units import INCH


class AciCracking(UsCracking):
    """Crack width limits under ACI 318."""

    rules: ClassVar[dict[str, str]] = {
        "crack_width": "Frosch's model, against a stated limit or the ACI 224R exposure limit; "
        "otherwise warns above 0.018 in"
    }

    def implied_width(self) -> Limit:
        return Limit(0.018 * INCH, self.clause("R24.3.2"), advisory=True)
