"""Gathering a run's results into its summary and its formats' fragments."""

from collections.abc import Iterator
from typing import IO, TYPE_CHECKING, Any

from crackcheck.cli import batch
from crackcheck.cli.progress import progress
from crackcheck.output.summary import Summary
from crackcheck.reading.discovery import DiscoveredFiles
from crackcheck.reading.reader import Reader

if TYPE_CHECKING:
    from crackcheck.output.formats.baseline import Baseline

_IN_MEMORY = 1000  # members


class Spool:
    """Fragments in order. A long run keeps them in a temporary file, not in memory."""

    def __init__(self) -> None:
        self.recent: list[Any] = []
        self.file: IO[bytes] | None = None
        self.batches = 0

    def extend(self, fragments: list[Any]) -> None:
        self.recent += fragments
        if len(self.recent) >= _IN_MEMORY:
            import pickle
            import tempfile

            self.file = self.file or tempfile.TemporaryFile()  # noqa: SIM115
            pickle.dump(self.recent, self.file, pickle.HIGHEST_PROTOCOL)
            self.recent, self.batches = [], self.batches + 1

    def __iter__(self) -> Iterator[Any]:
        if self.file:
            import pickle

            self.file.seek(0)
            for _ in range(self.batches):
                yield from pickle.load(self.file)
        yield from self.recent


def collect(
    found: DiscoveredFiles,
    settings: batch.Settings,
    reader: Reader,
    jobs: int | None,
    baseline: "Baseline | None",
) -> tuple[Summary, dict[str, Spool]]:
    summary = Summary(ignored=found.ignored)
    spools = {name: Spool() for name in settings.formats}
    fruitful: set[int] = set()
    with progress(found, reader) as advance:
        for done in batch.process(found, settings, reader, jobs):
            for digest in done.digests:
                summary.add(digest.status, digest.errors)
                if baseline:
                    baseline.compare(
                        digest.file,
                        digest.sheet,
                        digest.name,
                        digest.status,
                        digest.marks,
                        digest.group,
                    )
            for spool, fragments in zip(spools.values(), done.fragments, strict=True):
                spool.extend(fragments)
            summary.ignored += done.ignored
            fruitful |= done.roots
            advance(done.files, summary.members)
    summary.ignored += reader.ignored()  # of large files, which were read here
    if reader.groups:
        summary.unchecked = reader.groups.unchecked()
        summary.ignored = reader.groups.unread(summary.ignored)
    for problem in found.all_problems(fruitful):
        summary.add_stray(problem)
    summary.changes = baseline.changes() if baseline else None
    return summary, spools
