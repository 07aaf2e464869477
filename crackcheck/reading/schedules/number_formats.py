"""Applies what a number format adds to a value: a percent sign, a unit, a prefix or a scale.

The value keeps its sign and all its digits, even if the format does not show them.
"""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from crackcheck.member.fields import Unread, quoted
from crackcheck.member.spellings import measure_of
from crackcheck.reading.schedules.sheet import Cell

DATE_CELL = Unread(
    "holds a date or a time; the spreadsheet may have converted it: format it as text"
)
CONDITIONAL_FORMAT = Unread(
    "has a conditional format that may change its unit; type the unit instead"
)

_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|general|e[+-]|(?<=\?)/\d+|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+\.?\d*)\]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
# The digits of a format, and what may come between them: 1,200.5, 1 200, 1.2E+03 and 1 1/2.
_DIGITS = re.compile(r"(?:[.,]*[0#?](?:[0#?.,/ E]*[0#?])?\.?|G)(,*)")


class _FormatPart(NamedTuple):
    """One part of a number format. The parts are separated by semicolons."""

    condition: tuple[str, float] | None = None
    before: str = ""
    after: str = ""
    percents: int = 0
    thousands: int = 0
    min_digits: int = 0
    kind: str = "number"  # or text, date, words (in place of the value), or mixed (among digits)

    @property
    def is_plain(self) -> bool:
        """Whether this part leaves the meaning of a value unchanged."""
        changes_value = self.before or self.after or self.thousands
        return not changes_value and self.kind in ("number", "text", "words")


def _classify_token(token: str) -> tuple[str, str]:
    """Return one letter for the role of a token, and the text that the token shows."""
    if token[0] in '"\\':
        text = token[1:].removesuffix('"') if token[0] == '"' else token[1:]
        return (" " if text.isspace() else "t"), text
    if token[0] == "[":
        if re.fullmatch(r"(?i)\[(h+|m+|s+)\]", token):
            return "d", ""
        return "t", token[2:-1].partition("-")[0] if token.startswith("[$") else ""
    if token[0] in "_*":
        return "t", ""
    if len(token) > 1:
        return {"g": "G", "e": "E", "/": "0"}[token[0].lower()], ""
    if token in "0#?.,/ @%":
        return token, token
    return ("d" if token in "dmyhsDMYHS" else "t"), token


def _parse_part(tokens: list[str]) -> _FormatPart:
    conditions = (match for token in tokens if (match := _CONDITION.fullmatch(token)))
    condition = next(((match[1], float(match[2])) for match in conditions), None)
    pieces = [piece for piece in map(_classify_token, tokens) if piece != ("t", "")]
    roles, texts = "".join(role for role, _ in pieces), [text for _, text in pieces]
    if "d" in roles:
        return _FormatPart(condition, kind="date")
    if not (digits := _DIGITS.search(roles) or re.search("@()", roles)):
        return _FormatPart(condition, "".join(texts).strip(" -–—"), kind="words")
    if re.search("[0#?G]", roles[digits.end() :]):
        return _FormatPart(condition, kind="mixed")
    before, after = "".join(texts[: digits.start()]), "".join(texts[digits.end() :])
    if "(" in before:  # brackets mark a negative number
        before, after = before.replace("(", "", 1), "".join(after.rsplit(")", 1))
    return _FormatPart(
        condition,
        before.lstrip(" +-−–").rstrip("+") if before.strip(" +-−–") else "",
        after.rstrip(" -"),
        roles.count("%"),
        len(digits[1]),
        digits[0].partition(".")[0].count("0"),
        "text" if digits[0] == "@" else "number",
    )


@lru_cache(maxsize=1024)
def _parse_format(code: str) -> tuple[_FormatPart, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:500]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(map(_parse_part, parts))


def _part_for(value: float, parts: tuple[_FormatPart, ...]) -> _FormatPart:
    """Return the part of a format that applies to a value.

    If the parts have no conditions, they are for positive numbers, negative numbers and zero.
    """
    numeric = [candidate for candidate in parts[:3] if candidate.kind != "text"] or [_FormatPart()]
    defaults = [(">" if len(numeric) > 2 else ">=", 0.0), ("<", 0.0)][: len(numeric) - 1]
    for index, part in enumerate(numeric):
        condition = part.condition or (defaults[index] if index < len(defaults) else None)
        if condition is None or _COMPARE[condition[0]](value, condition[1]):
            return part
    return _FormatPart()


def is_plain(code: str) -> bool:
    """Whether the format leaves the meaning of every value unchanged."""
    return all(part.is_plain for part in _parse_format(code))


def as_shown(value: Cell, code: str) -> Cell:
    """Return the value with what its number format adds, or `Unread` if that is unclear."""
    if isinstance(value, bool | Unread) or value == "":
        return value
    parts = _parse_format(code)
    if isinstance(value, str):
        text = next((candidate for candidate in parts if candidate.kind == "text"), _FormatPart())
        return text.before + value + text.after
    part = _part_for(value, parts)
    if part.kind == "words" and not (value and part.before):
        # A zero shown as "nil", or a value that is hidden, is still in the format's unit.
        part = parts[0] if parts[0].kind == "number" else _FormatPart()
    if part.is_plain:
        return value
    if part.kind == "date":
        return DATE_CELL
    # After a scale, a single letter may mean thousands (k) or millions (m) rather than a unit.
    unit = part.after.strip()
    if part.kind != "number" or (part.thousands and not (unit[1:] and measure_of(unit))):
        return Unread(
            f"holds {value:.15g}, which its format {quoted(code)} shows as something else;"
            " type what is meant, and format it as General"
        )
    digits = f"{value * 100**part.percents / 1000**part.thousands:.15g}"
    return part.before + digits.zfill(part.min_digits) + part.after
