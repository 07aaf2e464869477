"""Colour and wrapped lines, without rich, which would be a third of a short run's time."""

import re
import textwrap

from crackcheck.output.summary import Screen

STYLES = {"pass": "green", "fail": "bold red", "warn": "yellow", "skip": "dim", "error": "bold red"}
_ANSI = {"bold": "1", "dim": "2", "underline": "4", "red": "31", "green": "32", "yellow": "33"}
_TIED = re.compile(
    r"(?<=\d) (?=(?:mm2?|in2?|MPa|[kp]si)\b)"  # a number keeps its unit
    r"|(?:(?<=span)|(?<=support)|(?<=Table)) (?=\d)"  # a location or a table keeps its number
    r"|(?<=\d,) (?=\d+$)"  # the last of a list is not left alone
)


def verdict_word(status: str) -> str:
    return status.upper() if status in ("fail", "warn", "error") else status


def paint(text: str, style: str, screen: Screen) -> str:
    if not (screen.colour and text and style):
        return text
    return f"\x1b[{';'.join(_ANSI[word] for word in style.split())}m{text}\x1b[0m"


def folded(text: str, width: int, first: str = "", rest: str = "") -> list[str]:
    """Broken only at spaces. A word longer than the width stays whole, on a line of its own."""
    lines = textwrap.wrap(
        _TIED.sub("\0", text),
        width,
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\0", " ") for line in lines]


def wrapped(text: str, screen: Screen, first: str = "", rest: str = "  ") -> str:
    return "\n".join(folded(text, max(screen.width, 40), first, rest)) + "\n"


def note(status: str, text: str, screen: Screen) -> str:
    word = "note" if status == "pass" else verdict_word(status)
    return paint(word, STYLES[status], screen) + wrapped(text, screen, " " * 5, " " * 5)[4:]
