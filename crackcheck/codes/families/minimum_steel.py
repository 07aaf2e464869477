"""Minimum reinforcement: at a tension face, in a wall, across a slab, and at side faces."""

from abc import abstractmethod
from typing import ClassVar, NamedTuple

from crackcheck.alternatives import Alternative
from crackcheck.codes.base import Limit
from crackcheck.codes.families.cracking import FamilyWithCracking
from crackcheck.equation import Area, Length, Number, equation
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.section import Section
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.sections.tension_zone import TensionZone

NEAR_SKIN_DEPTH = Alternative(
    "near-skin-reinforcement-depth",
    "if it were slightly deeper, where side bars are required,",
    "section.height",
    'add bars with face = "side"',
)


@equation("A_min")
def area_from_ratio(*, rho: Number, b: Length, h: Length) -> Area:
    """Minimum reinforcement, as a ratio of the gross section.

    rho is the code's ratio. b and h are the width and the overall height.
    """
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
    each_face: bool = False  # otherwise the area is that of both faces together
    is_fraction_of_main: bool = (
        False  # whether the area is a fraction of the main bars at each face
    )


class MinimumSteelRules(FamilyWithCracking):
    """The provisions for minimum reinforcement."""

    checks = ("minimum_steel", "minimum_steel.transverse", "skin_steel")
    every_face: ClassVar[bool] = False  # whether `minimum_steel` holds in compression too

    @abstractmethod
    def at_tension_face(
        self, solver: Solver, face: Face, axial: float, tie_fraction: float
    ) -> Limit | None:
        """Return the minimum for `face.steel`, or None if the code has none for this member.

        `tie_fraction` is 0 in bending, and 1 when no part of the section is in compression.
        """

    @abstractmethod
    def wall_steel(self, section: Section) -> WallReinforcement:
        """Return the minimum vertical reinforcement of a wall."""

    @abstractmethod
    def transverse_steel(
        self, section: Section, main: float, peak: bool
    ) -> TransverseReinforcement:
        """Return the minimum transverse reinforcement of a slab or wall.

        `main` is the area of the main bars. `peak` says whether the section is at a peak moment.
        """

    def distribution_steel(self, main: float, span: float | None) -> Limit | None:
        """Return the area needed across the bottom bars to distribute wheel loads, if any.

        If `span` is None, the result is the largest that any span could need.
        """
        return None

    @abstractmethod
    def needs_skin(self, face: Face) -> bool:
        """Whether the section is deep enough to need skin reinforcement beside this face."""

    @abstractmethod
    def skin_steel(
        self, face: Face, zone: TensionZone | None, stress: float | None, side_cover: float
    ) -> SkinReinforcement:
        """Return the skin reinforcement needed beside a tension face.

        `stress` is that of the face's bars, or None if the file gives no forces.
        """
