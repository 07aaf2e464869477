"""A summary to post on a pull request, or on a job's page."""

import heapq
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from math import inf
from typing import NamedTuple

from crackcheck.output import wording
from crackcheck.output.formats import annotations
from crackcheck.output.overview import HEADINGS, MemberSummary, Overview, summarise
from crackcheck.output.summary import Screen, Summary
from crackcheck.result import SEVERITY, Result

MAX_BYTES = 1 << 20  # GitHub drops the whole of a step's summary if it is any longer
_RESERVED_BYTES = 2000  # bytes kept for the headings, the totals and the note of what was left out
_MAX_TEXT = 2000  # characters in one piece of text, so that it cannot crowd out the others

_MARKUP = re.compile(r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])")
# GitHub makes links, mentions and emoji of these even when they are escaped; a zero-width space
# stops it.
_AUTOLINK = re.compile(r"@|:(?=//|[\w+-]+:)|(?i:www)(?=\.)|(?:#|(?i:gh-))(?=\d)")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_BLOCK_START = re.compile(r"^\s*(?:\d+(?=[.)])|(?=[-+#]))")  # of a list or a heading

_FINDINGS = "Failures, warnings and waivers\n\n"
# Each kind of line with its heading, in the order shown.
_HEADINGS = {
    "input error": "Bad input\n\n",
    "group row": f"Groups\n\n| {' | '.join(map(str.capitalize, HEADINGS))} |\n"
    "|---|--:|--:|--:|--:|--:|---|---|--:|\n",
    "failure": _FINDINGS,
    "warning": _FINDINGS,
    "waiver": _FINDINGS,
    "unused key": "Unused keys\n\n",
    "note": "Skipped, unused and assumed\n\n",
    "change": "Since the baseline\n\n",
    "member row": "Members\n\n"
    "| Member | File | Governing check | Value and limit | Utilisation | Verdict |\n"
    "|---|---|---|---|--:|---|\n",
}
# If the document is too long, the kinds of line are left out in this order.
_FOR_INFORMATION = ("member row", "note", "unused key", "waiver", "change")
_PRIORITY = (*_FOR_INFORMATION, "warning", "failure", "group row", "input error")


class MarkdownLine(NamedTuple):
    """One list item or table row of the document."""

    kind: str
    text: str
    rank: tuple[int, float] = (0, 0.0)  # within its kind


class MemberMarkdown(NamedTuple):
    """The lines of one member, and its summary for an overview."""

    lines: list[MarkdownLine]
    summary: MemberSummary | None  # for a member that an overview may replace


def escape(text: str) -> str:
    """Return text that Markdown shows as it was typed. Very long text is cut short."""
    text = wording.for_log(text if len(text) <= _MAX_TEXT else text[:_MAX_TEXT] + "...")
    # This comes before the escapes, because GitHub removes those before it looks for links.
    text = _AUTOLINK.sub("\\g<0>\0", text)
    return _MARKUP.sub(r"\\\g<0>", text.translate(_ENTITIES)).replace("\0", "&#8203;")


def _inline(text: str) -> str:
    """Return the text, protected from being read as the start of a list or a heading."""
    return _BLOCK_START.sub(r"\g<0>&#8203;", text.lstrip())


def _status(status: str) -> str:
    return status if status in ("pass", "skip") else f"**{status}**"


def member(result: Result, *, every_row: bool = False, **_: bool) -> MemberMarkdown:
    """Return the member's table row, and a line for each finding and each note on unused keys."""
    check = result.governing
    cells = [wording.title(result), wording.file_and_sheet(result.file, result.sheet), "", "", ""]
    if check:
        utilisation = wording.ratio_text(check.utilisation)
        cells[2:] = (wording.check_label(check), wording.comparison(check), utilisation)
    row = f"| {' | '.join(map(escape, cells))} | {_status(result.status)} |\n"
    rank = SEVERITY[result.status], check.rank[1] if check else 0.0
    lines = [MarkdownLine("member row", row, rank)]

    def about(line: int | None, text: str) -> str:
        source = wording.file_and_sheet(f"{result.file}:{line}", result.sheet)
        return f"{escape(f'{wording.title(result)} ({source})')}: {escape(text)}\n"

    for finding in wording.needing_attention(result):
        text = f"- {_status(finding.status)} {about(finding.line, wording.finding(finding))}"
        lines.append(MarkdownLine(annotations.kind_of(finding), text, finding.rank))
    for unused in wording.unused_key_notes(result):
        lines.append(MarkdownLine("unused key", f"- {_inline(about(*unused))}"))
    return MemberMarkdown(lines, None if every_row else summarise(result))


def _overview_lines(overview: Overview) -> Iterator[MarkdownLine]:
    for group in overview.groups():
        yield MarkdownLine("group row", f"| {' | '.join(map(escape, group.cells()))} |\n")
    for status, heading, examples in overview.notes():
        kind = {"fail": "failure", "warn": "warning"}.get(status, "note")
        text = f"- {'note' if status == 'pass' else _status(status)} {escape(heading)}\n"
        text += "".join(f"  - {_inline(escape(example))}\n" for example in examples)
        yield MarkdownLine(kind, text, (SEVERITY[status], inf))


def _lines(
    summary: Summary, fragments: Iterable[MemberMarkdown], overview: Overview
) -> Iterator[MarkdownLine]:
    for problem in summary.errors:
        yield MarkdownLine("input error", f"- **error** {escape(str(problem))}\n")
    if overview.is_large:
        yield from _overview_lines(overview)
    for fragment in fragments:
        yield from () if overview.is_large and fragment.summary else fragment.lines
    for change in summary.changes or ():
        yield MarkdownLine("change", f"- {escape(wording.change_line(change))}\n")
    if summary.changes == []:
        yield MarkdownLine("change", "No change.\n")


def _fit_lines(lines: Iterable[MarkdownLine], room: int) -> tuple[list[MarkdownLine], Counter[str]]:
    """Return the most important lines that fit, worst first, and the others' counts by kind.

    Lines that do not fit are not held in memory.
    """
    kept: list[tuple[tuple[float, ...], MarkdownLine]] = []
    omitted: Counter[str] = Counter()
    dropped: tuple[float, ...] = ()
    for number, line in enumerate(lines):
        heapq.heappush(kept, ((_PRIORITY.index(line.kind), *line.rank, -number), line))
        room -= len(line.text.encode())
        # A short line must not take the space of a more important line that was left out.
        while kept and (room < 0 or kept[0][0] < dropped):
            priority, removed = heapq.heappop(kept)
            room += len(removed.text.encode())
            dropped = max(dropped, priority)
            omitted[removed.kind] += 1
    return [line for _, line in sorted(kept, reverse=True)], omitted


def document(
    summary: Summary, fragments: Iterable[MemberMarkdown], screen: Screen
) -> Iterator[str]:
    """Yield the document. If it would be too long, the least important lines are left out."""
    overview = Overview(fragment.summary for fragment in fragments)
    room = MAX_BYTES - _RESERVED_BYTES - screen.written
    kept, omitted = _fit_lines(_lines(summary, fragments, overview), room)
    if screen.written:
        yield "\n\n"  # ends whatever came before
    yield f"## crackcheck: {summary.status}\n\n{summary.totals()}\n"
    if overview.is_large:
        yield "\nMembers from exports are summarised by group. `--all` lists every member.\n"
    if omitted:
        yield f"\n{annotations.omission_note(omitted, 'a step summary is limited to 1 MiB')}\n"
    for heading in dict.fromkeys(_HEADINGS.values()):
        if texts := [line.text for line in kept if _HEADINGS[line.kind] == heading]:
            yield f"\n### {heading}"
            yield from texts
