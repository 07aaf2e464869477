"""National values come from the edition's data file, unless the member overrides them."""

from math import sqrt
from pathlib import Path

import pytest
from pytest import approx

from crackcheck.codes import annexes
from crackcheck.codes.annexes import NationalValues, load_annex
from crackcheck.member.national_values import National

from helpers import EN_BEAM, checked, one

FILES = sorted(Path(annexes.__file__).parent.glob("*.toml"))


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_each_value_has_a_clause_and_a_name_that_an_edition_knows(file):
    values = file.read_text(encoding="utf-8").split("[values]")[1].split("[rules]")[0]
    lines = [line for line in values.splitlines() if line and not line.startswith("#")]
    assert lines and all("  # " in line for line in lines)
    assert all(NationalValues()[name] > 0 for name in load_annex(file.stem).values)


def test_every_key_of_the_national_table_has_a_recommended_value():
    assert all(
        NationalValues()[name] > 0 for name in National.model_fields.keys() - {"crack_limit"}
    )


def test_the_member_overrides_the_annex_which_overrides_the_edition():
    values = NationalValues("uk-2004", National.model_construct(gamma_c=1.4))
    assert [values[name] for name in ("gamma_c", "alpha_cc", "gamma_s")] == [1.4, 0.85, 1.15]


def test_a_model_of_the_other_edition_takes_its_recommended_values():
    assert NationalValues("recommended-2023")["k3"] == 3.4
    assert NationalValues("uk-2004")["kw"] == 1.7


@pytest.mark.parametrize("gamma_c", [1.2, 1.5, 2.0])
def test_minimum_steel_of_2023_takes_gamma_c(gamma_c):
    """By hand: the steel whose stress block, at fcd, resists the cracking moment (12.2)."""
    b, h, d, f_ck, f_yk = 300, 500, 350, 30, 500
    member = {
        "code": "EC2:2023",
        "units": "SI",
        "concrete": {"fc": f_ck},
        "steel": {"fy": f_yk},
        "section": {"width": b, "height": h, "cover": 30},
        "bars": [{"count": 3, "size": "20 mm", "offset": h - d}],
        "forces": [{"moment": 40}],
        "national": {"gamma_c": gamma_c},
    }
    M_cr, f_cd = 0.3 * f_ck ** (2 / 3) * b * h**2 / 6, 0.85 * f_ck / gamma_c
    lever_arm = d / 2 * (1 + sqrt(1 - 2 * M_cr / (f_cd * b * d**2)))
    assert one("minimum_steel", member).limit == approx(M_cr / lever_arm / f_yk)
    assert not checked(member).unused


def test_a_us_code_does_not_take_the_national_table_for_a_crack_model():
    keys = {"code": "ACI 318M-19", "crack_width": {"model": "en-1992"}}
    beam = EN_BEAM | keys
    usual = one("crack_width", beam).value
    assert one("crack_width", beam, national={"k3": 1}).value == usual


def test_fatigue_takes_its_values_from_the_annex(monkeypatch):
    monkeypatch.setitem(load_annex("uk-2004").values, "fatigue_range_unwelded", 55.0)
    member = EN_BEAM | {"fatigue": {"moment_permanent": 20, "moment_max": 10}}
    assert one("fatigue", member, code="EC2 UK").limit == approx(55)
    assert one("fatigue", member, code="EC2").limit == approx(70)
