"""From a check of an exported member, back to the loads that were analysed for it."""

from crackcheck.analysis.actions import Action
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.result import Check


def strips_of(analysis: Analysis) -> list[Analysis]:
    """A panel's two; or the member itself."""
    mesh = getattr(analysis, "mesh", None)  # Panel is not imported, as that would bring numpy
    return list(mesh.strips) if mesh else [analysis]


def actions_of(analysis: Analysis) -> list[Action]:
    return [action for strip in strips_of(analysis) for action in strip.actions]


def rows_behind(analysis: Analysis, check: Check) -> list[str]:
    """The locations of the loads that hold the check's case and row. None for a typed member."""
    if "row" not in check.details:
        return []
    wanted = check.details["case"]["value"], check.details["row"]["value"]
    across = "direction" in check.details and check.details["direction"]["value"] == "y"
    return [
        action.location
        for action in strips_of(analysis)[-across].actions
        if action.demand and any((each.case, each.row) == wanted for each in action.demand[:2])
    ]
