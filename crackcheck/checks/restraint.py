"""Crack width and least steel where shrinkage and cooling are restrained."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.analysis.member_analysis import Analysis, bars_key
from crackcheck.analysis.widths import BARE_FLANGE, coated
from crackcheck.checks.crack_width import ID, Judge, face_detail, widest
from crackcheck.codes.families.restraint import RestraintCracking
from crackcheck.equation import take_steps
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.mechanics.sections.outline import FIBRES
from crackcheck.mechanics.sections.section import Section
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.member.tables import Member, Restraint
from crackcheck.result import Check, worst
from crackcheck.rules.finding import verdict
from crackcheck.rules.unreinforced import bare_face
from crackcheck.units import NUMBER, STEEL_AREA, Details

_Y_IS_UP = Alternative(
    "vertical-bars-not-stated",
    "if the x bars are the horizontal ones, as in most programs,",
    "analysis",
    'state analysis.vertical = "x" or "y"',
)


def _least_steel(
    analysis: Analysis, location: str, found: RestraintCracking, key: str
) -> Iterator[Check]:
    if found.minimum_steel:
        yield verdict(
            analysis.units,
            "minimum_steel",
            location,
            found.steel,
            found.minimum_steel(),
            STEEL_AREA,
            key=key,
            advice="add steel, or it will yield and one crack will open wide",
            bound="lower",
            method=found.method,
        )


def _of_stage(
    judge: Judge, solver: Solver, location: str, cracks: Iterable[RestraintCracking], note: str
) -> Iterator[Check]:
    analysis, section = judge.analysis, solver.section
    faces, whole, areas = [], [], list[Check]()
    for each in cracks:
        face, cautions = each.face, [(each.caution.text, "restraint")] if each.caution else []
        if face and face.beyond_bars and not use_alternative(BARE_FLANGE):
            take_steps()
            continue
        key = bars_key(face.outer_layer if face else section.layers[-1])
        if face is None and any(other.beyond_bars for other in solver.faces.top_and_bottom()):
            cautions.append(("the flange beyond the bars is not checked", "section.flange_width"))
        details: Details = face_detail(face) if face else {"face": ("all", NUMBER)}
        found = coated(analysis, each.prediction)
        check = judge(location, each.method, found, key, details, cautions, note=note)
        faces += [(face, check)] if face else []
        whole.append(check)
        areas += _least_steel(analysis, location, each, key)
    if faces and (bare := [fibre for fibre in FIBRES if not section.face_layers(fibre)]):
        raise UnreinforcedFaceError(bare[0])
    yield widest(faces) if faces else worst(whole)
    if areas:
        yield worst(areas)


def _turned(solver: Solver) -> Solver:
    """The same strip, cut across its transverse bars."""
    section = solver.section
    rows = tuple(sorted(section.transverse, key=lambda row: row.depth))
    return Solver(Section(section.outline, rows, transverse=section.layers), solver.materials)


def _across(analysis: Analysis, restraint: Restraint) -> bool:
    member = analysis.member
    if restraint.direction or not member.restrained_across:
        return member.restrained_across
    analysis.code.assumptions["restraint.direction"] = "transverse"
    shell = member.imported and member.imported.shell
    return not (
        shell and member.analysis and not member.analysis.vertical and use_alternative(_Y_IS_UP)
    )


def _along(member: Member, across: bool) -> str:
    if member.type != "wall":
        return f"along the {'transverse' if across else 'main'} bars"
    return f"along the {'horizontal' if across == member.main_is_vertical else 'vertical'} bars"


def _of_section(judge: Judge, solver: Solver, restraint: Restraint, across: bool) -> list[Check]:
    analysis, place, checks = judge.analysis, solver.name, list[Check]()
    solver, along = _turned(solver) if across else solver, _along(analysis.member, across)
    note = f"{along}; the other direction is not checked" * solver.section.outline.strip
    try:
        if not solver.section.layers:
            raise UnreinforcedFaceError("bottom")
        cracks = analysis.code.restraint.restrained(solver, restraint)
        for stage, own in groupby(cracks, key=lambda each: each.stage):
            name = f"restraint, {stage}" if stage else "restraint"
            checks += _of_stage(judge, solver, name + place, own, note)
    except UnreinforcedFaceError as error:
        checks = [bare_face(analysis, ID, f"restraint{place}", error)]
        if across:
            checks[0].message += f" {along}"
            checks[0].advice = f'add bars with face = "{error.face}" and direction = "transverse"'
    for check in checks if across else ():
        check.details["direction"] = {"value": "transverse", "unit": ""}
    return checks


def run(analysis: Analysis) -> Iterator[Check]:
    if (restraint := analysis.member.restraint) is None:
        return
    judge, across = Judge.of(analysis), _across(analysis, restraint)
    for solver in analysis.solvers.values():
        yield from _of_section(judge, solver, restraint, across)
