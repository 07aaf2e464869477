"""The drawings on a member's sheet, with their captions. Add a new kind to `_drawings`."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from crackcheck.analysis.member_analysis import Analysis, CriticalSection
from crackcheck.output.sheet.diagrams import along_the_member
from crackcheck.output.sheet.drawings import section_drawing
from crackcheck.output.sheet.perimeter import governing, perimeter
from crackcheck.output.sheet.svg import Canvas
from crackcheck.result import Check, worst
from crackcheck.units import FORCE, MOMENT

Drawn = Iterator[tuple[str, Canvas]]  # caption and drawing


def _section(analysis: Analysis, station: CriticalSection) -> Drawn:
    action, units = station.action, analysis.units
    forces = f"M = {units.show(action.moment, MOMENT, 4)}"
    if action.minor:
        forces += f", minor M = {units.show(action.minor, MOMENT, 4)}"
    forces += f", N = {units.show(action.axial, FORCE, 4)}" if action.axial else ""
    if action.minor and station.solver.section.outline.round:
        forces += "; turned so that the resultant moment bends it about the horizontal"
    drawing = section_drawing(analysis, station.solver.section, station)
    yield f"{action.location}: cracked section under service load, {forces}", drawing


def _perimeter(analysis: Analysis, station: CriticalSection) -> Drawn:
    # The figure is symmetrical, so it cannot show the widths under biaxial bending.
    drawn = station.zones and not (station.yielded or station.cracking.tilt)
    if drawn and (zone := governing(station.zones)):
        caption = (
            f"{station.action.location}: crack width round the {zone.face.name} of the section, "
            "by base-beeby (the width that 1% of cracks exceed), for information"
        )
        if any(bars.bundle > 1 for bars in analysis.member.bars):
            caption += "; a bundle is shown as one bar of the same area"
        yield caption, perimeter(zone, analysis.code.cracking.width_limit().value, analysis.units)


def stations_of(analysis: Analysis, checks: Sequence[Check]) -> list[CriticalSection]:
    """Return the critical sections to draw for these checks, worst first.

    There is one for each cross-section and sense of bending.
    """
    if analysis.direction:  # a single strip does not show the state of a plate
        return []
    by_place = {at.action.location: at for at in reversed(analysis.critical_sections)}
    left = [check for check in checks if check.load_name in by_place]
    found: dict[object, CriticalSection] = {}
    while left:
        place = worst([c for c in left if c.id == "crack_width"] or left).load_name
        station = by_place[place]
        found.setdefault((station.solver, station.action.moment < 0), station)
        left = [check for check in left if check.load_name != place]
    return list(found.values()) or analysis.critical_sections[:1]


def _found(analysis: Analysis, stations: Sequence[CriticalSection], detail: str) -> Drawn:
    if detail != "summary" and analysis.structure and analysis.loaded:
        drawing = along_the_member(analysis.structure, analysis.deflections, analysis.units)
        yield "Along the member", drawing
    if (imported := analysis.member.imported) and imported.table:
        from crackcheck.output.sheet.utilisation import utilisation  # which imports numpy

        plots = list(utilisation(analysis, imported.table, imported.number))
        yield from plots
        if plots and detail == "summary":  # its one page has room for one drawing
            return
    for station in stations:
        yield from _section(analysis, station)
        if detail == "all":
            yield from _perimeter(analysis, station)
    if not stations:
        for solver in list(analysis.solvers.values())[: 1 if detail == "summary" else None]:
            yield f"Section{solver.name}", section_drawing(analysis, solver.section, None)


def illustrate(
    analysis: Analysis, stations: Sequence[CriticalSection], detail: str
) -> list[tuple[list[str], Markup]]:
    """Return each distinct drawing once, with the captions of all the locations that it shows."""
    captions: dict[str, list[str]] = {}
    for caption, drawing in _found(analysis, stations, detail):
        captions.setdefault(str(drawing), []).append(caption)
    return [(own, Markup(drawing)) for drawing, own in captions.items()]
