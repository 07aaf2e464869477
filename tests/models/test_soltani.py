"""The paper's own figures, reproduced."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_trapezoid, trapezoid

from crackcheck.models import frosch, soltani
from crackcheck.units import INCH, KSI

DIAMETERS = (0.375, 0.5, 0.625, 0.75, 0.875, 1.0, 1.128, 1.27, 1.41)


@pytest.mark.parametrize(
    ("target", "ksi", "spacings"),
    [
        (0.017, 36, (10.8, 10.7, 10.6, 10.5, 10.4, 10.3, 10.1, 10.0, 9.9)),
        (0.01275, 36, (7.6, 7.5, 7.3, 7.2, 7.1, 6.9, 6.8, 6.6, 6.5)),
        (0.017, 60, (5.5, 5.3, 5.2, 5.0, 4.8, 4.7, 4.5, 4.3, 4.0)),
        (0.01275, 60, (2.9, 2.7, 2.4, 2.1, 1.7, 1.2, 0, 0, 0)),
    ],
)
def test_soltani_table_5_3(target, ksi, spacings):
    """It needs 2 in of cover, not the 1.5 in of the text. A dash in the table is 0 here."""
    covers = [2 + diameter / 2 for diameter in DIAMETERS]
    allowed = [
        frosch.allowed_spacing(w=target, f_s=ksi, E_s=29000, beta=1 + 0.08 * d_c, d_c=d_c)
        for d_c in covers
    ]
    assert allowed == approx(spacings, abs=0.05)


# Soltani Table 5.4, by bar diameter: stress and spacing of the first cracks, and the last spacing.
RATIOS = (0.02, 0.015, 0.01, 0.0075, 0.005, 0.0035)
TABLE_5_4 = {
    0.5: (
        (30, 38, 56, 73, 107, 150),
        (6.25, 6.25, 12.5, 12.5, 25, 25),
        (3.125, 3.125, 6.25, 6.25, 12.5, 25),
    ),
    0.75: (
        (30, 38, 56, 73, 106, 149),
        (6.25, 12.5, 12.5, 25, 25, 50),
        (6.25, 6.25, 6.25, 12.5, 12.5, 50),
    ),
    1.0: (
        (30, 38, 55, 72, 106, 149),
        (12.5, 12.5, 25, 25, 50, 50),
        (6.25, 6.25, 12.5, 12.5, 25, 50),
    ),
    1.27: (
        (30, 38, 55, 72, 106, 149),
        (12.5, 12.5, 25, 25, 50, 100),
        (6.25, 6.25, 12.5, 12.5, 25, 100),
    ),
}


def test_how_much_of_soltani_table_5_4_reproduces():
    """The table states no concrete; 5 ksi is inferred. The counts are those in docs/models.md."""
    stresses = first = last = 0
    for diameter, columns in TABLE_5_4.items():
        for ratio, stress, initial, final in zip(RATIOS, *columns, strict=True):
            prism = soltani.BondPrism(
                diameter * INCH,
                ratio,
                29000 / (57 * 5000**0.5),
                0.52 * KSI,
                soltani.bond_strength(f_c=5 * KSI),
            )
            stresses += prism.first_cracking_stress / KSI == approx(stress, rel=0.03)
            first += prism.spacing(0) / INCH == approx(initial)
            last += prism.spacing(155 * KSI) / INCH == approx(final)
    assert (stresses, first, last) == (24, 22, 10)


PRISM = soltani.BondPrism(20, 0.01, modular_ratio=7, tensile_strength=3, bond_strength=10)


def test_soltani_slip_over_the_whole_transfer_length():
    """The slip is the strain at the crack times the distance to the bond triangle's centroid."""
    length = 150 / 1.07  # less than half the crack spacing, and more than five diameters
    slip = 150 / 2e5 * (length + 100) / 3
    assert PRISM.slip(150, PRISM.spacing(150) / 2, 2e5) == approx(slip)


@pytest.mark.parametrize("stress", [50, 107, 400])
@pytest.mark.parametrize("end", [30, 200, 1000])
def test_soltani_slip_against_a_sum_over_slices(stress, end):
    """At 107 MPa the transfer length is five diameters, so the bond stress never falls."""
    length = stress / 1.07
    x = np.linspace(0, min(end, length), 20001)
    peak = min(100, length * (1 - 1e-9))
    drop = cumulative_trapezoid(np.interp(x, [0, peak, length], [0, 10, 0]), x, initial=0) * 4 / 20
    slip = trapezoid((stress - drop - 7 * 0.01 * drop) / 2e5, x)
    assert PRISM.slip(stress, end, 2e5) == approx(slip, rel=1e-6)
