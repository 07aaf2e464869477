import pytest
from pytest import approx

from helpers import US_BEAM, checked, problems, write


def rupture(code, **concrete):
    return float(
        checked(US_BEAM, code=code, concrete=concrete).assumptions["concrete.fct"].split()[0]
    )


@pytest.mark.parametrize("code", ["ACI 318-14", "ACI 318M-14", "AASHTO LRFD 4"])
@pytest.mark.parametrize("weight", [95, 130])
def test_older_editions_go_by_the_aggregate(code, weight):
    kinds = ({}, {"lightweight": "all"}, {"lightweight": "sand"})
    ratios = [rupture(code, unit_weight=weight, **kind) / rupture(code) for kind in kinds]
    assert ratios == approx([0.75, 0.75, 0.85], abs=5e-4)  # shown to 4 figures


@pytest.mark.parametrize("code", ["ACI 318-19", "ACI 318M-19", "AASHTO LRFD 9"])
def test_newer_editions_go_by_the_weight(code):
    concrete = {"unit_weight": 120, "lightweight": "sand"}
    assert rupture(code, **concrete) / rupture(code) == approx(0.9, abs=5e-4)
    assert "concrete.lightweight" in checked(US_BEAM, code=code, concrete=concrete).unused


@pytest.mark.parametrize("weight", [None, 150])
def test_a_lightweight_concrete_needs_its_weight(folder, weight):
    path = write("m.toml", US_BEAM, concrete={"lightweight": "sand", "unit_weight": weight})
    assert [problem.key for problem in problems(path)] == ["concrete.lightweight"]
