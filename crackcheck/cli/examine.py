"""Reads and checks members in this process, for commands that need the analysis too."""

from collections.abc import Callable, Iterator

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.engine.runner import examine
from crackcheck.output.summary import Summary
from crackcheck.reading.discovery import DiscoveredFiles
from crackcheck.reading.reader import Reader
from crackcheck.result import Result


def examine_each(
    discovered: DiscoveredFiles,
    reader: Reader,
    summary: Summary,
    *,
    worked: float = 0,
    advance: Callable[[int, int], None] = lambda files, members: None,
) -> Iterator[tuple[Result, Analysis | None]]:
    """Yield each member's result and analysis, and add the result to the summary.

    A member with errors has no analysis. The first `worked` members keep their calculation steps.
    The summary is complete only after the last member has been yielded.
    """
    summary.ignored += discovered.ignored
    roots_with_members = set()
    for file in discovered.files:
        before = summary.members
        for member in reader.read(file):
            if isinstance(member, Result):  # it could not be read
                result, analysis = member, None
            else:
                result, analysis = examine(member, steps=summary.members < worked)
            roots_with_members.add(file.root)
            summary.add(result.status, result.errors)
            advance(0, summary.members)
            yield result, analysis
        summary.ignored += [file.path] if summary.members == before else reader.ignored()
        advance(1, summary.members)
    if reader.groups:
        summary.unchecked = reader.groups.unchecked()
        summary.ignored = reader.groups.unread(summary.ignored)
        for result in reader.groups.missed():
            summary.add(result.status, result.errors)
            yield result, None
    for problem in discovered.all_problems(roots_with_members):
        summary.add_path_error(problem)
