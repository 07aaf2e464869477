"""The tension zone at one face of a loaded section. It holds all the inputs of a crack model."""

from typing import NamedTuple

from crackcheck.equation import Area, Length, Number, Strain, Stress, equation
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.mechanics.sections.section import BarLayer, FaceLayer, Section


@equation("beta")
def strain_gradient(*, h: Length, d: Length, x: Length) -> Number:
    """Ratio of the strain at the face to the strain at the steel. Soltani eq. 5.23.

    h is the overall depth, d the depth to the steel and x the neutral axis depth.
    """
    return (h - x) / (d - x)


@equation("beta")
def strain_ratio(*, eps_face: Strain, eps_s: Strain) -> Number:
    """Ratio of the strain at the face to the strain at the steel.

    eps_face is the strain at the face and eps_s the strain at the steel.
    """
    return eps_face / eps_s


@equation("eps_s")
def steel_strain(*, f_s: Stress, E_s: Stress) -> Strain:
    """Steel strain, using the secant modulus if the steel is beyond its proportional limit.

    f_s is the steel stress and E_s that modulus.
    """
    return f_s / E_s


@equation("A")
def area_per_bar(*, b: Length, h_e: Length, m: Number) -> Area:
    """Effective tension area of concrete around each bar.

    b is the width, m the number of bars, and h_e the height of the concrete that has the same
    centroid as the steel.
    """
    return b * h_e / m


class SteelStress(NamedTuple):
    """The stress and strain in the steel at a distance `offset` from the face."""

    offset: float
    stress: float
    strain: float


class TensionZone(NamedTuple):
    """The concrete and bars in tension at one face. Depths are measured inward from that face."""

    section: Section
    materials: Materials
    face: Face
    layers: list[FaceLayer]  # the layers in tension, nearest the face first
    area: float  # of the steel in those layers
    outer: SteelStress  # at the layer nearest the face
    centroid: SteelStress  # at the centroid of the layers
    face_strain: float
    opposite_strain: float  # at the opposite face
    neutral_axis: float  # measured from the opposite face; 0 if that face is also in tension
    axial: float
    tie_fraction: float  # 0 in bending, 1 with no compression zone
    crack_depth: float  # how far a crack would extend if no bar controlled it
    bending_fraction: float = 1.0  # 1 if the neutral axis is parallel to the face, 0 if normal

    @property
    def outer_layer(self) -> BarLayer:
        """Return the bar layer nearest the face."""
        return self.layers[0].layer

    @property
    def height(self) -> float:
        """Return the depth of the section, measured at right angles to the face."""
        return self.face.height

    @property
    def clear_cover(self) -> float:
        """Return the clear cover to the layer nearest the face."""
        return self.layers[0].cover

    @property
    def in_bending(self) -> bool:
        """Whether the opposite face is in compression."""
        return self.neutral_axis > 0

    @property
    def tension_depth(self) -> float:
        """Return the distance from the face to the neutral axis, or the full depth in a tie."""
        return self.face.height - self.neutral_axis

    @property
    def bar_count(self) -> float:
        """Return the number of bars: the steel area divided by the area of the largest bar."""
        return self.area / max(face_layer.layer.bar_area for face_layer in self.layers)

    @property
    def sizes(self) -> list[tuple[float, float]]:
        """Return the effective number and the diameter of each bar size in each layer."""
        return [
            (weight * count, diameter)
            for layer, _, _, weight, _, _ in self.layers
            for count, diameter in zip(layer.counts, layer.diameters, strict=True)
        ]

    @property
    def diameter(self) -> float:
        """Return the equivalent diameter, which has the same ratio of area to perimeter."""
        sizes = self.sizes
        return sum(n * d * d for n, d in sizes) / sum(n * d for n, d in sizes)

    @property
    def effective_tension_height(self) -> float:
        """Return the height of the concrete that has the same centroid as the steel."""
        return min(2 * self.centroid.offset, self.face.height)

    def strain_at(self, offset: float) -> float:
        """Return the strain at a distance `offset` from the face."""
        change = self.opposite_strain - self.face_strain
        return self.face_strain + change * offset / self.face.height

    def strain(self, steel: SteelStress) -> float:
        """Return the strain in the steel, and record it as a step of the working."""
        return steel_strain(f_s=steel.stress, E_s=steel.stress / steel.strain)

    def gradient(self, steel: SteelStress) -> float:
        """Return the ratio of the strain at the face to the strain in the steel."""
        if self.in_bending:
            h = self.face.height
            return strain_gradient(h=h, d=h - steel.offset, x=self.neutral_axis)
        # At the less strained face of a tie, the widest crack is at the steel itself.
        return strain_ratio(eps_face=max(self.face_strain, steel.strain), eps_s=steel.strain)

    def area_per_bar(self) -> float:
        """Return the effective tension area of concrete around each bar."""
        width = self.outer_layer.spread
        return area_per_bar(b=width, h_e=self.effective_tension_height, m=self.bar_count)
