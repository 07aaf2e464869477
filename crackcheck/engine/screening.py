"""Finds the rows of an export that can govern, by running the rules themselves on every row.

The rows go through the rules as arrays. For each member, check and location, the row with the worst
status and utilisation is kept; so is the worst row that each alternative assumption fails. The kept
rows are then checked as if they had been typed. Nothing here knows any particular check.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from crackcheck.alternatives import Alternative, run_with
from crackcheck.analysis.member_analysis import LOAD_FACTS, Analysis, LoadFact
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.batch_float import Batch, Indices, chunks
from crackcheck.engine.alternative_runs import concerns
from crackcheck.engine.export_loads import ExportLoads
from crackcheck.engine.kept_rows import Answers, KeptRows
from crackcheck.engine.rule_runs import all_rules, load_runs

T = TypeVar("T")


class _Sweep(NamedTuple):
    """What is assumed while loads go through the rules."""

    facts: frozenset[LoadFact] = frozenset()  # taken to be true of another load of the member
    alternative: Alternative | None = None  # one that arose in the analysis


class _Screening:
    def __init__(self, loads: ExportLoads) -> None:
        self.loads, self.kept = loads, KeptRows(loads.member, loads.size)
        self.waiting: dict[_Sweep, list[Indices]] = defaultdict(list)

    def _keep_for_all(self, rows: Indices) -> None:
        for name in all_rules():
            self.kept.keep(name, rows)

    def run(self, sweep: _Sweep, rows: Indices) -> None:
        try:
            unloaded, in_sections = run_with(self.loads.unloaded, sweep.alternative)
        except InvalidMemberError:
            return  # so the alternative is not a fair one
        for chunk in chunks(rows[np.argsort(self.loads.order[rows])], self.loads.rows_at_once):
            batch = Batch(chunk)
            load = partial(run_with, self.loads.loader(unloaded, batch), sweep.alternative)
            for loaded, under_load in batch.paths(load, self._keep_for_all):
                for alternative in () if sweep.alternative else in_sections + under_load:
                    self.waiting[sweep._replace(alternative=alternative)].append(batch.rows())
                self._run_rules(sweep, batch, loaded)
                self._run_facts(sweep, batch, loaded, under_load)

    def _run_rules(self, sweep: _Sweep, batch: Batch, loaded: Analysis) -> None:
        for name, rule in all_rules().items():
            if rule.applies and not rule.applies(loaded.member):
                continue
            usable = rule.family not in loaded.code.missing_families
            wanted = not sweep.alternative or any(concerns(sweep.alternative, i) for i in rule.ids)
            for work in load_runs(name, rule, loaded) if usable and wanted else ():
                singly = partial(self.kept.keep, name)
                for findings, under, _, answers in self._results(
                    sweep, batch, loaded, work, singly
                ):
                    self.kept.add_findings(name, batch, findings, under, answers)

    def _run_facts(
        self, sweep: _Sweep, batch: Batch, loaded: Analysis, under_load: list[Alternative]
    ) -> None:
        """A row that meets an alternative may cease to be an example, so it is of its own kind."""
        self.kept.add_examples((sweep.alternative, bool(loaded.unreinforced)), batch.rows())
        for fact in LOAD_FACTS:
            work, singly = partial(fact, loaded), partial(self.kept.keep, "", usual_only=True)
            for items, under, met, answers in self._results(sweep, batch, loaded, work, singly):
                for item in items:
                    kind = fact, item, under, answers, *met, *under_load
                    self.kept.add_examples(kind, batch.rows(), None if under or answers else fact)

    def _results(
        self,
        sweep: _Sweep,
        batch: Batch,
        loaded: Analysis,
        work: Callable[[], Iterable[T]],
        singly: Callable[[Indices], None],
        under: Alternative | None = None,
    ) -> Iterator[tuple[list[T], Alternative | None, list[Alternative], Answers]]:
        """Yield the work's results on each path, then those under each alternative met there."""
        under, asked = under or sweep.alternative, dict[LoadFact, bool]()

        def other_loads(fact: LoadFact) -> bool:
            return asked.setdefault(fact, fact in sweep.facts)

        def run() -> tuple[list[T], list[Alternative]]:
            asked.clear()
            loaded.other_loads = other_loads
            loaded.forget_states()
            return run_with(lambda: list(work()), under)

        for results, met in batch.paths(run, singly):
            for fact in asked.keys() - sweep.facts:
                self.waiting[_Sweep(sweep.facts | {fact})].append(batch.rows())
            yield results, under, met, frozenset(asked.items())
            for alternative in () if under else met:
                yield from self._results(sweep, batch, loaded, work, singly, alternative)


def screen(loads: ExportLoads) -> tuple[Indices, list[tuple[str, ...]]]:
    """Return the loads that can govern, and for each the names of the rules that need it."""
    screening = _Screening(loads)
    screening.run(_Sweep(), np.arange(len(loads.member)))
    while waiting := screening.waiting:
        # A sweep only ever calls for one that assumes more, so each is made once.
        sweep = min(waiting, key=lambda sweep: (len(sweep.facts), sweep.alternative is not None))
        rows = np.concatenate(waiting.pop(sweep))
        screening.run(sweep, np.flatnonzero(np.bincount(rows)))
    return screening.kept.choose()
