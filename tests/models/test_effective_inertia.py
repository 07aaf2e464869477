import numpy as np
from pytest import approx

from crackcheck.validation import a1035_tests
from crackcheck.validation.scores import read_data


def test_bischoff_against_soltanis_measured_deflections():
    """An independent recomputation quotes 0.84 to 1.04 for beams F1, F3 and F5.

    The greatest, F1 at 36 ksi, is on the edge of that rounding, so it is worked again here.
    """
    modulus = 1820 * 12.9**0.5
    lower, upper = 29000 / modulus * 1.24, 29000 / modulus * 0.62
    x = max(np.roots([6, lower + upper, -lower * 13.69 - upper * 12.06]))
    cracked = 4 * x**3 + lower * (13.69 - x) ** 2 + upper * (12.06 - x) ** 2
    inertia = cracked / (1 - (1 - cracked / 4096) * (0.8 * 0.24 * 12.9**0.5 * 512 / 899.1) ** 2)
    sag = (899.1 - 0.0167 * 240**2 / 8) * (3 * 240**2 - 4 * 102**2) / (24 * modulus * inertia)
    tests = [test for test in read_data("deflections") if test["beam"][:2] in ("F1", "F3", "F5")]
    ratios = [
        a1035_tests.deflection(test, "bischoff") / float(test["deflection_in"]) for test in tests
    ]
    assert (len(ratios), min(ratios)) == approx((9, 0.84), abs=0.005)
    assert max(ratios) == approx(sag / 0.582)
