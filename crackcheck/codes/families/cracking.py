"""Crack width under load: its limits, its default model, and the load that cracks a section."""

from abc import abstractmethod
from typing import ClassVar

from crackcheck.codes.base import CodeContext, Family, Limit, MaterialProperties
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.models.prediction import ModelOptions
from crackcheck.units import Details


class CrackingRules(Family):
    """The provisions for crack width under load."""

    checks = ("crack_width",)
    exposures: ClassVar[tuple[str, ...]]
    under_sustained_load: ClassVar[bool] = False  # otherwise under the whole service load

    def model_options(self, limit: float | None = None) -> ModelOptions:
        """Return the options that a crack model needs for this member."""
        member = self.member
        strip = member.bars if member.is_strip else ()
        grids = {(bar.size, bar.spacing, bar.face, bar.direction) for bar in strip}
        mesh = bool(grids) and len(grids) == 2 * len({grid[:3] for grid in grids})
        wall = member.type == "wall"
        return ModelOptions(member.crack_width, self.national, limit, mesh, wall, member.restraint)

    @abstractmethod
    def crack_model(self, in_bending: bool) -> str:
        """Return the name of the default crack model, for bending or for direct tension."""

    @abstractmethod
    def width_limits(self) -> list[Limit]:
        """Return the limits for the exposure, or the code's default if no limit is stated."""

    def width_limit(self) -> Limit:
        """Return the smallest of the stated limit and the code's limits."""
        limit = self.member.crack_width.limit
        stated = [] if limit is None else [Limit(limit, "stated limit")]
        return min(stated + self.width_limits(), key=lambda candidate: candidate.value)

    def width_details(self) -> Details:
        """Return the values that this code adds to the details of a crack width."""
        return {}

    @abstractmethod
    def cracking_ratio(self, solver: Solver, moment: float, axial: float, minor: float) -> float:
        """Return the tensile stress of the uncracked section divided by the cracking stress."""


class FamilyWithCracking(Family):
    """A family that also needs the edition's provisions for cracking."""

    def __init__(
        self, context: CodeContext, properties: MaterialProperties, cracking: CrackingRules
    ) -> None:
        super().__init__(context, properties)
        self.cracking = cracking
