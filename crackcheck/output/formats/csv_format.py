"""One row for each check, for a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Iterator

from crackcheck.output.summary import Screen, Summary
from crackcheck.output.wording import for_log
from crackcheck.result import Problem, Result

_IDENTITY = ("file", "line", "member", "code", "check")
_VERDICT = ("location", "status", "value", "limit", "unit", "utilisation", "method", "clause")
_NOTES = ("message", "advice", "waiver")
# For a member from an export: each column, and the detail of the check that fills it.
_EXPORT = {"case": "case", "station": "station", "point": "point", "export_row": "row"}
COLUMNS = (*_IDENTITY, *_VERDICT, *_NOTES, "sheet", "group", *_EXPORT, "reason")


def _cell(value: object) -> object:
    if not isinstance(value, str):
        return value
    text = for_log(value)
    # An apostrophe keeps a spreadsheet from running the text as a formula.
    return "'" + text if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text


def _lines(rows: Iterable[Iterable[object]]) -> str:
    buffer = io.StringIO()
    # All text is quoted, or a spreadsheet that splits on semicolons would find new cells in it.
    writer = csv.writer(buffer, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(map(_cell, row) for row in rows)
    return buffer.getvalue()


def _error_row(
    problem: Problem, name: str = "", sheet: str = "", group: str | None = None
) -> Iterable[object]:
    row = {"file": problem.file, "line": problem.line, "member": name, "status": "error"}
    row |= {"message": problem.text, "sheet": sheet, "group": group, "reason": "bad-input"}
    return map(row.get, COLUMNS)


def member(result: Result, **_: bool) -> str:
    """Return a member's rows: one for each input error, and one for each check."""
    rows = [_error_row(error, result.name, result.sheet, result.group) for error in result.errors]
    for check in result.checks:
        start = (result.file, check.line or result.line, result.name, result.code, check.id)
        fields = (getattr(check, name) for name in _VERDICT + _NOTES)
        details = check.details if result.group is not None else {}
        source = (details[key]["value"] if key in details else None for key in _EXPORT.values())
        rows.append((*start, *fields, result.sheet, result.group, *source, check.reason))
    return _lines(rows)


def document(summary: Summary, fragments: Iterable[str], _: Screen) -> Iterator[str]:
    """Yield the headings, the members' rows, and a row for each path that could not be checked."""
    yield ",".join(COLUMNS) + "\n"
    yield from fragments
    yield _lines(_error_row(problem) for problem in summary.path_errors)
