"""Reads the data files, and gives the statistics of the ratio of predicted to measured values."""

import csv
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np


def read_data(name: str) -> list[dict[str, str]]:
    """Return the rows of a data file, without its comment lines."""
    text = (files("crackcheck.validation") / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


class DataSet(NamedTuple):
    """A published set of tests, and the quantity that they measured."""

    name: str
    quantity: str
    unit: str
    source: str
    low_is_unsafe: bool  # whether a low prediction is unsafe: true for a width, not a strength


class Pair(NamedTuple):
    """The predicted and the measured value for one test."""

    test: str
    predicted: float
    measured: float
    inferred: bool  # whether some inputs were inferred, because the source does not give them


class Score(NamedTuple):
    """One model's predictions for one data set."""

    data: DataSet
    model: str
    pairs: list[Pair]
    fitted: bool = False  # whether the model's constants were fitted to these same tests

    def to_dict(self) -> dict[str, Any]:
        """Return the statistics and the individual tests, as they are written in JSON."""
        ratios = np.array([pair.predicted / pair.measured for pair in self.pairs])
        return {
            "data_set": self.data.name,
            "quantity": self.data.quantity,
            "unit": self.data.unit,
            "source": self.data.source,
            "model": self.model,
            "count": len(ratios),
            "mean": float(ratios.mean()),
            "cov": float(ratios.std(ddof=1) / ratios.mean()),
            "under_predicted": float((ratios < 1).mean()),
            "low_is_unsafe": self.data.low_is_unsafe,
            "fitted": self.fitted,
            "tests": [pair._asdict() for pair in self.pairs],
        }
