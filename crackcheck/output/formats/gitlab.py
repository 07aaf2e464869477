"""GitLab's Code Quality report, which it shows on a merge request."""

from collections.abc import Iterable, Iterator

from crackcheck.output.formats import annotations
from crackcheck.output.formats.json_format import array, encode
from crackcheck.output.formats.paths import relative_path
from crackcheck.output.summary import Screen, Summary
from crackcheck.output.wording import for_log

_SEVERITIES = dict(zip(annotations.KINDS, ("blocker", "critical", "minor", "info"), strict=True))

member = annotations.member


def _issue(finding: annotations.Annotation) -> str:
    path = for_log(relative_path(finding.file).as_posix())
    issue = {
        "description": for_log(finding.text),
        "check_name": finding.rule,
        "fingerprint": finding.fingerprint,
        "severity": _SEVERITIES[finding.kind],
        "location": {"path": path, "lines": {"begin": finding.line}},
    }
    return encode(issue)


def document(
    summary: Summary, fragments: Iterable[annotations.MemberAnnotations], _: Screen
) -> Iterator[str]:
    """Yield the report with every finding, unsorted. GitLab sorts them by severity itself."""
    yield from array(map(_issue, annotations.all_annotations(summary, fragments)))
    yield "\n"
