"""One member on the terminal: each check where it governs, and whatever needs attention."""

from collections.abc import Iterator
from typing import NamedTuple

from crackcheck.output import wording
from crackcheck.output.summary import Screen
from crackcheck.output.terminal.columns import TableRow, lay_out
from crackcheck.output.terminal.prose import STYLES, note, paint, verdict_word, wrapped
from crackcheck.output.wording import for_log
from crackcheck.result import NEEDS_INPUT, SEVERITY, Check, Result

BRIEF = 140  # characters, or about two lines; longer notes on missing input give only the ids


class MemberView(NamedTuple):
    """The text of one member's page, before it is fitted to a screen."""

    title: str
    rows: list[TableRow]
    left_out: int
    notes: list[tuple[str, str]]  # status and text
    working: list[str]


def _nearness(check: Check) -> tuple[float, bool, int]:
    """Return a sort key for how near a check is to its limit.

    `Check.rank` would let a warning far from its limit hide a pass that is close to its limit. The
    utilisation is rounded, so that the first of two symmetrical locations is the one shown.
    """
    return round(check.utilisation or 0, 9), check.value is not None, SEVERITY[check.status]


def _telling(result: Result, checks: list[Check]) -> list[Check]:
    """Return each check where it is nearest its limit, and all that need attention."""
    nearest: dict[str, Check] = {}
    for check in sorted(checks, key=_nearness, reverse=True):
        nearest.setdefault(check.id, check)
    wanted = {id(check) for check in (*nearest.values(), *wording.notable(result))}
    return [check for check in checks if id(check) in wanted]


def _row(check: Check, result: Result) -> TableRow:
    value, limit = wording.pair(check)
    waived = check.waiver and check.status == "warn"
    no_value = "see below" if wording.explanation(check) else ""
    return TableRow(
        check.id,
        for_log(check.location),
        f"{value} {check.unit}".strip() if value else no_value,
        f">= {limit}" if check.bound == "lower" and limit else limit,
        wording.ratio(check.utilisation),
        "WAIVED" if waived else verdict_word(check.status),
        for_log(wording.short_clause(check, result)),
        STYLES[check.status],
    )


def _notes(checks: list[Check]) -> list[tuple[str, str]]:
    """Return the status and text of each distinct explanation, with all its locations."""
    alike: dict[tuple[str, str], list[Check]] = {}
    for check in sorted(checks, key=lambda check: -SEVERITY[check.status]):
        if said := wording.explanation(check):
            alike.setdefault((check.status, said), []).append(check)
    return [(status, f"{wording.subjects(own)}: {said}") for (status, said), own in alike.items()]


def _skips(skipped: list[Check], rated: set[str], every_row: bool) -> list[tuple[str, str]]:
    """Return the notes on skipped checks, shortened if they are long and `every_row` is false."""
    notes = _notes(skipped)
    if every_row:
        return notes
    if len(joined := "; ".join(text for _, text in notes)) <= BRIEF:
        return [("skip", joined)] if joined else []
    # A check that was skipped only in part, or not for missing input, always says why.
    unasked = [c for c in skipped if c.reason == NEEDS_INPUT and c.id not in rated]
    if len({check.notes for check in unasked}) < 2:
        return notes
    names = ", ".join(dict.fromkeys(check.id for check in unasked))
    others = _notes([check for check in skipped if check not in unasked])
    return [*others, ("skip", f"{names}: need more input; --all says what")]


def page(result: Result, *, every_row: bool, verbose: bool) -> MemberView:
    """Return the title, rows, notes and working to show for one member."""
    skipped = [check for check in result.checks if check.status == "skip" and not check.waiver]
    rated = [check for check in result.checks if check.status != "skip" or check.waiver]
    shown = rated if every_row else _telling(result, rated)
    notes = _notes(shown) + [("pass", text) for _, text in wording.unused(result)]
    notes += _skips(skipped, {check.id for check in rated}, every_row)
    working: list[str] = []
    if verbose:
        from crackcheck.output.terminal.verbose import lines

        working = [for_log(line) for line in lines(result)]
    origin = wording.origin(result.file, result.sheet)
    title = f"{wording.title(result)} ({origin}), {result.code}: {verdict_word(result.status)}"
    return MemberView(
        for_log(title),
        [_row(check, result) for check in shown],
        len(rated) - len(shown),
        [(status, for_log(text)) for status, text in notes],
        working,
    )


def show(page: MemberView, screen: Screen) -> Iterator[str]:
    """Yield the text of a member's page, fitted to the screen."""
    yield paint(wrapped(page.title, screen)[:-1], "bold", screen) + "\n\n"
    yield from lay_out(page.rows, screen)
    if count := page.left_out:
        more = "1 more row passes" if count == 1 else f"{count} more rows pass"
        yield paint(wrapped(f"{more}; --all shows every row.", screen)[:-1], "dim", screen) + "\n"
    if page.notes:
        yield "\n"
    yield from (note(*each, screen) for each in page.notes)
    for line in page.working:
        indent = " " * (len(line) - len(line.lstrip()))
        yield wrapped(line.lstrip(), screen, indent, indent + "    ")
    yield "\n"
