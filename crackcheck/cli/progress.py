"""Shows the progress of a long run, when standard error is a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from crackcheck.cli import batch
from crackcheck.reading.discovery import DiscoveredFiles
from crackcheck.reading.reader import Reader


class _Display:
    def __init__(self, files: int) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

        self.bar = Progress(
            TextColumn("{task.description}", markup=False),
            BarColumn(),
            "{task.fields[members]} members",
            TimeElapsedColumn(),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
        )
        # How many members a single large file holds is not known until it has been read.
        self.task = self.bar.add_task("Checking", total=files if files > 1 else None, members=0)
        self.bar.start()


@contextmanager
def progress(
    inputs: DiscoveredFiles, reader: Reader, min_members: int = 3 * batch.BATCH
) -> Iterator[Callable[[int, int], None]]:
    """Show a progress bar, and yield a function that advances it.

    The function takes the number of files just finished and the number of members so far. With
    fewer than `min_members` members, the bar appears only when an export is read.
    """
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda files, members: None
        return
    bars = [_Display(len(inputs.files))] if batch.likely_members(inputs) >= min_members else []

    def describe(activity: str) -> None:
        if not bars:
            bars.append(_Display(len(inputs.files)))
        bars[0].bar.update(bars[0].task, description="".join(filter(str.isprintable, activity)))

    def advance(files: int, members: int) -> None:
        for display in bars:
            display.bar.update(display.task, advance=files, members=members)

    reader.set_status = describe
    try:
        yield advance
    finally:
        for display in bars:
            display.bar.stop()


@contextmanager
def searching() -> Iterator[Callable[[str], None]]:
    """Show a spinner for work of unknown length, and yield a function that sets its text."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda activity: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Searching", spinner="line") as status:
        yield lambda activity: status.update(Text("".join(filter(str.isprintable, activity))))
