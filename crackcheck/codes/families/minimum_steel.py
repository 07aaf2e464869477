"""Least steel: at a tension face, across a slab, and on the sides of a deep beam."""

from abc import abstractmethod
from typing import ClassVar, NamedTuple

from crackcheck.alternatives import Alternative
from crackcheck.codes.base import CodeContext, Family, Limit, MaterialProperties
from crackcheck.codes.families.cracking import CrackingRules
from crackcheck.equation import Area, Length, Number, equation
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.section import Section
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.sections.tension_zone import TensionZone

DEEPER = Alternative(
    "near-skin-reinforcement-depth",
    "if it were slightly deeper, where side bars are required,",
    "section.height",
    'add bars with face = "side"',
)


@equation("A_min")
def share_of_section(*, rho: Number, b: Length, h: Length) -> Area:
    """Least steel, as a share of the whole section."""
    return rho * b * h


class WallReinforcement(NamedTuple):
    """Vertical bars that a wall needs, whatever its load."""

    total: Limit | None
    each_face: Limit | None = None


class SkinReinforcement(NamedTuple):
    """Bars that a side face needs, from the tension face up to `extent`."""

    extent: float
    spacing: Limit
    area: Limit | None  # of one face, per unit height


class TransverseReinforcement(NamedTuple):
    """Bars that a slab needs across its span."""

    area: Limit
    spacing: Limit
    each_face: bool = False  # otherwise the area is that of both together
    of_main: bool = False  # whether it is a share of the main bars, face by face


class MinimumSteelRules(Family):
    checks = ("minimum_steel", "minimum_steel.transverse", "skin_steel")
    every_face: ClassVar[bool] = False  # whether `minimum_steel` holds in compression too

    def __init__(
        self, context: CodeContext, properties: MaterialProperties, cracking: CrackingRules
    ) -> None:
        super().__init__(context, properties)
        self.cracking = cracking

    @abstractmethod
    def at_tension_face(
        self, solver: Solver, face: Face, axial: float, tie_fraction: float
    ) -> Limit | None:
        """To hold against `face.steel`. `as_tie` is 0 in bending, and 1 with no compression."""

    @abstractmethod
    def wall_steel(self, section: Section) -> WallReinforcement: ...

    @abstractmethod
    def transverse_steel(
        self, section: Section, main: float, peak: bool
    ) -> TransverseReinforcement:
        """`main` is the area of the main bars."""

    def distribution_steel(self, main: float, span: float | None) -> Limit | None:
        """Across the bottom bars, to spread wheel loads. With no span, the most for any."""
        return None

    @abstractmethod
    def needs_skin(self, face: Face) -> bool:
        """Whether the section is so deep behind this tension face that its flanks need bars."""

    @abstractmethod
    def skin_steel(
        self, face: Face, zone: TensionZone | None, stress: float | None, side_cover: float
    ) -> SkinReinforcement:
        """Beside a tension face. `stress` is that of its steel; None without forces."""
