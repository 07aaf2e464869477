"""Finds the rows of an export that can govern, by running the rules themselves on every row.

The rows go through the rules as arrays. For each member, rule, location and status, the row with
the greatest utilisation is kept; so is the worst row that each alternative assumption fails. The
kept rows are then checked as if they had been typed. Nothing here knows any particular check.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from crackcheck.alternatives import Alternative, run_with
from crackcheck.analysis.member_analysis import LOAD_FACTS, Analysis, LoadFact
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.batch_float import Batch, Column, Indices, chunks
from crackcheck.engine.alternative_runs import concerns
from crackcheck.engine.governing import slot_of
from crackcheck.engine.pairing import first_greatest
from crackcheck.engine.rule_runs import all_rules, load_findings
from crackcheck.rules.finding import Finding

T = TypeVar("T")
_EQUAL = 1e-12  # utilisations this close are a tie


class LoadSet(Protocol):
    """The loads of some members of an export, numbered from 0."""

    member: Indices  # of each load, counted from 0
    size: Column  # of tied loads, the largest is kept, so that the rules share their rows
    order: Column  # close for loads that take the same branches

    def unloaded(self) -> Analysis:
        """Return the analysis without loads, under the alternative of the present run."""

    def loader(self, analysis: Analysis, batch: Batch) -> Callable[[], Analysis]:
        """Return a function that puts the batch's loads on a copy of the analysis."""


class _Sweep(NamedTuple):
    """What is assumed while loads go through the rules."""

    facts: frozenset[LoadFact] = frozenset()  # taken to be true of another load of the member
    alternative: Alternative | None = None  # one that arose in the analysis


class Screening:
    """Runs the rules on a set of loads. `kept` then says which loads each rule needs."""

    def __init__(self, loads: LoadSet) -> None:
        self.loads, self._members = loads, int(loads.member.max(initial=0)) + 1
        self.kept: dict[str, NDArray[np.bool_]] = {}
        self._scores: dict[tuple[Any, ...], list[tuple[Indices, Any]]] = defaultdict(list)
        self._failures: dict[tuple[Any, ...], list[Indices]] = defaultdict(list)
        self._witnesses: dict[Hashable, list[Indices]] = defaultdict(list)
        self._waiting: dict[_Sweep, list[Indices]] = defaultdict(list)
        self._waiting[_Sweep()].append(np.arange(len(loads.member)))
        while self._waiting:
            # A sweep only ever calls for one that assumes more, so each is made once.
            sweep = min(self._waiting, key=lambda s: (len(s.facts), s.alternative is not None))
            wanted = np.zeros(len(loads.member), bool)
            wanted[np.concatenate(self._waiting.pop(sweep))] = True
            self._run(sweep, np.flatnonzero(wanted))
        self._choose()

    def _keep(self, name: str, rows: Indices) -> None:
        self.kept.setdefault(name, np.zeros(len(self.loads.member), bool))[rows] = True

    def _keep_for_all(self, rows: Indices) -> None:
        for name in all_rules():
            self._keep(name, rows)

    def _run(self, sweep: _Sweep, rows: Indices) -> None:
        try:
            unloaded, met = run_with(self.loads.unloaded, sweep.alternative)
        except InvalidMemberError:
            if sweep.alternative is None:
                raise
            return  # so the alternative is not a fair one
        member, missing = unloaded.member, unloaded.code.missing_families
        rules = {
            name: rule
            for name, rule in all_rules().items()
            if (rule.under_load or rule.under_twist) and rule.applies(member)
            if rule.family not in missing
            if not sweep.alternative or any(concerns(sweep.alternative, id_) for id_ in rule.ids)
        }
        for chunk in chunks(rows[np.argsort(self.loads.order[rows])]):
            batch = Batch(chunk)
            load = self.loads.loader(unloaded, batch)
            paths = partial(_paths, batch, unloaded)
            for loaded, more in paths(load, sweep.alternative, self._keep_for_all):
                for alternative in () if sweep.alternative else met + more:
                    self._waiting[sweep._replace(alternative=alternative)].append(batch.rows())
                for name, rule in rules.items():
                    work = partial(_listed, load_findings, name, rule, loaded)
                    record = partial(self._record_findings, batch, sweep, name)
                    self._try(batch, sweep, loaded, work, record, partial(self._keep, name))
                for fact in LOAD_FACTS:
                    record = partial(self._record_facts, batch, (sweep, fact, *more))
                    self._try(
                        batch, sweep, loaded, partial(fact, loaded), record, self._keep_for_all
                    )
                self._witnesses[sweep.alternative, bool(loaded.unreinforced)].append(batch.rows())

    def _try(
        self,
        batch: Batch,
        sweep: _Sweep,
        loaded: Analysis,
        work: Callable[[], T],
        record: Callable[[T, Alternative | None, list[Alternative]], None],
        singly: Callable[[Indices], None],
    ) -> None:
        """Record the work's results, and those under each alternative that arises in it."""

        def asking() -> T:
            loaded.other_loads = dict.fromkeys(sweep.facts, True)
            return work()

        def results(alternative: Alternative | None) -> Iterator[list[Alternative]]:
            for result, met in _paths(batch, loaded, asking, alternative, singly):
                record(result, alternative, met)
                for fact in set(loaded.other_loads or ()) - sweep.facts:
                    self._waiting[_Sweep(sweep.facts | {fact})].append(batch.rows())
                yield met

        for met in results(sweep.alternative):
            for alternative in () if sweep.alternative else met:
                list(results(alternative))

    def _record_findings(
        self,
        batch: Batch,
        sweep: _Sweep,
        name: str,
        findings: list[Finding],
        alternative: Alternative | None,
        _: list[Alternative],
    ) -> None:
        for finding in findings:
            slot, rated = (name, sweep.facts, slot_of(finding)), finding.utilisation is not None
            if alternative is None:
                score = batch.values(finding.utilisation if rated else finding.value)
                self._scores[slot, finding.status, rated].append((batch.rows(), score))
            elif finding.status == "fail" and concerns(alternative, finding.id):
                # The row that warns is reported where its usual finding is, which may be elsewhere.
                self._failures[slot, alternative].append(batch.rows())

    def _record_facts(
        self,
        batch: Batch,
        key: Hashable,
        facts: Any,
        alternative: Alternative | None,
        met: list[Alternative],
    ) -> None:
        for fact in facts:
            self._witnesses[key, fact, alternative, *met].append(batch.rows())

    def _worst(self, rows: Indices, scores: Column) -> Indices:
        """Return each member's row with the greatest score."""
        member, greatest = self.loads.member[rows], np.full(self._members, -np.inf)
        np.maximum.at(greatest, member, scores)
        tied = rows[scores >= greatest[member] - _EQUAL]
        best = first_greatest(self.loads.member[tied], self.loads.size[tied], self._members)
        return np.take(tied, best[best >= 0])

    def _choose(self) -> None:
        scored = {}
        for key, parts in self._scores.items():
            rows = np.concatenate([rows for rows, _ in parts])
            values = [np.broadcast_to(0.0 if v is None else v, r.shape) for r, v in parts]
            scored[key] = rows, np.concatenate(values)
            self._keep(key[0][0], self._worst(*scored[key]))
        for ((name, facts, slot), _), failing in self._failures.items():
            failed = np.zeros(len(self.loads.member), bool)
            failed[rows := np.concatenate(failing)] = True
            self._keep(name, self._worst(rows, np.zeros(len(rows))))
            for ((*same, other), status, _), (rows, scores) in scored.items():
                if same == [name, facts] and other[0] == slot[0] and status != "fail":
                    self._keep(name, self._worst(rows[failed[rows]], scores[failed[rows]]))
        for witnesses in self._witnesses.values():
            rows, kept = np.concatenate(witnesses), np.any([*self.kept.values()], axis=0)
            self._keep(
                "", self._worst(rows, 1.0 * np.broadcast_to(kept, self.loads.size.shape)[rows])
            )


def _listed(function: Callable[..., Iterator[T]], *arguments: object) -> list[T]:
    return list(function(*arguments))


def _paths(
    batch: Batch,
    analysis: Analysis,
    work: Callable[[], T],
    alternative: Alternative | None,
    singly: Callable[[Indices], None],
) -> Iterator[tuple[T, list[Alternative]]]:
    """Yield the work's result on each path, with the alternatives that it met there."""

    def run() -> tuple[T, list[Alternative]]:
        for solver in analysis.places:  # a state from another path holds other rows
            solver.forget()
        return run_with(work, alternative)

    return batch.paths(run, singly)
