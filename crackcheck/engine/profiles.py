"""Crack width over its limit under every row of one member of an export, for the report's plots.

It is infinite where a face in tension has no bars, and NaN where the model gives no width.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.batch_float import Batch, Column, Indices, SingleRow, all_paths
from crackcheck.checks.crack_width import RULE
from crackcheck.engine.export_loads import ExportLoads, load_sets
from crackcheck.engine.rule_runs import load_findings
from crackcheck.equation import recording
from crackcheck.member.export_forces import ForceTable
from crackcheck.rules.finding import Finding
from crackcheck.rules.unreinforced import NO_STEEL


class Profile(NamedTuple):
    """For each station in order, the worst of every case."""

    fractions: Column
    stations: Column
    sagging: Column
    hogging: Column


def _ratios(finding: Finding, shell: bool) -> list[tuple[str, Any]]:
    """Return each ratio, under the name of its face in a shell and else its sense of bending."""
    assert finding.export_location is not None
    name = finding.export_location.face or finding.export_location.section
    if finding.status == "skip" or finding.reason == NO_STEEL:
        return [(name, np.nan if finding.status == "skip" else np.inf)]
    faces = [(at.face.name if shell else name, at.utilisation) for at in finding.faces]
    return [(at, np.inf if u is None else u) for at, u in faces or [(name, finding.utilisation)]]


def width_ratios(
    analysis: Analysis, table: ForceTable, number: int
) -> tuple[Indices, dict[str, Column]]:
    """Return one member's points, and the greatest ratio at each, by face or sense of bending."""
    rows, strips, twisted = load_sets(analysis.member, table, number, number + 1)
    points, point_of_row = np.unique(rows.point, return_inverse=True)
    names = ("bottom", "top") if table.shell else ("sagging", "hogging")
    ratios = {name: np.zeros(len(points)) for name in names}

    def prepare(loads: ExportLoads, batch: Batch | SingleRow) -> Callable[[], list[Finding]]:
        load = loads.loader(loads.unloaded(), batch)

        def work() -> list[Finding]:
            loaded = load()
            loaded.other_loads = analysis.under_any_load
            return load_findings(RULE, loaded)

        return work

    with recording(None), np.errstate(invalid="ignore"):
        for loads in list[ExportLoads]((*strips, *twisted)):
            for batch, findings in all_paths(loads.order, partial(prepare, loads)):
                at = point_of_row[loads.rows[batch.rows()]]
                for name, ratio in (pair for one in findings for pair in _ratios(one, table.shell)):
                    np.maximum.at(ratios[name], at, batch.values(ratio))
    return points, ratios


def along(analysis: Analysis, table: ForceTable, number: int) -> Profile | None:
    """Return the profile along a frame member; None if its rows are not placed along it."""
    points, ratios = width_ratios(analysis, table, number)
    if np.isnan(fractions := table.fractions[points]).any():
        return None
    places, first, at = np.unique(fractions.round(9), return_index=True, return_inverse=True)
    sagging, hogging = np.zeros((2, len(places)))
    with np.errstate(invalid="ignore"):
        np.maximum.at(sagging, at, ratios["sagging"])
        np.maximum.at(hogging, at, ratios["hogging"])
    return Profile(places, table.stations[points[first]], sagging, hogging)


def over_faces(
    analysis: Analysis, table: ForceTable, number: int
) -> tuple[Column, dict[str, Column]] | None:
    """Return a shell's points on its plan, and their ratios; None unless they span an area."""
    if table.places is None:
        return None
    points, ratios = width_ratios(analysis, table, number)
    places = table.places[:, points]
    return (places, ratios) if (np.ptp(places, axis=1) > 1).all() else None  # also if any is NaN
