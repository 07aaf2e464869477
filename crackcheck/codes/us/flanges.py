"""Bars in a flange that is in tension. ACI 318 24.3.4; AASHTO 5.6.7."""

from collections.abc import Sequence

from crackcheck.codes.base import Limit
from crackcheck.equation import Length, equation
from crackcheck.mechanics.sections.face import Face


@equation("b_min")
def min_flange_spread(*, b_f: Length, L: Length) -> Length:
    """Width of flange over which its tension bars must be distributed.

    b_f is the effective flange width, and L is the span.
    """
    return min(b_f, L / 10)


def flange_spread_limit(face: Face, spans: Sequence[float], clause: str) -> Limit:
    """Return the width of flange that the bars must cover.

    Without a span, the whole flange may be needed, so bars that cover less give a warning.
    """
    b_f = face.length + face.flange.overhang
    if not spans:
        return Limit(b_f, clause, advisory=True)
    return Limit(min_flange_spread(b_f=b_f, L=sum(spans) / len(spans)), clause)
