"""Chooses the rows of an export to keep, from what the rules found under each of them."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import compress
from math import inf
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from crackcheck.alternatives import Alternative
from crackcheck.analysis.member_analysis import LoadFact
from crackcheck.batch_float import Batch, Column, Indices
from crackcheck.engine.alternative_runs import concerns
from crackcheck.engine.governing import LEVEL_STEP, LEVELS, precedence, slot_of
from crackcheck.engine.pairing import first_greatest
from crackcheck.engine.rule_runs import rows_key
from crackcheck.rules.finding import Finding

Answers = frozenset[tuple[LoadFact, bool]]
"""What a rule was told about the member's other loads."""
_EQUAL = 1e-12  # ranks this close are a tie
_FAILS = LEVEL_STEP * LEVELS.index("fail")


class _Contest(NamedTuple):
    """The findings that compete for one row of a member's result."""

    rule: str
    slot: tuple[Any, ...]
    answers: Answers


class KeptRows:
    """`member` numbers the member of each row from 0. Of tied rows, the greatest `size` is kept,
    so that the rules tend to share their rows.
    """

    def __init__(self, member: Indices, size: Column) -> None:
        self._member, self._size, self._count = member, size, int(member.max()) + 1
        self._kept: dict[str, NDArray[np.bool_]] = defaultdict(lambda: np.zeros(len(member), bool))
        self._ranks: dict[_Contest, list[tuple[Indices, Column]]] = defaultdict(list)
        self._failures: dict[tuple[_Contest, Alternative], list[Indices]] = defaultdict(list)
        self._examples: dict[Hashable, list[Indices]] = defaultdict(list)
        self._fails: dict[Hashable, Any] = defaultdict(lambda: np.zeros(self._count, bool))
        self._has: dict[LoadFact, Any] = defaultdict(lambda: np.zeros(self._count, bool))

    def keep(self, rule: str, rows: Indices, *, usual_only: bool = False) -> None:
        """Keep these rows for a rule. Unless `usual_only`, alternatives are tried on them too."""
        self._kept[rule][rows] = True
        if not usual_only:
            self._kept[rows_key(rule, True)][rows] = True

    def add_findings(
        self,
        rule: str,
        batch: Batch,
        findings: list[Finding],
        under: Alternative | None,
        answers: Answers,
    ) -> None:
        """Note a rule's findings for the active rows, under an alternative or the usual way."""
        rows = batch.rows()
        for finding in findings:
            contest = _Contest(rule, slot_of(finding), answers)
            if under is None:
                ranks = np.broadcast_to(precedence(finding, batch.values), rows.shape)
                self._ranks[contest].append((rows, ranks))
            elif finding.status == "fail" and concerns(under, finding.id):
                self._failures[contest, under].append(rows)

    def add_examples(self, kind: Hashable, rows: Indices, proves: LoadFact | None = None) -> None:
        """Note rows of which each member must keep one. They may prove that a fact is true."""
        self._examples[kind].append(rows)
        if proves:
            self._has[proves][self._member[rows]] = True

    def _worst(self, rows: Indices, ranks: Column) -> Indices:
        """Return each member's row with the greatest rank."""
        member, greatest = self._member[rows], np.full(self._count, -np.inf)
        np.maximum.at(greatest, member, ranks)
        tied = rows[ranks >= greatest[member] - _EQUAL]
        best = first_greatest(self._member[tied], self._size[tied], self._count)
        return np.take(tied, best[best >= 0])

    def _contests(self) -> Iterator[tuple[_Contest, Indices, Column]]:
        """Where a member is known to have a fact, only the answer yes counts for it."""
        for contest in [contest for contest in self._ranks if contest.answers]:
            rows, ranks = map(np.concatenate, zip(*self._ranks.pop(contest), strict=True))
            has = {fact: self._has[fact][self._member[rows]] for fact, _ in contest.answers}
            wrong = np.any([has[fact] & (not answer) for fact, answer in contest.answers], axis=0)
            certain = np.all([*has.values()], axis=0) & ~wrong
            self._ranks[contest._replace(answers=frozenset())].append(
                (rows[certain], ranks[certain])
            )
            yield contest, rows[~certain & ~wrong], ranks[~certain & ~wrong]
        for contest, parts in self._ranks.items():
            rows, ranks = map(np.concatenate, zip(*parts, strict=True))
            yield contest, rows, ranks

    def _keep_warnings(
        self,
        contest: _Contest,
        under: Alternative,
        contests: list[tuple[_Contest, Indices, Column]],
    ) -> None:
        """Keep the rows whose warnings could govern. A failure hides the warnings in its slot."""
        failing, warned = (
            np.concatenate(self._failures[contest, under]),
            np.zeros(self._count, bool),
        )
        failed = np.bincount(failing, minlength=len(self._member)) > 0
        # A warning joins the usual finding under that load, whichever slot that one is in. If
        # there is none, it is a finding of its own.
        candidates = [(contest, failing, np.zeros(len(failing)))] + [
            (other, rows[failed[rows]], ranks[failed[rows]])
            for other, rows, ranks in contests
            if other.slot[0] == contest.slot[0]
        ]
        for other, rows, ranks in candidates:
            shown = (ranks < _FAILS) & ~self._fails[other.rule, other.slot][self._member[rows]]
            self.keep(other.rule, self._worst(rows[shown], ranks[shown] % LEVEL_STEP))
            warned[self._member[rows[shown]]] = True
        for other, rows, ranks in contests if under.max_factor < inf else ():
            if concerns(under, other.slot[0]):
                # The greatest utilisation decides whether such an alternative is tried at all.
                passing = (ranks < _FAILS) & warned[self._member[rows]]
                self.keep(other.rule, self._worst(rows[passing], ranks[passing] % LEVEL_STEP))

    def choose(self) -> tuple[Indices, list[tuple[str, ...]]]:
        """Return the rows to keep, and for each the names of the rules that need it."""
        contests = list(self._contests())
        for contest, rows, ranks in contests:
            self.keep(contest.rule, self._worst(rows, ranks), usual_only=True)
            if not contest.answers:
                self._fails[contest.rule, contest.slot][self._member[rows[ranks >= _FAILS]]] = True
        for contest, alternative in self._failures:
            self._keep_warnings(contest, alternative, contests)
        kept = np.any([self._kept[""], *self._kept.values()], axis=0)
        for rows in map(np.concatenate, self._examples.values()):
            kept[self._worst(rows, 1.0 * kept[rows])] = True
        chosen = np.flatnonzero(kept)
        marks = np.array([marks[chosen] for marks in self._kept.values()]).T.tolist()
        return chosen, [tuple(compress(self._kept, row)) for row in marks]
