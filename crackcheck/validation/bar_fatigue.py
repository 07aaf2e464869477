"""The Eurocode's S-N curve against the fatigue strengths that Soltani gathered."""

from crackcheck.codes.annexes import NationalValues
from crackcheck.models.sn_curve import straight_curve
from crackcheck.units import KSI
from crackcheck.validation.scores import DataSet, Pair, Score, read

STRENGTHS = DataSet(
    "fatigue-strengths", "stress range that bars endure", "ksi", "six studies, in Soltani", False
)


def strengths() -> Score:
    """With no partial factor. The other methods need a bar's size or its least stress."""
    curve = straight_curve(NationalValues()["fatigue_strength"])
    pairs = [
        Pair(
            f"row {test['row']}",
            curve.stress_range(float(test["cycles"])) / KSI,
            float(test["range_ksi"]),
            bool(test["inferred"]),
        )
        for test in read("fatigue_strengths")
    ]
    return Score(STRENGTHS, "en-1992", pairs)
