"""Telling an export from a schedule by its first rows alone, however large it is."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from html import unescape
from itertools import islice
from typing import Any

from crackcheck.reading.exports.headers import TOP, delimiter_of, has_forces, is_title, text_rows
from crackcheck.reading.exports.programs import PRESETS
from crackcheck.reading.files.limits import MAX_EXPORT_BYTES
from crackcheck.reading.files.text import read_bytes
from crackcheck.reading.files.workbook_checks import report_damage
from crackcheck.result import InputError

IS_EXPORT = (
    "holds forces from an analysis program, not members; `crackcheck init --from` with this file"
    " writes a member file that points at it"
)
_START = 1 << 15
_ROWS = 8  # of a sheet
_OF_SAF = re.compile(r"(Structural|Result|Rel|NonLinear|Composite)[A-Z]\w+|Project|Model")
_TAG = re.compile(rb"<[^<>]*>")


def is_text_export(file: str) -> bool:
    with suppress(OSError, InputError), open(file, "rb") as stream:
        data = stream.read(_START).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
        start = re.sub("\r+\n?", "\n", data.decode(errors="ignore"))
        rows = islice(text_rows(file, start, delimiter_of(start, PRESETS)), TOP)
        return has_forces(cells for _, cells in rows)
    return False


def _xlsx_tops(file: str, data: bytes) -> Iterator[tuple[str, list[Sequence[Any]]]]:
    """Only the text, and with no regard to gaps between cells."""
    from crackcheck.reading.files.xlsx_values import Workbook, cell_type, stored_cells

    book = Workbook(file, data)
    part = next((n for n in book.archive.namelist() if n.lower() == "xl/sharedstrings.xml"), "")
    shared = re.split(rb"</(?:\w+:)?si>", book.archive.read(part)) if part else []
    for name, tab in book.tabs.items():
        rows: dict[int, list[str]] = {}
        with book.archive.open(tab.part) as stream:
            for cell in stored_cells(stream.read(_START)):
                text = _TAG.sub(b"", cell.content)
                if cell_type(cell) == b"s" and text.strip():
                    text = _TAG.sub(b"", shared[int(text)])
                rows.setdefault(cell.row, []).append(unescape(text.decode(errors="ignore")))
                if len(rows) > _ROWS:
                    break
        yield name, list(rows.values())


def _tops(file: str) -> Iterable[tuple[str, list[Sequence[Any]]]]:
    data = read_bytes(file, MAX_EXPORT_BYTES)
    if data.startswith(b"PK") and b"xl/workbook.xml" in data:
        return _xlsx_tops(file, data)
    from crackcheck.reading.schedules.workbook_file import sheets

    return ((s.name, [cells for _, cells in islice(s.rows, _ROWS)]) for s in sheets(file))


def exported_sheets(file: str) -> frozenset[str]:
    """If a workbook has a table of forces, the sheets that the program wrote; a user's remain."""
    try:
        with report_damage(file):
            tops = dict(_tops(file))
    except InputError:  # reading it in earnest will say what is wrong
        return frozenset()
    forces = {name for name, rows in tops.items() if has_forces(rows)}
    titled = {name for name, rows in tops.items() if any(map(is_title, rows[:1]))}
    return frozenset(forces and forces | titled | set(filter(_OF_SAF.fullmatch, tops)))
