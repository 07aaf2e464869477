"""A member from an export reports, for each check and location, only the row that governs."""

from math import isfinite

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.equation import label
from crackcheck.mechanics.plates.equations import wood_armer
from crackcheck.member.export_forces import SHELL, ExportMember, ExportRow
from crackcheck.result import EXPORT_ROW, Check, Location, Note
from crackcheck.rules.finding import Finding, worked
from crackcheck.units import ANGLE, FORCE, MOMENT, NUMBER, SPAN


def is_worse(check: Check | Finding, other: Check | Finding) -> bool:
    """Whether the first governs. Failures that have no ratio are told apart by their values."""
    return (check.rank, check.value or 0) > (other.rank, other.value or 0)


def slot_of(finding: Finding) -> tuple[object, ...]:
    """Return what the findings have in common that compete for one row of the result."""
    return finding.id, finding.export_location, finding.status == "skip" and not finding.optional


@worked
def _with_wood_armer(finding: Finding, forces: list[float]) -> Finding | None:
    """Add the Wood-Armer moments. Their working is shown only beside a crack width with twist."""
    for fibre, sign in (("bottom", 1), ("top", -1)):
        for way, name in enumerate("xy"):
            moment = wood_armer(m=sign * forces[way], m_t=sign * forces[1 - way], m_xy=forces[2])
            label(f"{fibre} {name} bars, for comparison only")
            finding.details[f"wood_armer_{name}_{fibre}"] = moment, MOMENT
    return finding if finding.id == "crack_width" and forces[2] else None


def _cite(analysis: Analysis, finding: Finding, row: ExportRow) -> None:
    """Add the forces, the case, the place and the row of the export that a finding rests on."""
    details, forces = finding.details, [force * analysis.strip_width for force in row.forces]
    moment, axial = forces[:2]
    if analysis.direction:
        way = int(details.setdefault("direction", (finding.direction, NUMBER))[0] == "y")
        moment, axial = forces[way], forces[3 + way]
        details.setdefault("crack_angle", (90.0 * way, ANGLE))
        for name, force in zip(SHELL, forces, strict=True):
            details[name] = force, MOMENT if name[0] == "m" else FORCE
        _with_wood_armer(finding, forces)
    details |= {"moment": (moment, MOMENT), "axial": (axial, FORCE), "case": (row.case, NUMBER)}
    if isfinite(row.station):
        details["station"], place = (row.station, SPAN), analysis.units.show(row.station, SPAN, 4)
    else:
        details["station" if isfinite(row.fraction) else "point"] = row.label, NUMBER
        place = row.label if isfinite(row.fraction) else f"point {row.label}"
    finding.notes += (Note(EXPORT_ROW, f"{row.case} at {place}, row {row.row}"),)


def governing(analysis: Analysis, imported: ExportMember, findings: list[Finding]) -> list[Finding]:
    """Return the governing findings, then a warning for each fault of the export itself."""
    kept: dict[object, Finding] = {}
    for number, finding in enumerate(findings):
        slot = slot_of(finding) if finding.export_location else number
        if slot not in kept or is_worse(finding, kept[slot]):
            kept[slot] = finding
    for finding in kept.values():
        if finding.export_row and finding.export_location:
            finding.location = finding.export_location
            _cite(analysis, finding, finding.export_row)
    for note in imported.cautions:  # each has a row of its own, so that it can be waived
        location = Location(note.key.removeprefix("analysis."))
        kept[note] = Finding("analysis", location, "warn", note.reason, (note,), key=note.key)
    return list(kept.values())
