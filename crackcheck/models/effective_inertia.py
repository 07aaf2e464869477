"""Deflection on one effective second moment for each span, by Branson or by Bischoff."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from crackcheck.equation import (
    Equation,
    Inertia,
    Length,
    Lengths,
    Moment,
    Number,
    Stress,
    equation,
    label,
    stated,
    working,
)
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.spans.beam import Loading
from crackcheck.mechanics.spans.deflected_shape import DeflectedShape
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.mechanics.spans.structure import Structure
from crackcheck.models.integrated_inertia import Law, integrated
from crackcheck.units import INERTIA, MOMENT, NUMBER, Details


@equation("M_cr")
def cracking_moment(*, f_r: Stress, I_g: Inertia, y_t: Length) -> Moment:
    """Cracking moment."""
    return f_r * I_g / y_t  # Soltani's eq. 5.3 is printed upside down


@equation("I_e")
def branson(*, k: Number, M_cr: Moment, M_a: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective second moment by Branson, cracking at k Mcr. Soltani eq. 5.2."""
    return min(I_cr + (I_g - I_cr) * (k * M_cr / M_a) ** 3, I_g)


@equation("I_e")
def branson_at_section(
    *, k: Number, M_cr: Moment, M_a: Moment, I_g: Inertia, I_cr: Inertia
) -> Inertia:
    """Branson's form for one section: his cube already allows for a span's uncracked ends."""
    return min(I_cr + (I_g - I_cr) * (k * M_cr / M_a) ** 4, I_g)


@equation("I_e")
def bischoff(*, k: Number, M_cr: Moment, M_a: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective second moment by Bischoff, cracking at k Mcr. Soltani eq. 5.13."""
    return min(I_cr / (1 - (k * M_cr / M_a) ** 2 * (1 - I_cr / I_g)), I_g)


@equation("I_e")
def averaged(*, I_m: Inertia, I_l: Inertia, I_r: Inertia) -> Inertia:
    """Mean of the span's value and its continuous ends'. ACI 318 24.2.3.6."""
    return (I_m + (I_l + I_r) / 2) / 2


@equation("delta")
def tip_movement(*, theta: Number, a: Length) -> Length:
    """From the turning of an overhang's chord, at a from its support."""
    return theta * a


@equation("delta")
def summed(*, deltas: Lengths) -> Length:
    """Sum of the parts."""
    return sum(delta for delta in deltas)


METHODS = {"branson": (branson, 1.0), "bischoff": (bischoff, 2 / 3)}
"""Each with the share of the cracking moment that it takes unless told otherwise."""


class Shape(NamedTuple):
    """One span in one state of load."""

    diagram: Diagram
    modulus: float
    inertia: float
    turn: float
    from_root: Callable[[float], float] | None

    def at(self, x: float) -> float:
        sag = sum(self.diagram.deflections(x, self.modulus, self.inertia, worked=False))
        return sag + self.turn * self.from_root(x) if self.from_root else sag

    def worked(self, x: float, symbol: str, reason: str) -> float:
        terms = self.diagram.deflections(x, self.modulus, self.inertia, worked=True)
        if self.from_root:
            stated("theta", self.turn, NUMBER, "chord rotation that leaves no kink at the support")
            terms.append(tip_movement(theta=self.turn, a=self.from_root(x)))
        total = terms[0] if len(terms) == 1 else summed(deltas=terms or [0.0])
        label(reason, symbol)
        return total


class Setup(NamedTuple):
    structure: Structure
    formula: "Equation[...]"
    factor: float  # on the cracking moment
    modulus: float
    hogs: list[bool]  # whether any load bends each span upward

    def threshold(self, solver: Solver, face: Fibre) -> float:
        """The share of Mcr that cracks a face. It is bars that lower it, by resisting shrinkage."""
        return self.factor if solver.section.face_layers(face) else 1.0

    def law(self, solver: Solver, face: Fibre) -> Law:
        gross, materials, k = solver.gross, solver.materials, self.factor
        formula = (branson_at_section if self.formula is branson else self.formula).bare
        I_g = gross.inertia
        if not solver.section.face_layers(
            face
        ):  # whether it cracks is judged on the elastic moments
            return lambda _: I_g
        M_cr = cracking_moment.bare(f_r=materials.rupture, I_g=I_g, y_t=gross.reach(face))
        I_cr = solver.bending(face, materials.n).inertia
        return lambda M: (
            I_g if k * M_cr >= M else formula(k=k, M_cr=M_cr, M_a=M, I_g=I_g, I_cr=I_cr)
        )


class LoadLevel:
    """The beam's stiffness under one level of load, cracked by the worst pattern of it."""

    def __init__(self, method: Setup, loading: Loading, name: str) -> None:
        self.method, self.loading, self.name = method, loading, name
        self.details: list[Details] = []
        with working(f"Effective second moment under {name} load"):
            self.inertias = [self._of_span(i) for i in range(len(loading.dead))]
        self._patterns: dict[int, list[Shape]] = {}
        self._bent: dict[int, DeflectedShape] = {}

    def _of_section(self, solver: Solver, moment: float, where: str) -> tuple[float, Details]:
        face: Fibre = "bottom" if moment >= 0 else "top"
        materials, gross, k = solver.materials, solver.gross, self.method.factor
        M_a = stated("M_a", abs(moment), MOMENT, where)
        M_cr = cracking_moment(f_r=materials.rupture, I_g=gross.inertia, y_t=gross.reach(face))
        details: Details = {
            "moment": (moment, MOMENT),
            "cracking_moment": (M_cr, MOMENT),
            "gross_inertia": (gross.inertia, INERTIA),
        }
        if M_a <= M_cr and M_a <= self.method.threshold(solver, face) * M_cr:
            return stated("I_e", gross.inertia, INERTIA, "not cracked"), details
        I_cr = solver.bending(face, materials.n).inertia
        details["cracked_inertia"] = (I_cr, INERTIA)
        return self.method.formula(k=k, M_cr=M_cr, M_a=M_a, I_g=gross.inertia, I_cr=I_cr), details

    def _of_node(self, node: int) -> tuple[float, Details]:
        moment = max((self.loading.at_node(node, sign).moment for sign in (-1, 1)), key=abs)
        return self._of_section(self.method.structure.nodes[node], moment, "at the support")

    def _of_span(self, span: int) -> float:
        structure, loading = self.method.structure, self.loading
        beam = structure.beam
        if span in beam.overhangs:
            inertia, details = self._of_node(beam.overhangs[span])
        else:
            sagging = max(loading.peak(span, 1).moment, 0.0)
            hogging = min(loading.peak(span, -1).moment, 0.0) if self.method.hogs[span] else 0.0
            solver, name = structure.spans[span], structure.names[span]
            inertia, details = self._of_section(solver, sagging or hogging, name)
            if (
                sagging
                and hogging
                and (other := self._of_section(solver, hogging, name))[0] < inertia
            ):
                inertia, details = other
            ends = {n: self._of_node(n)[0] for n in (span, span + 1) if n in beam.restrained}
            # An overhang's root holds nothing down, so it may soften the span but not stiffen it.
            if held := [own for n, own in ends.items() if n in beam.redundant or own < inertia]:
                inertia = averaged(I_m=inertia, I_l=held[0], I_r=held[-1])
        self.details.append(details | {"effective_inertia": (inertia, INERTIA)})
        return inertia

    def shape(self, pattern: int, span: int) -> Shape:
        if pattern not in self._patterns:
            self._patterns[pattern] = self._shapes(self.loading.alternate(pattern))
        return self._patterns[pattern][span]

    def bent(self, pattern: int) -> DeflectedShape:
        """The shape from an effective second moment at every section."""
        pattern = pattern if self.loading.live else 0
        if pattern not in self._bent:
            setup, diagrams = self.method, self.loading.alternate(pattern)
            self._bent[pattern] = integrated(setup.structure, diagrams, setup.modulus, setup.law)
        return self._bent[pattern]

    def _shapes(self, diagrams: Sequence[Diagram]) -> list[Shape]:
        beam, E = self.loading.beam, self.method.modulus
        pairs = list(zip(diagrams, self.inertias, strict=True))
        shapes = [Shape(diagram, E, inertia, 0.0, None) for diagram, inertia in pairs]
        for span in beam.overhangs:
            # Where the back span turns by hogging, it does so in the cracked length by the root.
            at_root = self.inertias[span]
            rotations = [
                tuple(
                    turn / (E * (min(inertia, at_root) if turn < 0 else inertia))
                    for turn in diagram.rotations()
                )
                for diagram, inertia in pairs
            ]
            shapes[span] = shapes[span]._replace(
                turn=beam.tip_rotation(span, rotations), from_root=partial(beam.from_root, span)
            )
        return shapes
