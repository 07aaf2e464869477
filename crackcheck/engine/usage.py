"""What was in fact worked out for a member, from which it follows whether a key had any effect."""

from crackcheck.analysis.detailing_locations import (
    is_main_face,
    tension_location,
    unloaded_locations,
)
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.codes.families.fatigue import Method
from crackcheck.codes.fatigue_methods import METHODS
from crackcheck.lazy import lazy
from crackcheck.member.tables import Anchorage, BarInput, ForcesInput
from crackcheck.models.high_strength import anchorage_caution
from crackcheck.result import Check


class Usage:
    """Each fact is found only if a key that the file states asks for it."""

    def __init__(self, analysis: Analysis, checks: list[Check]) -> None:
        self.analysis, self.checks = analysis, checks
        self.member, self.code = analysis.member, analysis.code

    def of_code(self, key: str) -> bool:
        """For a key that only some editions have a use for."""
        return key in self.code.edition.uses

    @lazy
    def _measured(self) -> set[str]:
        return {check.id for check in self.checks if check.value is not None}

    def ran(self, *ids: str) -> bool:
        """Whether any of these checks held a value against a limit."""
        return not self._measured.isdisjoint(ids)

    @lazy
    def _widths(self) -> list[tuple[str, bool]]:
        """The model behind each crack width, and whether load is its cause."""
        return [
            (check.method, "moment" in check.details)
            for check in self.checks
            if check.id == "crack_width" and "statistic" in check.details
        ]

    def modelled(self, *models: str, by_load: bool = False) -> bool:
        """Whether one of these models, or any if none is named, gave a width."""
        return any(
            (not models or model in models) and (loaded or not by_load)
            for model, loaded in self._widths
        )

    @property
    def shell(self) -> bool:
        return bool(self.member.imported and self.member.imported.shell)

    @property
    def cracked(self) -> bool:
        return bool(self._widths)

    @property
    def cornered(self) -> bool:
        """Whether any row's outer bars lie in the bends of a stirrup."""
        shape = self.member.section
        sections = (solver.section for solver in self.analysis.solvers.values())
        rows = (each.in_corners(row) for each in sections for row in each.main_layers)
        return bool(shape and shape.stirrup and shape.stirrup.area and any(rows))

    @property
    def limited(self) -> bool:
        """Whether the limit on crack width is held against anything, or picks a spacing."""
        spaced = self.ran("skin_steel") or (self.ran("steel_stress") and not self.member.is_strip)
        return self.ran("crack_width") or (spaced and self.of_code("crack_width.limit"))

    @property
    def deflected(self) -> bool:
        return self.ran("deflection.live") or self.crept

    @property
    def crept(self) -> bool:
        return self.ran("deflection.long_term", "deflection.total")

    @lazy
    def _fatigue(self) -> Check | None:
        return next((c for c in self.checks if c.id == "fatigue" and c.details), None)

    @lazy
    def fatigue_method(self) -> Method | None:
        fatigue = self.member.fatigue
        if fatigue is None or self._fatigue is None:
            return None
        return METHODS[fatigue.method or self.code.fatigue.method]

    def in_fatigue(self, key: str) -> bool:
        return self.fatigue_method is not None and key in self.fatigue_method.uses

    @property
    def on_curve(self) -> bool:
        """Whether fatigue was taken from an S-N curve."""
        details = self._fatigue.details if self._fatigue else {}
        return "damage" in details or "life_cycles" in details

    @property
    def stressed(self) -> bool:
        """Whether a section was solved under a load."""
        return bool(self.analysis.critical_sections or self.fatigue_method)

    @property
    def elastic(self) -> bool:
        """Whether the modular ratio enters anything. Under restraint it may not."""
        if self.stressed or self._held_by_stiffness:
            return True
        kind = self.member.restraint and self.member.restraint.kind
        if self.modelled("watstein-parsons"):
            return kind == "none" or self.member.crack_width.coefficients != "practical"
        return kind == "end" and self.modelled("en-1992")

    @property
    def stretched(self) -> bool:
        """Whether the steel's modulus enters anything, other than through a stated ratio."""
        if self.analysis.critical_sections or self.modelled("watstein-parsons"):
            return True
        if self.member.restraint and self.member.restraint.kind == "end":
            return True
        ratio, curve = self.member.concrete.modular_ratio, self.analysis.materials.curve
        if ratio is None and self._held_by_stiffness:
            return True
        return self.stressed and (ratio is None or curve is not None)

    @property
    def _held_by_stiffness(self) -> bool:
        return self.anchored and any(map(self.code.anchorage.by_stiffness, self.member.anchorages))

    @property
    def shrinks(self) -> bool:
        """Whether level bars of a slab or a wall are held to a least area."""
        along = self.member.type == "slab" and self.ran("minimum_steel")
        return along or self.ran("minimum_steel.transverse")

    @property
    def sustains(self) -> bool:
        """Whether the sustained part of the forces is looked at."""
        return self.code.cracking.under_sustained_load or not self.member.crack_width.assume_cracked

    @staticmethod
    def reverses(forces: ForcesInput) -> bool:
        """Then the lasting moment is checked as a load of its own, under any code."""
        return (forces.sustained_moment or 0) * (forces.moment or 0) < 0

    @property
    def spanned(self) -> bool:
        """Whether the span carries anything."""
        fatigue = self.member.fatigue
        return self.analysis.loaded or bool(fatigue and fatigue.vehicle)

    @property
    def crossed(self) -> bool:
        """Whether a fatigue truck crosses more than a simple span."""
        fatigue, structure = self.member.fatigue, self.analysis.structure
        return bool(fatigue and fatigue.vehicle and structure and structure.beam.restrained)

    @property
    def weighed(self) -> bool:
        """Whether self weight, if it is asked for, would be among the loads."""
        member = self.member
        if member.span is None or member.type == "wall":
            return False
        fatigue = member.fatigue
        trucked = bool(fatigue and fatigue.vehicle and fatigue.moment_permanent is None)
        return bool(member.loads) or not member.forces or trucked

    @property
    def creeps(self) -> bool:
        """Whether the creep coefficient enters anything."""
        return self.crept or (self.stressed and self.member.concrete.modular_ratio is None)

    @property
    def ages(self) -> bool:
        """Whether creep is worked out, and enters anything."""
        return self.member.concrete.creep is None and self.creeps

    @property
    def dries(self) -> bool:
        """Likewise, creep or shrinkage."""
        return self.ages or (self.member.concrete.shrinkage is None and self.crept)

    @property
    def anchored(self) -> bool:
        return self.ran("hook_length", "development_length")

    def anchors(self, bar: Anchorage, key: str) -> bool:
        if key in ("confined", "ktr") and anchorage_caution(self.analysis.materials, False):
            return True
        return self.anchored and key in self.code.anchorage.keys_used(bar)

    def restrains(self, key: str) -> bool:
        restraint = self.member.restraint
        if restraint is None or "restraint" in self.code.missing_families:
            return False
        if key == "shrinkage" and self.modelled("watstein-parsons", by_load=True):
            return True
        return key in self.code.restraint.keys_used(restraint)

    @property
    def aged(self) -> bool:
        stated = bool(self.member.restraint and self.member.restraint.age and self.restrains("age"))
        return stated or self.restrains("concrete.cement")

    @property
    def tensile(self) -> bool:
        """Whether the concrete's tensile strength enters anything. Restraint may have its own."""
        restraint, models = (
            self.member.restraint,
            ("en-1992", "en-1992-2023", "bazant-oh", "watstein-parsons", "soltani"),
        )
        if self.deflected or self.modelled(*models, by_load=bool(restraint and restraint.fct)):
            return True
        if self.restrains("concrete.fct"):
            return True
        if self.ran("steel_stress") and not self.member.crack_width.assume_cracked:
            return True
        return self.of_code("concrete.fct") and self.ran("minimum_steel")

    @property
    def distributes(self) -> bool:
        """Whether a share of the main steel is asked across a slab, by its span."""
        structure = self.analysis.structure
        if not (structure and self.of_code("span.deck") and self.member.type == "slab"):
            return False
        sags = len(structure.beam.overhangs) < len(structure.spans)
        return sags and self.ran("minimum_steel.transverse")

    @property
    def proportioned(self) -> bool:
        """Whether a rule goes by the length of a span, loaded or not."""
        return self.distributes or any(each.id.startswith("deep_beam") for each in self.checks)

    @property
    def overhung(self) -> bool:
        """Whether such a rule meets a free end."""
        structure = self.analysis.structure
        return bool(structure and structure.beam.overhangs) and self.proportioned

    def hooks(self, least: float, most: float) -> bool:
        """Whether a bar between these diameters is bent."""
        bent = (bar for bar in self.member.anchorages if bar.shape != "straight")
        return self.anchored and any(least < bar.size.diameter <= most for bar in bent)

    def curtailed(self, *kinds: str) -> bool:
        """Whether any bars are limited to a span, or to a support."""
        return any(getattr(bars, kind) for bars in self.member.bars for kind in kinds)

    def peaks(self, peak: bool) -> bool:
        """Whether a slab has a face at a peak moment; or, away from one."""
        if self.member.type != "slab":
            return False
        every = [*map(tension_location, self.analysis.critical_sections)]
        every += unloaded_locations(self.analysis, beside_loads=True)
        return any(
            (at.peak and is_main_face(each.tension_fraction)) == peak
            for at in every
            for each in at.faces
        )

    @property
    def peaked(self) -> bool:
        """Whether any moment is at a peak, as is assumed where none is given."""
        stations = self.analysis.critical_sections
        return not stations or any(each.action.peak for each in stations)

    @property
    def flanged(self) -> bool:
        section = self.member.section
        return bool(section and (section.flange_width or section.bottom_flange_width))

    def built(self, bars: BarInput) -> bool:
        """Whether these bars are in any section that is checked."""
        if not (bars.span or bars.support):
            return True
        return any(self.member.bars[i] is bars for own in self.analysis.solvers for i in own)

    def beside(self, bars: BarInput) -> list[BarInput]:
        """The other entries at the same face."""
        return [each for each in self.member.bars if each.face == bars.face and each is not bars]

    def under_the_main_bars(self, bars: BarInput) -> bool:
        """Whether transverse bars with an offset lie inside all main bars, as they would anyway."""
        rows = [r for s in self.analysis.solvers.values() for r in s.section.layers]
        height = self.member.section.depth if self.member.section else 0.0
        offsets = [
            r.depth if r.face == "top" else height - r.depth for r in rows if r.face == bars.face
        ]
        first = next(each for each in self.member.bars if each.face == bars.face)
        usual = self.member.type == "slab" and first.is_main and bars.layer is None
        usual = usual and not self.member.restrained_across
        return usual and len(offsets) == 1 and offsets[0] < (bars.offset or 0.0)

    @property
    def top_covered(self) -> bool:
        """Whether any bars are placed from the top cover."""
        return any(
            bars.face == "side" or (bars.face == "top" and bars.offset is None)
            for bars in self.member.bars
        )
