"""Validates the keys of [analysis] against each other, before the export is opened."""

from collections.abc import Iterator

from crackcheck.member.export_forces import FRAME, SHELL
from crackcheck.member.export_keys import ColumnMap, Positive
from crackcheck.member.source import KeyProblem
from crackcheck.member.tables import Member
from crackcheck.reading.files.text import is_code_page

_COLUMNS = ("analysis", "columns")
_COLUMN_GROUPS = (SHELL[:3], SHELL[3:], ("x", "y"))
_FRAME_ROLES = (*FRAME, "moment_minor", "torsion", "station", "width")


def _column_map_problems(
    member: Member, columns: ColumnMap, positive: Positive
) -> Iterator[KeyProblem]:
    given = columns.given
    for group in _COLUMN_GROUPS:
        if any(role in given for role in group):
            message = f"is missing; {', '.join(group[:-1])} and {group[-1]} go together"
            yield from (((*_COLUMNS, role), message) for role in group if role not in given)
    if given.keys().isdisjoint(FRAME + SHELL):
        yield _COLUMNS, "names no forces; give moment and axial, or mx, my, mxy, nx, ny and nxy"
    for role in _FRAME_ROLES if columns.shell else ("x",):
        if role in given:
            yield (*_COLUMNS, role), f"is for {'frames' if columns.shell else 'shells'}; remove it"
    if not (columns.station or columns.point or columns.x):
        location_role = "point" if columns.shell else "station"
        yield (*_COLUMNS, location_role), "is missing; it is needed to add cases at each point"
    if (columns.shell or columns.width) and not member.is_strip:
        yield _COLUMNS, f'are those of a slab or wall, not a {member.type}; write type = "slab"'
    if (columns.moment or columns.mx) and not positive.moment:
        message = 'is missing; say if a positive moment in the table is "sagging" or "hogging"'
        yield ("analysis", "positive", "moment"), message
    if (columns.axial or columns.nx) and not positive.axial:
        message = 'is missing; say if a positive force in the table is "tension" or "compression"'
        yield ("analysis", "positive", "axial"), message


def between_problems(member: Member) -> Iterator[KeyProblem]:
    """Yield the problems with the key `between` of each set of bars."""
    for i, bars in enumerate(member.bars):
        if bars.between and member.analysis is None:
            yield ("bars", i, "between"), "needs [analysis]; on a [span], use span or support"
        elif bars.between and (bars.span or bars.support):
            yield ("bars", i, "between"), "give either between, or span and support"


def export_problems(member: Member) -> Iterator[KeyProblem]:
    """Yield the problems with the keys of [analysis]."""
    if (keys := member.analysis) is None:
        return
    for name in ("forces", "loads"):
        if getattr(member, name):
            yield (name,), "cannot go with [analysis], whose export gives the forces; remove one"
    if keys.encoding and not is_code_page(keys.encoding):
        yield ("analysis", "encoding"), 'is not known; name a code page such as "windows-1251"'
    if keys.columns:
        if keys.program:
            yield ("analysis", "program"), "give either program or columns"
        yield from _column_map_problems(member, keys.columns, keys.positive)
