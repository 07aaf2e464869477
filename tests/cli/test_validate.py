import numpy as np
from pytest import approx

from helpers import cli


def test_validate_computes_its_figures_from_its_tests():
    results = cli("validate", "--format", "json").json["results"]
    assert {score["model"] for score in results if score["fitted"]} == {
        "base-beeby",
        "watstein-parsons",
    }
    for score in results:
        ratios = np.array([test["predicted"] / test["measured"] for test in score["tests"]])
        assert (score["count"], score["mean"]) == (len(ratios), approx(sum(ratios) / len(ratios)))
