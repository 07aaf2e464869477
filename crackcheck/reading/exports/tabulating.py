"""From an export's records to the table of forces of one member file."""

from collections.abc import Sequence

import numpy as np

from crackcheck.member.export_forces import FRAME, SHELL, ForceTable, Rows
from crackcheck.member.export_keys import ExportKeys
from crackcheck.member.tables import Member
from crackcheck.reading.exports.cautions import cautions
from crackcheck.reading.exports.choosing import Chooser, Chosen
from crackcheck.reading.exports.coded import Flags, Floats, Ints, greatest_by
from crackcheck.reading.exports.joining import Joined
from crackcheck.reading.exports.pieces import Piece
from crackcheck.reading.exports.records import Records
from crackcheck.result import InputError, Note

_EITHER_FACE = (
    "its faces differ, and the export does not say which is which, so every moment is tried on"
    ' both; positive.moment = "sagging" says that a positive one pulls the face called bottom'
)


def _faces_differ(member: Member) -> bool:
    def mesh(face: str) -> list[str]:
        own = (bars for bars in member.bars if bars.face == face)
        return sorted(repr(bars.model_copy(update={"face": "top"})) for bars in own)

    section = member.section
    covers = section is not None and section.top_cover not in (None, section.cover)
    return covers or mesh("top") != mesh("bottom")


def _both_ways(chosen: Chosen, count: int) -> Chosen:
    """Each load, followed by its mirror image, whose name is `count` further on."""
    index, case = chosen.record.repeat(2), chosen.case.repeat(2)
    forces = chosen.forces.repeat(2, axis=1)
    case[1::2] += count
    forces[: 3 if len(forces) == len(SHELL) else 1, 1::2] *= -1
    return Chosen(index, case, forces)


def _places(records: Records, joints: Sequence[Piece], points: Ints) -> Floats | None:
    """A wall is drawn in elevation, along the plan axis that it follows most."""
    table, first = records.table, records.points.first[points]
    if table.has("x"):
        return np.array([table.numbers(axis)[first] for axis in "xy"])
    if not (joints and records.shell and table.has("point")) or any(p.problems for p in joints):
        return None
    known, own = Joined(joints), table.text("point")
    names = known.text("point")
    rows = {names.names[code]: i for i, code in enumerate(names.codes.tolist())}
    at = np.array([rows.get(name, -1) for name in own.names])[own.codes[first]]
    try:
        x, y, z = (known.numbers(axis)[at] for axis in "xyz")
    except InputError:  # only the drawing is lost
        return None
    member, count = records.points.member[points], len(records.roster.names)
    wide, deep, tall = (
        (greatest_by(member, v, count) + greatest_by(member, -v, count))[member] for v in (x, y, z)
    )
    upright = tall > np.minimum(wide, deep)
    plan = np.array([np.where(upright & (deep > wide), y, x), np.where(upright, z, y)])
    return plan if (at >= 0).all() else None


def tabulate(
    member: Member, keys: ExportKeys, records: Records, wanted: Flags, joints: Sequence[Piece]
) -> ForceTable:
    chooser = Chooser(records, keys, member.source, wanted)
    loads = {key: chooser.choose(key) for key in ("service", "sustained") if getattr(keys, key)}
    numbers, cases = np.cumsum(wanted) - 1, list(chooser.shown)
    warnings: dict[int, list[Note]] = {}
    for i, note in cautions(member, chooser, loads):
        warnings.setdefault(int(numbers[i]), []).append(note)
    if member.type == "wall" and not keys.positive.moment and _faces_differ(member):
        own = records.roster.member[loads["service"].record]
        bent = loads["service"].forces[: 3 if records.shell else 1].any(axis=0)
        for i in np.unique(numbers[own[bent]]).tolist():
            warnings.setdefault(i, []).append(
                Note("wall-faces-not-stated", _EITHER_FACE, "analysis.positive.moment")
            )
        loads = {key: _both_ways(chosen, len(cases)) for key, chosen in loads.items()}
        cases += [f"{name}, faces reversed" for name in cases]
    kept = wanted[records.points.member]
    points, renumbered = np.flatnonzero(kept), np.cumsum(kept) - 1
    found = {}
    for key, (index, case, forces) in loads.items():
        forces = forces if records.shell else forces[: len(FRAME)].copy()
        if keys.compression is False:
            axial = forces[3:5] if records.shell else forces[1:]
            np.maximum(axial, 0, out=axial)
        forces += 0.0  # leaves no negative zero
        own, point = numbers[records.roster.member[index]], renumbered[records.point[index]]
        found[key] = Rows(own, point, case, records.table.rows[index], forces)
    labels = records.points.labels
    return ForceTable(
        file=records.table.head(0).file,
        names=[records.roster.names[i] for i in np.flatnonzero(wanted).tolist()],
        cases=cases,
        service=found["service"],
        sustained=found.get("sustained"),
        stations=records.points.stations[points],
        shares=records.points.shares[points],
        labels=labels and [labels[i] for i in points.tolist()],
        places=_places(records, joints, points),
        cautions=warnings,
    )
