"""Tables drawn by rich, for commands in which the time to import it does not matter."""

import io
from collections.abc import Iterable

from rich.console import Console, RenderableType
from rich.table import Table

from crackcheck.output.summary import Screen


def render(item: RenderableType, screen: Screen) -> str:
    """Return the text that rich draws for the item, without trailing spaces."""
    buffer = io.StringIO()
    Console(
        file=buffer,
        width=screen.width,
        color_system="standard" if screen.colour else None,
        force_terminal=screen.colour,
        markup=False,
        emoji=False,
        highlight=False,
        _environ={},
    ).print(item)
    return "".join(line.rstrip() + "\n" for line in buffer.getvalue().splitlines())


def grid(*headings: str, right: Iterable[str] = (), wrap: Iterable[str] = ()) -> Table:
    """Return an empty table without borders. Only the columns named in `wrap` may wrap."""
    table = Table(box=None, pad_edge=False, padding=(0, 1, 0, 0), header_style="bold underline")
    for heading in headings:
        table.add_column(heading, no_wrap=heading not in wrap, overflow="fold")
        table.columns[-1].justify = "right" if heading in right else "left"
    return table
