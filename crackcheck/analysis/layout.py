"""From the file's section and bars to rows of bars in an outline."""

from math import ceil, cos, pi, sin

from crackcheck.analysis.stacking import Group, InvalidMemberError, sized, stack
from crackcheck.codes import Code
from crackcheck.codes.shapes import outline_of
from crackcheck.equation import Length, Lengths, Number, Numbers, equation
from crackcheck.mechanics.sections.outline import FIBRES, Fibre, Outline
from crackcheck.mechanics.sections.section import BarLayer, Section
from crackcheck.member import tables
from crackcheck.member.tables import BarInput, Member


@equation("s")
def centre_spacing(*, b: Length, d_s: Length, m: Number) -> Length:
    """Centre spacing of m bars spread evenly; d_s is from the side to the outer bar's centre."""
    return (b - 2 * d_s) / (m - 1)


@equation("gap")
def clear_gap(*, b: Length, c_s: Length, ms: Numbers, ds: Lengths) -> Length:
    """Clear gap between bars spread evenly; c_s is the clear side cover to them."""
    return (b - 2 * c_s - sum(m * d for m, d in zip(ms, ds, strict=True))) / (
        sum(m for m in ms) - 1
    )


@equation("s")
def even_spacing(*, a: Length, m: Number) -> Length:
    """Spacing of m equal gaps in a length a."""
    return a / m


@equation("s")
def ring_spacing(*, D: Length, d_c: Length, m: Number) -> Length:
    """Spacing of m bars round a circle."""
    return pi * (D - 2 * d_c) / m


def _row(
    outline: Outline,
    fibre: Fibre,
    group: Group,
    counts: tuple[float, ...],
    spacing: float,
    gap: float | None,
    edge: float | None,
    spread: float,
) -> BarLayer:
    area = moment = 0.0
    for count, bars in zip(counts, group, strict=True):
        area += count * bars.area
        moment += count * bars.area * bars.offset
    _, layers, areas, diameters, _, thicknesses, _ = zip(*group, strict=True)
    return BarLayer(
        fibre,
        moment / area if fibre == "top" else outline.height - moment / area,
        area,
        diameters,
        counts,
        max(areas),
        spacing,
        gap,
        edge,
        spread,
        max([bars.offset - bars.thickness / 2 for bars in group]),
        group[0].entry,
        all(layer.offset is None for layer in layers),
        max(thicknesses),
        outline.middle(spread) if outline.lean else 0.0,
    )


def _widest_pair(group: Group) -> float:
    return sum(sorted(bars.breadth for bars in group)[-2:]) / min(len(group), 2)


def _counts(group: Group) -> tuple[float, ...]:
    return tuple([bars.layer.count or 0 for bars in group])


def _in_a_strip(outline: Outline, fibre: Fibre, group: Group) -> BarLayer:
    width, pitches = outline.width, [bars.layer.spacing or outline.width for bars in group]
    counts = tuple(width / pitch for pitch in pitches)
    even = width / sum(counts)
    # Sets at one spacing alternate. At different spacings they meet somewhere.
    spacing = even if max(pitches) - min(pitches) < 1e-6 else min(pitches)
    return _row(outline, fibre, group, counts, spacing, even - _widest_pair(group), None, width)


def _across(outline: Outline, side: float, fibre: Fibre, group: Group, width: float) -> BarLayer:
    counts, breadths = _counts(group), [bars.breadth for bars in group]
    gap: float | None
    if sum(counts) > 1:
        edge = side + max(breadths) / 2
        spacing = max(centre_spacing(b=width, d_s=edge, m=sum(counts)), 1e-3)
        gap = clear_gap(b=width, c_s=side, ms=counts, ds=breadths)
    else:
        spare = width - 2 * side - breadths[0]
        edge, spacing, gap = width / 2, width, spare if spare < -1e-6 else None
    return _row(outline, fibre, group, counts, spacing, gap, edge, width)


def _in_outstands(
    outline: Outline, side: float, web: BarLayer, group: Group, width: float
) -> BarLayer:
    """Evenly from the web's outer bar to the edge of their spread, on each side that has one."""
    sides, counts = [outline.lean] if outline.lean else [-1, 1], _counts(group)
    each, start = sum(counts) / len(sides), outline.width / 2 - (web.edge or 0.0)
    edge = side + max(bars.breadth for bars in group) / 2
    run = outline.width / 2 + (width - outline.width) / len(sides) - edge - start
    spacing = max(even_spacing(a=run, m=each), 1e-3)
    places = [s * (start + run * (i + 1) / ceil(each)) for s in sides for i in range(ceil(each))]
    gap = run / ceil(each) - max(_widest_pair(group), (web.diameter + group[0].breadth) / 2)
    fibre: Fibre = "top" if web.face == "top" else "bottom"
    row = _row(outline, fibre, group, counts, spacing, gap, edge, width - outline.width)
    return row._replace(places=tuple(sorted(places)), outstand=True)


def _in_a_beam(outline: Outline, side: float, fibre: Fibre, group: Group) -> list[BarLayer]:
    web = outline.width
    if not (wide := [bars for bars in group if (bars.layer.spread or 0) > web + 1e-6]):
        return [_across(outline, side, fibre, group, web)]
    width = wide[0].layer.spread or web
    for bars in wide:
        path = ("bars", bars.entry, "spread")
        if abs((bars.layer.spread or web) - width) > 1e-6:
            raise InvalidMemberError(
                path, "bars that share a layer of a flange need the same spread"
            )
        if bars.offset + bars.thickness / 2 > outline.flange(fibre).thickness:
            beyond = "below" if fibre == "top" else "above"
            raise InvalidMemberError(path, f"these bars lie {beyond} the flange")
    if len(wide) == len(group):
        return [_across(outline, side, fibre, group, width)]
    inner = _across(outline, side, fibre, [bars for bars in group if bars not in wide], web)
    return [inner, _in_outstands(outline, side, inner, wide, width)]


def _ring(outline: Outline, group: Group) -> BarLayer:
    counts, offset = _counts(group), max(bars.offset for bars in group)
    across = outline.height - 2 * offset
    if across <= max(bars.thickness for bars in group):
        raise InvalidMemberError(
            ("bars", group[0].entry), "there is no room for this ring in the circle"
        )
    spacing = ring_spacing(D=outline.height, d_c=offset, m=sum(counts))
    gap = across * sin(pi / sum(counts)) - _widest_pair(group)
    return _row(outline, "bottom", group, counts, spacing, gap, None, spacing * sum(counts))


def _round_a_ring(outline: Outline, ring: BarLayer) -> list[BarLayer]:
    """Its bars level by level, with one of them at the very bottom."""
    count, centre = round(ring.number), outline.height / 2
    radius, rows = ring.depth - centre, []
    for i in range(count // 2 + 1):
        angle, alone = 2 * pi * i / count, 2 * i in (0, count)
        places = (0.0,) if alone else (-radius * sin(angle), radius * sin(angle))
        rows.append(
            ring._replace(
                face="bottom" if 4 * i <= count else "top",
                depth=centre + radius * cos(angle),
                area=ring.area * len(places) / count,
                diameters=(ring.diameter,),
                counts=(len(places),),
                places=places,
            )
        )
    return rows


def _start_at_the_top(member: Member, bars: BarInput, rows: list[BarLayer]) -> bool:
    """Whether side bars that stop short start from the top: so where the member only hogs."""
    if (bars.support and not bars.span) or all(row.face == "top" for row in rows):
        return True
    moments = [forces.moment or 0.0 for forces in member.forces]
    if member.span and (member.loads or not moments):
        moments.append(-1.0 if member.span.support == "cantilever" else 1.0)
    return min(moments, default=0.0) < 0 and max(moments) <= 0


def _side_bars(
    member: Member, shape: tables.SectionInput, index: int, rows: list[BarLayer]
) -> list[BarLayer]:
    """A pair at each level between the top and the bottom steel."""
    layer, h = member.bars[index], shape.depth
    bars, ends = sized(index, layer), []
    for fibre, cover in (("top", shape.top_cover or shape.cover), ("bottom", shape.cover)):
        own = sorted(
            (r.depth if fibre == "top" else h - r.depth, r.stacked) for r in rows if r.face == fibre
        )
        ends.append(max((at for i, (at, laid) in enumerate(own) if laid or not i), default=cover))
    high, low = ends[0], h - ends[1]
    clear = max(low - high, 1.0)
    spacing = layer.spacing or even_spacing(a=clear, m=(layer.count or 0) + 1)
    # By spacing alone the count need not be whole, so that it follows the depth without a jump.
    number = min(layer.count or 500, clear / spacing - 1)
    if (levels := ceil(number - 1e-9)) < 1:
        return []
    short = number < clear / spacing - 1 - 1e-9
    steps = [(i + 1) * (spacing if short else clear / (levels + 1)) for i in range(levels)]
    down = short and _start_at_the_top(member, layer, rows)
    edge, part = shape.cover_to_side_bars + bars.thickness / 2, number / levels
    half = (shape.width or 0.0) / 2 - edge
    row = BarLayer(
        face="side",
        depth=0.0,
        area=2 * part * bars.area,
        diameters=(bars.diameter,),
        counts=(2 * part,),
        bar_area=bars.area,
        spacing=spacing,
        gap=spacing - bars.breadth,
        edge=edge,
        spread=h,
        cover=shape.cover_to_side_bars,
        entry=index,
        thickness=bars.breadth,
        places=(-half, half),
    )
    return [row._replace(depth=high + step if down else low - step) for step in steps]


def _by_depth(rows: list[BarLayer]) -> tuple[BarLayer, ...]:
    return tuple(sorted(rows, key=lambda row: row.depth))


def build_section(code: Code, shape: tables.SectionInput, entries: tuple[int, ...]) -> Section:
    """The section that holds these entries of the member's bars."""
    member, outline = code.member, outline_of(shape, code.units.system)
    bars, rows, crossing = member.bars, list[BarLayer](), list[BarLayer]()
    for fibre in FIBRES:
        for group in stack(
            code, shape, fibre, [(i, bars[i]) for i in entries if bars[i].face == fibre]
        ):
            if outline.round:
                rows.append(_ring(outline, group))
            elif outline.strip:
                (rows if group[0].layer.is_main else crossing).append(
                    _in_a_strip(outline, fibre, group)
                )
            else:
                rows += _in_a_beam(outline, shape.cover_to_side_bars, fibre, group)
    if outline.round:
        levels = [row for ring in rows for row in _round_a_ring(outline, ring)]
        return Section(outline, _by_depth(levels), rings=_by_depth(rows)[::-1])
    sets = [_side_bars(member, shape, i, rows) for i in entries if bars[i].face == "side"]
    # Sets of side bars are not known to alternate, so the closest and fullest stands for them all.
    sets.sort(key=lambda own: (-len(own), -sum(row.area for row in own)))
    sides = [row for own in sets for row in own]
    carrying = [
        row
        for row in sides
        if rows and (member.type == "tie" if (s := bars[row.entry].structural) is None else s)
    ]
    return Section(
        outline, _by_depth(rows + carrying), sides=tuple(sides), transverse=tuple(crossing)
    )
