"""Every row of a table of shell forces: which can govern, and how wide the cracks are."""

from collections.abc import Hashable, Iterator
from typing import Any, NamedTuple

import numpy as np

from crackcheck.analysis import widths
from crackcheck.analysis.member_analysis import Analysis, CriticalSection
from crackcheck.analysis.shells.bar_stress import shares_used
from crackcheck.analysis.shells.mesh import Loaded, Mesh, sheared
from crackcheck.analysis.shells.panel import cracked_anyway
from crackcheck.analysis.shells.skew import Opening, openings, skew_width
from crackcheck.batch_float import Column, over
from crackcheck.engine.batch import at_each
from crackcheck.engine.screening import Scores, demands, scores
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.mechanics.sections.outline import FIBRES, Fibre
from crackcheck.member.export_forces import ForceTable, LoadPair, Rows
from crackcheck.models.prediction import NotApplicable


class Kept(NamedTuple):
    """One member's worst rows: for each strip, with twist or shear, and for skew cracks."""

    along: tuple[LoadPair, ...]
    across: tuple[LoadPair, ...] = ()
    twisted: tuple[LoadPair, ...] = ()
    skewed: tuple[LoadPair, ...] = ()


def _skew_widths(mesh: Mesh, loaded: Loaded, fibre: Fibre) -> dict[str, Column]:
    """Under "width", and "not applicable"; -inf in a row that has no such answer."""
    options = mesh.strips[0].code.cracking.model_options()

    def work(*values: float) -> dict[str, Any]:
        try:
            skew = skew_width(mesh, fibre, Opening(*values), options)
        except NotApplicable:
            return {"not applicable": 1.0}
        return {"width": skew.found.maximum} if skew else {}

    rows, columns = openings(mesh, loaded, fibre)
    at, found = Opening(*columns), {}
    # Rows branch alike if they agree in these, of which the first counts most.
    wholly = np.minimum(at.eps_x_top + at.eps_y_top, at.eps_x_bottom + at.eps_y_bottom) > 0
    alike = 16 * (at.pull > 0.5) + 8 * (at.theta > np.pi / 4) + 4 * wholly + 2 * (at.axial > 0)
    alike = alike + at.pull
    for name, values in over(work, list(columns), np.asarray(alike)).items():
        found[name] = np.full(len(loaded.bare), -np.inf)
        found[name][rows] = values
    return found


def _twist_scores(mesh: Mesh, forces: Column, cracks: bool) -> Iterator[tuple[Any, Column]]:
    loaded, materials, code = mesh.under(forces), mesh.materials, mesh.strips[0].code
    unsolved = np.isnan(loaded.squeeze) | np.isnan(loaded.strains.top[0])
    yield ("unsolved",), np.where(unsolved, 1.0, -np.inf)
    yield ("concrete_stress",), loaded.squeeze
    for (way, fibre), pull in loaded.pulls.items():
        if tiers := mesh.sections[way].face_layers(fibre):
            yield ("steel_stress", way, fibre), loaded.stresses[way][tiers[0].number]
            if "stress" not in code.edition.missing_families and code.stress.by_face:
                yield ("steel_stress", "face", way, fibre), shares_used(mesh, loaded, way, fibre)
            # The less a face is compressed, the more steel it needs.
            need = np.minimum(forces[3 + way], 0) + 1e-9 * pull
            yield ("minimum_steel", way, fibre), np.where(pull > 0, need, -np.inf)
        else:
            yield ("bare", way, fibre), np.where(pull > 0, pull, -np.inf)
    yield ("yield",), np.abs(np.concatenate(loaded.stresses)).max(0, initial=0.0) / materials.fy
    if not cracked_anyway(mesh.strips[0].member):
        yield ("uncracked",), mesh.cracking_ratio(forces)
    for fibre in FIBRES if cracks else ():
        for name, values in _skew_widths(mesh, loaded, fibre).items():
            yield ("skew", name, fibre), values
    # The spacing of bars goes by their stress under this load, even where the other is greater.
    for way, section in enumerate(mesh.sections):
        for fibre in FIBRES if cracks and mesh.strips[0].code.spacing.by_stress else ():
            if tiers := section.face_layers(fibre):
                yield ("spacing", way, fibre), loaded.stresses[way][tiers[0].number]


def _with_twist(mesh: Mesh, rows: Rows, cracks: bool) -> Scores:
    found: dict[tuple[Hashable, ...], Column] = {}
    if len(own := np.flatnonzero(sheared(rows.forces))):
        for key, values in _twist_scores(mesh, rows.forces[:, own], cracks):
            found[key] = np.full(len(rows.member), -np.inf)
            found[key][own] = np.where(np.isnan(values), -np.inf, values)
    return found


def screen_shells(analysis: Analysis, table: ForceTable) -> list[Kept]:
    mesh = Mesh(analysis)
    lasting = table.sustained is not None and analysis.code.cracking.under_sustained_load
    loads = [(table.service, not lasting)]
    if table.sustained is not None:
        loads.append((table.sustained, lasting))
    kept = []
    for way, strip in enumerate(mesh.strips):
        scored = [
            (rows, scores(strip, table, rows._replace(forces=rows.forces[way::3]), cracks=cracks))
            for rows, cracks in loads
        ]
        kept.append(demands(table, scored))
    scored = [(rows, _with_twist(mesh, rows, cracks)) for rows, cracks in loads]
    for skew in (False, True):
        own = [{k: v for k, v in each.items() if (k[0] == "skew") == skew} for _, each in scored]
        kept.append(demands(table, [(rows, own[i]) for i, (rows, _) in enumerate(loads)]))
    return list(map(Kept, *kept))


def _strip_widths(strip: Analysis, moment: Column, axial: Column) -> dict[str, Column]:
    options = strip.code.cracking.model_options()

    def judge(station: CriticalSection | UnreinforcedFaceError) -> dict[str, Any]:
        if isinstance(station, UnreinforcedFaceError):
            return {f"bare {station.face}": 1.0}
        share, found = widths.tie_share(strip, station.cracking), {}
        try:
            for zone in station.zones if station.cracked else ():
                found[zone.face.name] = widths.predict(strip, zone, share, options)[1].maximum
        except NotApplicable:
            return {"not applicable": 1.0}
        return found

    return at_each(strip, None, moment * strip.strip, axial * strip.strip, judge)


def _face_widths(mesh: Mesh, forces: Column, cracked: bool) -> dict[Fibre, Column]:
    found = {fibre: np.zeros(forces.shape[1]) for fibre in FIBRES}

    def widen(fibre: Fibre, rows: Any, answers: dict[str, Column], width: str) -> None:
        own = np.maximum(found[fibre][rows], answers.get(width, 0.0))
        own = np.where(answers.get("not applicable", 0.0) > 0, np.nan, own)
        found[fibre][rows] = np.where(answers.get(f"bare {fibre}", 0.0) > 0, np.inf, own)

    for way, strip in enumerate(mesh.strips):
        answers = _strip_widths(strip, forces[way], forces[3 + way])
        for fibre in FIBRES:
            widen(fibre, slice(None), answers, fibre)
    if len(own := np.flatnonzero(sheared(forces))):
        loaded = mesh.under(forces[:, own])
        for fibre in FIBRES:
            answers = _skew_widths(mesh, loaded, fibre) if cracked else {}
            bare = [
                loaded.pulls[way, fibre]
                for way in (0, 1)
                if not mesh.sections[way].face_layers(fibre)
            ]
            answers[f"bare {fibre}"] = sum(bare, 1.0 * np.isnan(loaded.strains.top[0]))
            widen(fibre, own, answers, "width")
    return found


def crack_utilisations(
    analysis: Analysis, table: ForceTable, number: int
) -> tuple[Rows, dict[Fibre, Column]]:
    """One member's rows under which cracks are checked, and each face's width over the limit.

    That is infinite at a face that is pulled and has no bars, and NaN where the model has no width.
    """
    lasting = analysis.code.cracking.under_sustained_load
    rows = table.sustained if lasting and table.sustained is not None else table.service
    own = rows.member == number
    rows = Rows(
        rows.member[own], rows.point[own], rows.case[own], rows.row[own], rows.forces[:, own]
    )
    mesh, cracked = Mesh(analysis), getattr(analysis, "skew_cracked", True)
    found = _face_widths(mesh, rows.forces, cracked)
    limit = max(analysis.code.cracking.width_limit().value, 1e-12)
    return rows, {fibre: each / limit for fibre, each in found.items()}
