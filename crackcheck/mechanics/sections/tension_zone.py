"""The tension zone at one face of a loaded section: all that a crack model needs to know."""

from typing import NamedTuple

from crackcheck.equation import Area, Length, Number, Strain, Stress, equation
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.mechanics.sections.section import BarLayer, FaceLayer, Section


@equation("beta")
def strain_gradient(*, h: Length, d: Length, x: Length) -> Number:
    """Strain at the face over strain at the steel. Soltani eq. 5.23."""
    return (h - x) / (d - x)


@equation("beta")
def strain_ratio(*, eps_face: Strain, eps_s: Strain) -> Number:
    """Strain at the face over strain at the steel."""
    return eps_face / eps_s


@equation("eps_s")
def steel_strain(*, f_s: Stress, E_s: Stress) -> Strain:
    """Steel strain, on the secant modulus if the steel is past its proportional limit."""
    return f_s / E_s


@equation("A")
def area_per_bar(*, b: Length, h_e: Length, m: Number) -> Area:
    """Concrete around each of m bars, over a depth centred on the steel."""
    return b * h_e / m


class SteelStress(NamedTuple):
    """Steel at some distance from the face."""

    offset: float
    stress: float
    strain: float


class TensionZone(NamedTuple):
    """Depths run in from the face, whichever way it looks."""

    section: Section
    materials: Materials
    face: Face
    layers: list[FaceLayer]  # in tension, nearest the face first
    area: float
    outer: SteelStress  # the row nearest the face
    centroid: SteelStress
    face_strain: float  # strain at the face
    opposite_strain: float  # and at the opposite one
    neutral_axis: float  # from the opposite face; 0 if that is stretched too
    axial: float
    tie_fraction: float  # 0 in bending, 1 with no compression zone
    crack_depth: float  # how far a crack that no bar holds would run
    bending_fraction: float = 1.0  # 1 if the section bends towards or away from it, 0 if along it

    @property
    def outer_layer(self) -> BarLayer:
        return self.layers[0].layer

    @property
    def height(self) -> float:
        return self.face.height

    @property
    def clear_cover(self) -> float:
        return self.layers[0].cover

    @property
    def in_bending(self) -> bool:
        return self.neutral_axis > 0

    @property
    def tension_depth(self) -> float:
        return self.face.height - self.neutral_axis

    @property
    def bars(self) -> float:
        """With mixed sizes, the number of the largest that would give the same area."""
        return self.area / max(tier.layer.bar_area for tier in self.layers)

    @property
    def sizes(self) -> list[tuple[float, float]]:
        """How many bars count, of each diameter."""
        return [
            (tier.weight * count, diameter)
            for tier in self.layers
            for count, diameter in zip(tier.layer.counts, tier.layer.diameters, strict=True)
        ]

    @property
    def diameter(self) -> float:
        """The one size that has the same ratio of area to perimeter."""
        sizes = self.sizes
        return sum(n * d * d for n, d in sizes) / sum(n * d for n, d in sizes)

    @property
    def effective_tension_height(self) -> float:
        """Depth of the concrete that has the same centroid as the steel."""
        return min(2 * self.centroid.offset, self.face.height)

    def strain_at(self, offset: float) -> float:
        return (
            self.face_strain + (self.opposite_strain - self.face_strain) * offset / self.face.height
        )

    def strain(self, level: SteelStress) -> float:
        return steel_strain(f_s=level.stress, E_s=level.stress / level.strain)

    def gradient(self, level: SteelStress) -> float:
        if self.in_bending:
            h = self.face.height
            return strain_gradient(h=h, d=h - level.offset, x=self.neutral_axis)
        # At the less strained face of a tie, the widest crack is at the steel itself.
        return strain_ratio(eps_face=max(self.face_strain, level.strain), eps_s=level.strain)

    def area_per_bar(self) -> float:
        return area_per_bar(
            b=self.outer_layer.spread, h_e=self.effective_tension_height, m=self.bars
        )
