"""Live, long-term and total deflection, from the effective stiffness at each level of load."""

from collections.abc import Callable
from functools import partial
from math import copysign, inf

from crackcheck.equation import (
    Length,
    Number,
    equation,
    stated,
)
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
from crackcheck.models.effective_inertia import METHODS, LoadLevel, Setup
from crackcheck.models.integrated_inertia import flanged_share
from crackcheck.units import LENGTH, NUMBER


@equation("delta_L")
def live_part(*, delta_DL: Length, delta_D: Length) -> Length:
    """Live load deflection: each state has its own effective second moment."""
    return delta_DL - delta_D


@equation("delta")
def with_creep(*, lam: Number, delta_sus: Length, delta_i: Length) -> Length:
    """Creep and shrinkage under sustained load, added to an immediate deflection."""
    return lam * delta_sus + delta_i


@equation("delta")
def with_flanges(*, delta_h: Length, delta_int: Length, share: Number) -> Length:
    """From the averaged stiffness to the integral, where that is greater, as flanges grow."""
    return delta_h + share * (delta_int - delta_h)


class EffectiveInertia:
    """`multiplier` gives the long-term factor from a span's section and its tension face."""

    def __init__(
        self,
        structure: Structure,
        method: str,
        factor: float,
        multiplier: Callable[[Solver, Fibre], float],
    ) -> None:
        materials = structure.spans[0].materials
        self.structure, self.multiplier = structure, multiplier
        # A stated modular ratio must not make the steel stiffer than it is.
        modulus = min(materials.Ec, materials.Es / materials.n)
        hogs = [structure.total.peak(i, -1).moment < 0 for i in range(len(structure.spans))]
        self.setup = Setup(structure, METHODS[method][0], factor, modulus, hogs)
        self.dead = LoadLevel(self.setup, structure.dead, "dead")
        self.total = LoadLevel(self.setup, structure.total, "dead and live")
        self.flanged = flanged_share(structure)

    @lazy
    def sustained(self) -> LoadLevel:
        loading = self.structure.sustained
        return LoadLevel(self.setup, loading, "sustained") if loading.live else self.dead

    def greatest_softening(self, factor: float) -> float:
        """The most that any method which cracks at this share of Mcr can multiply a movement by."""
        if self.structure.beam.restrained or len(self.structure.patterns) > 1:
            return inf
        levels = [
            {name: float(value) for name, (value, _) in level.details[0].items()}
            for level in (self.dead, self.total)
        ]
        if all(abs(each["moment"]) <= factor * each["cracking_moment"] for each in levels):
            return 1.0
        # Just past cracking, curvature grows at up to twice the cracked section's rate, and one
        # shape of load deflects up to half as much again as another with the same moment.
        total = levels[1]
        return 3 * total["effective_inertia"] / total.get("cracked_inertia", 1e-9)

    def movement(self, kind: str, span: int, sense: int = 0) -> SpanDeflection:
        first, *others = self.structure.patterns
        by_hand = worked_deflection(self._movement, kind, span, first, sense)
        for pattern in others:
            found = worked_deflection(self._movement, kind, span, pattern, sense)
            if extent(found.value, sense) > extent(by_hand.value, sense):
                by_hand = found
        return (
            worked_deflection(self._with_flanges, by_hand, kind, span, sense)
            if self.flanged
            else by_hand
        )

    def _with_flanges(
        self, by_hand: SpanDeflection, kind: str, span: int, sense: int
    ) -> SpanDeflection:
        creep = float(by_hand.details.get("long_term_factor", (0.0,))[0])

        def shape(pattern: int, x: float) -> float:
            sag = self.total.bent(pattern).at(span, x)
            sag -= self.dead.bent(0).at(span, x) if kind != "total" else 0.0
            return sag + creep * self.sustained.bent(pattern).at(span, x) if creep else sag

        shapes = [partial(shape, pattern) for pattern in self.structure.patterns]
        peaks = [(each, peak_of(each, self.structure.beam.lengths[span], sense)) for each in shapes]
        worst, x = max(peaks, key=lambda peak: extent(peak[0](peak[1]), sense))
        value, details = worst(x), by_hand.details | {"averaged": (by_hand.value, LENGTH)}
        details["integrated"] = (value, LENGTH)
        stated("delta_int", value, LENGTH, "the same, from Ie at every section, integrated twice")
        if extent(value, sense) <= extent(by_hand.value, sense):
            return by_hand._replace(details=details)
        start = copysign(extent(by_hand.value, sense), value)
        blend = with_flanges(delta_h=start, delta_int=value, share=self.flanged)
        return SpanDeflection(
            blend, x, lambda x: worst(x) * blend / value, details, steps=by_hand.steps
        )

    def _creep(self, span: int) -> float:
        structure = self.structure
        if span not in structure.beam.overhangs:
            return self.multiplier(structure.spans[span], "bottom")
        # The tip moves with the back span too, which may creep more than the root.
        behind = [self._creep(i) for i in (span - 1, span + 1) if 0 <= i < len(structure.spans)]
        return max([self.multiplier(structure.critical(span), "top"), *behind])

    def _movement(self, kind: str, span: int, pattern: int, sense: int) -> SpanDeflection:
        details = dict(self.total.details[span])
        total, dead = self.total.shape(pattern, span), self.dead.shape(0, span)
        sustained, creep = dead, 0.0
        if kind != "live":
            sustained = self.sustained.shape(pattern, span)
            creep = self._creep(span)

        def shape(x: float) -> float:
            immediate = total.at(x) if kind == "total" else total.at(x) - dead.at(x)
            return immediate + creep * sustained.at(x) if creep else immediate

        diagram = total.diagram
        even = not (diagram.breaks or diagram.left or diagram.right or total.from_root)
        x = diagram.length / 2 if even else peak_of(shape, diagram.length, sense)
        value = total.worked(x, "delta_DL", "dead and live load")
        if kind != "total":
            under_dead = dead.worked(x, "delta_D", "dead load")
            details["dead_deflection"] = (under_dead, LENGTH)
            value = live_part(delta_DL=value, delta_D=under_dead)
        if kind != "live":
            lasting = sustained.worked(x, "delta_sus", "sustained load")
            details["sustained_deflection"] = (lasting, LENGTH)
            details["long_term_factor"] = (creep, NUMBER)
            value = with_creep(lam=creep, delta_sus=lasting, delta_i=value)
        return SpanDeflection(value, x, shape, details)
