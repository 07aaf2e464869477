"""How far each of the file's [[bars]] lies from its face, and which share a layer."""

from itertools import count
from math import sqrt
from typing import NamedTuple

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.codes import Code
from crackcheck.equation import Length, equation, label
from crackcheck.mechanics.sections.outline import Fibre
from crackcheck.member import tables
from crackcheck.member.source import KeyPath
from crackcheck.member.tables import BarInput

# In bar diameters, across the face and in from it: side by side, a triangle, a square.
_BUNDLES = {1: (1.0, 1.0), 2: (2.0, 1.0), 3: (2.0, 1 + sqrt(3) / 2), 4: (2.0, 2.0)}


class InvalidMemberError(Exception):
    """The member cannot be built as described."""

    def __init__(self, path: KeyPath, message: str) -> None:
        super().__init__(message)
        self.path = path


class PlacedBars(NamedTuple):
    """One entry. Its sizes are those of a bar, or of a whole bundle."""

    entry: int
    layer: BarInput
    area: float
    diameter: float  # of the one bar that has that area
    breadth: float
    thickness: float
    offset: float


Group = list[PlacedBars]
Entries = list[tuple[int, BarInput]]


@equation("d_c")
def first_offset(*, c: Length, d_st: Length, d_b: Length) -> Length:
    """From the face to the centre of bars that sit on the stirrup."""
    return c + d_st + d_b / 2


@equation("d_c")
def next_offset(*, d_0: Length, d_b0: Length, gap: Length, d_b: Length) -> Length:
    """From the face to the centre of a further layer."""
    return d_0 + d_b0 / 2 + gap + d_b / 2


def sized(entry: int, layer: BarInput, offset: float = 0.0) -> PlacedBars:
    (_, d_b, area, *_), n = layer.size, layer.bundle
    across, inward = _BUNDLES[n]
    return PlacedBars(entry, layer, n * area, d_b * sqrt(n), across * d_b, inward * d_b, offset)


def _perhaps_bundled(entries: Entries) -> Entries:
    """The same bars written twice in one layer may have been meant to touch."""
    (index, first), n = entries[0], len(entries)
    if n > 4 or "bundle" in first.model_fields_set or any(each != first for _, each in entries):
        return entries
    how = f"give one entry with bundle = {n}, or bundle = 1 if they lie apart"
    if use_alternative(
        Alternative(
            "bundle-not-stated",
            "if these bars are bundled",
            f"bars[{index}]",
            how,
            max_factor=2.0 * n,
        )
    ):
        return [(index, first.model_copy(update={"bundle": n}))]
    return entries


def _transverse_outside(
    code: Code, shape: tables.SectionInput, main: Entries, crossing: Entries
) -> bool:
    """Where no `layer` says, the main bars are outermost, unless an offset leaves them no room."""
    index, bars = crossing[0]
    if not main or main[0][1].offset is not None:
        return False
    if bars.offset is not None:
        return bars.offset < shape.cover_at(bars.face) + main[0][1].size.diameter
    if any(each.layer for _, each in main) or bars.fabric:
        return False
    how = "number the layers from the face with layer = 1 and 2"
    doubt = Alternative(
        "layer-order-not-stated",
        "with the transverse bars outermost",
        f"bars[{index}]",
        how,
        max_factor=2.5,
    )
    return (code.member.type == "wall" or index < main[0][0]) and use_alternative(doubt)


def _ordered(code: Code, shape: tables.SectionInput, entries: Entries) -> list[Entries]:
    """One face's entries in their layers, from the face inward."""
    numbered: dict[tuple[int, bool], Entries] = {}
    main, loose = [], []
    for index, layer in entries:
        if layer.is_main:
            main.append((index, layer))
        elif layer.layer:
            numbered.setdefault((layer.layer, True), []).append((index, layer))
        else:
            loose.append((index, layer))
    taken, last = {number for number, _ in numbered}, 0
    for index, layer in main:
        number = layer.layer or next(n for n in count(last + 1) if n not in taken)
        numbered.setdefault((number, False), []).append((index, layer))
        last = max(last, number)
    if loose:
        taken = {number for number, _ in numbered}
        outside = _transverse_outside(code, shape, main, loose)
        numbered[0 if outside else next(n for n in count(1) if n not in taken), True] = loose
    return [_perhaps_bundled(own) if own[1:] else own for _, own in sorted(numbered.items())]


def _innermost(group: Group) -> PlacedBars:
    return max(group, key=lambda each: each.offset + each.thickness / 2)


def _stacked(code: Code, groups: list[Group], bars: PlacedBars, largest: float) -> float:
    """Layers that cross touch; those that run the same way keep the code's gap."""
    last, gap = _innermost(groups[-1]), 0.0
    alike = [group for group in groups if group[0].layer.is_main == bars.layer.is_main]
    if alike:
        other = _innermost(alike[-1])
        between = last.offset + last.thickness / 2 - other.offset - other.thickness / 2
        gap = max(code.spacing.min_layer_spacing(max(largest, other.diameter)).value - between, 0.0)
    return next_offset(d_0=last.offset, d_b0=last.thickness, gap=gap, d_b=bars.thickness)


def stack(code: Code, shape: tables.SectionInput, fibre: Fibre, entries: Entries) -> list[Group]:
    """One face's entries, gathered into the rows that they share."""
    stirrup = shape.stirrup.diameter if shape.stirrup else 0.0
    groups: list[Group] = []
    for layers in _ordered(code, shape, entries) if entries[1:] else [entries] * len(entries):
        group = [sized(*each) for each in layers]
        largest, is_main = max(each.diameter for each in group), layers[0][1].is_main
        for i, bars in enumerate(group):
            if (offset := bars.layer.offset) is None:
                if groups:
                    offset = _stacked(code, groups, bars, largest)
                else:
                    offset = first_offset(c=shape.cover_at(fibre), d_st=stirrup, d_b=bars.thickness)
                label(f"{fibre} bars" if is_main else f"{fibre} transverse bars")
            if is_main and not bars.thickness / 2 < offset < shape.depth - bars.thickness / 2:
                why = "this layer lies outside the section's height"
                raise InvalidMemberError(("bars", bars.entry), why)
            group[i] = PlacedBars(*bars[:-1], offset)
        for other in groups:
            near = abs(other[0].offset - group[0].offset) < max(largest, other[0].diameter) / 2
            if near and other[0].layer.is_main == is_main:
                other += group
                break
        else:
            groups.append(group)
    return groups
