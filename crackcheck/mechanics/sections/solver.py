"""One section with its materials. Each state is solved once and shared by every check."""

from collections.abc import Callable, Sequence
from math import hypot, sqrt
from typing import TYPE_CHECKING

from crackcheck.equation import Moment, Number, Stress, equation, recording, stated, working
from crackcheck.interpretations import (
    COMPRESSION_STEEL_FULL_DEPTH,
    CONCENTRIC_BLEND,
    STRAIN_GRADIENT_CAP,
)
from crackcheck.lazy import lazy
from crackcheck.mechanics.errors import SolverError, UnreinforcedFaceError
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections import cracked, properties
from crackcheck.mechanics.sections.face import Faces
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.mechanics.sections.outline import FIBRES, Fibre, opposite
from crackcheck.mechanics.sections.properties import SectionProperties
from crackcheck.mechanics.sections.section import Section
from crackcheck.mechanics.sections.state import SectionState
from crackcheck.mechanics.sections.steel import CURVE_TOP
from crackcheck.units import STRESS

if TYPE_CHECKING:
    from crackcheck.mechanics.sections.biaxial import Biaxial

_NEGLIGIBLE = 1e-6  # N and Nmm: smaller forces are rounding, and would underflow

Solve = Callable[[Sequence[float]], tuple[cracked.Plane, Sequence[float]]]


@equation("n")
def secant_ratio(*, E_sec: Stress, E_c: Stress) -> Number:
    """Modular ratio of bars beyond their proportional limit."""
    return E_sec / E_c


@equation("M")
def resultant_moment(*, M_1: Moment, M_2: Moment) -> Moment:
    """A circle bends about the axis of its resultant moment."""
    return sqrt(M_1**2 + M_2**2)


@equation("sigma")
def corner_stress(*, sigma_1: Stress, sigma_2: Stress) -> Stress:
    """At a corner, under both moments."""
    return sigma_1 + sigma_2


def _size(first: float, second: float) -> float:
    return hypot(first, second) if second else abs(first)


class Solver:
    def __init__(self, section: Section, materials: Materials, name: str = "") -> None:
        self.section = section
        self.materials = materials
        self.faces = Faces(section)
        self.name = f" at {name}" if name else ""
        self._bending: dict[tuple[Fibre, float], cracked.Bending] = {}
        self._states: dict[tuple[float, float, float, float], SectionState] = {}

    @lazy
    def gross(self) -> SectionProperties:
        with working(f"Gross section{self.name}"):
            return properties.gross(self.section.outline)

    @lazy
    def sideways(self) -> SectionProperties:
        with working(f"Gross section{self.name}, about its vertical axis"):
            return properties.gross_sideways(self.section.outline)

    @lazy
    def _biaxial(self) -> "Biaxial":
        from crackcheck.mechanics.sections.biaxial import Biaxial

        return Biaxial(self.section, self.gross.centroid)

    def gross_tension(self, moment: float, axial: float, minor: float = 0.0) -> float:
        """The greatest tension in the concrete alone, before it cracks."""
        if minor and self.section.outline.round:
            moment, minor = resultant_moment(M_1=moment, M_2=minor), 0.0
        sigma = self.gross.stress("bottom" if moment >= 0 else "top", moment, axial)
        if not minor:
            return sigma
        side = self.sideways.stress("top" if minor > 0 else "bottom", -minor, 0.0)
        return corner_stress(sigma_1=sigma, sigma_2=side)

    def bending(self, tension: Fibre, n: float) -> cracked.Bending:
        if (found := self._bending.get((tension, n))) is None:
            if not self.section.face_layers(tension):
                raise UnreinforcedFaceError(tension)
            with working(f"Cracked section{self.name}, {tension} in tension, n = {n:.3g}"):
                found = cracked.bending(self.section, tension, [n] * len(self.section.layers))
            self._bending[tension, n] = found
        return found

    def compression_steel(self, tension: Fibre) -> float:
        """Area of the bars inside the compression zone, which are those that hold creep back."""
        x, section = self.bending(tension, self.materials.n).neutral_axis, self.section
        far = opposite(tension)
        # A bar beside the neutral axis is hardly compressed, so it counts in part.
        return sum(
            row.area
            * min(max((1 - section.offset(row, far) / x) / COMPRESSION_STEEL_FULL_DEPTH, 0), 1)
            for row in section.layers
        )

    def solve(
        self, moment: float, axial: float, n: float, title: str = "", minor: float = 0.0
    ) -> SectionState:
        """Raises Unreinforced if the load leaves a bare face in tension."""
        if (state := self._states.get((moment, axial, minor, n))) is None:
            with working(f"Stresses{self.name}: {title}"):
                force = axial if abs(axial) > _NEGLIGIBLE else 0.0
                try:
                    state = self._solve(moment, force, minor * (abs(minor) > _NEGLIGIBLE), n)
                except UnreinforcedFaceError as error:
                    # Cracking on the far side can pull a face that is compressed until then.
                    error.stress = max(self.gross_tension(moment, force, minor), 1e-9)
                    raise
            self._states[moment, axial, minor, n] = state
        return state

    def forget(self) -> None:
        """Drop the states kept so far, which a million rows would pile up."""
        self._states.clear()

    def _solve(self, moment: float, axial: float, minor: float, n: float) -> SectionState:
        section = self.section
        if section.outline.round and (minor or moment < 0):
            # Its bars are turned to put one at the most stretched fibre.
            whole = resultant_moment(M_1=moment, M_2=minor) if minor else -moment
            state = self._solve(whole, axial, 0.0, n)
            return state.flipped() if moment < 0 else state
        if not (axial or minor) and abs(moment) <= _NEGLIGIBLE:
            return SectionState(0.0, 0.0, (0.0,) * len(section.layers), 0.0, 0.0, 0.0, 0.0, 1.0)
        if not section.layers:
            return self._plain_concrete(moment, axial, minor, n)
        tension: Fibre = "bottom" if moment >= 0 else "top"
        solve: Solve
        stresses: Sequence[float]
        if minor:
            both, held = self._biaxial, minor
            if section.outline.lean and (axial or abs(moment) > _NEGLIGIBLE):
                with recording(None):
                    held += both.holding(self._plane([n] * len(section.layers), moment, axial), n)
            bars = [(bar.area, bar.diameter) for _, bar, _, _ in both.bars]
            solve = lambda ratios: both.solve(ratios, moment, held, axial)  # noqa: E731
            plane, stresses = solve([n] * len(bars))
        else:
            ratios = [n] * len(section.layers)
            if axial:
                plane = self._plane(ratios, moment, axial)
            else:
                axis = self.bending(tension, n)
                plane = cracked.bent(section, tension, ratios, axis, abs(moment))
            stresses = plane.stresses
        modulus, curve = self.materials.Es, self.materials.curve
        if not minor and (curve or axial > 0):
            bars = [(row.area, row.diameter) for row in section.layers]
            solve = lambda ratios: (p := self._plane(ratios, moment, axial), p.stresses)  # noqa: E731
        if curve and curve.linear_until * modulus < max(map(abs, stresses)) <= CURVE_TOP:
            softened = self._softened(solve, stresses, [size for _, size in bars], n)
            plane, stresses = solve(softened)
            modulus *= max(zip(stresses, softened, strict=True))[1] / n
        state = self._state(plane, n, axial, modulus)
        if minor:
            across = abs(minor) / section.width
            state = state._replace(
                minor_axis_fraction=across / (across + abs(moment) / section.height)
            )
        if axial and not section.outline.strip:
            lever = _size(moment / section.height, minor / section.width) / abs(axial)
            state = state._replace(concentric_fraction=ramp(lever, *CONCENTRIC_BLEND))
        if axial > 0:
            taken = sum(area * max(f, 0) for (area, _), f in zip(bars, stresses, strict=True))
            state = self._pulled(state, axial / taken, moment, minor)
        for fibre in state.tension_faces:
            if not section.face_layers(fibre):
                raise UnreinforcedFaceError(fibre)
        return state

    def _pulled(
        self, state: SectionState, pull: float, moment: float, minor: float
    ) -> SectionState:
        """Bars in one line let a cracked section tilt under a mere trace of moment.

        The concrete between the cracks does not, so the slope that faces see is held to what the
        moment about the steel would cause in bars that were well spread.
        """
        section = self.section
        state, steel = state._replace(axial_tension_ratio=min(pull, 1.0)), section.steel
        level = sum(row.area * row.depth for row in section.layers) / steel
        about = moment + state.axial * (self.gross.centroid - level)
        turning = _size(about / section.height, minor / section.width)
        slope = _size(state.bottom_strain - state.top_strain, state.tilt * section.width)
        if (most := STRAIN_GRADIENT_CAP * turning / (steel * state.modulus)) >= slope:
            return state
        return state._replace(gradient_factor=1 - state.tie_fraction * (1 - most / slope))

    def _plane(self, ratios: Sequence[float], moment: float, axial: float) -> cracked.Plane:
        section = self.section
        if axial:
            return cracked.eccentric(section, ratios, self.gross.centroid, moment, axial)
        tension: Fibre = "bottom" if moment >= 0 else "top"
        axis = cracked.bending(section, tension, ratios)
        return cracked.bent(section, tension, ratios, axis, abs(moment))

    def _plain_concrete(self, moment: float, axial: float, minor: float, n: float) -> SectionState:
        whole = self.gross
        if self.gross_tension(moment, axial, minor) > 0:
            raise UnreinforcedFaceError("bottom" if moment >= 0 else "top")
        bottom, top = (whole.stress(fibre, moment, axial) for fibre in FIBRES)
        tilt = -minor / self.sideways.inertia if minor else 0.0
        plane = cracked.Plane(top, bottom, (), whole.height, whole.inertia, tilt)
        return self._state(plane, n, axial, self.materials.Es)

    def _softened(
        self, solve: Solve, stresses: Sequence[float], sizes: Sequence[float], n: float
    ) -> list[float]:
        """Modular ratios from the bars' secant moduli on the steel's curve."""
        curve, Es = self.materials.curve, self.materials.Es
        assert curve is not None
        Ec, moduli = Es / n, [Es] * len(sizes)
        with recording(None):
            for _ in range(2000):
                previous, moduli = moduli, []
                for size, stress, modulus in zip(sizes, stresses, previous, strict=True):
                    strain = abs(stress) / modulus
                    curved = strain > max(curve.linear_until, 1e-9)
                    moduli.append(curve.stress(strain, size) / strain if curved else Es)
                if all(abs(a - b) < 1e-8 * Es for a, b in zip(moduli, previous, strict=True)):
                    break
                stresses = solve([modulus / Ec for modulus in moduli])[1]
            else:
                raise SolverError("the section did not converge on the steel's curve")
        why = "secant modulus on the steel's curve, by iteration; the stresses above are repeated"
        return [secant_ratio(E_sec=stated("E_sec", E, STRESS, why), E_c=Ec) for E in moduli]

    def _state(self, plane: cracked.Plane, n: float, axial: float, modulus: float) -> SectionState:
        top, bottom, stresses, depth, inertia, tilt, least = plane
        Ec, squeeze = self.materials.Es / n, max(0.0, -top, -bottom)
        if tilt:
            slope = (bottom - top) / self.section.height
            blocks = self.section.outline.blocks()
            corners = (top + slope * y + tilt * x for b in blocks for y in b[:2] for x in b[2:])
            squeeze = max(0.0, -min(corners))
        peak = max(map(abs, (least, *stresses)))
        return SectionState(
            top / Ec,
            bottom / Ec,
            stresses,
            squeeze,
            depth,
            inertia,
            peak,
            modulus,
            axial,
            tilt / Ec,
        )
