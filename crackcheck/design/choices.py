"""The sets of bars in a member that can be changed, and the buildable choices for each."""

from collections.abc import Iterator
from math import ceil, inf
from typing import Any, NamedTuple

from crackcheck.analysis.actions import support_place
from crackcheck.analysis.detailing_locations import tension_locations
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.member_locations import present, stretches_of
from crackcheck.analysis.stacking import PlacedBars, sized
from crackcheck.codes.shapes import outline_of
from crackcheck.design import options as ways
from crackcheck.design.options import Option, written
from crackcheck.mechanics.sections.outline import FIBRES, Fibre, Outline
from crackcheck.member.bars import CANADIAN_BARS, METRIC_BARS, US_BARS, Bar
from crackcheck.member.between import Stretch
from crackcheck.member.tables import BarInput
from crackcheck.reading.files.entry import Values
from crackcheck.units import INCH, STRIP

# More steel than this at one face, over the whole section, is hard to place and makes it brittle.
MOST_STEEL = {"beam": 0.025, "slab": 0.015, "wall": 0.02, "tie": 0.04}
MOST_IN_A_CIRCLE = 0.04
STEEL_DENSITY = 7850e-9  # kg/mm3


class BarGroupKey(NamedTuple):
    face: str
    direction: str = "main"
    span: tuple[int, ...] = ()
    support: tuple[int, ...] = ()
    between: tuple[Stretch, ...] = ()
    flange: bool = False  # spread in a flange, at a face whose web has bars of its own


class BarGroup(NamedTuple):
    """Bars at one face that run over the same part of the member."""

    name: str
    face: str
    is_main: bool
    layers: list[BarInput]
    length_share: float
    in_tension: bool
    options: list[Option]  # lightest first
    drawn: Option
    indices: list[int]  # of its entries in the file

    @property
    def fabric(self) -> bool:
        return any(layer.fabric for layer in self.layers)


def _outline(analysis: Analysis) -> Outline:
    assert analysis.member.section is not None
    return outline_of(analysis.member.section, analysis.units.system)


def two_way(analysis: Analysis) -> bool:
    """Whether the transverse bars carry forces of their own, as a shell's do."""
    return bool(analysis.member.imported and analysis.member.imported.shell)


def _sizes(analysis: Analysis, layers: list[BarInput]) -> list[Bar]:
    """The series that the member already uses. The largest sizes only if it has one."""
    own = [layer.size for layer in layers or analysis.member.bars if not layer.fabric]
    usual = US_BARS if analysis.units.system == "US" else METRIC_BARS
    series = next(
        (s for s in (US_BARS, CANADIAN_BARS) if own and own[0] in s), METRIC_BARS if own else usual
    )
    largest = max([40.0, *(bar.diameter for bar in own)])
    return list(dict.fromkeys([*(bar for bar in series if bar.diameter <= largest), *own]))


def _spreads(analysis: Analysis, fibre: Fibre, layers: list[BarInput]) -> list[float]:
    """The widths for an outer layer: as drawn (0 for the web), and what a flange needs."""
    outline = _outline(analysis)
    drawn = max((layer.spread or 0.0 for layer in layers), default=0.0)
    found = [drawn if drawn > outline.width + 1e-6 else 0.0]
    pulled = [
        e.face for at in tension_locations(analysis) for e in at.faces if e.face.fibre == fibre
    ]
    if outline.flange(fibre).overhang and (pulled or analysis.unreinforced):
        wide = outline.breadth(fibre)
        spans = [max(analysis.structure.beam.lengths)] if analysis.structure else []
        if pulled and (least := analysis.code.spacing.flange_spread(pulled[0], spans)):
            step = INCH / 2 if analysis.units.system == "US" else 10.0
            wide = min(wide, ceil(least.value / step - 1e-9) * step)
        if wide > max(drawn, outline.width) + 1e-6:
            found.append(wide)
    return found


def _arranged(
    analysis: Analysis, key: BarGroupKey, layers: list[BarInput]
) -> Iterator[tuple[PlacedBars, Option]]:
    """Bars are bundled only where the file bundles them."""
    outline, sizes = _outline(analysis), _sizes(analysis, layers)
    fibre: Fibre = "top" if key.face == "top" else "bottom"
    spreads = _spreads(analysis, fibre, layers)
    if outline.round:  # a cage of thinner bars will not stand
        thinnest = min([12.0, *(layer.size.diameter for layer in layers)])
        sizes = [bar for bar in sizes if bar.diameter >= thinnest]
    elif key.face == "side":
        largest = max([20.0, *(layer.size.diameter for layer in analysis.member.bars)])
        sizes = [bar for bar in sizes if bar.diameter <= largest]
    elif not key.flange and _has_flange_bars(analysis, key):
        spreads = [0.0]
    for bundle in sorted({1, *(layer.bundle for layer in layers)}):
        for bars in (ways.placed(bar, bundle) for bar in sizes):
            if outline.round:
                fewest = min([6, *(layer.count or 6 for layer in layers[:1])])
                found = [ways.in_rings(analysis, bars, fewest)]
            elif outline.strip or key.face == "side":
                found = [ways.at_a_spacing(analysis, bars, _breadth(analysis, key.face))]
            elif key.flange:
                sides = 1 if outline.lean else 2
                found = [
                    ways.in_outstands(analysis, bars, outline.width, each, sides)
                    for each in spreads
                ]
            else:
                found = [ways.in_layers(analysis, bars, outline.width, each) for each in spreads]
            yield from ((bars, option) for own in found for option in own)


def _spread(analysis: Analysis, layer: BarInput) -> bool:
    return (layer.spread or 0.0) > _outline(analysis).width + 1e-6


def _key(layer: BarInput) -> BarGroupKey:
    return BarGroupKey(layer.face, layer.direction, layer.span, layer.support, layer.between)


def _has_flange_bars(analysis: Analysis, key: BarGroupKey) -> bool:
    """Whether some of these bars are spread in a flange and others are not."""
    return len({_spread(analysis, each) for each in analysis.member.bars if _key(each) == key}) > 1


def _breadth(analysis: Analysis, face: str) -> float:
    """Over how much concrete spaced bars are counted: a strip, or both side faces."""
    shape = analysis.member.section
    return 2 * shape.depth if shape and face == "side" else STRIP[analysis.units.system]


def _as_drawn(analysis: Analysis, indices: list[int]) -> Option:
    entries: Any = analysis.member.source.values.get("bars", [])
    labels, area, count = [], 0.0, 0.0
    for bars in (sized(i, analysis.member.bars[i]) for i in indices):
        layer = bars.layer
        if layer.count:
            labels.append(f"{layer.count} x {ways.named(bars)}")
            count = layer.count * (2 if layer.face == "side" else 1)
        elif layer.spacing:
            labels.append(f"{ways.named(bars)} at {written(analysis, layer.spacing)}")
            count = _breadth(analysis, layer.face) / layer.spacing
        if layer.spread and _spread(analysis, layer):
            labels[-1] += f" over {written(analysis, layer.spread)}"
        area += count * bars.area
    return Option([entries[i] for i in indices], " + ".join(labels) or "none", area)


def _covered(analysis: Analysis, between: tuple[Stretch, ...]) -> float:
    """For weighing only, lengths are taken along the longest of an export's members."""
    imported = analysis.member.imported
    assert imported is not None and imported.table is not None
    stations = imported.table.stations
    longest = float(stations[stations > 0].max(initial=1.0))
    covered = reached = 0.0
    for start, end in sorted(
        [min(at if is_share else at / longest, 1.0) for at, is_share in each] for each in between
    ):
        covered, reached = covered + max(end - max(start, reached), 0.0), max(reached, end)
    return covered


def _length_share(analysis: Analysis, span: tuple[int, ...], support: tuple[int, ...]) -> float:
    """For weighing only, bars over a support reach a quarter of each span beside it."""
    if analysis.structure is None or not (span or support):
        return 1.0
    beam = analysis.structure.beam
    held = {node for node in beam.supports if support_place(beam, node).number in support}
    covered = sum(
        length * (1 if i + 1 in span else len(held & {i, i + 1}) / 4)
        for i, length in enumerate(beam.lengths)
    )
    return covered / sum(beam.lengths)


def _keep_place(analysis: Analysis, first: BarInput, bars: PlacedBars, option: Option) -> None:
    """New bars lie where the first of the old ones did."""
    if first.offset:  # keep the clear cover that the stated offset gives
        offset = first.offset + (bars.thickness - sized(0, first).thickness) / 2
        option.entries[0]["offset"] = written(analysis, offset)
    for number, entry in enumerate(option.entries):
        if first.layer:
            entry["layer"] = first.layer + number
        if first.structural is not None:
            entry["structural"] = first.structural


def _group(
    analysis: Analysis, key: BarGroupKey, indices: list[int], needed: dict[str, float]
) -> BarGroup:
    face, direction, span, support, between, flange = key
    layers, drawn = [analysis.member.bars[i] for i in indices], _as_drawn(analysis, indices)
    is_main, ring = face != "side" and direction == "main", _outline(analysis).round
    where: Values = {} if ring else {"face": face}
    name = "rim" if ring else f"{face} flange" if flange else face
    if direction != "main":
        where["direction"] = direction
        name += f" {direction}"
    for kind, numbers in (("span", span), ("support", support)):
        if numbers:
            where[kind] = list(numbers)
            name += f", {kind} {' '.join(map(str, numbers))}"
    if between:
        where["between"] = drawn.entries[0]["between"]
        name += f", {stretches_of(analysis.units, layers[0])}"
    options, least = [drawn], 0.0 if is_main and face in needed else drawn.area * (1 - 1e-9)
    for bars, option in _arranged(analysis, key, layers):
        if option.area >= least and option.label != drawn.label:
            for entry in option.entries:
                entry.update(where)
            if layers:
                _keep_place(analysis, layers[0], bars, option)
            options.append(option)
    # Of equal weights, the drawn bars come first, then the fewest layers and the fewest bars.
    options.sort(
        key=lambda o: (round(o.area, 6), o is not drawn, len(o.entries), o.number, o.spread)
    )
    in_tension = is_main and any(
        (ring or each.face.fibre == face or (each.face.side and each.bending_fraction == 1))
        and present(layer, at.place)
        for at in tension_locations(analysis)
        for each in at.faces
        for layer in layers
    )
    share = _covered(analysis, between) if between else _length_share(analysis, span, support)
    return BarGroup(name, face, is_main, layers, share, in_tension, options, drawn, indices)


def buildable(analysis: Analysis, group: BarGroup, height: float) -> BarGroup:
    """With only the choices that suit a section of this height or diameter."""
    outline = _outline(analysis)._replace(height=height)
    if outline.round:
        most = MOST_IN_A_CIRCLE * outline._replace(width=height).area
    else:
        most = MOST_STEEL[analysis.member.type] * outline.area
    most = max(most, 1.25 * group.drawn.area)
    own = (layer.size.diameter for layer in group.layers)
    largest = max(height / 8 + 0.5, 13.0, *own) if outline.strip else inf
    fit = [o for o in group.options if o.area <= most and not (o.bar and o.bar.diameter > largest)]
    return group._replace(options=fit)


def groups(analysis: Analysis, needed: dict[str, float]) -> list[BarGroup]:
    """Those in the file, and an empty one at each face that may turn out to need bars."""
    member = analysis.member
    if member.section is None:
        return []
    found: dict[BarGroupKey, list[int]] = {}
    for index, layer in enumerate(member.bars):
        flange = _spread(analysis, layer) and _has_flange_bars(analysis, _key(layer))
        found.setdefault(_key(layer)._replace(flange=flange), []).append(index)
    faces = FIBRES if member.is_strip else (*FIBRES, "side")
    for face in ("bottom",) if member.section.diameter else faces:
        found.setdefault(BarGroupKey(face), [])
        if two_way(analysis) or any(layer.direction == "transverse" for layer in member.bars):
            found.setdefault(BarGroupKey(face, "transverse"), [])
    return [_group(analysis, key, indices, needed) for key, indices in found.items()]


def in_order(groups: list[BarGroup], options: list[Option]) -> list[tuple[int, Values]]:
    """Each entry with its group. They keep the file's order, which is that of their layers."""
    found = []
    for owner, (group, option) in enumerate(zip(groups, options, strict=True)):
        first = group.indices[0] if group.indices else inf
        for i, entry in enumerate(option.entries):
            found.append((first if option.bar else group.indices[i], owner, entry))
    return [(owner, entry) for _, owner, entry in sorted(found, key=lambda each: each[0])]
