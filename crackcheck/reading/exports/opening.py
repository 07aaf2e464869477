"""An export's file, as the pieces of its tables. Its content tells its format."""

from collections.abc import Iterator, Sequence
from itertools import islice

from crackcheck.reading.exports.headers import (
    TOP,
    Row,
    delimiter_of,
    has_number,
    recognise,
    text_rows,
)
from crackcheck.reading.exports.pieces import Piece, pieces_of
from crackcheck.reading.exports.programs import ProgramFormat
from crackcheck.reading.files import limits
from crackcheck.reading.files.text import decode, read_bytes, refuse

BULK_BYTES = 1 << 20  # below this, Arrow takes longer to load than it saves
_START = 1 << 16


def _sheets(file: str, data: bytes) -> Iterator[tuple[str, Iterator[Row]]]:
    if data.startswith(b"PK") and b"xl/workbook.xml" in data:
        from crackcheck.reading.files.xlsx_values import Workbook

        book = Workbook(file, data, limits.MAX_EXPORT_ROWS)
        yield from ((name, iter(book.rows(name).items())) for name in book.tabs)
    else:
        from crackcheck.reading.schedules.workbook_file import sheets

        yield from ((sheet.name, iter(sheet.rows)) for sheet in sheets(file))


def _bulk(file: str, data: bytes, delimiter: str, layouts: Sequence[ProgramFormat]) -> Piece | None:
    """Of UTF-8 text that holds one table."""
    from crackcheck.reading.exports.bulk import read_bulk

    lines = data[:_START].split(b"\n")[:-1][:TOP]
    start, head, width = decode(file, b"\n".join([*lines, b""]))[0], None, 0
    if start.count("\n") != len(lines):
        return None
    for number, cells in islice(text_rows(file, start, delimiter), TOP):
        if head is None:
            head, width = recognise(file, "", (number, cells), layouts), len(cells)
        elif has_number(cells):
            offset = sum(map(len, lines[: number - 1])) + number - 1
            return read_bulk(head, memoryview(data)[offset:], number, delimiter, width)
        elif number == head.row + 1:
            head = head.with_units(cells)
        else:
            break
    return None


def _is_utf8(data: bytes) -> bool:
    try:
        return b"\0" not in data and (data.isascii() or bool(data.decode()))
    except UnicodeDecodeError:
        return False


def _text(file: str, data: bytes, layouts: Sequence[ProgramFormat], encoding: str) -> list[Piece]:
    if not _is_utf8(data) or b"\n" not in data[:_START]:
        data = decode(file, data, encoding, "[analysis]")[0].encode()
    if data.count(b"\n") > limits.MAX_EXPORT_ROWS + TOP:
        why = f"has more than {limits.MAX_EXPORT_ROWS:,} rows; export fewer cases, or split it"
        raise refuse(file, why)
    start = decode(file, data[:_START].decode(errors="ignore").encode())[0]
    delimiter = delimiter_of(start, layouts)
    if delimiter and len(data) > BULK_BYTES and (piece := _bulk(file, data, delimiter, layouts)):
        return [piece]
    rows = text_rows(file, decode(file, data)[0], delimiter)
    return list(pieces_of(file, "", rows, layouts, ragged=False))


def read_pieces(file: str, layouts: Sequence[ProgramFormat], encoding: str = "") -> list[Piece]:
    data = read_bytes(file, limits.MAX_EXPORT_BYTES)
    if not data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        return _text(file, data, layouts, encoding)
    sheets = _sheets(file, data)
    return [piece for name, rows in sheets for piece in pieces_of(file, name, rows, layouts)]
