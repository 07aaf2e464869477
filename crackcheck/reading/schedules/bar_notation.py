"""Finds bar notation in any text. A row or sheet that holds bars must never go unchecked."""

import re
from collections.abc import Iterable

from crackcheck.member.bars import METRIC_MARK
from crackcheck.member.fabric import BRITISH

# Only sizes that are manufactured, so that marks and load case names are not mistaken for bars.
_DIAMETERS = "(?:6|8|1[0234689]|2[0245689]|3[0256]|40|50)"
_BAR = rf"(?:{METRIC_MARK} ?{_DIAMETERS}(?: ?mm)?|(?:#|no\.?) ?\d{{1,2}}|[1-5][05]M(?!m))"
_NOTATION = re.compile(
    rf"""(?<![\w.])(?:
        \d{{1,3}}\)?(?:\ ?[-x×]\ ?|\ (?:no\.?\ |of\ )?(?![BND]|no))?{_BAR.replace(" ", "[ ]")}
        | \d{{1,2}}\ ?[-x×]\ ?{_DIAMETERS}\ ?mm
        | (?:{_BAR.replace(" ", "[ ]")}|{_DIAMETERS}\ ?mm)\ ?(?:(?:@|at\ )\ ?\d+|[-/]\ ?\d{{2,3}})
          (?:mm|cm|in|c/c|crs|ctrs)?
        | {"|".join(BRITISH)}
        | \d+\ ?x\ ?\d+[-\ ]+[WD]\d[\d.x/WD]*
    )(?![\w])""".replace("#", r"\#"),
    re.I | re.X,
)
_MAX_LINE_LENGTH, _MAX_LINES = 2000, 20
# Analysis programs write thousands of hexadecimal ids, which often contain text such as 4d16.
_GUID = re.compile(r"(?i)[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}")


def find_bars(text: str) -> str:
    """Return the first bar notation in the text, or "" if there is none."""
    if not _NOTATION.search(text):
        return ""
    match = _NOTATION.search(_GUID.sub("", text))
    return match[0] if match else ""


def line_with_bars(text: str) -> str:
    """Return the line with the most cells among the first few lines that hold bars, or ""."""
    lines = []
    for match in _NOTATION.finditer(text):
        start = max(match.start() - _MAX_LINE_LENGTH, 0)
        before = text[start : match.start()].rpartition("\n")[2]
        line = before + text[match.start() : match.end() + _MAX_LINE_LENGTH].partition("\n")[0]
        lines += [line] if find_bars(line) else []
        if len(lines) == _MAX_LINES:
            break
    return max(lines, key=lambda line: max(map(line.count, ",;\t|")), default="")


def find_bars_in_row(cells: Iterable[object]) -> str:
    """Return the first bar notation in a row of cells, or "" if there is none."""
    return find_bars("\t".join([cell for cell in cells if isinstance(cell, str)]))
