"""The findings that are sent to a code host: bad input, failures, warnings and waivers."""

import heapq
from collections import Counter
from collections.abc import Iterable, Iterator
from hashlib import sha256
from typing import NamedTuple

from crackcheck.output import wording
from crackcheck.output.formats import identity
from crackcheck.output.formats.paths import relative_path
from crackcheck.output.summary import Summary, plural
from crackcheck.result import Check, Problem, Result

KINDS = ("input error", "failure", "warning", "waiver")  # worst first


class Annotation(NamedTuple):
    """One finding, attached to a line of an input file."""

    kind: str
    rule: str
    text: str
    file: str
    line: int
    name: str  # unique in its member; `all_annotations` makes it unique in the run
    utilisation: float = 0.0
    waiver: str | None = None
    reason: str = "bad-input"

    @property
    def order(self) -> tuple[int, float]:
        """Return a sort key that puts the worst finding first."""
        return KINDS.index(self.kind), -self.utilisation

    @property
    def fingerprint(self) -> str:
        """Return a hash by which a code host recognises the finding in later runs."""
        return sha256(self.name.encode()).hexdigest()[:32]


class MemberAnnotations(NamedTuple):
    """The findings and the input errors of one member."""

    name: str
    findings: list[Annotation]
    problems: list[Problem]  # those in the member's own file


def kind_of(check: Check) -> str:
    """Return whether a check that needs attention is a "failure", a "waiver" or a "warning"."""
    return "failure" if check.status == "fail" else "waiver" if check.waiver else "warning"


def member(result: Result, **_: bool) -> MemberAnnotations:
    """Return the annotations of one member."""
    wanted = set(map(id, wording.needing_attention(result)))
    title = wording.title_with_sheet(result)
    findings = [
        Annotation(
            kind_of(check),
            check.id,
            f"{title}: {wording.finding(check)}",
            result.file,
            check.line or result.line or 1,
            name,
            check.rank[1],
            check.waiver,
            check.reason,
        )
        for check, name in zip(result.checks, identity.check_names(result), strict=True)
        if id(check) in wanted
    ]
    problems = [problem for problem in result.errors if problem.file == result.file]
    return MemberAnnotations(identity.member_name(result), findings, problems)


def all_annotations(summary: Summary, members: Iterable[MemberAnnotations]) -> Iterator[Annotation]:
    """Yield the annotations of all members and then the input errors, each with a unique name."""
    names = identity.UniqueNames()
    owners: dict[Problem, str] = {}
    for annotated in members:
        owner = names.unique(annotated.name)
        for finding in annotated.findings:
            yield finding._replace(name=f"{owner}\n{finding.name}")
        for problem in annotated.problems:
            owners[problem] = "" if problem in owners else owner  # if shared, the file owns it
    for problem in summary.errors:
        owner = owners.get(problem) or wording.printable(relative_path(problem.file).as_posix())
        name = names.unique(f"{owner}\n{identity.problem_name(problem)}")
        yield Annotation(KINDS[0], "input", problem.text, problem.file, problem.line or 1, name)


def worst_of(findings: Iterable[Annotation], limit: int) -> tuple[list[Annotation], Counter[str]]:
    """Return the worst findings in order, and how many of each kind are left out.

    No more than `limit` findings are held in memory at once.
    """
    omitted: Counter[str] = Counter()

    def counted() -> Iterator[Annotation]:
        for finding in findings:
            omitted[finding.kind] += 1
            yield finding

    kept = heapq.nsmallest(limit, counted(), key=lambda finding: finding.order)
    return kept, omitted - Counter(finding.kind for finding in kept)


def omission_note(counts: Counter[str], why: str) -> str:
    """Return the sentences that say how many findings of each kind were left out, and why."""
    kinds = [*KINDS, *sorted(counts.keys() - set(KINDS))]
    listed = ", ".join(plural(counts[kind], kind) for kind in kinds if counts[kind])
    return f"Left out because {why}: {listed}. The JSON format has them all."
