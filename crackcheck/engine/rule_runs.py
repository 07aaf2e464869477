"""Running one rule on a member's loads. Typed members and exports both come through here."""

from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module

from crackcheck.analysis.actions import Action
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.check_ids import RULE_MODULES
from crackcheck.member.tables import Member
from crackcheck.result import Location
from crackcheck.rules.finding import Finding, skipped, worked
from crackcheck.rules.rule import Findings, Rule
from crackcheck.rules.unreinforced import NO_STEEL, excuse_transient_tension, unreinforced_face


@cache
def all_rules() -> dict[str, Rule]:
    """Return every registered rule by the name of its module, in the order of the rows."""
    return {name: import_module(f"crackcheck.checks.{name}").RULE for name in RULE_MODULES}


def analyse(member: Member, *, shell: bool = False) -> Analysis:
    """Return a member's analysis. `shell` is for a member whose export has not been applied yet."""
    if shell or (member.imported and member.imported.shell):
        from crackcheck.analysis.shells.panel import Panel  # which imports numpy

        return Panel(member)
    return Analysis(member)


def without_loads(member: Member) -> Member:
    """Return a member's materials, section and bars alone, to be put under other loads."""
    unloaded = member.model_copy(update={"forces": (), "loads": (), "span": None})
    unloaded.attach(member.source)
    return unloaded


@worked
def _call(function: Callable[..., Findings], *arguments: object) -> list[Finding]:
    return list(function(*arguments))


def _export_location(rule: Rule, strip: Analysis, finding: Finding, hogs: bool) -> Location:
    """Return the location under which an export reports the worst of many such findings."""
    if not strip.direction:
        return finding.location._replace(section="hogging" if hogs else "sagging", load="")
    if rule.in_a_shell == "bars":
        return Location(direction=strip.direction, part="bars")
    face = finding.details.get("face", ("top" if hogs else "bottom",))[0]
    return Location(face=str(face) if rule.in_a_shell == "face" else "either", part="face")


def _attributed(rule: Rule, strip: Analysis, action: Action, finding: Finding) -> Finding:
    """Return a finding under one load, excused if that is due, and marked with that load."""
    if action.transient and rule.excuses_transient_tension:
        finding = excuse_transient_tension(strip.units, finding, action.transient)
    finding.load_name = action.location
    if action.pair:
        cracks = rule.uses_cracking_load and strip.code.cracking.under_sustained_load
        sustained = finding.sustained or (cracks and finding.reason != NO_STEEL)
        sustained = sustained and action.variant != "reversed"
        finding.export_row = action.pair.sustained if sustained else action.pair.service
        hogs = bool(action.forces(sustained).moment < 0)
        finding.export_location = _export_location(rule, strip, finding, hogs)
        finding.direction = strip.direction
    return finding


def load_findings(name: str, rule: Rule, strip: Analysis) -> Iterator[Finding]:
    """Yield a rule's findings under each load of a member, or of one strip of a shell.

    Of an export's rows, a rule sees those that were kept for it.
    """
    for action, error in strip.unreinforced if rule.fails_unreinforced_face else ():
        if action.is_for(name):
            where, transient = action.where, action.transient
            failed = unreinforced_face(strip, rule.ids[0], where, error, strip.direction, transient)
            yield _attributed(rule, strip, action, failed)
    for critical in strip.critical_sections:
        if rule.under_load and critical.action.is_for(name):
            for finding in _call(rule.under_load, strip, critical):
                yield _attributed(rule, strip, critical.action, finding)
    for load in strip.twisted:
        if rule.under_twist is None or not (load.row.rules is None or name in load.row.rules):
            continue
        findings = [] if load.unreinforced else _call(rule.under_twist, strip, load)
        for way, error in load.unreinforced if rule.fails_unreinforced_face else ():
            where = load.location(None if rule.in_a_shell == "face" else way, error.face)
            findings.append(unreinforced_face(strip, rule.ids[0], where, error, "xy"[way]))
            findings[-1].details |= load.details(way)
        for finding in findings:
            finding.export_row = load.row.row
            finding.export_location = finding.location._replace(section="")
            yield finding


def findings_of(name: str, rule: Rule, analysis: Analysis) -> list[Finding]:
    """Return all of a rule's findings for a member, under the usual assumptions or one other."""
    if not rule.applies(analysis.member):
        return []
    if rule.family in analysis.code.missing_families:
        provisions = f"the {rule.family.replace('_', ' ')} provisions of {analysis.code.name}"
        where = Location("restraint" * (rule.family == "restraint"))
        why = f"{provisions} are not implemented"
        return [skipped(id_, why, where, "not-implemented") for id_ in rule.ids]
    findings = [
        finding for strip in analysis.strips for finding in load_findings(name, rule, strip)
    ]
    return findings + _call(rule.for_member, analysis) if rule.for_member else findings
