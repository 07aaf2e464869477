"""Chooses which members of a large model get a page of their own."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.output.overview import MemberSummary, Overview
from crackcheck.result import Result

MAX_PAGES, MIN_PAGES = 10, 3  # pages for each group


class ShortlistEntry(NamedTuple):
    """What is needed to write one member's page."""

    result: Result
    analysis: Analysis | None
    project_file: str | None


class ShortlistLine(NamedTuple):
    """One member's line in the list of all members."""

    name: str
    utilisation: str
    status: str


class Shortlist:
    """Keeps every member until the model is known to be large, and then each group's worst."""

    def __init__(self) -> None:
        self.overview = Overview()
        self._kept: dict[tuple[str, str, str], list[tuple[MemberSummary, ShortlistEntry]]] = {}
        self._lines: dict[tuple[str, str, str], list[tuple[tuple[Any, ...], ShortlistLine]]] = {}

    def add(self, member: MemberSummary, entry: ShortlistEntry) -> None:
        """Add a member. In a large model, drop those that will not get a page."""
        self.overview.add(member)
        line = ShortlistLine(member.name, member.utilisation, member.status)
        order = member.status == "error", member.sort_key[0], member.status == "warn"
        self._lines.setdefault(member.group, []).append(((*order, member.sort_key[1][:4]), line))
        kept = self._kept.setdefault(member.group, [])
        kept.append((member, entry))
        if self.overview.is_large:
            self._trim(kept)

    @staticmethod
    def _trim(kept: list[tuple[MemberSummary, ShortlistEntry]]) -> None:
        kept.sort(key=lambda pair: pair[0].sort_key, reverse=True)
        failing = sum(member.status == "fail" for member, _ in kept)
        del kept[min(max(failing, MIN_PAGES), MAX_PAGES) :]

    def entries(self) -> list[ShortlistEntry]:
        """Return the members that get a page. In a large model the worst come first."""
        if not self.overview.is_large:
            return [entry for kept in self._kept.values() for _, entry in kept]
        for kept in self._kept.values():
            self._trim(kept)
        pairs = [pair for kept in self._kept.values() for pair in kept]
        return [entry for _, entry in sorted(pairs, key=lambda p: p[0].sort_key, reverse=True)]

    def lists(self) -> Iterator[tuple[str, list[ShortlistLine]]]:
        """Yield each group's label and the lines of all its members, worst first."""
        for group in self.overview.groups():
            lines = self._lines[group.worst.group]
            lines.sort(key=lambda pair: pair[0], reverse=True)
            yield group.label, [line for _, line in lines]
