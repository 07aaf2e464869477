import pytest
from pytest import approx

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.mechanics.sections import steel
from crackcheck.units import INCH, KSI

from helpers import US_BEAM, load


@pytest.mark.parametrize(("strain", "ksi"), [(0.002, 58.0), (0.0035, 90.07), (0.01, 133.80)])
def test_mast_curve(strain, ksi):
    """Soltani Table 2.2, evaluated by hand."""
    assert steel.mast(strain) / KSI == approx(ksi, abs=0.005)


@pytest.mark.parametrize(
    ("diameter", "measured"), [(0.5, 117.0), (0.625, 112.5), (0.75, 111.7), (1, 108.8)]
)
def test_ramberg_osgood_follows_the_tests_it_was_fitted_to(diameter, measured):
    """Soltani Table 2.3, at a strain of 0.005. A fit, so within 6% and not to the digit."""
    assert steel.ramberg_osgood(0.005, diameter * INCH) / KSI == approx(measured, rel=0.06)


def test_a1035_softens_beyond_its_proportional_limit():
    tie = {"type": "tie", "bars": {"bottom": "2#8", "top": "2#8"}, "forces": [{"axial": 90 * 3.16}]}
    strain = 0.43 / (170 - 90) - 0.00188
    member = load(US_BEAM, steel={"fy": None, "grade": "A1035 Grade 100"}, **tie)
    assert Analysis(member).critical_sections[0].service.top_strain == approx(strain, rel=1e-6)
