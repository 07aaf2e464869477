"""A section under load: its one plane of strain, and the stresses that follow."""

from typing import NamedTuple

from crackcheck.interpretations import TIE_BLEND
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.outline import FIBRES, Fibre


class SectionState(NamedTuple):
    """Tension is positive. The top and bottom strains are those on the middle of the web."""

    top_strain: float
    bottom_strain: float
    stresses: tuple[float, ...]  # of each row; the greatest, if its bars differ
    concrete_stress: float  # the greatest compression, as a positive number
    neutral_axis: float  # depth in compression
    inertia: float  # 0 under two moments
    peak_steel_stress: float  # tension or compression
    modulus: float  # the secant modulus of the most stretched bar
    axial: float = 0.0
    tilt: float = 0.0  # growth of the strain for each mm to the right
    axial_tension_ratio: float = 0.0  # the share of the bars' tension that no compression balances
    gradient_factor: float = (
        1.0  # how much of the plane's slope the load's eccentricity accounts for
    )
    minor_axis_fraction: float = (
        0.0  # how far the moments bend it sideways rather than up or down, from 0 to 1
    )
    concentric_fraction: float = (
        0.0  # 1 if the moments are too slight beside the force to single out a face
    )

    def strain(self, fibre: Fibre) -> float:
        return self.top_strain if fibre == "top" else self.bottom_strain

    @property
    def noise(self) -> float:
        return 1e-9 * max(abs(self.top_strain), abs(self.bottom_strain))

    @property
    def tension_faces(self) -> list[Fibre]:
        noise = self.noise
        return [fibre for fibre in FIBRES if self.strain(fibre) > noise]

    @property
    def tie_fraction(self) -> float:
        """0 while the rules for bending hold, rising to 1 as the compression zone vanishes."""
        return ramp(self.axial_tension_ratio, *TIE_BLEND) if self.axial_tension_ratio else 0.0

    def flipped(self) -> "SectionState":
        return self._replace(
            top_strain=self.bottom_strain,
            bottom_strain=self.top_strain,
            stresses=self.stresses[::-1],
        )
