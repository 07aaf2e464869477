"""Stress-strain curves of steel without a yield plateau (ASTM A1035), after Soltani."""

from collections.abc import Callable
from typing import NamedTuple

from crackcheck.units import INCH, KSI

MAST_LINEAR_STRAIN = 0.00241


def mast(strain: float) -> float:
    """Return the stress at a strain, in MPa. Soltani Table 2.2, after Mast et al. 2008."""
    linear = 29000 * min(strain, MAST_LINEAR_STRAIN)
    if strain <= MAST_LINEAR_STRAIN:
        return linear * KSI
    # The published branches meet 0.1 ksi apart; the stress must not fall at the join.
    return max(linear, 170 - 0.43 / (strain + 0.00188)) * KSI


# Soltani Table 2.3, by bar diameter (in): A, B, C and fu (ksi).
_PARAMETERS = {
    0.5: (0.004, 172, 2.8, 174.0),
    0.625: (0.0145, 186, 2.3, 164.1),
    0.75: (0.0203, 198, 2.4, 161.3),
    1.0: (0.0554, 225, 2.9, 154.6),
}


def ramberg_osgood(strain: float, diameter: float) -> float:
    """Return the stress at a strain, in MPa. Soltani eq. 2.1.

    The parameters are those of the tested bar that is nearest in size.
    """
    nearest = min(_PARAMETERS, key=lambda size: abs(size * INCH - diameter) - 1e-3 * size)
    A, B, C, fu = _PARAMETERS[nearest]
    stress: float = 29000 * strain * (A + (1 - A) / (1 + (B * strain) ** C) ** (1 / C))
    return min(stress, fu) * KSI


class Curve(NamedTuple):
    """A stress-strain curve for reinforcement."""

    stress: Callable[[float, float], float]  # takes the strain and the bar diameter
    linear_until: float  # the strain at the proportional limit


CURVES = {
    "mast": Curve(lambda strain, _: mast(strain), MAST_LINEAR_STRAIN),
    "ramberg-osgood": Curve(ramberg_osgood, 0.0),
}
MAX_CURVE_STRESS = 135 * KSI
"""Above this stress the curves are too flat for the solver, and every grade has yielded."""
