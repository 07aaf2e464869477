"""Total, long-term and live load deflection. EN 1992-1-1 7.4.1 and 7.4.3."""

from collections.abc import Callable
from functools import partial
from math import inf

from crackcheck.alternatives import Alternative, exceeds
from crackcheck.codes.en1992 import concrete
from crackcheck.codes.en1992.curvature import Response, first_cracking
from crackcheck.codes.en1992.integration import ConcreteState, LoadedMember
from crackcheck.equation import Length, equation, working
from crackcheck.interpretations import NEAR_THRESHOLD, WELL_CRACKED_FROM
from crackcheck.lazy import lazy
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.spans.structure import (
    SpanDeflection,
    Structure,
    extent,
    peak_of,
    worked_deflection,
)
from crackcheck.units import NUMBER, STRAIN

_CRACKING = Alternative(
    "near-cracking",
    "the span is at its cracking load; if it cracks slightly sooner,",
    "section.height",
    "deepen the section",
    ("deflection",),
)


@equation("delta")
def difference(*, delta_1: Length, delta_0: Length) -> Length:
    """What comes after the earlier state."""
    return delta_1 - delta_0


class Integration:
    def __init__(
        self, structure: Structure, creep: Callable[[float], float], shrinkage: float
    ) -> None:
        """`creep` gives the coefficient under a sustained stress."""
        self.structure, self.shrinkage = structure, shrinkage
        self.materials = structure.spans[0].materials
        self.after_full_load = False
        self._cracking: dict[tuple[Solver, Fibre], float] = {}
        self._sooner = 1 - 2 * NEAR_THRESHOLD if self._beside_cracking() else 1.0
        with working("Creep for deflection"):
            self.creep = creep(self._lasting_stress())
            modulus = concrete.effective_modulus(E_cm=self.materials.Ec, varphi=self.creep)
        self.long = self._concrete(modulus, shrinkage, 0.5)
        self._states: dict[tuple[str, int], LoadedMember] = {}

    def _cracks_at(self, solver: Solver, face: Fibre) -> float:
        if (solver, face) not in self._cracking:
            self._cracking[solver, face] = first_cracking(solver, face)
        return self._cracking[solver, face]

    @lazy
    def _peaks(self) -> list[tuple[Solver, Fibre, float]]:
        """Each critical section, with its characteristic moment over its cracking moment."""
        structure, total = self.structure, self.structure.total
        found: list[tuple[Solver, Fibre, float]] = [
            (solver, "bottom", total.peak(i, 1).moment) for i, solver in enumerate(structure.spans)
        ]
        found += [(own, "top", -total.at_node(n, -1).moment) for n, own in structure.nodes.items()]
        return [(own, face, M / self._cracks_at(own, face)) for own, face, M in found if M > 0]

    def _beside_cracking(self) -> bool:
        """Zeta leaps as a section first cracks, so the cracking moment is a step."""
        return any(exceeds(ratio, 1.0, _CRACKING) != (ratio > 1) for _, _, ratio in self._peaks)

    def greatest_softening(self) -> float:
        """The most that cracking by the characteristic load can multiply a movement by."""
        if all(ratio <= 1 - 2 * NEAR_THRESHOLD for _, _, ratio in self._peaks):
            return 1.0
        if self.structure.beam.restrained or len(self.structure.patterns) > 1:
            return inf
        lasting = self.structure.sustained.peak(0, 1).moment
        solver, face, _ = self._peaks[0]
        # Once the lasting load alone has well cracked a span, zeta is past a half.
        return 2.0 if lasting > WELL_CRACKED_FROM * self._cracks_at(solver, face) else inf

    def _lasting_stress(self) -> float:
        structure, materials = self.structure, self.materials
        moments = [
            (structure.critical(i), structure.sustained.peak(i, 1))
            for i in range(len(structure.spans))
        ]
        moments += [
            (structure.nodes[n], structure.sustained.at_node(n, -1))
            for n in structure.beam.restrained
        ]
        stress = 0.0
        for solver, peak in moments:
            if solver.section.layers_at("bottom" if peak.moment >= 0 else "top"):
                state = solver.solve(peak.moment, 0.0, materials.n, "quasi-permanent, on loading")
                stress = max(stress, state.concrete_stress)
        return stress

    def _concrete(self, modulus: float, shrinkage: float, beta: float) -> ConcreteState:
        # A stated modular ratio may soften the concrete, but does not cancel its creep.
        modulus = min(modulus, self.materials.Es / self.materials.n)
        responses: dict[tuple[Solver, Fibre], Response] = {}

        def respond(solver: Solver, face: Fibre) -> Response:
            if (solver, face) not in responses:
                onset = self._sooner * self._cracks_at(solver, face)
                responses[solver, face] = Response(solver, face, modulus, shrinkage, onset)
            return responses[solver, face]

        return ConcreteState(modulus, shrinkage, beta, respond)

    @lazy
    def short(self) -> ConcreteState:
        return self._concrete(self.materials.Ec, 0.0, 1.0)

    def _state(self, name: str, pattern: int = 0) -> LoadedMember:
        if (name, pattern) not in self._states:
            self._states[name, pattern] = self._solve(name, pattern)
        return self._states[name, pattern]

    def _solve(self, name: str, pattern: int) -> LoadedMember:
        structure, total = self.structure, self.structure.total
        if name == "final":
            long = self.long._replace(after_full_load=self.after_full_load)
            return LoadedMember(structure, structure.sustained.alternate(pattern), total, long)
        if name == "struck":
            diagrams = structure.beam.solve(structure.self_weight)
            return LoadedMember(structure, diagrams, None, self.short)
        if name == "loaded" and total.traffic:
            short = self.short._replace(after_full_load=True)
            return LoadedMember(structure, total.alternate(pattern), total, short)
        loading = total if name == "loaded" else structure.dead
        return LoadedMember(structure, loading.alternate(pattern), None, self.short)

    def movement(self, kind: str, span: int, sense: int = 0) -> SpanDeflection:
        """Total; or that less the self weight's immediate share; or live load's alone."""
        earlier = {"long_term": "struck", "live": "dead"}.get(kind)
        before = self._state(earlier) if earlier else None
        states = (
            self._state("loaded" if kind == "live" else "final", pattern)
            for pattern in self.structure.patterns
        )
        return max(
            (
                worked_deflection(self._movement, state, before, span, kind != "live", sense)
                for state in states
            ),
            key=lambda movement: extent(movement.value, sense),
        )

    def _movement(
        self, state: LoadedMember, before: LoadedMember | None, span: int, lasting: bool, sense: int
    ) -> SpanDeflection:
        def shape(x: float) -> float:
            return state.at(span, x) - (before.at(span, x) if before else 0.0)

        x = peak_of(shape, self.structure.beam.lengths[span], sense)
        value, details = state.explain(span, x, "delta_1" if before else "delta")
        if before:
            value = difference(delta_1=value, delta_0=before.explain(span, x, "delta_0")[0])
        if lasting:
            details |= {"creep": (self.creep, NUMBER), "shrinkage": (self.shrinkage, STRAIN)}
        return SpanDeflection(value, x, shape, details, partial(state.sample, span))
