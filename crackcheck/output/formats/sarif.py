"""SARIF 2.1.0, for code scanning."""

from collections.abc import Iterable, Iterator
from typing import Any
from urllib.parse import quote

from crackcheck import __version__
from crackcheck.check_ids import CHECKS
from crackcheck.output import wording
from crackcheck.output.formats import annotations
from crackcheck.output.formats.json_format import array, encode
from crackcheck.output.formats.paths import relative_path
from crackcheck.output.summary import Screen, Summary

MAX_RESULTS = 5000  # GitHub keeps no more, and rejects a file with five times as many
_RULES = CHECKS | {"input": "The member could not be read or checked"}
# GitHub ignores suppressions, so a waiver has the lowest level as well.
_LEVELS = dict(zip(annotations.KINDS, ("error", "error", "warning", "note"), strict=True))
_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)

member = annotations.member


def _rule(id_: str, text: str) -> dict[str, Any]:
    if id_ in CHECKS:
        more = "The limit and its clause are those of the member's design code."
        advice = (
            "The message gives the value, the limit, the clause and what to change. "
            "`crackcheck run FILE --verbose` shows the working. To accept the finding, add a "
            f'waiver with check = "{id_}" and a reason.'
        )
    else:
        more = "It has no verdict until its input is corrected."
        advice = (
            "Correct the input that the message names, and run again. Bad input cannot be waived."
        )
    return {
        "id": id_,
        "shortDescription": {"text": text},
        "fullDescription": {"text": f"{text}. {more}"},
        "help": {"text": advice},
    }


def _result(finding: annotations.Annotation) -> str:
    path = relative_path(finding.file)
    uri = path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")
    # Braces are placeholders (section 3.11.5), and [text](target) is a link (3.11.6).
    text = wording.for_log(finding.text).replace("{", "{{").replace("}", "}}").replace("](", "] (")
    place = {"artifactLocation": {"uri": uri}, "region": {"startLine": finding.line}}
    reasons = [wording.for_log(finding.waiver)] if finding.waiver else []
    result = {
        "ruleId": finding.rule,
        "ruleIndex": list(_RULES).index(finding.rule),
        "level": _LEVELS[finding.kind],
        "message": {"text": text},
        "locations": [{"physicalLocation": place}],
        # The only key that GitHub reads. Its own hash of the line cannot tell apart the
        # checks of one row, or the sheets of a workbook.
        "partialFingerprints": {"primaryLocationLineHash": f"{finding.fingerprint}:1"},
        "properties": {"reason": finding.reason},
        # SARIF requires this key on every result or on none (section 3.27.23).
        "suppressions": [{"kind": "inSource", "justification": why} for why in reasons],
    }
    return encode(result)


def document(
    summary: Summary, fragments: Iterable[annotations.MemberAnnotations], _: Screen
) -> Iterator[str]:
    """Yield the SARIF log, with as many of the worst findings as GitHub keeps."""
    findings = annotations.all_annotations(summary, fragments)
    kept, omitted = annotations.worst_of(findings, MAX_RESULTS)
    invocation: dict[str, Any] = {
        "executionSuccessful": not summary.errors,
        "exitCode": summary.exit_code,
    }
    if omitted:
        text = annotations.omission_note(omitted, f"GitHub keeps only {MAX_RESULTS:,} results")
        invocation["toolExecutionNotifications"] = [{"level": "warning", "message": {"text": text}}]
    rules = [_rule(*rule) for rule in _RULES.items()]
    run = {
        "tool": {"driver": {"name": "crackcheck", "version": __version__, "rules": rules}},
        "invocations": [invocation],
    }
    yield f'{{"$schema": "{_SCHEMA}", "version": "2.1.0", "runs": [{encode(run)[:-1]},\n"results": '
    yield from array(map(_result, kept))
    yield "}]}\n"
