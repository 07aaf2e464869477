"""Reads any workbook. The format is found from the content, since people rename extensions."""

from collections.abc import Container, Iterator

from crackcheck.reading.files.limits import MAX_SCHEDULE_BYTES
from crackcheck.reading.files.text import read_bytes
from crackcheck.reading.files.workbook_checks import report_damage, unzip
from crackcheck.reading.schedules.sheet import Sheet


def sheets(file: str, skip: Container[str] = ()) -> Iterator[Sheet]:
    """Return the sheets of an XLSX, XLS or ODS file. Those named in `skip` may be left out."""
    data = read_bytes(file, MAX_SCHEDULE_BYTES)
    if not data.startswith(b"PK"):
        from crackcheck.reading.schedules import xls_file

        return xls_file.sheets(file, data)
    with report_damage(file):
        parts = unzip(file, data).namelist()
    if "content.xml" in parts:
        from crackcheck.reading.schedules import ods_file

        return ods_file.sheets(file, data)
    from crackcheck.reading.schedules import xlsx_file

    return xlsx_file.sheets(file, data, skip)
