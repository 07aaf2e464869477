"""Which bars are worth trying next, where a span of a continuous member sags too far."""

from itertools import count

from crackcheck.analysis.actions import support_place
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.member_locations import MemberLocation, present
from crackcheck.checks.deflection import UPWARD
from crackcheck.design.choices import BarGroup
from crackcheck.design.options import Option
from crackcheck.result import Check
from crackcheck.rules.finding import YIELDED

_GAP = 25.0  # between layers, near enough for ranking


def stiffness(drawn: Analysis, group: BarGroup, option: Option, height: float) -> float:
    """Area times depth squared. A section's stiffness grows more slowly than this."""
    section = drawn.member.section
    assert section is not None
    if option.bar:
        size, counts = option.bar.diameter, [each.get("count", 1) for each in option.entries]
    else:
        size = max((layer.size.diameter for layer in group.layers), default=0.0)
        counts = [layer.count or 1 for layer in group.layers]
    behind = sum(n * i for n, i in zip(counts, count())) / max(sum(counts), 1)
    inset = section.cover + (section.stirrup.diameter if section.stirrup else 0.0) + size / 2
    return option.area * max(height - inset - behind * (size + max(size, _GAP)), 1.0) ** 2


def sag(check: Check) -> float:
    """How many times too far a span sags; 1 if that is not what is wrong."""
    if not (check.id.startswith("deflection") and check.value and check.limit):
        return 1.0
    if check.reason == YIELDED.reason or check.has_note(UPWARD.reason):
        return 1.0
    said = {name: each["value"] for name, each in check.details.items()}
    camber = float(said.get("precamber") or 0)
    value = max(check.value, float(said.get("other_value") or 0))  # a doubt's, where it warns
    return max((value + camber) / (check.limit + camber), 1.0)


class Stiffening:
    """The least stiffness that each group needs, as far as the trials so far have shown.

    `stiffest` is the layout of the stiffest bars that pass at every section.
    """

    def __init__(
        self, drawn: Analysis, groups: list[BarGroup], stiffest: list[Option], height: float
    ) -> None:
        assert drawn.structure is not None
        self.structure, self.groups = drawn.structure, groups
        self.of = [[stiffness(drawn, g, each, height) for each in g.options] for g in groups]
        self.most = [stiffness(drawn, g, o, height) for g, o in zip(groups, stiffest, strict=True)]
        self.least = [0.0] * len(groups)

    def _at(self, face: str, places: list[MemberLocation]) -> set[int]:
        return {
            i
            for i, g in enumerate(self.groups)
            if g.in_tension and g.face == face and any(present(g.layers[0], at) for at in places)
        }

    def against(self, check: Check, named: set[int], picks: tuple[int, ...]) -> set[int]:
        """The groups to move on: the span's own, or the supports' once those can do no more."""
        beam, span = self.structure.beam, self.structure.names.index(check.location)
        ends = [support_place(beam, node) for node in (span, span + 1) if node in beam.restrained]
        own = named or self._at("bottom", [MemberLocation("span", span + 1)])
        for among in (own, self._at("top", ends)):
            if able := {i for i in among if self.of[i][picks[i]] < self.most[i]}:
                for i in able:
                    needed = min(self.of[i][picks[i]] * sag(check), self.most[i])
                    self.least[i] = max(self.least[i], needed)
                return able
        return set()

    def after(self, index: int, pick: int) -> int:
        """A group's next choice; one past its last if there is none."""
        own = self.of[index]
        return next((k for k in range(pick + 1, len(own)) if own[k] >= self.least[index]), len(own))
