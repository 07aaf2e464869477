"""Checks that all workbook formats share: size limits, damaged files and unusable cells."""

import io
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree import ElementTree

from crackcheck.member.fields import Unread
from crackcheck.reading.files import limits
from crackcheck.reading.files.text import input_error
from crackcheck.result import InputError

ERROR_VALUE = Unread("holds a spreadsheet error, such as #N/A; correct its formula")
UNCALCULATED = Unread("holds a formula with no saved value; recalculate and save")
POSSIBLY_UNCALCULATED = Unread(
    "holds a formula saved as 0 or empty, which may never have been calculated;"
    " recalculate and save as .xlsx, or type the value"
)
_DAMAGED_FILE_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    ElementTree.ParseError,
    ArithmeticError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    ValueError,
)


@contextmanager
def report_damage(file: str, *other_errors: type[Exception]) -> Iterator[None]:
    """Turn the exceptions that a damaged workbook causes into an `InputError`."""
    try:
        yield
    except InputError:
        raise
    except _DAMAGED_FILE_ERRORS + other_errors:
        message = "is not a readable workbook; it may be damaged, or protected by a password"
        raise input_error(file, message) from None


def unzip(file: str, data: bytes) -> zipfile.ZipFile:
    """Return the workbook as a zip archive. Raise `InputError` if it unzips to too many bytes."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > limits.MAX_UNZIPPED_BYTES:
        megabytes = limits.MAX_UNZIPPED_BYTES // limits.MEGABYTE
        raise input_error(file, f"unpacks to more than {megabytes} MB; split it")
    return archive


def check_sheet_size(
    file: str, sheet: str, rows: int, columns: int, max_rows: int = limits.MAX_ROWS
) -> None:
    """Raise `InputError` if a sheet is too large. Titles and empty rows get 1000 extra rows."""
    if rows > max_rows + 1000 or columns > limits.MAX_COLUMNS or rows * columns > limits.MAX_CELLS:
        size = f"{max_rows:,} rows, {limits.MAX_COLUMNS} columns or {limits.MAX_CELLS:,} cells"
        raise input_error(file, f'sheet "{sheet}" has more than {size}; split it', rows)
