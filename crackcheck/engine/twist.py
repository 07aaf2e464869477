"""What twist and in-plane shear add to the checks of a panel's two strips."""

from collections.abc import Iterator
from math import degrees

import numpy as np

from crackcheck.analysis import widths
from crackcheck.analysis.member_analysis import YIELDED, bars_key
from crackcheck.analysis.shells.bar_stress import planes, shares_used, zone_along
from crackcheck.analysis.shells.mesh import WAYS, Loaded
from crackcheck.analysis.shells.panel import Panel, Twisted
from crackcheck.analysis.shells.skew import Opening, openings, skew_width
from crackcheck.checks import crack_width, spacing, stress
from crackcheck.codes.base import Limit
from crackcheck.engine.shell_rows import Found
from crackcheck.equation import Strain, Stress, equation, recording, stated, take_steps
from crackcheck.mechanics.errors import SolverError, UnreinforcedFaceError
from crackcheck.mechanics.sections.outline import FIBRES, Fibre
from crackcheck.models.prediction import NotApplicable
from crackcheck.rules.finding import enough, skipped
from crackcheck.rules.unreinforced import bare_face
from crackcheck.units import FORCE, LENGTH, MOMENT, NUMBER, STRAIN, STRESS, Details

_BY_LAYERS = "by iteration on a layered section with rotating cracks"


@equation("f_s")
def bar_stress(*, E_s: Stress, eps: Strain) -> Stress:
    """Steel stress, tension positive."""
    return E_s * eps


def _held(panel: Panel) -> Iterator[tuple[Loaded, Twisted]]:
    """The rows that pull no bare face."""
    if (loaded := panel.loaded_plate) is None:
        return
    for each in panel.twisted:
        if np.isnan(loaded.squeeze[each.column] + loaded.strains.top[0, each.column]):
            why = f"no equilibrium was found under {each.origin.case}, row {each.origin.row}"
            if not all(section.layers for section in panel.mesh.sections):
                why += "; twist and in-plane shear need bars both ways"
            raise SolverError(why)
        if not loaded.bare[each.column]:
            yield loaded, each


def _yielded(panel: Panel, loaded: Loaded, column: int) -> bool:
    return any((abs(own[:, column]) > panel.materials.fy).any() for own in loaded.stresses)


def _angle(strains: np.ndarray) -> float:
    x, y, gamma = strains.tolist()
    return degrees(float(np.arctan2(abs(gamma), x - y)) / 2)


def _state_forces(panel: Panel, each: Twisted) -> None:
    for name, value in zip(
        ("m_x", "m_y", "m_xy", "n_x", "n_y", "n_xy"), each.origin.forces, strict=True
    ):
        why = f"{each.origin.case}, row {each.origin.row}"
        stated(name, value * panel.strip, MOMENT if name[0] == "m" else FORCE, why)


def bare(panel: Panel, check_id: str) -> Iterator[Found]:
    loaded = panel.loaded_plate
    for (way, fibre), pulls in loaded.pulls.items() if loaded else ():
        worst = int(pulls.argmax())
        if pulls[worst] and not panel.mesh.sections[way].face_layers(fibre):
            location = f"{fibre} face" if check_id == "crack_width" else f"{WAYS[way]} bars"
            check = bare_face(
                panel, check_id, location, UnreinforcedFaceError(fibre, float(pulls[worst]))
            )
            yield Found(check, panel.twisted[worst].origin, way)


def _width(
    judge: crack_width.Judge, panel: Panel, fibre: Fibre, each: Twisted, at: Opening
) -> Found | None:
    loaded, location = panel.loaded_plate, f"{fibre} face"
    assert loaded is not None
    _state_forces(panel, each)
    for i, value in enumerate(at[1:7]):
        why = f"{('top', 'bottom')[i // 3]} face, {_BY_LAYERS}"
        stated(("eps_x", "eps_y", "gamma")[i % 3], value, STRAIN, why)
    why = f"radians, or {degrees(at.theta):.1f} degrees, from x to the greatest strain at the bars"
    stated("theta", at.theta, NUMBER, why)
    try:
        skew = skew_width(panel.mesh, fibre, at, panel.code.cracking.model_options())
    except NotApplicable as why_not:
        model = widths.model_for(panel, 0)
        return Found(skipped(crack_width.ID, f"{model} does not apply: {why_not}", location))
    if skew is None:
        take_steps()
        return None
    model, found, way, zone = skew
    if judge.limit.advisory:
        judge = judge._replace(
            limit=widths.implied_limit(panel, zone, zone.tie_fraction, judge.limit)
        )
    details: Details = crack_width.face_detail(zone.face) | {
        "steel_stress": (float(loaded.stresses[way][zone.layers[0].number, each.column]), STRESS),
        "principal_strain": (zone.outer.strain, STRAIN),
        "bar_spacing": (zone.outer_layer.spacing, LENGTH),
    }
    failure = YIELDED if _yielded(panel, loaded, each.column) else ""
    check = judge(location, model, found, bars_key(zone.outer_layer), details, [], failure=failure)
    return Found(check, each.origin, way, degrees(at.theta))


def cracks(panel: Panel) -> Iterator[Found]:
    yield from bare(panel, crack_width.ID)
    held = {each.column: each for _, each in _held(panel) if each.origin in panel.skewed}
    if not (held and panel.skew_cracked and panel.loaded_plate):
        return
    with recording(None):  # the strips have shown the limit
        judge = crack_width.Judge.of(panel)
    for fibre in FIBRES:
        rows, columns = openings(panel.mesh, panel.loaded_plate, fibre)
        for row, values in zip(rows.tolist(), columns.T.tolist(), strict=True):
            if row in held and (found := _width(judge, panel, fibre, held[row], Opening(*values))):
                yield found


def _at_faces(panel: Panel, loaded: Loaded, held: list[Twisted], way: int) -> Iterator[Found]:
    mesh = panel.mesh
    for fibre in (fibre for fibre in FIBRES if mesh.sections[way].face_layers(fibre)):
        shares = shares_used(mesh, loaded, way, fibre)
        each = held[int(shares[[own.column for own in held]].argmax())]
        plane = planes(mesh, loaded, way, fibre)[:, each.column].tolist()
        if shares[each.column] > 0 and (zone := zone_along(mesh, way, fibre, *plane)):
            _state_forces(panel, each)
            stated("f_s", zone.outer.stress, STRESS, f"{fibre} {WAYS[way]} bars, {_BY_LAYERS}")
            check = stress.at_a_face(panel, f"{WAYS[way]} bars", zone, {})
            at = loaded.strains.at(mesh.share(zone.outer_layer))[:, each.column]
            yield Found(check, each.origin, way, _angle(at))


def stresses(panel: Panel) -> Iterator[Found]:
    yield from bare(panel, "steel_stress")
    if not (held := [each for _, each in _held(panel)]) or not (loaded := panel.loaded_plate):
        return
    strains, Es = loaded.strains, panel.materials.Es
    for way, section in enumerate(panel.mesh.sections):
        if not section.layers:
            continue
        if panel.code.stress.by_face:
            yield from _at_faces(panel, loaded, held, way)
        own = loaded.stresses[way]
        most = max(held, key=lambda each: own[:, each.column].max())
        peak = max(held, key=lambda each: abs(own[:, each.column]).max())
        for each in dict.fromkeys((most, peak)):
            row = section.layers[int(own[:, each.column].argmax())]
            at = strains.at(panel.mesh.share(row))[:, each.column]
            _state_forces(panel, each)
            eps = stated(
                "eps", float(at[way]), STRAIN, f"{row.face} {WAYS[way]} bars, {_BY_LAYERS}"
            )
            details: Details = {"modular_ratio": (panel.materials.n_long, NUMBER)}
            yielded = bool(abs(own[:, each.column]).max() > panel.materials.fy)
            f_s, location = bar_stress(E_s=Es, eps=eps), f"{WAYS[way]} bars"
            check = stress.of_steel(panel, location, f_s, row, details, yielded=yielded)
            yield Found(check, each.origin, way, _angle(at))
    each = max(held, key=lambda each: loaded.squeeze[each.column])
    _state_forces(panel, each)
    squeeze = stated("sigma_c", float(loaded.squeeze[each.column]), STRESS, _BY_LAYERS)
    ends = [face[:, each.column] for face in strains]
    at = min(ends, key=lambda e: e[0] + e[1] - np.hypot(e[0] - e[1], e[2]))
    for check in stress.of_concrete(panel, "either face", squeeze):
        yield Found(check, each.origin, int(at[1] < at[0]), _angle(at))


def least_steel(panel: Panel) -> Iterator[Found]:
    """A slab's face that twist pulls is a tension face. A wall has rules for both faces anyway."""
    loaded = panel.loaded_plate
    for (way, fibre), pulls in (
        loaded.pulls.items() if loaded and panel.member.type == "slab" else ()
    ):
        solver = panel.mesh.solvers[way]
        pulled = [each.origin for each in panel.twisted if pulls[each.column]]
        if pulled and (faces := solver.faces.at(fibre)):
            origin = max(pulled, key=lambda each: min(each.forces[3 + way], 0.0))
            axial, face = min(origin.forces[3 + way], 0.0) * panel.strip, faces[0]
            if least := panel.code.minimum_steel.at_tension_face(solver, face, axial, 0.0):
                location, key = f"{WAYS[way]} bars", bars_key(face.outer_layer)
                check = enough(panel.units, "minimum_steel", location, face.steel, least, key)
                check.details["face"] = {"value": fibre, "unit": ""}
                yield Found(check, origin, way)


def spacings(panel: Panel) -> Iterator[Found]:
    held, rules = [each for _, each in _held(panel)], panel.code.spacing
    if not (held and (loaded := panel.loaded_plate)):
        return
    for (way, fibre), pulls in loaded.pulls.items():
        for face in panel.mesh.solvers[way].faces.at(fibre):
            own, location = loaded.stresses[way][face.layers[0].number], f"{WAYS[way]} bars"
            pulled = next((each for each in held if pulls[each.column]), None)
            if pulled and (cap := rules.spacing_cap(face, True)):
                yield Found(spacing.of_a_face(panel, location, face, [cap]), pulled.origin, way)
            cracking = [each for each in held if each.cracks and own[each.column] > 1e-6]
            if cracking:
                each = max(cracking, key=lambda each: own[each.column])
                f_s = stated("f_s", float(own[each.column]), STRESS, _BY_LAYERS)
                if isinstance(rule := rules.crack_spacing(face, f_s, panel.skew_cracked), Limit):
                    at = loaded.strains.at(panel.mesh.share(face.outer_layer))[:, each.column]
                    check = spacing.of_a_face(panel, location, face, [rule])
                    yield Found(check, each.origin, way, _angle(at))
            take_steps()
