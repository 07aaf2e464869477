"""A section to scale, with its strains and stresses."""

from collections.abc import Iterator

from crackcheck.analysis.member_analysis import Analysis, CriticalSection
from crackcheck.mechanics.sections.section import BarLayer, Section
from crackcheck.mechanics.sections.state import SectionState
from crackcheck.member import tables
from crackcheck.output.sheet.frame import Frame, entry_of
from crackcheck.output.sheet.svg import BLUE, FAINT, INK, PALE_BLUE, PALE_RED, RED, Canvas, Point
from crackcheck.units import LENGTH, STRESS, Units, figures

WIDTH = 700
MOST_STRESSES = 8  # with more layers than this, only the outermost are labelled with a stress


def _dimension(canvas: Canvas, start: Point, end: Point, text: str) -> None:
    canvas.line(start, end, FAINT, stroke_width=0.7)
    for x, y in (start, end):
        canvas.line((x - 3, y + 3), (x + 3, y - 3), FAINT)
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if start[0] == end[0]:
        canvas.text((x - 8, y), text, "middle", transform=f"rotate(-90 {x - 8:.1f} {y:.1f})")
    else:
        canvas.text((x, y + 10), text, "middle")


def _profiles(canvas: Canvas, frame: Frame, state: SectionState, units: Units) -> None:
    """Draw the strain and stress over the depth. Compression is to the left, in blue."""
    section, top, bottom = frame.section, frame.top, frame.bottom
    upright = state.top_strain <= state.bottom_strain
    axis = frame.at(0, state.neutral_axis if upright else section.height - state.neutral_axis)[1]
    has_axis = 0 < state.neutral_axis < section.height
    most = max(abs(state.top_strain), abs(state.bottom_strain))
    for y, strain, outward in ((top, state.top_strain, -9), (bottom, state.bottom_strain, 10)):
        tip = 470 + 40 * strain / most
        far_tip = 470 + 40 * (state.top_strain + state.bottom_strain - strain) / most
        far_y = top + bottom - y
        crossing = [(470.0, axis)] if has_axis else [(far_tip, far_y), (470.0, far_y)]
        colours = (RED, PALE_RED) if strain > 0 else (BLUE, PALE_BLUE)
        canvas.path([(470.0, y), (tip, y), *crossing], *colours)
        canvas.text((tip, y + outward), figures(strain * 1e6), "middle")
    if state.concrete_stress:
        face_y, outward = (top, -9) if upright else (bottom, 10)
        smaller, larger = sorted((-state.top_strain, -state.bottom_strain))
        taper = max(smaller, 0) / larger
        block = [(585.0, face_y), (550.0, face_y), (585 - 35 * taper, axis), (585.0, axis)]
        canvas.path(block, BLUE, PALE_BLUE)
        canvas.text((562, face_y + outward), units.show(-state.concrete_stress, STRESS), "middle")
    written = -100.0
    rows = section.layers[::-1] if frame.flipped else section.layers
    for i, (row, stress) in enumerate(zip(rows, state.stresses, strict=True)):
        y, reach = frame.at(0, frame.depth(row))[1], 45 * stress / (state.peak_steel_stress or 1)
        canvas.line((585, y), (585 + reach, y), RED if stress > 0 else BLUE, stroke_width=2.5)
        if len(rows) <= MOST_STRESSES or i in (0, len(rows) - 1):
            written = max(y, written + 11)
            canvas.text((590 + max(reach, 0), written), units.show(stress, STRESS))
    for x, title in ((470, "Strain × 10⁶"), (585, "Stress")):
        canvas.line((x, top), (x, bottom))
        canvas.text((x, 10), title, "middle", font_weight="bold")


def _extremes(canvas: Canvas, frame: Frame, state: SectionState, units: Units) -> None:
    """Write the extreme strains and stresses. In biaxial bending no one profile shows them."""
    strains = [frame.strain(state, point) * 1e6 for point in frame.edge()]
    lines = [
        (f"greatest strain × 10⁶: {figures(max(strains))}", RED if max(strains) > 0 else BLUE),
        (f"least strain × 10⁶: {figures(min(strains))}", RED if min(strains) > 0 else BLUE),
    ]
    if state.concrete_stress:
        lines.append((f"concrete stress: {units.show(-state.concrete_stress, STRESS)}", BLUE))
    if (stress := max(state.stresses, default=0.0)) > 0:
        lines.append((f"most stretched bar: {units.show(stress, STRESS)}", RED))
    canvas.text((520, 10), "At the worst corners", font_weight="bold")
    for i, (text, colour) in enumerate(lines):
        canvas.text((520, frame.top + 14 * i), text, fill=colour)


def _sizes(canvas: Canvas, frame: Frame, shape: tables.SectionInput, units: Units) -> None:
    """Draw the section's dimensions, and write its covers and stirrup."""
    outline, left, centre = frame.section.outline, frame.left - 12, (frame.left + frame.right) / 2
    height = units.show(outline.height, LENGTH, 4) + " diameter" * outline.round
    _dimension(canvas, (left, frame.top), (left, frame.bottom), height)
    if not outline.round:
        start, end = ((frame.at(s * outline.width / 2, 0)[0], frame.bottom + 9) for s in (-1, 1))
        kind = " strip" if outline.strip else " web" if outline.bottom.overhang else ""
        _dimension(canvas, start, end, units.show(outline.width, LENGTH, 4) + kind)
    under = frame.bottom + (14 if outline.round else 35)
    for fibre, y in (("top", frame.top - 9), ("bottom", under)):
        flange = outline.top if fibre == "top" else outline.bottom
        if flange.overhang:
            sizes = (outline.width + flange.overhang, flange.thickness)
            text = " × ".join(units.show(size, LENGTH, 4) for size in sizes)
            canvas.text((centre, y), f"{fibre} flange {text}", "middle")
    covers = {"cover": shape.cover, "top": shape.top_cover, "sides": shape.side_cover}
    said = [f"{name} {units.show(cover, LENGTH)}" for name, cover in covers.items() if cover]
    if shape.stirrup:
        said.append(f"{shape.stirrup.name} {'hoop' if outline.round else 'stirrup'}")
    under += 14 * bool(outline.bottom.overhang)
    canvas.text((centre, under), ", ".join(said), "middle", FAINT)
    canvas.height = under + 11


def _labels(analysis: Analysis, frame: Frame) -> Iterator[tuple[float, str, str]]:
    """Yield the depth, text and colour of the label for each set of bars."""
    section, units = frame.section, analysis.units

    def named(row: BarLayer, *, spaced: bool) -> str:
        found = []
        for count, diameter in zip(row.counts, row.diameters, strict=True):
            own = entry_of(analysis.member.bars, row, diameter)
            name = own.size.name if own.bundle == 1 else f"({own.bundle} × {own.size.name})"
            found.append(name if spaced else f"{count:g} × {name}")
        pitch = f" at {units.show(row.spacing, LENGTH)}" * spaced
        return " + ".join(dict.fromkeys(found) if spaced else found) + pitch

    for row in section.main_layers:
        if section.rings:
            place = f"ring {units.show(2 * row.depth - section.height, LENGTH, 4)}"
        else:
            place = f"depth {units.show(row.depth, LENGTH, 4)}"
        bars = named(row, spaced=section.outline.strip)
        yield frame.depth(row), f"{bars}, {'in the flange' if row.outstand else place}", INK
    for row in section.transverse:
        way = "horizontal" if analysis.member.type == "wall" else "transverse"
        yield row.depth, f"{named(row, spaced=True)}, {way}", FAINT
    for entry in dict.fromkeys(row.entry for row in section.sides):
        own = [row for row in section.sides if row.entry == entry]
        row = own[len(own) // 2]
        colour = INK if row in section.layers else FAINT
        yield row.depth, f"{named(row, spaced=True)}, sides", colour


def section_drawing(
    analysis: Analysis, section: Section, station: CriticalSection | None
) -> Canvas:
    """Return a drawing of the section, with its strains and stresses if it is under load."""
    shape, units = analysis.member.section, analysis.units
    assert shape is not None
    flipped = bool(section.outline.round and station and station.action.moment < 0)
    frame = Frame(section, 150, 38, (215, 200), flipped=flipped)
    canvas = Canvas(WIDTH, frame.bottom, "The section, to scale")
    canvas.text((150, 10), "Section, to scale", "middle", font_weight="bold")
    state = station.service if station else None
    if state and not (state.top_strain or state.bottom_strain or state.tilt):
        state = None
    axis = frame.draw_concrete(canvas, state)
    frame.draw_stirrup(canvas, shape)
    frame.draw_bars(canvas, analysis.member.bars)
    _sizes(canvas, frame, shape, units)
    labels = [(frame.at(0, at)[1], text, ink) for at, text, ink in _labels(analysis, frame)]
    if state and axis:
        text = f"neutral axis, x = {units.show(state.neutral_axis, LENGTH)}"
        labels.append((axis[1][1], text, BLUE))
    written = -100.0
    for y, text, colour in sorted(labels):
        canvas.text((frame.right + 8, written := max(y, written + 12)), text, fill=colour)
    canvas.height = max(canvas.height, written + 11, frame.top + 54)
    if state:
        (_extremes if state.tilt else _profiles)(canvas, frame, state, units)
    return canvas
