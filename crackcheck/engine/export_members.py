"""From a member file and its export, to one member for each of the export's."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from crackcheck.analysis.actions import export_actions
from crackcheck.codes import edition
from crackcheck.member.export_forces import (
    ExportMember,
    ExportRow,
    ForceTable,
    LoadPair,
    TwistedRow,
)
from crackcheck.member.tables import ForcesInput, Member
from crackcheck.units import STRIP

if TYPE_CHECKING:
    from crackcheck.batch_float import Indices
    from crackcheck.member.export_forces import Rows

_ROWS_IN_A_BLOCK = 250_000  # screened together; this bounds the memory


def _export_rows(table: ForceTable, rows: "Rows", chosen: "Indices") -> Iterator[ExportRow]:
    points = rows.point[chosen]
    columns = rows.case[chosen], rows.row[chosen], table.stations[points], table.fractions[points]
    lists = (column.tolist() for column in (rows.forces[:, chosen].T, *columns, points))
    for forces, case, row, station, fraction, point in zip(*lists, strict=True):
        label = table.labels[point] if table.labels else ""
        yield ExportRow(tuple(forces), table.cases[case], row, station, fraction, label)


def _screened(member: Member, table: ForceTable, first: int, end: int) -> list[list[list[Any]]]:
    """Return, for each member of a range, its pairs for each strip and its rows with twist."""
    from crackcheck.engine.export_loads import load_sets
    from crackcheck.engine.screening import screen

    rows, strips, twisted = load_sets(member, table, first, end)
    members: list[list[list[Any]]] = [[[], [], []] for _ in range(first, end)]
    for strip in strips:
        chosen, rules = screen(strip)
        service, sustained = (_export_rows(table, rows, side[chosen]) for side in strip.pairs)
        pairs = map(LoadPair, service, sustained, rules)
        for i, pair in zip(strip.member[chosen].tolist(), pairs, strict=True):
            members[i][strip.way].append(pair)
    for loads in twisted:
        chosen, rules = screen(loads)
        kept = _export_rows(table, rows, loads.rows[chosen])
        for i, row, names in zip(loads.member[chosen].tolist(), kept, rules, strict=True):
            members[i][2].append(TwistedRow(row, loads.checks_cracks, names))
    return members


def export_members(member: Member, table: ForceTable) -> Iterator[ExportMember]:
    """Yield each member of the export, with the rows that can govern it.

    Raises InvalidMemberError, as checking the member would.
    """
    from crackcheck.engine.cut_offs import unseen_cut_offs

    unseen, count = unseen_cut_offs(member, table), len(table.names)
    width = STRIP[member.units or edition(member.code).system] if member.is_strip else 1.0
    step = max(count * _ROWS_IN_A_BLOCK // len(table.service.row), 1)
    for first in range(0, count, step):
        screened = _screened(member, table, first, min(first + step, count))
        for i, (along, across, twisted) in enumerate(screened, first):
            cautions, name = (*table.cautions.get(i, ()), *unseen.get(i, ())), table.names[i]
            pairs, more = tuple(along), (tuple(across), tuple(twisted))
            yield ExportMember(member.name, name, pairs, cautions, width, i, table, *more)


def with_export(member: Member, imported: ExportMember) -> Member:
    """Return the member as if the rows that can govern had been typed under `forces`."""
    blank = ForcesInput.model_construct()
    fields = "name", "moment", "axial", "sustained_moment", "sustained_axial"
    forces = tuple(
        blank.model_copy(update={field: getattr(action, field) for field in fields})
        for action in export_actions(imported, 0)
    )
    return member.changed({"name": imported.name, "forces": forces}, imported)
