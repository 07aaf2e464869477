"""Runs every family of checks on a member, then applies its waivers, `strict` and `require`."""

from collections.abc import Callable, Container, Iterator
from functools import partial

from crackcheck.alternatives import run_with, take_doubts
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.checks import (
    anchorage,
    crack_width,
    deep_beam,
    deflection,
    fatigue,
    minimum_steel,
    restraint,
    spacing,
    stress,
)
from crackcheck.engine.alternative_runs import check_alternatives
from crackcheck.engine.ambiguous_depth import DEPTH, deepened
from crackcheck.engine.policy import apply_policy
from crackcheck.engine.unused import unused
from crackcheck.equation import Record, recording
from crackcheck.member.source import key_name, key_path
from crackcheck.member.tables import Member
from crackcheck.result import Check, Problem, Result
from crackcheck.rules.finding import skipped
from crackcheck.rules.unreinforced import ease

# In the order of their rows, each under the name of the code's family that it asks.
FAMILIES: dict[str, Callable[[Analysis], Iterator[Check]]] = {
    "cracking": crack_width.run,
    "restraint": restraint.run,
    "stress": stress.run,
    "minimum_steel": minimum_steel.run,
    "deep_beams": deep_beam.run,
    "spacing": spacing.run,
    "deflection": deflection.run,
    "fatigue": fatigue.run,
    "anchorage": anchorage.run,
}


def _listed(run: Callable[[Analysis], Iterator[Check]], analysis: Analysis) -> list[Check]:
    checks = list(run(analysis))
    return ease(analysis, checks) if analysis.transient_tension else checks


def _analysed(member: Member) -> Analysis:
    if member.imported and member.imported.shell:
        from crackcheck.analysis.shells.panel import Panel  # which imports numpy

        return Panel(member)
    return Analysis(member)


def _families(member: Member) -> dict[str, Callable[[Analysis], Iterator[Check]]]:
    if member.imported and member.imported.shell:
        from crackcheck.engine import shell_strips

        return FAMILIES | shell_strips.FAMILIES
    return FAMILIES


def _concerns(family: str, member: Member) -> bool:
    """Restraint shares its ids with other families, so a free member must not skip them."""
    if family == "deep_beams":
        return member.type == "beam"
    return family != "restraint" or member.restraint is not None


def _rows(analysis: Analysis, only: Container[str] = FAMILIES) -> list[Check]:
    code, rows = analysis.code, []
    lacks, every, imported = (
        code.missing_families,
        analysis.critical_sections,
        analysis.member.imported,
    )
    for family, run in _families(analysis.member).items():
        if family not in only:
            continue
        if family not in lacks:
            if imported:
                analysis.critical_sections = [
                    s for s in every if not analysis.spares(s, family)
                ] or every
            checks = _listed(run, analysis)
            if doubts := take_doubts():
                check_alternatives(checks, doubts, partial(_listed, run, analysis))
            rows += checks
        elif _concerns(family, analysis.member):
            why = f"the {family.replace('_', ' ')} provisions of {code.name} are not implemented"
            location = "restraint" if family == "restraint" else ""
            rows += (skipped(id_, why, location) for id_ in lacks[family])
    analysis.critical_sections = every
    return rows


def _refused(member: Member, problem: Problem) -> Result:
    result = Result.unreadable(member.name, member.source.file, [problem], member.source.sheet)
    result.group = member.imported.group if member.imported else None
    return result


def some_checks(
    member: Member, analyse: Callable[[Member], Analysis], families: Container[str]
) -> tuple[Analysis, list[Check]]:
    """For a search, which needs to know quickly what fails. It is no verdict on the member."""
    analysis, doubts = run_with(partial(analyse, member))
    checks, _ = run_with(partial(_rows, analysis, families))
    check_alternatives(checks, doubts, lambda: _rows(analyse(member), families))
    apply_policy(member, checks)
    return analysis, checks


def examine(member: Member, *, steps: bool = False) -> tuple[Result, Analysis | None]:
    """The result, and the analysis behind it unless the member could not be checked."""
    source, record = member.source, Record() if steps else None
    try:
        if member.is_group:
            raise InvalidMemberError(
                ("analysis",), "has not been read; get the member from crackcheck.load"
            )
        with recording(record):
            analysis, doubts = run_with(partial(_analysed, member))
            checks, _ = run_with(partial(_rows, analysis))
            check_alternatives(checks, doubts, lambda: _rows(_analysed(member)))
            if source.loose_depth:
                check_alternatives(checks, [DEPTH], lambda: _rows(_analysed(deepened(member))))
        if all(each.status == "skip" for each in checks):
            lacking = "; ".join(dict.fromkeys(f"{each.id} {each.message}" for each in checks[:4]))
            raise InvalidMemberError((), f"nothing could be checked: {lacking}")
        if member.imported:
            from crackcheck.engine.governing import governing

            checks = governing(analysis, member.imported, checks)
        idle = apply_policy(member, checks)
    except InvalidMemberError as error:
        return _refused(member, source.problem(error.path, str(error))), None
    except (ArithmeticError, ValueError) as error:
        return _refused(member, source.problem((), f"the calculation failed: {error}")), None
    for each in checks:
        if each.status in ("fail", "warn") or each.waiver:
            place = source.locate(key_path(each.key))
            each.line = place.line if place.file == source.file else source.line
    code = analysis.code
    result = Result(
        member.name, source.file, code.name, code.units.system, checks, code.assumptions
    )
    result.line, result.workings = source.line, record.workings if record else []
    result.slab, result.sheet = analysis.units.slab, source.sheet
    result.group = member.imported.group if member.imported else None
    for path, why in (*unused(analysis, checks), *source.set_aside, *idle):
        key, place = key_name(path), source.locate(path)
        result.unused[key] = why
        if not place.shared:
            result.unused_lines[key] = place.line
        # What another code drops is said even of a shared default, as it may have set a limit.
        elif source.recoded and (code.name in why or path[0] == "national"):
            result.unused_lines[key] = place.line if place.file == source.file else source.line
    return result, analysis


def check(member: Member, *, steps: bool = False) -> Result:
    """Check one member. With `steps`, each check also carries its working."""
    return examine(member, steps=steps)[0]
