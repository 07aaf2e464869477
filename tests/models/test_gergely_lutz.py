"""The paper's own figures, reproduced."""

from math import pi

import pytest
from pytest import approx

from crackcheck.models import gergely_lutz
from crackcheck.units import INCH, KSI

from export_sweep import exported
from exports_made import BEAM


@pytest.mark.parametrize(("bars", "inches"), [(3, 0.01503), (5, 0.01268), (6, 0.01193)])
def test_gergely_lutz_face(bars, inches):
    """McCormac and Brown, 9th edition, Example 6.3."""
    width = gergely_lutz.simple_face_width(t_b=3 * INCH, A=96 / bars * INCH**2, R=1.2, f_s=36 * KSI)
    assert width / INCH == approx(inches, abs=5e-6)


def test_gergely_lutz_on_a_cylinder():
    known = {"A": pi * INCH**2, "f_s": 45 * KSI}
    for width in (
        gergely_lutz.face_width(t_b=INCH, R=1, **known),
        gergely_lutz.side_width(t_s=INCH, r=0, **known),
    ):
        assert 1000 * width / INCH / 40 == approx(0.133, abs=5e-4)
    for width in (
        gergely_lutz.simple_face_width(t_b=INCH, R=1, **known),
        gergely_lutz.simple_side_width(t_s=INCH, r=0, **known),
    ):
        assert 1000 * width / INCH / 45 == approx(0.1113, abs=5e-5)


def test_gergely_lutz_chances_pool_table_6_6_b():
    chance = gergely_lutz.chance_of_exceeding(1.25, width=1, surface="face", simple=False)
    assert chance == (approx((32 * 0.12 + 163 * 0.26 + 326 * 0.17) / 521), "widest crack", "about")
    assert (
        gergely_lutz.chance_of_exceeding(3, width=1, surface="side", simple=True).bound == "at most"
    )


def test_a_width_of_zero_at_low_stress_warns_from_an_export_too():
    """Eq. 20 gives no width below 5 ksi. Here that row is neither the first nor the worst."""
    values = BEAM | {"crack_width": {"model": "gergely-lutz", "limit": 0.4}}
    result = exported(values, [(moment, 0) for moment in (60, 80, 8, 70, 90)])
    assert "warn" in {check.status for check in result.checks if check.id == "crack_width"}
