"""The default output: the checks of a single member, or one row for each of several members."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from crackcheck.output import wording
from crackcheck.output.overview import LARGE, Brief, Overview, brief
from crackcheck.output.summary import Screen, Summary
from crackcheck.output.terminal.large_model import show_overview
from crackcheck.output.terminal.one_member import MemberView, page, show
from crackcheck.output.terminal.prose import STYLES, note, paint, verdict_word, wrapped
from crackcheck.output.wording import for_log
from crackcheck.result import Check, Result


class MemberRows(NamedTuple):
    """One member's row in the table of members, with its findings and perhaps its page."""

    name: str
    file: str
    status: str
    governing: str
    utilisation: str
    findings: list[tuple[str, str]]
    page: MemberView | None
    in_full: bool  # its page is shown even among other members
    brief: Brief | None  # for a member that an overview may replace


def member(
    result: Result, *, first: bool = True, verbose: bool = False, every_row: bool = False
) -> MemberRows:
    """Return the text to show for one member.

    Its page is made only if every page is wanted, or if it is first and so may be the only member.
    """
    governing, in_full = result.governing, verbose or every_row
    alike: dict[tuple[str, int | None, str], list[Check]] = {}
    for check in wording.notable(result):
        alike.setdefault((check.status, check.line, wording.outcome(check)), []).append(check)
    who = wording.who(result)
    findings = [
        (status, for_log(f"{result.file}:{line}: {who}: {wording.subjects(own)}: {said}"))
        for (status, line, said), own in alike.items()
    ]
    for line, text in wording.unused(result):
        findings.append(("pass", for_log(f"{result.file}:{line}: {who}: {text}")))
    needs_page = governing and (first or in_full)
    return MemberRows(
        for_log(wording.title(result)),
        for_log(wording.origin(result.file, result.sheet)),
        result.status,
        governing.id if governing else "",
        wording.ratio(governing.utilisation) if governing else "",
        findings,
        page(result, every_row=in_full, verbose=verbose) if needs_page else None,
        in_full,
        None if in_full else brief(result),
    )


def _shortened(file: str, room: int) -> str:
    """Return the path with leading folders removed until it fits.

    If even the file's own name does not fit, return the whole path.
    """
    if len(file) <= room:
        return file
    tails = (f"...{file[slash.start() :]}" for slash in re.finditer(r"[/\\]", file))
    return next((tail for tail in tails if len(tail) <= room), file)


def _in_rows(fragments: Callable[[], Iterable[MemberRows]], screen: Screen) -> Iterator[str]:
    """Yield the table with one row for each member, and then the members' findings."""
    names, files, checks, ratios = len("member"), len("file"), len("governing check"), len("util")
    for each in fragments():
        names, checks = max(names, min(len(each.name), 24)), max(checks, len(each.governing))
        files, ratios = max(files, len(each.file)), max(ratios, len(each.utilisation))
    left = max(min(names + 2 + files, screen.width - checks - ratios - 13), len("member  file"))
    names = min(names, left - len("  file"))

    def row(name: str, file: str, check: str, ratio: str) -> str:
        lead = f"{name:<{names}}  "
        lead, above = lead + _shortened(file, left - len(lead)), ""
        if len(lead) > left:
            above = wrapped(f"{name:<{names}}  {_shortened(file, screen.width - 2)}", screen)
            lead = ""
        return f"{above}{lead:<{left}}  {check:<{checks}}  {ratio:>{ratios}}  "

    heading = row("member", "file", "governing check", "util") + "verdict"
    yield paint(heading, "bold underline", screen) + "\n"
    for each in fragments():
        verdict = paint(verdict_word(each.status), STYLES[each.status], screen)
        yield row(each.name, each.file, each.governing, each.utilisation) + verdict + "\n"
    gap = "\n"
    for each in fragments():
        for finding in each.findings:
            yield gap + note(*finding, screen)
            gap = ""
    yield "\n"


def document(summary: Summary, fragments: Iterable[MemberRows], screen: Screen) -> Iterator[str]:
    """Yield the members' results, the changes from any baseline, the errors and the totals."""
    for each in fragments:
        if each.page and (each.in_full or summary.members == 1):
            yield from show(each.page, screen)
    overview = Overview(each.brief for each in fragments)
    if overview.crowded:
        yield from show_overview(overview, screen)
        if summary.members > overview.members:
            yield from _in_rows(lambda: (each for each in fragments if not each.brief), screen)
    elif summary.members > 1:
        yield from _in_rows(lambda: fragments, screen)
    if summary.changes is not None:
        yield "Since the baseline:\n" if summary.changes else "No change since the baseline.\n"
        shown = summary.changes[: LARGE if overview.large else None]
        for change in shown:
            yield wrapped(for_log(wording.change_line(change)), screen, "  ", "    ")
        if rest := Counter(change.change for change in summary.changes[len(shown) :]):
            counts = ", ".join(f"{count} {kind}" for kind, count in rest.items())
            yield wrapped(f"and more, which --all shows: {counts}", screen, "  ", "    ")
        yield "\n"
    if screen.with_errors:
        yield from (for_log(str(problem)) + "\n" for problem in summary.errors)
    if names := summary.ignored_names():
        yield wrapped(for_log(f"Passed over: {names}"), screen)
    yield wrapped(summary.totals(), screen)
