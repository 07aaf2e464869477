"""Compares the Eurocode's S-N curve with the fatigue strengths that Soltani collected."""

from crackcheck.codes.annexes import NationalValues
from crackcheck.models.sn_curve import straight_curve
from crackcheck.units import KSI
from crackcheck.validation.scores import DataSet, Pair, Score, read_data

STRENGTHS = DataSet(
    "fatigue-strengths", "stress range that bars endure", "ksi", "six studies, in Soltani", False
)


def strengths() -> Score:
    """Return the comparison for the Eurocode's curve, with no partial factor.

    The other methods need the bar size or the minimum stress, which the data do not give.
    """
    curve = straight_curve(NationalValues()["fatigue_strength"])
    pairs = []
    for test in read_data("fatigue_strengths"):
        predicted = curve.stress_range(float(test["cycles"])) / KSI
        measured = float(test["range_ksi"])
        pairs.append(Pair(f"row {test['row']}", predicted, measured, bool(test["inferred"])))
    return Score(STRENGTHS, "en-1992", pairs)
