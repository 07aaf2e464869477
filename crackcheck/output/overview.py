"""The overview of a large model: totals for each group, and each kind of finding stated once."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from crackcheck.output import wording
from crackcheck.output.summary import STATUSES
from crackcheck.result import NEEDS_INPUT, SEVERITY, Check, Result

LARGE = 20  # with more members from exports than this, they are summarised by group
_EXAMPLES = {"fail": 3, "warn": 1}  # of one kind of finding, in one group

Standing = tuple[bool, tuple[float, ...]]


class Remark(NamedTuple):
    """A finding or a note about one member.

    Remarks are of the same kind if their first four fields are equal.
    """

    status: str
    subject: str
    line: int | None
    gist: str
    text: str
    advice: str = ""
    rank: tuple[float, ...] = (0, 0.0)


class Brief(NamedTuple):
    """The part of one member's result that an overview needs."""

    group: tuple[str, str, str]  # its name, file and sheet
    name: str
    status: str
    standing: Standing
    nearest: str  # the id of the check that is nearest to its limit, or furthest over it
    utilisation: str
    remarks: list[Remark]
    assumptions: dict[str, str]


def _need(check: Check) -> tuple[bool, float]:
    """Return a sort key: failures first, and then by utilisation.

    `Check.rank` would let a warning far from its limit hide a pass that is close to its limit.
    """
    return check.status == "fail", check.rank[1]


def _remark(check: Check) -> Remark:
    if check.status == "skip" and not check.waiver:
        said = "need more input" if check.reason == NEEDS_INPUT else wording.untraced(check)
        return Remark("skip", check.id, None, check.reason, said)
    status = "fail" if check.status == "fail" else "warn"
    rated = status == "fail" and check.utilisation is not None
    gist = "" if rated else check.reason
    waiver = f"waived: {check.waiver}" if check.waiver else ""
    location = "" if check.id == "analysis" else check.location
    text = "; ".join(filter(None, (location, wording.comparison(check), check.message, waiver)))
    subject = check.id + " (waived)" * bool(waiver)
    excess = abs((check.value or 0) - (check.limit or 0))  # orders failures with no ratio
    rank = (*check.rank, excess)
    return Remark(status, subject, check.line, gist + waiver, text, check.advice, rank)


def brief(result: Result) -> Brief | None:
    """Return the member's summary for an overview, or None if it is not from an export."""
    if result.group is None:
        return None
    checks = sorted(result.checks, key=_need, reverse=True)
    remarks = [_remark(each) for each in checks if each.status != "pass" or each.waiver]
    remarks += (Remark("pass", "", line, text, text) for line, text in wording.unused(result))
    # Many members are equal in a check that does not depend on load, so the others break the tie.
    standing = result.status == "fail", tuple(check.rank[1] for check in checks)
    rated = [each for each in checks if each.status == "fail" and each.utilisation] or checks
    return Brief(
        (result.group, result.file, result.sheet),
        result.name,
        result.status,
        standing,
        rated[0].id if rated else "",
        wording.ratio(rated[0].utilisation) if rated else "",
        remarks,
        result.assumptions,
    )


class OverviewNote(NamedTuple):
    """One kind of finding in one group, with its worst members as examples."""

    status: str
    heading: str
    examples: list[str]


class GroupSummary:
    """The totals, findings and assumptions of one group of members from an export."""

    def __init__(self, first: Brief) -> None:
        self.name, self.file, self.sheet = first.group
        self.label, self.worst = self.name, first
        self.counts: Counter[str] = Counter()
        self._kinds: Counter[tuple[object, ...]] = Counter()
        self._examples: dict[tuple[object, ...], list[tuple[str, Remark]]] = {}
        self._assumed: dict[str, Counter[str]] = {}

    def add(self, member: Brief) -> None:
        """Count a member, with its remarks and its assumptions.

        Its remarks come worst first. The member is counted once for each kind, by its worst remark.
        """
        self.counts[member.status] += 1
        self.worst = max(self.worst, member, key=lambda each: each.standing)
        for kind, remark in reversed({r[:4]: r for r in reversed(member.remarks)}.items()):
            self._kinds[kind] += 1
            kept = self._examples.setdefault(kind, [])
            if all(remark.text != other.text for _, other in kept):
                kept.append((member.name, remark))
                kept.sort(key=lambda each: each[1].rank, reverse=True)
                del kept[_EXAMPLES.get(remark.status, 1) :]
        for key, value in member.assumptions.items():
            self._assumed.setdefault(key, Counter())[value] += 1

    def _share(self, count: int) -> str:
        total = self.counts.total()
        if count == total:
            return f"all {total} members" if total > 1 else "its one member"
        return f"{count} of {total} members"

    def _lead(self, line: int | None = None) -> str:
        place = wording.origin(f"{self.file}:{line}" if line else self.file, self.sheet)
        return f"{place}: {self.name}"

    def notes(self) -> Iterator[OverviewNote]:
        """Yield a note for each kind of finding, worst first, then the skips and assumptions."""
        skips: dict[tuple[int, str], list[str]] = {}
        for kind, kept in sorted(self._examples.items(), key=lambda k: k[1][0][1].rank)[::-1]:
            first, count = kept[0][1], self._kinds[kind]
            lead, share = self._lead(first.line), self._share(count)
            if first.status == "skip":
                skips.setdefault((count, first.text), []).insert(0, first.subject)
            elif first.status == "pass":
                yield OverviewNote("pass", f"{lead}: in {share}, {first.text}", [])
            else:
                which = "" if count <= len(kept) else ", the worst" if first.rank[1] else ", as in"
                examples = [f"{name}: {remark.text}" for name, remark in kept]
                examples[0] += f"; {first.advice}" if first.advice else ""
                heading = f"{lead}: {first.subject} in {share}{which}:"
                yield OverviewNote(first.status, heading, examples)
        for (count, why), ids in skips.items():
            names = ", ".join(dict.fromkeys(ids))
            heading = f"{self._lead()}: {names} in {self._share(count)}: {why}"
            yield OverviewNote("skip", heading, [])
        assumed: dict[int, list[str]] = {}
        for key, values in self._assumed.items():
            said = f"{key} = {next(iter(values))}" if len(values) == 1 else f"{key}, which varies"
            assumed.setdefault(values.total(), []).append(said)
        for count, own in assumed.items():
            text = f"{self._lead()}: assumed in {self._share(count)}: {'; '.join(own)}"
            yield OverviewNote("pass", text, [])

    def cells(self) -> list[str]:
        """Return the group's row of the table, in the order of `HEADINGS`."""
        counts = [self.counts.total(), *(self.counts[status] for status in STATUSES)]
        worst = self.worst
        return [self.label, *map(str, counts), worst.name, worst.nearest, worst.utilisation]


HEADINGS = ("group", "members", *STATUSES, "worst", "check", "util")
WORDS = ("group", "worst", "check")  # the other columns hold numbers


class Overview:
    """The summaries of all the groups of members from exports."""

    def __init__(self, members: Iterable[Brief | None] = ()) -> None:
        self._groups: dict[tuple[str, str, str], GroupSummary] = {}
        self.members = self.findings = 0
        for each in filter(None, members):
            self.add(each)

    def add(self, member: Brief) -> None:
        """Add a member to its group."""
        if member.group not in self._groups:
            self._groups[member.group] = GroupSummary(member)
        self._groups[member.group].add(member)
        self.members += 1
        self.findings += sum(each.status != "skip" for each in member.remarks)

    @property
    def large(self) -> bool:
        """Whether there are too many members to list one by one."""
        return self.members > LARGE

    @property
    def crowded(self) -> bool:
        """Whether the members, or their findings, would fill a screen."""
        return self.large or (self.members > 1 and self.findings > LARGE // 2)

    def groups(self) -> list[GroupSummary]:
        """Return the groups, worst first. Groups with the same name are labelled by file."""
        names = Counter(name for name, _, _ in self._groups)
        for (name, file, sheet), group in self._groups.items():
            if names[name] > 1:
                group.label = f"{name} ({wording.origin(file, sheet)})"
        return sorted(self._groups.values(), key=lambda each: each.worst.standing, reverse=True)

    def notes(self) -> list[OverviewNote]:
        """Return the notes of all the groups: the failures, then the warnings, then the rest."""
        found = (note for group in self.groups() for note in group.notes())
        return sorted(found, key=lambda note: -SEVERITY[note.status])
