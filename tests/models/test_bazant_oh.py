"""The paper's own figures, reproduced."""

from math import pi

import pytest
from pytest import approx

from crackcheck.models import bazant_oh
from crackcheck.units import INCH, POUND, PSI

from helpers import US_BEAM, changed, detail, width_by

LB_PER_IN = POUND / INCH

EXAMPLE = {"G_f": 0.602 * LB_PER_IN, "E_c": 3e6 * PSI, "D": 0.75 * INCH}


def test_bazant_oh_fracture_energy():
    assert bazant_oh.fracture_energy(f_t=400 * PSI, d_a=INCH, E_c=3e6 * PSI) / LB_PER_IN == approx(
        0.602, abs=5e-4
    )


@pytest.mark.parametrize(("b", "strain", "spacing"), [(4, 5.304e-4, 5.08), (6, 4.121e-4, 9.06)])
def test_bazant_oh_numerical_example(b, strain, spacing):
    """An independent recomputation from eq. 21 and 24, with the unrounded fracture energy."""
    known = EXAMPLE | {"G_f": 0.6016 * LB_PER_IN, "b": b * INCH, "k": 0.7}
    assert bazant_oh.minimum_strain(**known) == approx(strain, abs=5e-8)
    assert bazant_oh.minimum_spacing(F_b=3800 * LB_PER_IN, **known) / INCH == approx(
        spacing, abs=0.005
    )


def test_bazant_oh_spacings_satisfy_their_equations():
    G, E, D, b, k = 0.602, 3e6, 0.75, 4, 0.7
    s = bazant_oh.spacing_without_slip(1e-3, b=b * INCH, **EXAMPLE) / INCH
    least = 12 * G / E * k * (b + D) / ((b - D) * (2 * b + D))
    assert (
        least**4 + (2 * G / E * (b * b - D * D) / (k * s * s * (k * s + D))) ** 4
    ) ** 0.125 == approx(1e-3)
    assert bazant_oh.spacing_without_slip(5e-4, b=b * INCH, **EXAMPLE) is None
    s = bazant_oh.short_crack_spacing(2e-3, b=b * INCH, **EXAMPLE) / INCH
    terms = (6 * k * s * (k * s + D) / ((b - D) ** 2 * (2 * b + D))) ** 4 + (1 / (k * s)) ** 4
    assert ((8 * k * G / E) ** 4 * terms) ** 0.125 == approx(2e-3)
    s = (
        bazant_oh.spacing_by_strength(f_t=400 * PSI, F_b=600 * LB_PER_IN, b=b * INCH, D=D * INCH)
        / INCH
    )
    assert 4 * s / (b * b - D * D) + 1 / (k * (k * s + D)) == approx(pi * 400 / 600)
    assert (
        bazant_oh.spacing_by_strength(f_t=400 * PSI, F_b=3800 * LB_PER_IN, b=b * INCH, D=D * INCH)
        is None
    )


def test_bazant_oh_skew_cracks_need_a_square_mesh():
    slab = changed(
        US_BEAM, type="slab", section={"width": None, "height": 8}, forces=[{"moment": 6}]
    )
    meshed = width_by("bazant-oh", slab, bars={"bottom": "#5@8", "transverse": "#5@8"})
    assert detail(meshed, "skew_crack_spacing") == approx(8 / 2**0.5)
    assert "skew_crack_spacing" not in width_by("bazant-oh", slab, bars="#5@8").details
