"""Limits on crack width. EN 1992-1-1 7.3.1 and EN 1992-3 7.3.1."""

from typing import ClassVar

from crackcheck.codes.base import Limit
from crackcheck.codes.families.cracking import CrackingRules
from crackcheck.equation import N_MM, Length, equation, stated
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.units import LENGTH, NUMBER, STRAIN, STRESS, Details

EXPOSURES = (
    "X0",
    *(f"XC{n}" for n in range(1, 5)),
    *(f"X{kind}{n}" for kind in "DS" for n in range(1, 4)),
    *(f"XF{n}" for n in range(1, 5)),
    *(f"XA{n}" for n in range(1, 4)),
)


@equation("w_lim", N_MM)
def watertight_width(*, h_D: Length, h: Length) -> Length:
    """Width limit for tightness class 1 under a head h_D. EN 1992-3 7.3.1.

    h is the thickness of the wall or slab.
    """
    return min(max(0.2 - 0.15 * (h_D / h - 5) / 30, 0.05), 0.2)


class EnCracking(CrackingRules):
    """Crack width limits in EN 1992-1-1:2004 and EN 1992-3."""

    rules: ClassVar[dict[str, str]] = {
        "crack_width": "7.3.4 under quasi-permanent load, against Table 7.1N; "
        "EN 1992-3 for restraint",
    }
    exposures = EXPOSURES
    under_sustained_load = True

    def crack_model(self, in_bending: bool) -> str:
        return "en-1992"

    def class_limit(self, exposure: str) -> Limit:
        """Return the limit on crack width for an exposure class."""
        name = f"crack_width_{exposure}"
        width = self.national[name if name in self.national else "crack_width"]
        return Limit(width, self.clause("Table 7.1N"))

    def width_limits(self) -> list[Limit]:
        options, section = self.member.crack_width, self.member.section
        limits = []
        if "crack_limit" in self.national:
            limits.append(Limit(self.national["crack_limit"], "national annex"))
        elif options.exposure or options.limit is None:
            limits.append(self.class_limit(options.exposure or ""))
            if not options.exposure:
                self.context.assume("crack_width.limit", limits[0].value, LENGTH)
        if options.water_head is not None and section:
            width = watertight_width(h_D=options.water_head, h=section.depth)
            limits.append(Limit(width, "EN 1992-3 7.3.1"))
        return limits

    def width_details(self) -> Details:
        return {
            "creep": (self.properties.for_display("creep"), NUMBER),
            "shrinkage": (self.properties.for_display("shrinkage"), STRAIN),
        }

    def cracking_ratio(self, solver: Solver, moment: float, axial: float, minor: float) -> float:
        sigma = solver.gross_tension(moment, axial, minor)
        return sigma / stated("f_ctm", self.materials.tensile, STRESS, "cracking threshold")
