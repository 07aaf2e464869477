"""Reading and checking members in this process, for commands that need more than the result."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.engine.runner import examine
from crackcheck.output.summary import Summary
from crackcheck.reading.discovery import DiscoveredFiles, discover
from crackcheck.reading.files.entry import Values
from crackcheck.reading.reader import Reader
from crackcheck.result import Result


class Examined(NamedTuple):
    members: list[tuple[Result, Analysis | None]]
    summary: Summary

    @property
    def sound(self) -> list[tuple[Result, Analysis]]:
        return [(result, analysis) for result, analysis in self.members if analysis]


def examine_each(
    found: DiscoveredFiles,
    reader: Reader,
    summary: Summary,
    *,
    worked: float = 0,
    advance: Callable[[int, int], None] = lambda files, members: None,
) -> Iterator[tuple[Result, Analysis | None]]:
    """One member at a time, the first `worked` of them with their steps.

    The summary is whole once the last has been taken.
    """
    summary.ignored += found.ignored
    fruitful = set()
    for file in found.files:
        before = summary.members
        for member in reader.read(file):
            steps = summary.members < worked
            examined = (
                (member, None) if isinstance(member, Result) else examine(member, steps=steps)
            )
            fruitful.add(file.root)
            summary.add(examined[0].status, examined[0].errors)
            advance(0, summary.members)
            yield examined
        summary.ignored += [file.path] if summary.members == before else reader.ignored()
        advance(1, summary.members)
    if reader.groups:
        summary.unchecked = reader.groups.unchecked()
        summary.ignored = reader.groups.unread(summary.ignored)
        for result in reader.groups.missed():
            summary.add(result.status, result.errors)
            yield result, None
    for problem in found.all_problems(fruitful):
        summary.add_stray(problem)


def examine_all(paths: list[str], policy: Values | None = None) -> Examined:
    reader, summary = Reader(policy), Summary()
    return Examined(list(examine_each(discover(paths, reader.projects), reader, summary)), summary)
