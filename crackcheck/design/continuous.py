"""Shortcuts for a member of several spans, whose whole check is too slow to try every layout.

Its moments come from an elastic analysis, and do not change with the bars. So each critical
section can be judged alone, once for each choice of its own bars. The shortcuts only pass
layouts over: one is accepted by the whole check, and by nothing less.
"""

from collections.abc import Callable, Iterable
from functools import partial

from crackcheck.analysis.actions import Action
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.member_locations import MemberLocation, present
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.design.bars_to_change import BarsToChange, Fault
from crackcheck.design.options import Option
from crackcheck.engine.runner import section_checks
from crackcheck.mechanics.sections.outline import FIBRES
from crackcheck.member.tables import Member
from crackcheck.result import Result


class _Some(Analysis):
    """Some of the critical sections of a member, under the moments found with other bars."""

    def __init__(self, whole: Analysis, wanted: list[Action], member: Member) -> None:
        self._known = whole.structure, wanted
        super().__init__(member)

    def _actions(self) -> Iterable[Action]:
        self.structure, actions = self._known
        return actions


class Sections:
    """What is wrong at each critical section of one outline, for the bars tried so far."""

    def __init__(self, whole: Analysis, blame: BarsToChange) -> None:
        self.whole, self.blame = whole, blame
        self.actions: dict[MemberLocation | None, list[Action]] = {}
        for action in (each for each in whole.actions if each.from_span):
            self.actions.setdefault(action.place, []).append(action)
        self.meets = {
            place: [
                i
                for i, group in enumerate(blame.groups)
                if not group.layers or present(group.layers[0], place)
            ]
            for place in self.actions
        }
        self.known: dict[tuple[object, ...], tuple[set[int], list[Fault]]] = {}

    def faults(
        self, options: list[Option], read: Callable[[], Member | Result]
    ) -> tuple[set[int], list[Fault]]:
        """The groups that are weaker than drawn, and the checks that do not pass."""
        keys = {place: (place, *(id(options[i]) for i in own)) for place, own in self.meets.items()}
        if new := [place for place, key in keys.items() if key not in self.known]:
            if isinstance(member := read(), Result):
                return set(), []
            some = partial(_Some, self.whole, [a for place in new for a in self.actions[place]])
            try:
                analysis, checks = section_checks(member, some)
            except (InvalidMemberError, ArithmeticError, ValueError):
                return set(), []  # the whole check will say which bars are at fault
            for place in new:
                names = {action.location for action in self.actions[place]}
                own = [c for c in checks if c.load_name in names]
                faces = {analysis.bars_location(analysis.section_at(place), at) for at in FIBRES}
                own += [c for c in checks if c.id == "bar_spacing.min" and c.where in faces]
                self.known[keys[place]] = (
                    self.blame.weaker(analysis, options, place),
                    self.blame.faults(analysis, own, options),
                )
        found = [self.known[key] for key in keys.values()]
        return {i for weak, _ in found for i in weak}, [f for _, own in found for f in own]
