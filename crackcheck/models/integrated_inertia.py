"""An effective second moment at every section, with the support moments found again.

The hand method gives a span one stiffness, averaged with its supports'. A flange keeps a support
uncracked long after the span has cracked, and that average is then far too stiff.
"""

from collections.abc import Callable, Sequence
from functools import cache

from crackcheck.interpretations import FLANGED_DEFLECTION_BLEND
from crackcheck.mechanics.errors import SolverError
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.mechanics.spans.deflected_shape import (
    Along,
    DeflectedShape,
    closing_moments,
    stations,
)
from crackcheck.mechanics.spans.span import Diagram
from crackcheck.mechanics.spans.structure import Structure

Law = Callable[[float], float]  # the effective second moment under a moment of this size
_NUDGE = 1e-6


def flanged_share(structure: Structure) -> float:
    """How far the integral counts: in full once flanges add a tenth to the web's second moment."""
    solver = structure.spans[0]
    outline = solver.section.outline
    if not (structure.beam.redundant and outline.flanged):
        return 0.0
    web_inertia = outline.width * outline.height**3 / 12
    return ramp(solver.gross.inertia / web_inertia, *FLANGED_DEFLECTION_BLEND)


def integrated(
    structure: Structure,
    diagrams: Sequence[Diagram],
    modulus: float,
    law_of: Callable[[Solver, Fibre], Law],
) -> DeflectedShape:
    beam, xs, law = structure.beam, [stations(diagram) for diagram in diagrams], cache(law_of)
    laws = [
        [(law(own, "bottom"), law(structure.hogging(i)[2 * x >= at[-1]], "top")) for x in at]
        for i, (own, at) in enumerate(zip(structure.spans, xs, strict=True))
    ]

    def bend(moments: Along, more: float = 0.0) -> list[list[float]]:
        return [
            [
                (m + more) / (modulus * either[m + more < 0](abs(m + more)))
                for m, either in zip(*pair, strict=True)
            ]
            for pair in zip(moments, laws, strict=True)
        ]

    moments = [[diagram.moment(x) for x in at] for diagram, at in zip(diagrams, xs, strict=True)]
    small = _NUDGE * max(abs(m) for span in moments for m in span)
    curvatures, last, share = bend(moments), float("inf"), 1.0
    for _ in range(200 if small else 0):
        softness = [
            [(after - before) / small for before, after in zip(*pair, strict=True)]
            for pair in zip(curvatures, bend(moments, small), strict=True)
        ]
        extra = closing_moments(beam, xs, curvatures, softness)
        if (size := max(abs(span[end]) for span in extra for end in (0, -1))) < 10 * small:
            break
        # Newton's steps can swing to and fro across the kink at the cracking moment.
        share, last = share / 2 if size > 0.9 * last else min(1.5 * share, 1.0), size
        share = max(share, 0.1)
        moments = [
            [m + share * more for m, more in zip(*pair, strict=True)]
            for pair in zip(moments, extra, strict=True)
        ]
        curvatures = bend(moments)
    else:
        if small:
            raise SolverError("the support moments did not settle as the member cracked")
    return DeflectedShape(beam, xs, curvatures)
