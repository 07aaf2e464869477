"""The overview of a large model, on the terminal."""

from collections.abc import Iterator

from crackcheck.output.overview import HEADINGS, TEXT_COLUMNS, Overview
from crackcheck.output.summary import Screen
from crackcheck.output.terminal.styled_text import note, paint, wrapped
from crackcheck.output.wording import for_log


def _totals(overview: Overview, screen: Screen) -> Iterator[str]:
    """Yield the table of groups. On a narrow screen, the worst member goes under its group."""
    rows = [list(HEADINGS), *(list(map(for_log, group.cells())) for group in overview.groups())]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    count = len(HEADINGS) if sum(widths) + len(widths) <= screen.width else HEADINGS.index("worst")
    for number, row in enumerate(rows):
        cells = zip(HEADINGS[:count], row, widths, strict=False)
        line = " ".join(c.ljust(w) if name in TEXT_COLUMNS else c.rjust(w) for name, c, w in cells)
        yield paint(line.rstrip(), "" if number else "bold underline", screen) + "\n"
        if number and row[count:]:
            yield wrapped(f"worst: {' '.join(row[count:])}", screen, "  ", "    ")


def show_overview(overview: Overview, screen: Screen) -> Iterator[str]:
    """Yield the table of groups, and then the notes on each kind of finding."""
    yield from _totals(overview, screen)
    yield "\n"
    for status, heading, examples in overview.notes():
        yield note(status, for_log(heading), screen)
        yield from (wrapped(for_log(example), screen, " " * 7, " " * 9) for example in examples)
    left_out = (
        f"The {overview.members} members from exports are not listed one by one. "
        "To see every check of every member, use --all, --format csv or --format json."
    )
    yield "\n" + wrapped(left_out, screen) + "\n"
