"""The pieces of like tables as one, in N and mm, with a member and a case for every row."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from crackcheck.member.fields import quoted
from crackcheck.reading.exports.coded import Coded, Floats, Ints, chained, firsts, groups
from crackcheck.reading.exports.headers import Head
from crackcheck.reading.exports.measures import EXAMPLES, QUANTITIES, measure
from crackcheck.reading.exports.pieces import Piece
from crackcheck.reading.files import limits
from crackcheck.reading.files.text import refuse
from crackcheck.result import InputError

_ACTIONS = ("moment", "axial", "moment_minor", "torsion")


class Joined:
    def __init__(self, pieces: Sequence[Piece]) -> None:
        self.pieces, self.layout = pieces, pieces[0].head.layout
        self.rows = np.concatenate([piece.rows for piece in pieces])
        self._ends = np.cumsum([len(piece.rows) for piece in pieces])

    def head(self, index: int) -> Head:
        return self.pieces[int(np.searchsorted(self._ends, index, "right"))].head

    def refuse(self, index: int, role: str, message: str) -> InputError:
        return self.head(index).refuse(int(self.rows[index]), role, message)

    def has(self, role: str) -> bool:
        return any(role in piece.head.columns for piece in self.pieces)

    def text(self, role: str) -> Coded:
        """Blank where a table has no such column."""
        return chained(
            [p.texts.get(role) or Coded(np.zeros(len(p.rows), np.int32), [""]) for p in self.pieces]
        )

    def name(self, role: str) -> Coded:
        """From either of SAF's two columns; or from the row above, where STAAD leaves a blank."""
        found = self.text(role)
        if self.has(f"other_{role}"):
            both = chained([found, self.text(f"other_{role}")])
            count = len(self.rows)
            found = Coded(
                np.where(found.where(bool), both.codes[:count], both.codes[count:]), both.names
            )
        if self.layout.end_forces or not self.layout.program:
            above = np.where(found.where(bool), np.arange(len(self.rows)), 0)
            found = Coded(found.codes[np.maximum.accumulate(above)], found.names)
        return found

    def numbers(self, role: str, *, per_width: bool = False) -> Floats:
        """Nought where a table has no such column."""
        parts = [
            piece.numbers[role] * _size(piece.head, role, per_width)
            if role in piece.numbers
            else np.zeros(len(piece.rows))
            for piece in self.pieces
        ]
        return np.concatenate(parts) if parts[1:] else parts[0]


def _size(head: Head, role: str, per_width: bool) -> float:
    if not (wanted := QUANTITIES[role]):
        return 1.0
    wanted += " per width" if per_width and role in _ACTIONS else ""
    unit, example = head.units[role], EXAMPLES[wanted]
    quantity, size = measure(unit) or ("", 0.0)
    if quantity == wanted:
        return size
    if not unit:
        why = f'has no unit; put one in the heading, as in "({example})", or in a row under it'
    elif not quantity:
        why = f"{quoted(unit)} is not a known unit of {wanted}; use one such as {example}"
    elif per_width and wanted.startswith(quantity):
        why = (
            f"is in {unit}, but a slab or wall takes forces for each unit of width, as in"
            f" {example}; give a column with the strip's width, or check the strip as a beam"
        )
    else:
        why = f"{unit} is a unit of {quantity}, not of {wanted} such as {example}"
    raise head.refuse(head.row, role, why)


class Roster(NamedTuple):
    member: Ints  # of each row
    names: list[str]
    uniques: list[str]  # another name for each, or none


def roster(table: Joined) -> Roster:
    """A label alone is not a member: every story may have its B1."""
    story, label, unique = table.name("story"), table.name("member"), table.text("unique")
    member = groups(story.codes, label.codes, unique.codes)
    first = firsts(member)
    if len(first) > limits.MAX_EXPORT_MEMBERS:
        why = f"has more than {limits.MAX_EXPORT_MEMBERS:,} members; split it"
        raise refuse(table.head(0).file, why)
    order = np.argsort(first)  # as in the file
    rows = first[order].tolist()
    names = ["/".join(filter(None, (story.at(i), label.at(i)))) for i in rows]
    uniques, counts = [unique.at(i) for i in rows], Counter(names)
    names = [
        f"{name} ({own})" if counts[name] > 1 and own else name
        for name, own in zip(names, uniques, strict=True)
    ]
    return Roster(np.argsort(order)[member], names, uniques)
