"""Crack width under load: its limits, its model, and when a section cracks."""

from abc import abstractmethod
from typing import ClassVar

from crackcheck.codes.base import Family, Limit
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.models.prediction import Options
from crackcheck.units import Details


class CrackingRules(Family):
    checks = ("crack_width",)
    exposures: ClassVar[tuple[str, ...]]
    under_sustained_load: ClassVar[bool] = False  # otherwise under the whole service load

    def model_options(self, limit: float | None = None) -> Options:
        member = self.member
        strip = member.bars if member.is_strip else ()
        grids = {(bar.size, bar.spacing, bar.face, bar.direction) for bar in strip}
        mesh = bool(grids) and len(grids) == 2 * len({grid[:3] for grid in grids})
        wall = member.type == "wall"
        return Options(member.crack_width, self.national, limit, mesh, wall, member.restraint)

    @abstractmethod
    def crack_model(self, in_bending: bool) -> str: ...

    @abstractmethod
    def width_limits(self) -> list[Limit]:
        """Those that the exposure sets. Only without a stated limit, the code's default."""

    def width_limit(self) -> Limit:
        """The tightest of the stated limit and the code's."""
        limit = self.member.crack_width.limit
        stated = [] if limit is None else [Limit(limit, "stated limit")]
        return min(stated + self.width_limits(), key=lambda each: each.value)

    def width_details(self) -> Details:
        return {}

    @abstractmethod
    def cracking_ratio(self, solver: Solver, moment: float, axial: float, minor: float) -> float:
        """Tension in the uncracked section over that at which the code takes it to crack."""
