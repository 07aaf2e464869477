"""What an export may hide: each warning with the members that it concerns, and its key."""

import re
from collections.abc import Iterator
from math import sqrt

import numpy as np

from crackcheck.interpretations import (
    NEGLIGIBLE_CURVATURE,
    SIGNIFICANT_MOMENT,
    UNCHECKED_FORCE_WARNS_FROM,
)
from crackcheck.member.fields import quoted
from crackcheck.member.tables import Member
from crackcheck.reading.exports.choosing import Chooser, Chosen
from crackcheck.reading.exports.coded import Flags, Floats, greatest_by, groups, starts_of
from crackcheck.reading.exports.records import PLAIN, Records
from crackcheck.result import Note
from crackcheck.units import MOMENT, Units

Caution = tuple[int, Note]  # a member of the export, and a warning about it
DEAD = re.compile(
    r"(?i)(\d+ )?(s?dead( ?loads?)?|s?dl|d|g|gk|sw|self[ _-]?weight|permanent)(\((st|cs)\))?"
)


def _each(members: Flags, note: Note) -> Iterator[Caution]:
    return ((i, note) for i in np.flatnonzero(members).tolist())


def _columns(records: Records) -> Flags:
    """The members that the export itself calls columns or braces."""
    found, start = np.zeros(len(records.roster.names), bool), 0
    for piece in records.table.pieces:
        if piece.head.headings["member"].lower() in ("column", "brace"):
            found[records.roster.member[start : start + len(piece.rows)]] = True
        start += len(piece.rows)
    return found


def _ends_only(records: Records, service: Chosen, depth: float) -> Flags:
    """Stations no farther apart than the member is deep hide nothing."""
    points, used = records.points, np.zeros(len(records.points.first), bool)
    used[records.point[service.record]] = True
    member, shares = points.member[used], points.shares[used]
    distinct = starts_of(member) | starts_of(shares)
    count, stations = len(records.roster.names), np.nan_to_num(points.stations[used])
    reach = greatest_by(member, stations, count) + greatest_by(member, -stations, count)
    few: Flags = np.bincount(member[distinct], minlength=count) <= 2
    return np.asarray(few & ((reach > depth) | (reach == 0)))


def _curves_upwards(chooser: Chooser, lasting: Chosen) -> Flags:
    """Weight makes a moment sag more between any two stations than the line that joins them.

    Without a case that is named as dead load, the first of the lasting loads stands in for it.
    """
    records, count = chooser.records, len(chooser.wanted)
    dead = [i for i, name in enumerate(records.cases) if DEAD.fullmatch(name)]
    index = np.flatnonzero(records.case == dead[0]) if dead else lasting.record
    if dead:
        moment = chooser.signs[0] * records.forces[0, index]
    else:
        own = lasting.case == lasting.case.min()
        index, moment = index[own], lasting.forces[0, own]
    point = records.point[index]
    lone = (np.bincount(point)[point] == 1) & (records.step[index] == PLAIN)
    order = np.flatnonzero(lone)[np.argsort(point[lone])]
    point, moment = point[order], moment[order]
    member, x = records.points.member[point], records.points.shares[point]
    before, after = x[1:-1] - x[:-2], x[2:] - x[1:-1]
    (i,) = np.nonzero((member[:-2] == member[2:]) & (before > 0) & (after > 0))
    chord = (moment[i] * after[i] + moment[i + 2] * before[i]) / (before[i] + after[i])
    bow, least = (
        moment[i + 1] - chord,
        NEGLIGIBLE_CURVATURE * greatest_by(member, abs(moment), count)[member[i]],
    )
    up, down = (np.bincount(member[i], sign * bow > least, count) for sign in (-1, 1))
    # A support within a member makes one kink the wrong way, so the stations vote.
    return up > 2 * down


def _against_section(member: Member, chooser: Chooser, service: Chosen) -> Iterator[Caution]:
    """Rough elastic measures of the web alone, which only decide whether to speak."""
    records, section = chooser.records, member.section
    if section is None or member.analysis is None or len(service.forces) != 4:
        return
    depth, root = section.depth, sqrt(member.concrete.strength)
    width, own = section.width or depth, records.roster.member[service.record]
    starts = np.flatnonzero(starts_of(own))

    def peak(values: Floats) -> Floats:
        found = np.zeros(len(chooser.wanted))
        found[own[starts]] = np.maximum.reduceat(values, starts)
        return found

    sizes = abs(service.forces[0])
    major, minor, torsion = peak(sizes), peak(abs(service.forces[2])), peak(abs(service.forces[3]))
    cracking = 0.62 * root * width * depth**2 / 6
    twisting = 0.33 * root * (width * depth) ** 2 / (2 * (width + depth))
    minor_as_major = minor * depth / width  # of the same stress
    units = Units(member.units or "SI")
    for name, values, large in (
        (
            "minor-axis moment",
            minor,
            minor_as_major
            > np.maximum(UNCHECKED_FORCE_WARNS_FROM * cracking, SIGNIFICANT_MOMENT * major),
        ),
        ("torsion", torsion, torsion > UNCHECKED_FORCE_WARNS_FROM * twisting),
    ):
        for i in np.flatnonzero(large).tolist():
            text = f"a {name} of {units.show(values[i], MOMENT)} is not checked, and is more than"
            text += " half of what would crack the section by itself"
            yield i, Note("force-not-checked", text, "analysis.file")
    if member.type == "beam" and member.analysis.compression is None:
        relief = -peak(np.where(sizes == major[own], service.forces[1], -np.inf)) * 0.4 * depth
        text = (
            "compression from the model takes over a tenth off the bars' stress; set compression"
            " to true if it can be relied on, or to false to leave it out"
        )
        relied = (major > cracking) & (relief > SIGNIFICANT_MOMENT * major) & ~_columns(records)
        yield from _each(relied, Note("compression-not-stated", text, "analysis.compression"))


def _lacking(chooser: Chooser, chosen: Chosen, key: str) -> Iterator[Caution]:
    member = chooser.records.roster.member[chosen.record]
    cases = np.flatnonzero(np.bincount(chosen.case))
    pairs = groups(member, chosen.case)
    owner = np.zeros(pairs.max() + 1, np.intp)
    owner[pairs] = member
    counts = np.bincount(owner, minlength=len(chooser.wanted))
    for i in np.flatnonzero(chooser.wanted & (counts < len(cases))).tolist():
        start, end = np.searchsorted(member, [i, i + 1])
        name = list(chooser.shown)[np.setdiff1d(cases, chosen.case[start:end])[0]]
        text = f"has no row for {quoted(name)}, which other members have"
        yield i, Note("load-case-missing", text, f"analysis.{key}")


def cautions(member: Member, chooser: Chooser, loads: dict[str, Chosen]) -> Iterator[Caution]:
    records, wanted, service = chooser.records, chooser.wanted, loads["service"]
    for key, chosen in loads.items():
        yield from _lacking(chooser, chosen, key)
    name = list(chooser.shown)[service.case[0]]
    others = len(records.cases) - len(records.modal) > 1
    if others and DEAD.fullmatch(name) and (service.case == service.case[0]).all():
        text = f"the service load is {quoted(name)} alone; add the other cases that act with it"
        yield from _each(wanted, Note("dead-load-only", text, "analysis.service"))
    if records.table.layout.edges:
        text = "the table has forces along edges only, so the middle of the panel is not checked"
        yield from _each(wanted, Note("edge-forces-only", text, "analysis.file"))
    if records.shell:
        return
    if member.type != "tie":
        text = "the table has forces at the ends only, so the moment between them is not checked"
        depth = member.section.depth if member.section else 0.0
        yield from _each(
            wanted & _ends_only(records, service, depth),
            Note("end-forces-only", text, "analysis.file"),
        )
    if member.type in ("beam", "slab"):
        text = (
            "its lasting moments curve as if the load acted upwards; check the member's local"
            " axes, and what a positive moment means"
        )
        wrong = _curves_upwards(chooser, loads.get("sustained", service)) & ~_columns(records)
        yield from _each(
            wanted & wrong, Note("moment-sign-doubtful", text, "analysis.positive.moment")
        )
    yield from _against_section(member, chooser, service)
