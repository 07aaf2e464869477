"""A member from an export keeps, of each check, the row that governs each way of bending."""

from math import isfinite

from crackcheck.analysis.actions import Action
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.member.export_forces import ExportMember, ExportRow
from crackcheck.result import Check, quantities
from crackcheck.units import FORCE, MOMENT, NUMBER, SPAN, STRESS, Details, Units

# These follow the load under which the code checks cracks.
_OF_CRACKS = ("crack_width", "bar_spacing.max", "skin_steel")


def traced(units: Units, check: Check, origin: ExportRow, forces: Details) -> Check:
    """With the case, the place and the row of the export that it rests on."""
    details: Details = forces | {"case": (origin.case, NUMBER)}
    if isfinite(origin.station):
        details["station"], where = (origin.station, SPAN), units.show(origin.station, SPAN, 4)
    else:
        details["station" if isfinite(origin.share) else "point"] = (origin.label, NUMBER)
        where = origin.label if isfinite(origin.share) else f"point {origin.label}"
    check.details |= quantities(units, details)
    check.details["row"] = {"value": origin.row, "unit": ""}
    said = f"{origin.case} at {where}, row {origin.row}"
    check.message = f"{check.message}; {said}" if check.message else said
    return check


def with_cautions(imported: ExportMember, checks: list[Check]) -> list[Check]:
    """What is doubtful about the export itself is a row of its own, so that it can be waived."""
    return checks + [
        Check("analysis", key.removeprefix("analysis."), "warn", message=text, key=key)
        for _, text, key in imported.cautions
    ]


def _forces(moment: float, axial: float) -> Details:
    return {"moment": (moment, MOMENT), "axial": (axial, FORCE)}


def origin_of(analysis: Analysis, action: Action, check: Check) -> ExportRow:
    assert action.demand is not None
    service, sustained, _ = action.demand
    if check.id == "steel_stress" and "moment" in check.details:
        given = quantities(analysis.units, _forces(action.moment, action.axial))
        lasting = any(check.details.get(name, each) != each for name, each in given.items())
    else:
        lasting = check.id in _OF_CRACKS and analysis.code.cracking.under_sustained_load
        lasting = lasting and check.unit != analysis.units.table[STRESS][0]  # a bare face's
    return sustained if lasting else service


def governing(analysis: Analysis, imported: ExportMember, checks: list[Check]) -> list[Check]:
    actions = {action.location: action for action in analysis.actions if action.demand}
    kept: dict[object, tuple[Check, ExportRow | None]] = {}
    for number, check in enumerate(checks):
        location = check.location.removesuffix(", sides")
        if (action := actions.get(location)) is None:
            kept[number] = check, None
            continue
        origin = origin_of(analysis, action, check)
        sense = "sagging" if origin.forces[0] >= 0 else "hogging"
        check.location = sense + check.location[len(location) :]
        key = check.id, sense, check.status == "skip" and not check.optional
        if key not in kept or worse(check, kept[key][0]):
            kept[key] = check, origin
    for check, source in kept.values():
        if source:
            moment, axial = (each * analysis.strip for each in source.forces)
            traced(analysis.units, check, source, _forces(moment, axial))
    return with_cautions(imported, [check for check, _ in kept.values()])


def worse(check: Check, other: Check) -> bool:
    """Failures with no ratio, as at a bare face, are told apart by their values."""
    return (check.rank, check.value or 0) > (other.rank, other.value or 0)
