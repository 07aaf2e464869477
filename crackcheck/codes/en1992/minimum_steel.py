"""Minimum reinforcement. EN 1992-1-1 7.3.2, 7.3.3(3), 9.2.1.1, 9.3.1.1 and 9.6."""

from typing import ClassVar

from crackcheck.alternatives import exceeds
from crackcheck.codes.base import Limit
from crackcheck.codes.en1992.spacing import BAR_SPACINGS, from_table, max_slab_spacing
from crackcheck.codes.families import minimum_steel as family
from crackcheck.equation import N_MM, Area, AreaPerLength, Length, Number, Stress, equation, stated
from crackcheck.interpretations import ASSUMED_SKIN_STRESS, ASSUMED_TENSION_DEPTH
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.section import Section
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.units import LENGTH, NUMBER, STRESS


@equation("k", N_MM)
def size_factor(*, h: Length) -> Number:
    """Allowance for self-equilibrating stress. EN 1992-1-1 7.3.2(2).

    h is the depth of a web or the width of a flange.
    """
    return min(max(1 - 0.35 * (h - 300) / 500, 0.65), 1)


@equation("k_c", N_MM)
def web_factor(*, sigma_c: Stress, k_1: Number, h: Length, f_ct: Stress) -> Number:
    """Stress distribution in a web, compression positive. EN 1992-1-1 eq. 7.2."""
    return min(max(0.4 * (1 - sigma_c / (k_1 * h / min(h, 1000) * f_ct)), 0), 1)


@equation("k_c")
def flange_factor(*, h_f: Length, h_t: Length) -> Number:
    """Stress distribution in a flange, within a tension zone of depth h_t. EN 1992-1-1 eq. 7.3.

    h_f is the thickness of the flange.
    """
    return max(0.9 * (1 - h_f / (2 * h_t)), 0.5)


@equation("h_t")
def depth_in_tension(*, y: Length, f_ct: Stress, sigma_c: Stress, h: Length) -> Length:
    """Depth in tension just before the first crack.

    y is the distance from the centroid to the tension face, and h is the overall depth. f_ct is the
    tensile strength, and sigma_c is the mean stress, with compression positive.
    """
    return min(y * f_ct / (f_ct + sigma_c), h)


@equation("A_min")
def crack_steel(
    *, k_c: Number, k: Number, f_ct: Stress, b: Length, h_t: Length, f_y: Stress
) -> Area:
    """Minimum reinforcement for crack control. EN 1992-1-1 eq. 7.1.

    b h_t is the code's A_ct, the area in tension. f_y is the steel stress sigma_s.
    """
    return k_c * k * f_ct * b * h_t / f_y


@equation("A_min")
def ductile_steel(*, f_ct: Stress, f_y: Stress, b: Length, d: Length) -> Area:
    """Minimum longitudinal tension reinforcement. EN 1992-1-1 eq. 9.1N.

    b is the code's b_t, the mean width of the tension zone.
    """
    return max(0.26 * f_ct / f_y, 0.0013) * b * d


@equation("A_min")
def secondary_steel(*, A_s: Area) -> Area:
    """Minimum secondary reinforcement in a one-way slab. EN 1992-1-1 9.3.1.1(2).

    A_s is the area of the principal reinforcement.
    """
    return 0.2 * A_s


@equation("a_min")
def skin_steel(*, f_ct: Stress, b: Length, f_y: Stress) -> AreaPerLength:
    """Steel on each side of a deep web: eq. 7.1 with kc 0.4 and k 0.5. EN 1992-1-1 7.3.3(3).

    The result is per unit height. b is the width of the web.
    """
    return 0.4 * 0.5 * f_ct * b / f_y / 2


@equation("A_min")
def with_shared_bars(*, A_1: Area, A_s: Area, A_own: Area) -> Area:
    """Minimum reinforcement, scaled up because bars near mid-depth serve both faces.

    A_s is the area counted at this face, of which only A_own belongs to it. A_1 is the minimum
    before scaling.
    """
    return A_1 * A_s / A_own


@equation("A_min")
def interpolated_steel(*, t: Number, A_bending: Area, A_tie: Area) -> Area:
    """Minimum reinforcement, interpolated between bending and direct tension.

    A_bent and A_tie are the minimum areas for those two cases. t rises from 0 to 1 as the
    compression zone disappears.
    """
    return (1 - t) * A_bending + t * A_tie


@equation("A_min")
def horizontal_steel(*, A_v: Area, b: Length, h: Length) -> Area:
    """Minimum horizontal reinforcement in a wall. EN 1992-1-1 9.6.3(1).

    A_v is the area of the vertical reinforcement, and b h is the area of the concrete.
    """
    return max(0.25 * A_v, 0.001 * b * h)


def tie_size_factor(section: Section) -> float:
    """Return k for direct tension, from the smaller dimension or the thickness of a strip."""
    h = section.height
    return size_factor(h=h if section.outline.strip else min(h, section.width))


def tie_steel(solver: Solver, face: Face, f_ct: float) -> float:
    """Return the minimum area in direct tension (eq. 7.1), for one face's half of the section."""
    f_y, k, (overhang, h_f) = solver.materials.fy, tie_size_factor(solver.section), face.flange
    area = crack_steel(k_c=1, k=k, f_ct=f_ct, b=face.length, h_t=face.height / 2, f_y=f_y)
    if overhang:
        k = size_factor(h=face.length + overhang)
        area += crack_steel(k_c=1, k=k, f_ct=f_ct, b=overhang, h_t=h_f, f_y=f_y)
    if face.tie_steel < face.steel:
        area = with_shared_bars(A_1=area, A_s=face.steel, A_own=face.tie_steel)
    return area


def centroid_distance(solver: Solver, face: Face) -> float:
    """Return the distance from the centroid of the gross section to a face."""
    return solver.gross.distance_to(face.fibre) if face.fibre else face.height / 2


def bending_steel(solver: Solver, face: Face, axial: float) -> float:
    """Return the minimum area for crack control in bending (eq. 7.1), for the web and flange."""
    f_ct, f_y, h = solver.materials.tensile, solver.materials.fy, face.height
    mean = -axial / solver.gross.area
    sigma_c, depth = stated("sigma_c", mean, STRESS, "mean stress, compression positive"), h
    if f_ct + sigma_c > 0:
        depth = depth_in_tension(y=centroid_distance(solver, face), f_ct=f_ct, sigma_c=sigma_c, h=h)
    k_1 = stated("k_1", 1.5 if axial <= 0 else 2 * min(h, 1000) / (3 * h), NUMBER, "7.3.2(2)")
    k_c = web_factor(sigma_c=sigma_c, k_1=k_1, h=h, f_ct=f_ct)
    area = crack_steel(k_c=k_c, k=size_factor(h=h), f_ct=f_ct, b=face.length, h_t=depth, f_y=f_y)
    if overhang := face.flange.overhang:
        h_f = min(face.flange.thickness, depth)
        k_c, k = flange_factor(h_f=h_f, h_t=depth), size_factor(h=face.length + overhang)
        area += crack_steel(k_c=k_c, k=k, f_ct=f_ct, b=overhang, h_t=h_f, f_y=f_y)
    return area


def skin_extent(face: Face, zone: TensionZone | None, stress: float | None) -> float:
    """Return the height that needs skin reinforcement, which is up to the neutral axis.

    Without forces, a typical depth of the tension zone is assumed.
    """
    if zone:
        return zone.tension_depth
    return ASSUMED_TENSION_DEPTH * face.height if stress is None else 0.0


class EnMinimumSteel(family.MinimumSteelRules):
    """Minimum reinforcement in EN 1992-1-1:2004."""

    rules: ClassVar[dict[str, str]] = {
        "minimum_steel": "7.3.2 and 9.2.1.1; 9.6.2, walls",
        "minimum_steel.transverse": "9.3.1.1(2); 9.6.3, walls",
        "skin_steel": "7.3.3(3), beams from 1000 mm deep",
    }

    def _in_bending(self, solver: Solver, face: Face, axial: float) -> Limit:
        """Return the larger of the minimum areas of 7.3.2 and 9.2.1.1.

        9.2.1.1 uses the mean width of the tension zone, which includes any flange in tension. It
        prevents a brittle failure at any age, so a stated `fct` below that of the class is not
        used.
        """
        materials, for_cracks = self.materials, bending_steel(solver, face, axial)
        overhang, thickness = face.flange
        width = face.length + overhang * min(thickness / centroid_distance(solver, face), 1)
        f_ct = max(materials.tensile, self.properties.class_tensile)
        ductile = ductile_steel(f_ct=f_ct, f_y=materials.fy, b=width, d=face.depth)
        if ductile > for_cracks:
            return Limit(ductile, self.clause("9.2.1.1"))
        return Limit(for_cracks, self.clause("7.3.2"))

    def _in_tension(self, solver: Solver, face: Face) -> Limit:
        return Limit(tie_steel(solver, face, self.materials.tensile), self.clause("7.3.2"))

    def at_tension_face(
        self, solver: Solver, face: Face, axial: float, tie_fraction: float
    ) -> Limit:
        if not tie_fraction:
            return self._in_bending(solver, face, axial)
        tension = self._in_tension(solver, face)
        if tie_fraction < 1:
            bending = self._in_bending(solver, face, axial).value
            area = interpolated_steel(t=tie_fraction, A_bending=bending, A_tie=tension.value)
            return tension._replace(value=area)
        return tension

    def wall_steel(self, section: Section) -> family.WallReinforcement:
        area = family.area_from_ratio(rho=0.002, b=section.width, h=section.height)
        half = Limit(area / 2, self.clause("9.6.2(2)"), advisory=True)
        return family.WallReinforcement(Limit(area, self.clause("9.6.2(1)")), half)

    def transverse_steel(
        self, section: Section, main: float, peak: bool
    ) -> family.TransverseReinforcement:
        if self.member.type == "wall":
            area = horizontal_steel(A_v=section.steel, b=section.width, h=section.height)
            clause = self.clause("9.6.3")
            return family.TransverseReinforcement(Limit(area, clause), Limit(400.0, clause))
        minimum = Limit(secondary_steel(A_s=main), self.clause("9.3.1.1(2)"))
        name = "secondary_peak" if peak else "secondary"
        spacing = max_slab_spacing(self.context, name, section.height)
        return family.TransverseReinforcement(minimum, spacing, is_fraction_of_main=True)

    def needs_skin(self, face: Face) -> bool:
        return exceeds(face.height, 1000, family.NEAR_SKIN_DEPTH, inclusive=True)

    def skin_steel(
        self, face: Face, zone: TensionZone | None, stress: float | None, side_cover: float
    ) -> family.SkinReinforcement:
        """Return the bars of 7.3.3(3). A width limit under 0.2 mm uses Table 7.3N at 0.2 mm."""
        materials, clause = self.materials, self.clause("7.3.3(3)")
        area = skin_steel(f_ct=materials.tensile, b=face.length, f_y=materials.fy)
        width = max(self.cracking.width_limit().value, 0.2)
        spacing = from_table(BAR_SPACINGS, width, stress / 2 if stress else ASSUMED_SKIN_STRESS)
        stated("s_max", spacing, LENGTH, "Table 7.3N, at half the stress of the main steel")
        extent = skin_extent(face, zone, stress)
        return family.SkinReinforcement(extent, Limit(spacing, clause), Limit(area, clause))
