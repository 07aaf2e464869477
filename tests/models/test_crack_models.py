"""What every crack model shares, and the empirical formulas by hand."""

import pytest
from pytest import approx

from crackcheck.models import CRACK_MODELS

from helpers import US_BEAM, US_TIE, detail, one, width_by


def test_the_empirical_formulas_on_one_beam_by_hand():
    n, d, area = 29000 / (57 * 4000**0.5), 21.625, 14 * 4.75 / 4
    p = 3.16 / (14 * d)
    x = d * ((2 * n * p + (n * p) ** 2) ** 0.5 - n * p)
    fs, R, s = 140 * 12 / (3.16 * (d - x / 3)), (24 - x) / (d - x), 9.25 / 3
    thousandths = {
        "frosch": 2 * fs / 29 * R * 2.375 * 2**0.5,
        "gergely-lutz": 0.091 * (2.375 * area) ** (1 / 3) * R * (fs - 5),
        "broms": 4 * (2.375**2 + (s / 4) ** 2) ** 0.5 * R * fs / 29,
        "kaar-mattock": 0.115 * area**0.25 * R * fs,
        "ceb-1960": (4.5 + 0.4 * area / 0.79) * fs / 47.5 * R,
        "clark": 1.64 * 0.0227 * 2.375 / d / p * (fs - 0.0566 * (1 / p + n)),
    }
    assert {model: 1000 * width_by(model).value for model in thousandths} == approx(thousandths)
    side = 0.091 * (2.375 * area) ** (1 / 3) / (1 + 2.375 / (d - x)) * (fs - 5)
    assert 1000 * detail(width_by("gergely-lutz"), "side_width") == approx(side)


def test_a_tie_defaults_to_a_model_for_direct_tension():
    check = one("crack_width", US_TIE)
    assert (check.method, check.value) == (
        "aci-224-tension",
        approx(1e-4 * 30 * (2.375 * 23.75) ** (1 / 3)),
    )


@pytest.mark.parametrize("model", CRACK_MODELS)
def test_every_model_gives_a_width_or_says_why_not(model):
    refuses = {"watstein-parsons": US_BEAM, "aci-224-tension": US_BEAM, "clark": US_TIE}
    for base in (US_BEAM, US_TIE):
        check = width_by(model, base)
        if refuses.get(model) is base:
            assert (check.status, "does not apply" in check.message) == ("skip", True)
        else:
            assert 0.003 < check.value < 0.03
            assert detail(check, "statistic") != "mean" or check.value > 1.5 * detail(
                check, "mean_width"
            )


def test_leaving_the_fitted_range_is_said():
    assert (
        "steel stress 3.95 ksi (tests: 14 to 80)"
        in width_by("gergely-lutz", forces=[{"moment": 20}]).message
    )
    assert width_by("frosch", steel={"surface": "plain"}).status == "warn"
