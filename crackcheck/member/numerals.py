"""Numbers as people type them: fractions, feet and inches, commas and typographic characters."""

import re
import unicodedata
from functools import lru_cache

_VULGAR = re.compile("[¼½¾⅐-⅞]")
_POWER = re.compile(r"(?<=\d)[⁰¹²³⁴-⁹⁻]")
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "‐": "-", "⁄": "/", "′": "'", "’": "'", "”": '"', "“": '"'}
)
_FRACTION = r"(?:(\d+)[ -])?(\d+)/(\d+)"
_DIGITS = r"\d{1,3}(?:[ ']\d{3})+(?![\d/])(?:[.,]\d+)?|\d+(?:_\d+)+|[\d.,]*\d\.?"
_LEADING = re.compile(rf"([+-]?) ?(?:{_FRACTION}|({_DIGITS})([eE][+-]?\d{{1,3}})?) ?(.*)", re.ASCII)
_FEET_INCHES = re.compile(
    r"""(\d+) ?(?:'|ft) ?-? ?(?!\d{3})(\d[\d ./-]*?) ?(?:"|''|in\.?)?""", re.I | re.A
)
_PLAIN = re.compile(r"(\d{1,15}(?:\.\d{1,15})?) ([A-Za-z][A-Za-z/-]{0,20})", re.ASCII)
_LONGEST = 100


def tidy(text: str) -> str:
    """Return the same text in plain characters, with single spaces."""
    if not text.isascii():
        # Plain normalisation would read 1½ as 11/2, and 10³ as 103.
        text = _POWER.sub(r"^\g<0>", _VULGAR.sub(r" \g<0>", text))
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    return " ".join(text.split())


def fold(text: str) -> str:
    """Return only the letters and digits, in lower case. Names are matched in this form."""
    return "".join(filter(str.isalnum, tidy(text).lower()))


def starts_with_fraction(value: object) -> bool:
    """Whether a value starts with a fraction that has no whole number before it, such as 3/4."""
    return isinstance(value, str) and "/" in value and bool(re.match(r"[+-]? ?\d+/", tidy(value)))


def _grouped(digits: str, mark: str) -> bool:
    first, *rest = digits.split(mark)
    return 0 < len(first) <= 3 and first[0] != "0" and all(len(group) == 3 for group in rest)


def _readings(digits: str) -> list[str]:
    """Return what the digits may mean: 1,500 is 1500 in some countries and 1.5 in others."""
    digits = re.sub("[ '_]", "", digits)
    commas, points = digits.count(","), digits.count(".")
    if commas and points:
        decimal, mark = (",", ".") if digits.rfind(",") > digits.rfind(".") else (".", ",")
        whole, _, part = digits.rpartition(decimal)
        valid = decimal not in whole and _grouped(whole, mark)
        return [f"{whole.replace(mark, '')}.{part}"] if valid else []
    if not commas and points < 2:
        return [digits]
    mark = "," if commas else "."
    thousands = [digits.replace(mark, "")] if _grouped(digits, mark) else []
    return thousands + ([digits.replace(",", ".")] if commas == 1 else [])


@lru_cache(maxsize=4096)
def split_number(text: str) -> tuple[tuple[float, ...], str]:
    """Return the values that the leading number may have (up to two), and the text after it."""
    if match := _PLAIN.fullmatch(text):  # as nearly all are
        return (float(match[1]),), match[2]
    text = tidy(text) if len(text) <= _LONGEST else ""
    if match := _FEET_INCHES.fullmatch(text):
        inches, rest = split_number(match[2])
        valid = not rest and all(inch < 12 for inch in inches)
        return tuple(12 * int(match[1]) + inch for inch in inches if valid), "in"
    if not (match := _LEADING.fullmatch(text)):
        return (), text
    minus, whole, numerator, denominator, digits, exponent, rest = match.groups()
    sign = -1 if minus == "-" else 1
    if digits:
        return tuple(sign * float(form + (exponent or "")) for form in _readings(digits)), rest
    # 11/2 is more likely 1 1/2 without its space than five and a half.
    if int(numerator) >= int(denominator):
        return (), text
    return (sign * (int(whole or 0) + int(numerator) / int(denominator)),), rest
