"""Lengths that hooked and straight bars need, and their bends."""

from abc import abstractmethod
from collections.abc import Sequence
from math import isclose, sqrt
from typing import ClassVar

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.codes.base import CodeContext, Family, Limit, MaterialProperties
from crackcheck.codes.families.spacing import SpacingRules
from crackcheck.interpretations import NEAR_THRESHOLD
from crackcheck.mechanics.sections.section import BarLayer
from crackcheck.member.tables import Anchorage, BarInput, Member, SectionInput
from crackcheck.units import LENGTH


def _cast_under(section: SectionInput, bars: BarInput) -> float:
    """The most fresh concrete that can lie under these bars."""
    if bars.face != "side" and bars.offset is not None:
        centre = bars.offset if bars.face == "bottom" else section.depth - bars.offset
        return centre - bars.size.diameter / 2
    if bars.face == "bottom":
        return 0.0
    stirrup = section.stirrup.diameter if section.stirrup else 0.0
    return section.depth - (section.top_cover or section.cover) - stirrup - bars.size.diameter


def _only_sags(member: Member, *, hooked: bool) -> bool:
    """Whether nothing pulls the top where a bar is anchored. A hook lies at an end."""
    if any((each.moment or 0) < 0 or (each.axial or 0) > 0 for each in member.forces):
        return False
    if (span := member.span) is None:
        return bool(member.forces)
    smallest = (min(load.linear or (load.uniform or load.point or 0,)) for load in member.loads)
    lifted = any(value < 0 for value in smallest)
    simple = len(span.length) == 1 and not lifted
    return span.end_conditions == ("pinned", "pinned") and (simple or hooked)


class AnchorageRules(Family):
    checks = ("hook_length", "development_length")
    # Whether an unstated spacing is that of the member's own bars. Some lengths grow so fast as
    # bars close up that the least gap would fail ordinary designs.
    spaced_as_laid: ClassVar[bool] = False

    def __init__(
        self, context: CodeContext, properties: MaterialProperties, spacing: SpacingRules
    ) -> None:
        super().__init__(context, properties)
        self.spacing = spacing
        self.laid: Sequence[Sequence[BarLayer]] = ()  # the rows of each cut through the member

    @abstractmethod
    def hook_length(self, bar: Anchorage) -> Limit: ...

    @abstractmethod
    def development_length(self, bar: Anchorage) -> Limit: ...

    @abstractmethod
    def min_bend_diameter(self, diameter: float) -> Limit:
        """Inside diameter of a hook's bend."""

    @abstractmethod
    def bonds_poorly(self, under: float, height: float) -> bool:
        """Whether a level bar does, with this much of a member's height cast under it."""

    def key(self, bar: Anchorage, name: str) -> str:
        index = next(i for i, each in enumerate(self.member.anchorages) if each is bar)
        return f"anchorages[{index}].{name}"

    def _may_be_on_top(self, bar: Anchorage) -> bool:
        member, section = self.member, self.member.section
        own = [bars for bars in member.bars if bars.size == bar.size]
        if section is None or section.diameter:  # a circle is as a rule cast upright
            return False
        if member.type == "wall":
            return any(bars.direction == "transverse" for bars in own)
        high = [
            self.bonds_poorly(_cast_under(section, bars) * (1 + NEAR_THRESHOLD), section.depth)
            for bars in own
        ]
        return any(high) and (all(high) or not _only_sags(member, hooked=bar.shape != "straight"))

    def top_bar(self, bar: Anchorage) -> bool:
        """As stated; else no, with a doubt if the member's bars of that size are top bars."""
        if bar.top_bar is not None:
            return bar.top_bar
        self.context.assumptions["anchorages.top_bar"] = "false"
        if not self._may_be_on_top(bar):
            return False
        key = self.key(bar, "top_bar")
        alternative = Alternative("top-bar-not-stated", "as a top bar", key, "state top_bar")
        return use_alternative(alternative._replace(checks=self.checks, max_factor=1.5))

    def bundle(self, bar: Anchorage) -> int:
        """Bars in contact: unless the file says, as the member's bars of that size are."""
        if bar.bundle:
            return bar.bundle
        own = [bars.bundle for bars in self.member.bars if bars.size == bar.size]
        if (most := max(own, default=1)) > 1:
            self.context.assume("anchorages.bundle", most)
        return most

    def girth(self, bar: Anchorage) -> float:
        """Diameter of the one bar that has the area of the bundle."""
        return bar.size.diameter * sqrt(self.bundle(bar))

    def length(self, bar: Anchorage) -> Limit:
        return self.development_length(bar) if bar.shape == "straight" else self.hook_length(bar)

    def bare_cover(self, diameter: float) -> float:
        """The cover to assume with no section to go by."""
        return 0.0

    def _laid_gap(self, diameter: float) -> float:
        """The least between the member's bars of this size; 0 if there are none, or in layers."""
        gaps = []
        for rows in self.laid if self.spaced_as_laid else ():
            own = [row for row in rows if any(isclose(d, diameter) for d in row.diameters)]
            faces = [row.face for row in own if row.face != "side" and not row.outstand]
            if len(set(faces)) < len(faces):
                return 0.0
            gaps += [row.gap for row in own if row.gap is not None]
        return min(gaps, default=0.0)

    def cover(self, bar: Anchorage) -> float:
        """Return the bar's clear cover: as stated, or else the smallest that the section has."""
        if bar.cover is not None:
            return bar.cover
        least = self.bare_cover(self.girth(bar))
        if section := self.member.section:
            least = min(section.cover, section.top_cover or section.cover)
        return self.context.assume("anchorages.cover", least, LENGTH)

    def side_cover(self, bar: Anchorage) -> float:
        """Return the bar's clear side cover: as stated, or else that of the section."""
        if bar.side_cover is not None:
            return bar.side_cover
        section, bare = self.member.section, self.bare_cover(self.girth(bar))
        least = (section.side_cover or section.cover) if section else bare
        return self.context.assume("anchorages.side_cover", least, LENGTH)

    def centre_spacing(self, bar: Anchorage) -> float:
        """Return the spacing of the bars: as stated, or else the closest that they may have."""
        if bar.spacing is not None:
            return bar.spacing
        diameter, said = self.girth(bar), "the least that the code allows"
        if self.spaced_as_laid:
            said = f"the closest of the member's bars of that size, or else {said}"
        self.context.assumptions["anchorages.spacing"] = said
        laid = self._laid_gap(diameter)
        return diameter + (laid if laid > 0 else self.spacing.min_clear_spacing(diameter).value)

    def surroundings(self, bar: Anchorage) -> tuple[float, float, float]:
        """Return the clear cover, the side cover and the spacing."""
        return self.cover(bar), self.side_cover(bar), self.centre_spacing(bar)
