"""Which of an export's rows can govern: every row is scored, and each member keeps its worst."""

from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from crackcheck.alternatives import run_with
from crackcheck.analysis.detailing_locations import exposed, steel_as_tie, wall_share
from crackcheck.analysis.member_analysis import Analysis, CriticalSection
from crackcheck.analysis.member_locations import MemberLocation
from crackcheck.batch_float import Column, greatest
from crackcheck.codes.base import Limit
from crackcheck.engine.batch import at_each, harmless_pull, widest
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.mechanics.sections.outline import FIBRES
from crackcheck.member.between import Position
from crackcheck.member.export_forces import ExportRow, ForceTable, LoadPair, Rows
from crackcheck.models.prediction import NotApplicable

Indices = NDArray[np.intp]
Scores = dict[tuple[Hashable, ...], Column]
"""By what is scored, which starts with a check's id where the score is that check's utilisation."""

# These decide nothing until they are near a limit or a step, so lower scores keep no row.
_FLOORS = {
    "doubted": 0.95,
    "yield": 0.9,
    "crushing": 0.7,
    "nearly bare": 0.0,
    "axial": 0.95,
    "pull": 0.0,
}
# The scores whose rows each of the costlier pieces of work must see. The rest see them all.
_NEEDED = {
    "cracking": (
        "crack_width",
        "doubted",
        "not applicable",
        "pull",
        "uncracked",
        "nearly bare",
        "yield",
    ),
    "stress": ("steel_stress", "yield", "concrete_stress", "crushing"),
    "spacing": ("steel_stress", "crack_width", "spacing", "sides", "pulled", "axial"),
    "minimum_steel": (
        "steel_stress",
        "minimum_steel",
        "sides",
        "least compressed",
        "deepest",
        "axial",
    ),
    "concrete": ("concrete_stress", "crushing"),
    "pull": ("pull",),
}
_SPARED = [
    tuple(family for bit, family in enumerate(_NEEDED) if not wanted >> bit & 1)
    for wanted in range(1 << len(_NEEDED))
]


def _detailing(
    analysis: Analysis, station: CriticalSection, cracks: bool
) -> Iterator[tuple[str, Any]]:
    code, tie_fraction, part = (
        analysis.code,
        steel_as_tie(analysis, station),
        wall_share(analysis, station),
    )
    for each in station.faces:
        face, _, _, pulled, zone = each
        if face.side and zone and code.spacing.caps_beams and exposed(analysis, station, each):
            yield "sides", face.outer_layer.spacing
        if "minimum_steel" not in code.edition.missing_families and not face.outstand and pulled:
            need = code.minimum_steel.at_tension_face(
                station.solver, face, station.action.axial, tie_fraction
            )
            if need:
                yield "minimum_steel", part * pulled * need.value / face.steel
        if cracks and zone and not face.beyond_bars and code.spacing.by_stress:
            rule = code.spacing.crack_spacing(face, zone.outer.stress, station.cracked)
            if isinstance(rule, Limit):  # which may be below zero, so it is no divisor
                yield "spacing", -rule.value / face.outer_layer.spacing


def _skinned(analysis: Analysis, station: CriticalSection) -> bool:
    """Whether a face is deep enough to need side bars, or all but."""
    if analysis.member.type != "beam" or "minimum_steel" in analysis.code.missing_families:
        return False
    faces, rules = station.solver.faces.all(), analysis.code.minimum_steel
    return any(run_with(lambda: any(map(rules.needs_skin, faces))))


def _score(
    analysis: Analysis, number: int, cracks: bool, station: CriticalSection | UnreinforcedFaceError
) -> Mapping[tuple[Hashable, ...], Any]:
    """`cracks` says whether this is the load under which the code checks cracks."""
    if isinstance(station, UnreinforcedFaceError):
        return {("bare", station.face): station.stress}
    action, state, solver, code = station.action, station.service, station.solver, analysis.code
    materials, section, sags = analysis.materials, solver.section, bool(action.moment >= 0)
    stress = greatest(-1e9, *state.stresses) / materials.fy if section.layers else 0.0
    found: dict[tuple[Hashable, ...], Any] = {
        ("steel_stress", sags, number): stress,
        ("yield",): state.peak_steel_stress / materials.fy,
    }
    if code.spacing.caps_beams:  # whose flanks count as faces under axial force
        found["axial",] = abs(action.axial) / (0.1 * materials.tensile * section.outline.area)
    for name, value in _detailing(analysis, station, cracks):
        # Among equals the most stressed row wins, since that one is kept anyway.
        found[name, sags] = greatest(found.get((name, sags), -1e9), value + 1e-10 * stress)
    if "stress" not in code.edition.missing_families:
        for zone in station.zones if code.stress.by_face else ():
            key, share = ("steel_stress", "face", sags), code.stress.utilisation_at_face(zone)
            found[key] = greatest(found.get(key, 0.0), share)
        cap, squeeze = code.stress.concrete_cap(), action.forces(False).on(solver, materials.n)
        found["crushing", sags] = share = squeeze.concrete_stress / cap.limit.value
        if cap.routine:
            found["concrete_stress",] = share
    if cracks:
        try:
            work = partial(widest, analysis, station)
            width, doubts = run_with(work)
            found["crack_width", sags] = width + 1e-12 * stress
            if others := [run_with(work, each)[0] for each in doubts]:
                limit = max(code.cracking.width_limit().value, 1e-9)
                found["doubted", sags] = greatest(0.0, *others) / limit
        except NotApplicable:
            found["not applicable",] = stress
        if state.axial_tension_ratio > 0.25:
            found["pull",] = action.axial / section.steel - harmless_pull(analysis, solver)
        if not station.cracked:
            found["uncracked", sags] = analysis.cracking_ratio(solver, action)
            with suppress(NotApplicable):  # the load that comes with this one may crack it
                found["uncracked", sags, "width"] = widest(analysis, station._replace(cracked=True))
    for fibre in (fibre for fibre in FIBRES if not section.face_layers(fibre)):
        nearness = state.strain(fibre) / greatest(*map(abs, state[:2]), 1e-30) + 0.03
        found["nearly bare",] = state.axial_tension_ratio - 0.97 if action.axial >= 0 else nearness
    if section.outline.flanged or section.outline.strip:  # some rules ask only if a face is pulled
        for each in station.faces:
            if each.face.fibre and (each.zone or section.outline.strip):
                found["pulled", each.face.fibre] = each.tension_fraction + 1e-10 * stress
    if analysis.member.anchorages:  # any pull can make a bar a top bar
        found["most pulled",] = action.axial
    if _skinned(analysis, station):
        # Compression can excuse it. Short of that, the most stressed row is kept anyway.
        pushed = -action.axial / (materials.fc * section.outline.area)
        found["least compressed", sags] = -10 - pushed if pushed > 0.05 else stress
        # Side bars must reach as far as the tension does, which a small moment may take furthest.
        for zone in station.zones:
            if zone.face.fibre:
                found["deepest", zone.face.fibre] = zone.tension_depth + 1e-10 * stress
    return found


def sections_of(
    analysis: Analysis, table: ForceTable, rows: Rows
) -> list[tuple[MemberLocation | None, Any]]:
    """Each set of bars that the rows meet: a place that has it, and which rows do."""
    limited = [bars.between for bars in analysis.member.bars if bars.between]
    if not limited:
        return [(None, slice(None))]
    stations, shares = table.stations[rows.point], table.shares[rows.point]
    kinds = np.zeros(len(shares), np.intp)
    for between in limited:
        there = Position(stations, shares).within(between)
        kinds = np.unique(2 * kinds + there, return_inverse=True)[1]
    own = [np.flatnonzero(kinds == kind) for kind in range(kinds.max(initial=-1) + 1)]
    return [
        (MemberLocation("station", 0, Position(float(stations[i[0]]), float(shares[i[0]]))), i)
        for i in own
    ]


def scores(analysis: Analysis, table: ForceTable, rows: Rows, *, cracks: bool) -> Scores:
    found: Scores = {}
    for number, (place, own) in enumerate(sections_of(analysis, table, rows)):
        moment, axial = rows.forces[:, own] * analysis.strip
        judge = partial(_score, analysis, number, cracks)
        if place is None:
            return at_each(analysis, place, moment, axial, judge)
        for key, values in at_each(analysis, place, moment, axial, judge).items():
            if key not in found:
                found[key] = np.full(len(rows.member), -np.inf)
            found[key][own] = values
    return found


def first_greatest(groups: Indices, values: Column, count: int) -> tuple[Indices, Column]:
    """For each of so many groups, the first row with its greatest value, and that value."""
    best, rows = np.full(count, -np.inf), np.zeros(count, np.intp)
    np.maximum.at(best, groups, values)
    (top,) = np.nonzero((values == best[groups]) & (values > -np.inf))
    rows[groups[top[::-1]]] = top[::-1]
    return rows, best


def origins(table: ForceTable, rows: Rows, chosen: Indices) -> list[ExportRow]:
    points = rows.point[chosen]
    return [
        ExportRow(
            tuple(forces),
            table.cases[case],
            row,
            station,
            share,
            table.labels[point] if table.labels else "",
        )
        for forces, case, row, station, share, point in zip(
            rows.forces[:, chosen].T.tolist(),
            rows.case[chosen].tolist(),
            rows.row[chosen].tolist(),
            table.stations[points].tolist(),
            table.shares[points].tolist(),
            points.tolist(),
            strict=True,
        )
    ]


def _kept(table: ForceTable, loads: list[tuple[Rows, Scores]]) -> list[NDArray[np.uint8]]:
    """For each kind of load, which rows are their member's worst for some score.

    The low bits of each say which families need it, and the top bit that it is kept.
    """
    kept = [np.zeros(len(rows.member), np.uint8) for rows, _ in loads]
    for key in dict.fromkeys(key for _, found in loads for key in found):
        best = {
            i: first_greatest(rows.member, found[key], len(table.names))
            for i, (rows, found) in enumerate(loads)
            if key in found
        }
        bar = np.full(len(table.names), _FLOORS.get(str(key[0]), -np.inf))
        # Slight tension is excused where it passes, so a lasting load on that face is kept too.
        for i, (rows, values) in best.items():
            needs = sum((key[0] in own) << bit for bit, own in enumerate(_NEEDED.values()))
            # A lasting load that is reversed is checked as a load of its own.
            whole = table.shell or key[0] == "bare" or (i and key[0] == "steel_stress")
            kept[i][rows[values > bar]] |= 128 | (len(_SPARED) - 1 if whole else needs)
            bar = bar if key[0] in ("bare", "minimum_steel") else np.maximum(bar, values)
    return kept


def _partners(table: ForceTable, rows: Rows, chosen: Indices, others: Rows) -> list[ExportRow]:
    """At each chosen row's point, the other kind's load that bends it most the same way.

    A row is its own partner where there is none.
    """
    own, found = origins(table, rows, chosen), dict[int, ExportRow]()
    (near,) = np.nonzero(np.isin(others.point, rows.point[chosen]))
    for sense in (1, -1):
        at, best = first_greatest(
            others.point[near], sense * others.forces[0, near], len(table.shares)
        )
        points = rows.point[chosen]
        (wanted,) = np.nonzero(
            (best[points] > -np.inf) & ((rows.forces[0, chosen] >= 0) == (sense > 0))
        )
        found |= dict(
            zip(wanted.tolist(), origins(table, others, near[at[points[wanted]]]), strict=True)
        )
    return [found.get(i, each) for i, each in enumerate(own)]


def demands(table: ForceTable, loads: list[tuple[Rows, Scores]]) -> list[tuple[LoadPair, ...]]:
    """For each member, its worst rows. `loads` holds the service load, then any sustained one."""
    found: list[dict[tuple[ExportRow, ExportRow], int]] = [{} for _ in table.names]
    for i, kept in enumerate(_kept(table, loads)):
        rows, chosen = loads[i][0], np.flatnonzero(kept)
        own = other = origins(table, rows, chosen)
        if loads[1:]:
            other = _partners(table, rows, chosen, loads[1 - i][0])
        pairs = zip(other, own, strict=True) if i else zip(own, other, strict=True)
        members, needs = rows.member[chosen].tolist(), (kept[chosen] & 127).tolist()
        for member, pair, need in zip(members, pairs, needs, strict=True):
            found[member][pair] = found[member].get(pair, 0) | need
    return [tuple(LoadPair(*pair, _SPARED[need]) for pair, need in each.items()) for each in found]


def screen(analysis: Analysis, table: ForceTable) -> list[tuple[LoadPair, ...]]:
    lasting = table.sustained is not None and analysis.code.cracking.under_sustained_load
    loads = [(table.service, scores(analysis, table, table.service, cracks=not lasting))]
    if table.sustained is not None:
        loads.append((table.sustained, scores(analysis, table, table.sustained, cracks=lasting)))
    return demands(table, loads)
