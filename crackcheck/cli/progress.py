"""The progress bar of a long run, on a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from crackcheck.cli import batch
from crackcheck.reading.discovery import DiscoveredFiles
from crackcheck.reading.reader import Reader


class _Bar:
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
    found: DiscoveredFiles, reader: Reader, least: int = 3 * batch.BATCH
) -> Iterator[Callable[[int, int], None]]:
    """Call it with the files just done and the members so far.

    Fewer than `least` show no bar, until an export is read.
    """
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda files, members: None
        return
    shown = [_Bar(len(found.files))] if batch.likely_members(found) >= least else []

    def say(doing: str) -> None:
        if not shown:
            shown.append(_Bar(len(found.files)))
        shown[0].bar.update(shown[0].task, description="".join(filter(str.isprintable, doing)))

    def advance(files: int, members: int) -> None:
        for each in shown:
            each.bar.update(each.task, advance=files, members=members)

    reader.say = say
    try:
        yield advance
    finally:
        for each in shown:
            each.bar.stop()


@contextmanager
def searching() -> Iterator[Callable[[str], None]]:
    """For work whose end is not known. Call it with how far it has come."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda doing: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Searching", spinner="line") as status:
        yield lambda doing: status.update(Text("".join(filter(str.isprintable, doing))))
