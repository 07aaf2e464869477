"""Chooses the bars to try next, where a span of a continuous member deflects too much."""

from crackcheck.analysis.actions import support_place
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.member_locations import MemberLocation
from crackcheck.checks.deflection import UPWARD
from crackcheck.design.bars_to_change import LayoutFault
from crackcheck.design.choices import BarGroup
from crackcheck.design.options import Option
from crackcheck.result import Check
from crackcheck.rules.finding import YIELDED

_LAYER_GAP = 25.0  # mm; an estimate, which is used only to rank the options


def stiffness(drawn: Analysis, group: BarGroup, option: Option, height: float) -> float:
    """Return the bars' area times depth squared. A section's stiffness grows more slowly."""
    section = drawn.member.section
    assert section is not None
    if option.bar:
        size, counts = option.bar.diameter, [entry.get("count", 1) for entry in option.entries]
    else:
        size = max((layer.size.diameter for layer in group.layers), default=0.0)
        counts = [layer.count or 1 for layer in group.layers]
    mean_layer = sum(count * i for i, count in enumerate(counts)) / max(sum(counts), 1)
    offset = section.cover + (section.stirrup.diameter if section.stirrup else 0.0) + size / 2
    depth = height - offset - mean_layer * (size + max(size, _LAYER_GAP))
    return option.area * max(depth, 1.0) ** 2


def deflection_ratio(check: Check) -> float:
    """Return a span's downward deflection over its limit; 1 if that is not what is wrong.

    If the check warns about an alternative assumption, the larger of its two values counts.
    """
    if not (check.id.startswith("deflection") and check.value and check.limit):
        return 1.0
    if check.reason == YIELDED.reason or check.has_note(UPWARD.reason):
        return 1.0
    details = {name: quantity["value"] for name, quantity in check.details.items()}
    camber = float(details.get("precamber") or 0)
    value = max(check.value, float(details.get("other_value") or 0))
    return max((value + camber) / (check.limit + camber), 1.0)


class Stiffening:
    """The minimum stiffness that each group needs, as far as the trials so far have shown.

    `stiffest` is the layout of the stiffest bars that pass at every section.
    """

    def __init__(
        self, drawn: Analysis, groups: list[BarGroup], stiffest: list[Option], height: float
    ) -> None:
        assert drawn.structure is not None
        self.structure, self.groups = drawn.structure, groups
        self.stiffnesses = [[stiffness(drawn, g, o, height) for o in g.options] for g in groups]
        pairs = zip(groups, stiffest, strict=True)
        self.maximum = [stiffness(drawn, group, option, height) for group, option in pairs]
        self.minimum = [0.0] * len(groups)

    def _tension_groups(self, face: str, places: list[MemberLocation]) -> set[int]:
        at_face = ((i, g) for i, g in enumerate(self.groups) if g.in_tension and g.face == face)
        return {i for i, group in at_face if any(map(group.reaches, places))}

    def assign(self, check: Check, named: set[int], picks: tuple[int, ...]) -> LayoutFault:
        """Return the check with the groups to change for it, and raise their minimum stiffness.

        For a deflection, these are the bars in the span, or the bars over its supports once those
        in the span can be no stiffer. For any other check, they are the groups already `named`.
        """
        if (ratio := deflection_ratio(check)) <= 1:
            return check, named
        beam, span = self.structure.beam, self.structure.names.index(check.where.section)
        ends = [support_place(beam, node) for node in (span, span + 1) if node in beam.restrained]
        in_span = named or self._tension_groups("bottom", [MemberLocation("span", span + 1)])
        for candidates in (in_span, self._tension_groups("top", ends)):
            if chosen := {i for i in candidates if self.stiffnesses[i][picks[i]] < self.maximum[i]}:
                for i in chosen:
                    required = min(self.stiffnesses[i][picks[i]] * ratio, self.maximum[i])
                    self.minimum[i] = max(self.minimum[i], required)
                return check, chosen
        return check, named

    def advance(self, group: int, pick: int) -> int:
        """Return the index of a group's next option that is stiff enough, or one past its last."""
        values, minimum = self.stiffnesses[group], self.minimum[group]
        return next((k for k in range(pick + 1, len(values)) if values[k] >= minimum), len(values))
