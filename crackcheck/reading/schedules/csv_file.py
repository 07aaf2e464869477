"""Schedules as delimited text."""

import io
from itertools import islice

from crackcheck.reading.files.delimited import delimited_rows
from crackcheck.reading.files.limits import MAX_COLUMNS, MAX_ROWS, MAX_SCHEDULE_BYTES, MEGABYTE
from crackcheck.reading.files.text import decode, read_bytes, refuse
from crackcheck.reading.schedules.headings import (
    HEADER_SEARCH,
    header_among,
    hints_at_members,
    is_our_output,
)
from crackcheck.reading.schedules.notation import line_with_bars
from crackcheck.reading.schedules.sheet import Sheet


def _delimiter(text: str) -> str | None:
    """The one that splits a row of headings into the most columns; None if there is no such row."""
    marks, rows = [], []
    for line in islice(io.StringIO(text[:MEGABYTE]), HEADER_SEARCH):
        splits = {
            mark: [c.strip(' "\n') for c in line.split(mark)][:MAX_COLUMNS] for mark in ",;\t|"
        }
        marks.append(max(splits, key=lambda each: len(splits[each])))
        rows.append(splits[marks[-1]])
    if (index := header_among(rows)) is not None:
        return marks[index]
    if rows and is_our_output(rows[0]):
        return None
    if line := line_with_bars(text):  # under late headings, or unknown ones
        return max(",;\t|", key=line.count)
    return max(marks, key=marks.count) if hints_at_members(rows) else None


def is_schedule(file: str, stated: str = "") -> bool:
    """By its headings, or by bars anywhere in it. Other data is passed over whatever its size."""
    try:
        with open(file, "rb") as stream:
            data = stream.read(MAX_SCHEDULE_BYTES).replace(b"\0", b"").replace(b"\r", b"\n")
    except OSError:
        return True  # reading it in earnest will say what is wrong
    readings = ("latin-1",) if data.isascii() else {"utf-8", "latin-1", stated or "latin-1"}
    return any(_delimiter(data.decode(each, "ignore")) is not None for each in readings)


def _is_too_long(file: str, text: str, delimiter: str) -> bool:
    """Counted beforehand, so that no time goes on checking a file that will be refused."""
    if (lines := text.count("\n")) > 6 * MAX_ROWS:  # a spreadsheet may pad its million rows
        return True
    filled = (1 for _, cells in delimited_rows(file, text, delimiter) if "".join(cells).strip())
    return lines > MAX_ROWS and sum(filled) > MAX_ROWS + 1


def sheets(file: str, stated: str = "") -> tuple[list[Sheet], str]:
    text, encoding = decode(file, read_bytes(file, MAX_SCHEDULE_BYTES), stated)
    if (delimiter := _delimiter(text)) is None:
        return [], encoding
    if _is_too_long(file, text, delimiter):
        raise refuse(file, f"has more than {MAX_ROWS:,} rows; split it")
    return [
        Sheet("", delimited_rows(file, text, delimiter), decimal_comma=delimiter == ";")
    ], encoding
