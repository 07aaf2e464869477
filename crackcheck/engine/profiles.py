"""How crack width over its limit varies through one member of an export, from all of its rows.

It is infinite where a pulled face has no bars, and NaN where the model gives no width.
"""

from typing import NamedTuple

import numpy as np

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.batch_float import Column
from crackcheck.engine.screening import scores
from crackcheck.engine.shell_screening import crack_utilisations
from crackcheck.member.export_forces import ForceTable, Rows


class Profile(NamedTuple):
    """For each station in order, the worst of every case."""

    shares: Column
    stations: Column
    sagging: Column
    hogging: Column


def along(analysis: Analysis, table: ForceTable, number: int) -> Profile | None:
    """None where the rows are not placed along the member."""
    lasting = analysis.code.cracking.under_sustained_load
    every = table.sustained if lasting and table.sustained is not None else table.service
    own = slice(*np.searchsorted(every.member, [number, number + 1]))
    rows = Rows(*(column[..., own] for column in every))  # type: ignore[arg-type]
    shares = table.shares[rows.point]
    if not len(shares) or np.isnan(shares).any():
        return None
    widths = np.zeros(len(shares))
    for (name, *_), values in scores(analysis, table, rows, cracks=True).items():
        if name == "crack_width":
            widths = np.maximum(widths, values)
        elif name in ("bare", "not applicable"):
            widths[values > -np.inf] = np.inf if name == "bare" else np.nan
    # Scores hold a trace of something else, to part equals.
    used = widths.round(10) / max(analysis.code.cracking.width_limit().value, 1e-12)
    places, first, at = np.unique(shares.round(9), return_index=True, return_inverse=True)
    envelopes = np.zeros((2, len(places)))
    with np.errstate(invalid="ignore"):
        np.maximum.at(envelopes, (1 * (rows.forces[0] < 0), at), used)
    return Profile(places, table.stations[rows.point[first]], envelopes[0], envelopes[1])


def over_faces(
    analysis: Analysis, table: ForceTable, number: int
) -> tuple[Column, dict[str, Column]] | None:
    """Each row's place, and its value at each face. None unless the places span an area."""
    if table.places is None:
        return None
    rows, faces = crack_utilisations(analysis, table, number)
    places = table.places[:, rows.point]
    if not places.size or not (np.ptp(places, axis=1) > 1).all():  # also if any is unknown
        return None
    return places, {name: faces[name] for name in ("bottom", "top")}
