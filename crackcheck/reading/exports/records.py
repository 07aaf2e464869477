"""What each row of an export is: its member, its point, its case, and whether it is a bound."""

import re
from typing import NamedTuple

import numpy as np

from crackcheck.member.export_forces import FRAME, SHELL
from crackcheck.member.numerals import fold
from crackcheck.reading.exports.coded import (
    Coded,
    Flags,
    Floats,
    Ints,
    firsts,
    greatest_by,
    groups,
    starts_of,
)
from crackcheck.reading.exports.joining import Joined, Roster
from crackcheck.result import InputError

PLAIN, MAX, MIN, SPECTRUM, MODE = range(5)
_BOUNDS = {"max": MAX, "min": MIN, "maximum": MAX, "minimum": MIN, "mode": MODE}
_SUFFIX = re.compile(r"(?i)(.+?) ?(?: (max|min)|\((max|min)\))")
_MODAL = re.compile(r"(?i)mod(al)?\W*(eigen|ritz|$)|buckling")
_SPECTRAL = re.compile(r"(?i)resp(onse)? ?spec")
_PARTS = {"i": 0.0, "1/4": 0.25, "2/4": 0.5, "3/4": 0.75, "j": 1.0}
_NOISE = 1e-9  # of a column's largest value
_NOTHING = 1e-6  # in N and mm, for a column that holds nothing but noise


class Points(NamedTuple):
    """In order of member, then along it."""

    member: Ints
    first: Ints  # the index of a row at it
    stations: Floats
    shares: Floats
    labels: list[str] | None


class Records(NamedTuple):
    table: Joined
    roster: Roster
    points: Points
    cases: list[str]
    modal: set[int]  # cases with nothing but mode shapes
    # For each row.
    point: Ints
    case: Ints
    step: Ints
    # In the table's own signs. A frame's are followed by its minor moment and its torsion.
    forces: Floats

    @property
    def shell(self) -> bool:
        return len(self.forces) == len(SHELL)


def _cases(table: Joined) -> tuple[Coded, Ints]:
    case, steps, kinds = table.name("case"), table.text("step"), table.text("case_type")
    step = np.array([_BOUNDS.get(fold(name), PLAIN) for name in steps.names], np.intp)[steps.codes]
    if table.layout.program != "CSI" or not table.has("step"):
        # The bound may be in the name. "Tank max" with no "Tank min" is a case like any other.
        split = [_SUFFIX.fullmatch(name) for name in case.names]
        found = [(m[1], _BOUNDS[(m[2] or m[3]).lower()]) if m else ("", PLAIN) for m in split]
        known = set(found)
        bounds = [b if {(name, MAX), (name, MIN)} <= known else PLAIN for name, b in found]
        if any(bounds):
            step = np.where(step == PLAIN, np.array(bounds)[case.codes], step)
            names = zip(case.names, found, bounds, strict=True)
            case = case.renamed([stem if bound else name for name, (stem, _), bound in names])
    step[kinds.where(_SPECTRAL.search) | case.where(lambda name: name.endswith("(RS)"))] = SPECTRUM
    step[kinds.where(_MODAL.search)] = MODE
    return case, step


def _is_start(table: Joined, member: Ints, case: Coded) -> Flags:
    """End forces come in pairs."""
    pair = groups(member, case.codes)
    runs = np.flatnonzero(starts_of(pair))
    for start in runs[np.diff(runs, append=len(pair)) != 2][:1]:
        why = "a beam needs two rows for each case, its start and then its end"
        raise table.refuse(start, "point", why)
    return np.tile([True, False], len(runs))


def _second_sides(table: Joined, series: Ints, place: Ints) -> Flags:
    """A station given twice in a row is just before a load or a joint, and then just after."""
    if table.has("index"):
        order = np.lexsort((table.numbers("index"), series))
    else:
        order = np.argsort(series, kind="stable")
    runs = np.flatnonzero(starts_of(place[order]) | starts_of(series[order]))
    second = np.zeros(len(place), bool)
    second[order[runs[np.diff(runs, append=len(place)) == 2] + 1]] = True
    return second


def _ranked(values: Floats) -> Ints:
    return np.searchsorted(np.unique(values), values)


def _labels(table: Joined, first: Ints, stations: Floats) -> list[str] | None:
    def at(role: str) -> list[str]:
        column = table.text(role)
        return [column.names[code] for code in column.codes[first].tolist()]

    if table.layout.edges:
        return [f"edge {e} at {x:g} mm" for e, x in zip(at("element"), stations, strict=True)]
    if table.has("stage"):
        return [f"{p}, {s}" if s else p for p, s in zip(at("point"), at("stage"), strict=True)]
    if table.has("point"):
        return [f"node {name}" for name in at("point")] if table.layout.end_forces else at("point")
    if table.has("x"):
        plan = zip(table.numbers("x")[first], table.numbers("y")[first], strict=True)
        return [f"({x:g}, {y:g}) mm" for x, y in plan]
    return None


def _points(table: Joined, member: Ints, case: Coded, step: Ints) -> tuple[Ints, Points]:
    along = np.round(table.numbers("station"), 3)
    if table.layout.end_forces:
        along = np.where(_is_start(table, member, case), 0.0, 1.0)
    elif table.layout.program == "MIDAS":
        parts = table.text("point")
        known = [_PARTS.get(name.partition("[")[0].strip().lower(), -1.0) for name in parts.names]
        along = np.array(known)[parts.codes]
        for i in np.flatnonzero(along < 0)[:1]:
            raise table.refuse(i, "point", "should be I, 1/4, 2/4, 3/4 or J; was it made a date?")
    keys = [
        table.text(role).codes for role in ("element", "point", "side", "stage") if table.has(role)
    ]
    keys += [
        _ranked(table.numbers(role)) for role in "xy" if table.has(role) and not table.has("point")
    ]
    point = groups(member, _ranked(along), *keys)
    if table.has("station"):
        steps = [table.text(role).codes for role in ("step", "step_number") if table.has(role)]
        second = _second_sides(table, groups(member, case.codes, step, *steps), point)
        point = groups(point, second.astype(np.intp)) if second.any() else point
    first = firsts(point)
    own, along, none = member[first], along[first], np.full(len(first), np.nan)
    labels = _labels(table, first, along)
    if table.layout.kind == "shell" or not (table.has("station") or table.layout.program):
        return point, Points(own, first, none, none, labels)
    if not table.has("station"):
        return point, Points(own, first, none, along, labels)
    # Stations may stop at the columns' faces, taken to be as far from one end as from the other.
    count = int(own[-1]) + 1
    lengths = (greatest_by(own, along, count) - greatest_by(own, -along, count))[own]
    shares = np.divide(along, lengths, out=np.zeros(len(along)), where=lengths > 0)
    return point, Points(own, first, along, shares, labels)


def _forces(table: Joined, step: Ints, *, strip: bool) -> Floats:
    roles = (
        SHELL
        if table.layout.kind == "shell"
        else FRAME
        if strip
        else (*FRAME, "moment_minor", "torsion")
    )
    forces, width = np.empty((len(roles), len(step))), None
    if strip and table.has("width"):
        width = table.numbers("width")
        for i in np.flatnonzero(width <= 0)[:1]:
            raise table.refuse(i, "width", "a strip's width must be more than 0")
    loaded = step != MODE
    for values, role in zip(forces, roles, strict=True):
        values[:] = table.numbers(role, per_width=strip and width is None)
        sizes = abs(values)
        values[sizes < max(_NOISE * sizes.max(initial=0, where=loaded), _NOTHING)] = 0
    return forces if width is None else forces / width


def records_of(table: Joined, roster: Roster, *, strip: bool) -> Records:
    if problems := [problem for piece in table.pieces for problem in piece.problems]:
        raise InputError(sorted(problems[:10], key=lambda problem: problem.line or 0))
    case, step = _cases(table)
    for role, column in (("member", table.name("member")), ("case", case)):
        for i in np.flatnonzero(column.where(lambda name: not name))[:1]:
            raise table.refuse(i, role, f"is empty; every row needs its {role}")
    forces = _forces(table, step, strip=strip)
    point, points = _points(table, roster.member, case, step)
    if table.layout.end_forces:
        forces[:, ::2] *= -1
    used = np.flatnonzero(np.bincount(case.codes))
    codes = np.searchsorted(used, np.arange(len(case.names)))[case.codes]
    loaded = np.bincount(codes, step != MODE, len(used))
    modal = set(np.flatnonzero(loaded == 0).tolist())
    names = [case.names[i] for i in used]
    return Records(table, roster, points, names, modal, point, codes, step, forces)
