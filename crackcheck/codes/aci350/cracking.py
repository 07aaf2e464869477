"""Normal and severe exposure, and the crack widths behind their limits. ACI 350 10.6.4."""

from typing import ClassVar

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.codes.base import CodeContext, Limit
from crackcheck.codes.us.cracking import EXPOSURES, UsCracking
from crackcheck.units import INCH

_SEVERE = Alternative(
    "exposure-not-stated",
    "in severe exposure",
    "crack_width.exposure",
    'state exposure = "normal" or "severe"',
    ("steel_stress",),
)


def is_severe(context: CodeContext) -> bool:
    exposure = context.member.crack_width.exposure
    if exposure in ("normal", "severe"):
        return exposure == "severe"
    context.assumptions["crack_width.exposure"] = "normal"
    return use_alternative(_SEVERE)


class TankCracking(UsCracking):
    rules: ClassVar[dict[str, str]] = {
        "crack_width": "Frosch; stated limit or ACI 224R exposure, else a warning above 0.011 in "
        "(normal) or 0.009 in (severe)"
    }
    exposures = ("normal", "severe", *EXPOSURES)

    def implied_width(self) -> Limit:
        """The stress limits are Frosch's equation with these widths: 320 and 260 over Es."""
        severe = self.member.crack_width.exposure == "severe"
        return Limit((0.009 if severe else 0.011) * INCH, self.clause("10.6.4"), advisory=True)
