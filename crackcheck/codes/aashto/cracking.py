"""Exposure classes, and the crack widths behind them. AASHTO 5.6.7."""

from typing import ClassVar

from crackcheck.codes.base import CodeContext, Limit
from crackcheck.codes.us.cracking import EXPOSURES, UsCracking
from crackcheck.units import INCH


def exposure_factor(context: CodeContext) -> float:
    """Return gamma_e, the exposure factor. Class 1 is assumed if no class is stated."""
    exposure = context.member.crack_width.exposure
    if exposure not in ("class 1", "class 2"):
        context.assumptions["crack_width.exposure"] = "class 1"
    return 0.75 if exposure == "class 2" else 1.0


class AashtoCracking(UsCracking):
    """Crack width limits under AASHTO LRFD."""

    rules: ClassVar[dict[str, str]] = {
        "crack_width": "Frosch's model, against a stated limit or the ACI 224R exposure limit; "
        "otherwise warns above 0.017 in (class 1) or 0.01275 in (class 2)",
    }
    exposures = ("class 1", "class 2", *EXPOSURES)
    cracking_fraction = 0.8

    def implied_width(self) -> Limit:
        width = 0.017 * exposure_factor(self.context) * INCH
        return Limit(width, self.clause("5.6.7"), advisory=True)
