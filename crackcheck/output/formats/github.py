"""Workflow commands, which GitHub Actions shows as annotations on the lines to change."""

from collections import Counter
from collections.abc import Iterable, Iterator

from crackcheck.output import wording
from crackcheck.output.formats import annotations
from crackcheck.output.formats.paths import relative_path
from crackcheck.output.summary import Screen, Summary

_LEVELS = dict(zip(annotations.KINDS, ("error", "error", "warning", "notice"), strict=True))
# GitHub shows the first ten of each level from a step, and our totals take one notice.
_MAX_ANNOTATIONS = {"error": 10, "warning": 10, "notice": 9}

member = annotations.member


def _escape_message(text: str) -> str:
    """Return the text, escaped for the message of a workflow command."""
    return wording.for_log(text).replace("%", "%25")


def _escape_property(text: str) -> str:
    """Return the text, escaped for a property of a workflow command."""
    return _escape_message(text).replace(":", "%3A").replace(",", "%2C")


def _command(finding: annotations.Annotation) -> str:
    place = f"file={_escape_property(relative_path(finding.file).as_posix())},line={finding.line}"
    title = _escape_property(f"crackcheck {finding.rule}")
    return f"::{_LEVELS[finding.kind]} {place},title={title}::{_escape_message(finding.text)}\n"


def document(
    summary: Summary, fragments: Iterable[annotations.MemberAnnotations], _: Screen
) -> Iterator[str]:
    """Yield a command for each of the worst findings, and then a notice with the totals."""
    omitted: Counter[str] = Counter()
    for level, max_count in _MAX_ANNOTATIONS.items():
        findings = annotations.all_annotations(summary, fragments)
        at_level = (finding for finding in findings if _LEVELS[finding.kind] == level)
        kept, rest = annotations.worst_of(at_level, max_count)
        omitted += rest
        yield from map(_command, kept)
    totals = summary.totals()
    if omitted:
        totals += " " + annotations.omission_note(omitted, "GitHub shows ten annotations per level")
    yield f"::notice title=crackcheck::{totals}\n"
