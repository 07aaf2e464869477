"""Where along a member something is."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from crackcheck.member.between import Position
from crackcheck.member.tables import BarInput
from crackcheck.units import SPAN, Units


class MemberLocation(NamedTuple):
    """A span or a support, counted from 1; or a station of an export."""

    kind: Literal["span", "support", "station"]
    number: int
    position: Position | None = None


PLACES: tuple[Literal["span"], Literal["support"]] = ("span", "support")


def named_by(entries: Iterable[BarInput]) -> list[MemberLocation]:
    """Return, in order, the spans and supports to which any of these bars are limited."""
    kinds = ((kind, getattr(bars, kind)) for bars in entries for kind in PLACES)
    return sorted({MemberLocation(kind, n) for kind, numbers in kinds for n in numbers})


def name_of(places: list[MemberLocation]) -> str:
    numbers = {kind: [str(p.number) for p in places if p.kind == kind] for kind in PLACES}
    return " and ".join(f"{kind} {', '.join(own)}" for kind, own in numbers.items() if own)


def stretches_of(units: Units, layer: BarInput) -> str:
    return " and ".join(
        " to ".join(f"{at:.0%}" if is_share else units.show(at, SPAN) for at, is_share in stretch)
        for stretch in layer.between
    )


def place_of(span: int | None, support: int | None) -> MemberLocation | None:
    return (
        MemberLocation("span", span)
        if span
        else MemberLocation("support", support)
        if support
        else None
    )


def present(layer: BarInput, place: MemberLocation | None) -> bool:
    """Bars that are limited to some places are never counted on elsewhere."""
    if layer.between:
        return bool(place and place.position and place.position.within(layer.between))
    if not (layer.span or layer.support):
        return True
    return place is not None and place.number in getattr(layer, place.kind, ())
