"""Trying layouts in order of weight.

Nothing is assumed of how a check varies with the bars: the crack width of EN 1992 can fall as the
spacing grows. Each failure names the bars to blame, and those move on to their next heavier choice.
With one set of bars to choose, every lighter choice is therefore tried. With several, a choice that
failed is not tried again beside other choices of the other sets.
"""

import heapq
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from math import inf
from typing import Literal, NamedTuple

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.design.anchorages import AnchorageUpdater
from crackcheck.design.bars_to_change import BarsToChange, Fault
from crackcheck.design.building import Building
from crackcheck.design.choices import STEEL_DENSITY, BarGroup, buildable, in_order
from crackcheck.design.continuous import Sections
from crackcheck.design.options import Option
from crackcheck.design.stiffening import Stiffening, sag, stiffness
from crackcheck.engine.runner import examine
from crackcheck.member.source import key_path
from crackcheck.member.tables import Member
from crackcheck.reading.assembly import to_member
from crackcheck.reading.files.entry import Entry, KeyLocations, Scope, Values
from crackcheck.result import Check, Result

MOST_TRIALS = 3000  # in one search
NEARLY = 1.005  # stiffer neighbours shift the moments, so a span may sag less without them
_SURELY = 1.1  # so far over a stress limit with the stiffest bars, no others will meet it

# The ways to meet a warning about the bars, in the order tried.
Answer = Literal["more steel", "a bare face", "let it stand"]
Judge = Callable[[Member], tuple[Result, Analysis | None]]


class BarArrangement(NamedTuple):
    options: list[Option]  # one for each group
    weight: float  # kg for each mm of member, or of slab strip
    values: Values  # the whole member, as a file would have it
    result: Result


def weight(groups: list[BarGroup], options: list[Option]) -> float:
    pairs = zip(groups, options, strict=True)
    # Rounded, so that equal areas weigh the same however they are added up.
    return round(STEEL_DENSITY * sum(o.area * group.length_share for group, o in pairs), 12)


def unwaived(values: Values) -> Values:
    """A waiver was written for the bars as drawn. Only one about the export itself stands."""
    waivers: list[Values] = values.get("waivers", [])
    kept = [each for each in waivers if isinstance(each, dict) and each.get("check") == "analysis"]
    rest = {key: value for key, value in values.items() if key != "waivers"}
    return rest | {"waivers": kept} if kept else rest


class _Found(NamedTuple):
    """What was wrong with a layout, whichever way its warnings are to be met."""

    weak: set[int]  # groups that must move on, whatever the checks say
    faults: list[Fault]
    layout: BarArrangement | None = None  # if the whole of it was checked


def _outline_of(base: Values) -> str:
    return repr(base.get("section"))


class Search:
    """`needed` is the area that strength needs at a face, where the user has stated it."""

    def __init__(
        self,
        drawn: Analysis,
        groups: list[BarGroup],
        needed: dict[str, float],
        building: Building | None = None,
        tried: Callable[[], None] = lambda: None,
    ) -> None:
        self.drawn, self.groups, self.building, self.tried = drawn, groups, building, tried
        self.cut_short = False
        self.obstacle: Check | None = None
        self.blame = BarsToChange(drawn, groups, needed)
        self.anchored = AnchorageUpdater(drawn, groups)
        self.answer: Answer = "more steel"
        self.warned = False  # whether one has counted against a layout
        section, structure = drawn.member.section, drawn.structure
        self.depth_key = "diameter" if section and section.diameter else "height"
        self.continuous = bool(structure and drawn.loaded and len(structure.spans) > 1)
        self._sections: dict[str, Sections | None] = {}
        self._found: dict[tuple[object, ...], _Found] = {}

    def _read(self, values: Values) -> Member | Result:
        file = self.drawn.member.source.file
        return to_member(Entry(file, "", 1, (Scope(unwaived(values), KeyLocations(file, {})),)))

    def _sections_of(self, base: Values) -> Sections | None:
        """The self weight, and so the moments, go with the outline."""
        if (key := _outline_of(base)) not in self._sections:
            member, self._sections[key] = self._read(base), None
            with suppress(InvalidMemberError, ArithmeticError, ValueError):
                if isinstance(member, Member):
                    self._sections[key] = Sections(Analysis(member), self.blame)
        return self._sections[key]

    def _checked(
        self, values: Values, options: list[Option], lengthen: bool, judge: Judge
    ) -> _Found:
        def examined() -> tuple[Result, Analysis | None]:
            member = self._read(values)
            return (member, None) if isinstance(member, Result) else judge(member)

        deciders = self.anchored.follow(values, options)
        result, analysis = examined()
        if lengthen and self.anchored.lengthen(values, result):
            result, analysis = examined()
        if analysis is None:
            changed = {i for i, each in enumerate(options) if len(each.entries) > 1 or each.bar}
            named = {i for each in result.errors for i in self.blame.owner(each.key, options)}
            return _Found(named & changed or changed, [])
        faults = [
            (check, deciders.get(key_path(check.key)[:2], named))
            for check, named in self.blame.faults(analysis, result.checks, options)
        ]
        layout = BarArrangement(options, weight(self.groups, options), values, result)
        return _Found(self.blame.weaker(analysis, options), faults, layout)

    def _counted(self, found: _Found) -> list[Fault]:
        lenient = self.answer == "let it stand"
        return [each for each in found.faults if each[0].status == "fail" or not lenient]

    def _look(self, base: Values, options: list[Option], lengthen: bool) -> _Found:
        """By the quickest check that finds fault with it, or else by the whole check."""
        if halves := self.blame.half_sheets(options):
            return _Found(halves, [])
        self.tried()
        values = dict(base)
        if entries := [entry for _, entry in in_order(self.groups, options)]:
            values["bars"] = entries
        if self.continuous and (sections := self._sections_of(base)):
            found = _Found(*sections.faults(options, partial(self._read, values)))
            if found.weak or self._counted(found):
                return found
        key = _outline_of(base), repr(base.get("anchorages")), lengthen, *map(id, options)
        if key not in self._found:
            if self.building:
                found = self._checked(dict(values), options, lengthen, self.building.worst_few)
                if found.weak or self._counted(found):
                    return found
            judge = self.building.whole if self.building else examine
            self._found[key] = self._checked(values, options, lengthen, judge)
        return self._found[key]

    def _outcome(self, found: _Found, options: list[Option]) -> BarArrangement | set[int]:
        """The layout if it will do; or else the groups to move on."""
        blamed, at_large = set(found.weak), False
        for check, culprits in self._counted(found):
            self.warned |= check.status == "warn"
            if check.status == "fail" or self.obstacle is None:
                self.obstacle = check
            if not (culprits or self.blame.concerns_bars(check)):
                return set()
            at_large |= not culprits
            if check.status == "warn" and self.answer == "a bare face":
                blamed |= self.blame.bare(check, options) or culprits
            else:
                blamed |= culprits
        if blamed or at_large or not found.layout:
            # What is named goes first, as mending it may mend the rest.
            return blamed or (self.blame.at_large(options) if at_large else set())
        return found.layout

    def _try(self, base: Values, options: list[Option]) -> BarArrangement | set[int]:
        return self._outcome(self._look(base, options, False), options)

    def _height(self, base: Values) -> float:
        return self.anchored.length(base["section"][self.depth_key])

    def _buildable(self, base: Values) -> list[BarGroup]:
        return [buildable(self.drawn, group, self._height(base)) for group in self.groups]

    def _walk(
        self, base: Values, groups: list[BarGroup], lengthen: bool, stiffening: Stiffening | None
    ) -> Iterator[tuple[_Found, BarArrangement | set[int]]]:
        """Each layout that is tried, in the order of the groups' choices."""
        waiting: list[tuple[float, tuple[int, ...]]] = [(0.0, (0,) * len(groups))]
        seen = set()
        for _ in range(MOST_TRIALS):
            if not waiting:
                return
            picks = heapq.heappop(waiting)[1]
            options = [g.options[i] for g, i in zip(groups, picks, strict=True)]
            found = self._look(base, options, lengthen)
            if stiffening:
                faults = [
                    (check, stiffening.against(check, named, picks) or named)
                    if sag(check) > 1
                    else (check, named)
                    for check, named in self._counted(found)
                ]
                found = found._replace(faults=faults)
            yield found, (outcome := self._outcome(found, options))
            if isinstance(outcome, BarArrangement):
                moves = [{i} for i, group in enumerate(groups) if group.in_tension or picks[i]]
            else:
                moves = [outcome]
            nexts = [stiffening.after(i, k) if stiffening else k + 1 for i, k in enumerate(picks)]
            spent = {i for i, group in enumerate(groups) if nexts[i] == len(group.options)}
            for move in moves:
                if move & spent & self.blame.sides:  # the main bars must do the rest
                    move = move - self.blame.sides | (self.blame.pulled or self.blame.main)
                after = tuple(nexts[i] if i in move else pick for i, pick in enumerate(picks))
                if move and after not in seen and not move & spent:
                    seen.add(after)
                    chosen = [g.options[i] for g, i in zip(groups, after, strict=True)]
                    heapq.heappush(waiting, (weight(groups, chosen), after))
        self.cut_short = True

    def _stiffest(self, base: Values, lengthen: bool) -> tuple[float, list[Option] | None]:
        """From the stiffest bars down, the first that pass at every section; and `shortfall`."""
        height, groups = self._height(base), self._buildable(base)
        for i, group in enumerate(groups):
            if group.in_tension:
                rank = partial(stiffness, self.drawn, group, height=height)
                groups[i] = group._replace(options=sorted(group.options, key=rank, reverse=True))
        for step, (found, outcome) in enumerate(self._walk(base, groups, lengthen, None)):
            faults = self._counted(found)
            stresses = [c.utilisation or 0 for c, _ in faults if c.id.endswith("_stress")]
            if not step and max(stresses, default=0) > _SURELY:
                return max(stresses), None
            if found.layout and (
                isinstance(outcome, BarArrangement) or any(sag(c) > 1 for c, _ in faults)
            ):
                most = max((sag(check) for check, _ in faults), default=1.0)
                return most if most > 1 else 0.0, found.layout.options
            if found.layout or any(len(own) != 1 or own & self.blame.sides for _, own in faults):
                return 0.0, None  # no one set of bars is at fault, so only the search can tell
        return inf, None

    def layouts(self, base: Values, *, lengthen: bool = False) -> Iterator[BarArrangement]:
        """Those that pass every check, lightest first."""
        groups, stiffening = self._buildable(base), None
        if self.continuous:
            short, stiffest = self._stiffest(base, lengthen)
            if short > NEARLY:
                return
            if stiffest:
                stiffening = Stiffening(self.drawn, groups, stiffest, self._height(base))
        for _, outcome in self._walk(base, groups, lengthen, stiffening):
            if isinstance(outcome, BarArrangement):
                yield outcome

    def shortfall(self, base: Values, *, lengthen: bool = False) -> float:
        """0 if some bars pass; else how many times over a limit the stiffest are, or infinity."""
        if self.continuous:
            short, stiffest = self._stiffest(base, lengthen)
            if short > NEARLY or (stiffest and not short):
                return short
        return 0.0 if next(self.layouts(base, lengthen=lengthen), None) else inf

    def _trimmed(self, base: Values, layout: BarArrangement) -> BarArrangement:
        """Side bars and main bars move on together, so either may have gone further than needed."""
        for i, group in reversed(list(enumerate(self._buildable(base)))):
            for option in group.options[: group.options.index(layout.options[i])]:
                options = [*layout.options[:i], option, *layout.options[i + 1 :]]
                if isinstance(lighter := self._try(base, options), BarArrangement):
                    layout = lighter
                    break
        return layout

    def lightest(self, base: Values, wanted: int) -> list[BarArrangement]:
        found = list(islice(self.layouts(base), wanted))
        if not found:
            return []
        more = [self._try(base, [group.drawn for group in self.groups])]
        if any(found[0].options[i].bar for i in self.blame.sides):
            more.append(self._trimmed(base, found[0]))
        for each in more:
            if isinstance(each, BarArrangement) and all(
                each.options != other.options for other in found
            ):
                found.append(each)
        return sorted(found, key=lambda each: each.weight)[:wanted]
