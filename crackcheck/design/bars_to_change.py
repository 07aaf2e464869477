"""Which sets of bars must change, when a layout fails a check or is weaker than the one drawn."""

from collections.abc import Iterable, Mapping

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.member_locations import MemberLocation, present
from crackcheck.checks.minimum_steel_transverse import ONE_FACE_ALONE
from crackcheck.design.choices import BarGroup, in_order, two_way
from crackcheck.design.options import Option
from crackcheck.mechanics.sections.outline import FIBRES
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.member.source import key_path
from crackcheck.result import Check
from crackcheck.rules.finding import YIELDED

CLOSE = 150.0
"""Where side bars this close still fail, the fault may be the strain that the main bars allow."""
_OF_THE_SECTION = ("section.height", "section.diameter", "section.flange_width")

Fault = tuple[Check, set[int]]
"""A check that counts against a layout, and the groups that it names."""


def is_warning_about_bars(check: Check) -> bool:
    """A warning about the bars themselves, or about a deflection that more of them would ease."""
    about_bars = check.key.startswith(("bars", "section.flange_width")) and check.id != "analysis"
    return check.status == "warn" and (about_bars or check.id.startswith("deflection"))


def _crossing_steel(analysis: Analysis) -> dict[str, tuple[float, float]]:
    """The area of a shell's y bars at each face, and their area times depth."""
    section = analysis.section_at(None).section
    found: dict[str, tuple[float, float]] = {}
    for row in section.transverse:
        area, lever = found.get(row.face, (0.0, 0.0))
        depth = row.depth if row.face == "bottom" else section.height - row.depth
        found[row.face] = area + row.area, lever + row.area * depth
    return found


def _steel(solver: Solver, *, sideways: bool) -> dict[str, tuple[float, float]]:
    """The area at each face, and its effective depth. A circle's rings are all its bottom's."""
    section = solver.section
    if rings := section.rings:
        area = sum(ring.area for ring in rings)
        return {"bottom": (area, sum(ring.area * ring.depth for ring in rings) / area)}
    found: dict[str, tuple[float, float]] = {
        fibre: (area, section.effective_depth(fibre))
        for fibre in FIBRES
        if (area := section.steel_at(fibre))
    }
    return found | {f.name: (f.steel, f.depth) for f in (solver.faces.sides if sideways else ())}


class BarsToChange:
    """`needed` is the area that strength needs at a face, where the user has stated it."""

    def __init__(self, drawn: Analysis, groups: list[BarGroup], needed: dict[str, float]) -> None:
        self.groups, member = groups, drawn.member
        self.round = bool(member.section and member.section.diameter)
        self.sideways = any(each.moment_minor for each in member.forces)
        self.main = {i for i, g in enumerate(groups) if g.is_main and g.layers}
        self.pulled = {i for i, g in enumerate(groups) if g.in_tension}
        self.sides = {i for i, g in enumerate(groups) if g.face == "side"}
        # By row of an export. Given these, bars that stop short move on before those that run on.
        self.places: Mapping[object, MemberLocation | None] = {}
        self.two_way = two_way(drawn)
        self.crossing = _crossing_steel(drawn) if self.two_way else {}
        self.floors: list[tuple[MemberLocation | None, str, float, float]] = []
        for place in list(drawn.places.values()) if groups else ():
            steel = _steel(drawn.section_at(place), sideways=self.sideways)
            for face, (area, depth) in steel.items():
                self.floors.append((place, face, least := needed.get(face, area), least * depth))

    def at(self, face: str, place: MemberLocation | None = None) -> set[int]:
        """The groups to change for want of steel at a face; an empty one if there is no other."""
        face = "bottom" if self.round else face
        here = [
            i for i, g in enumerate(self.groups) if g.face == face and (g.is_main or face == "side")
        ]
        drawn = [i for i in here if any(present(layer, place) for layer in self.groups[i].layers)]
        return set(drawn[-1:] or [i for i in here if not self.groups[i].layers] or here)

    def weaker(
        self, analysis: Analysis, options: list[Option], *only: MemberLocation | None
    ) -> set[int]:
        """Groups that leave less area, or less area times depth, than strength may need."""
        blamed: set[int] = set()
        for face, (_, lever) in self.crossing.items():
            if _crossing_steel(analysis).get(face, (0.0, 0.0))[1] < lever * (1 - 1e-9):
                blamed |= self._one_way(face, main=False)
        for place, face, area, lever in self.floors:
            if only and place not in only:
                continue
            steel = _steel(analysis.section_at(place), sideways=self.sideways)
            have, depth = steel.get(face, (0.0, 0.0))
            if have < area * (1 - 1e-9) or have * depth < lever * (1 - 1e-9):
                changed = {i for i, g in enumerate(self.groups) if g.is_main and options[i].bar}
                if face in FIBRES:
                    own = {i for i in changed if self._lies(i, face, place)}
                    blamed |= own or self._thicker(face, options) or self.at(face, place)
                else:
                    blamed |= changed or self.at("side")
        return blamed

    def _lies(self, index: int, face: str, place: MemberLocation | None) -> bool:
        group = self.groups[index]
        return group.face == face and (not group.layers or present(group.layers[0], place))

    def _one_way(self, face: str, *, main: bool) -> set[int]:
        return {i for i, g in enumerate(self.groups) if (g.face, g.is_main) == (face, main)}

    def _in_a_shell(self, check: Check, named: set[int]) -> set[int]:
        """The bars that run the way of the row that governs, at the faces that it wants."""
        said = {name: each["value"] for name, each in check.details.items()}
        main = said["direction"] == "x"
        if named and not check.wanting and all(self.groups[i].is_main == main for i in named):
            return named
        pulled = "top" if float(said.get("moment") or 0) < 0 else "bottom"
        faces = check.wanting or [str(said.get("face", pulled))]
        return {i for face in faces for i in self._one_way(face, main=main)}

    def _thicker(self, face: str, options: list[Option]) -> set[int]:
        """Transverse bars that may push the main ones in, while thinner ones are left to try."""
        found = set()
        for i, (group, option) in enumerate(zip(self.groups, options, strict=True)):
            if group.face == face and not group.is_main and group.layers and option.bar:
                drawn = group.layers[0].size.diameter
                thin = (o for o in group.options if o.bar and o.bar.diameter <= drawn)
                if option.bar.diameter > drawn and any(o.area >= option.area for o in thin):
                    found.add(i)
        return found

    def half_sheets(self, options: list[Option]) -> set[int]:
        """A sheet of fabric is kept or replaced whole."""
        wires = [(i, g.face) for i, g in enumerate(self.groups) if g.fabric]
        replaced = {face for i, face in wires if options[i].bar}
        return {i for i, face in wires if face in replaced and not options[i].bar}

    def bare(self, check: Check, options: list[Option]) -> set[int]:
        """The empty groups at faces that have no bars in the check's direction."""
        main = not (check.where.direction == "transverse" or "direction" in check.details)
        own = [i for i, g in enumerate(self.groups) if g.is_main == main and g.face != "side"]
        laid = {self.groups[i].face for i in own if options[i].area}
        return {i for i in own if self.groups[i].face not in laid}

    def owner(self, key: str, options: list[Option]) -> set[int]:
        path = key_path(key)
        if path[:1] == ("bars",) and len(path) > 1 and isinstance(path[1], int):
            return {in_order(self.groups, options)[path[1]][0]}
        return set()

    def _lightest(self, among: set[int], options: list[Option]) -> set[int]:
        """For a rule on their sum, so that the faces stay alike."""
        least = min((options[i].area for i in among), default=0.0)
        return {i for i in among if options[i].area <= least}

    def _across(self, check: Check, named: set[int], options: list[Option]) -> set[int]:
        across = {i for i, g in enumerate(self.groups) if not g.is_main}
        if own := {i for i in across if check.where.face == self.groups[i].face}:
            return own
        laid = {i for i in across if options[i].area}
        if (
            check.id == "minimum_steel.transverse"
            and check.status == "fail"
            and check.reason != ONE_FACE_ALONE
        ):
            return self._lightest(laid, options)
        return named or laid

    def _at_the_sides(self, check: Check, options: list[Option]) -> set[int]:
        main = self.pulled or self.main
        if check.id.startswith(("minimum_steel", "skin_steel")) or (
            check.id == "crack_width" and check.reason == YIELDED.reason
        ):
            return main
        sides = self.at("side")
        close = any(0 < options[i].spacing <= CLOSE for i in sides)
        return sides | main if close else sides

    def concerns_bars(self, check: Check) -> bool:
        about_bars = check.key.startswith("bars") or check.key in _OF_THE_SECTION
        return about_bars and check.id != "analysis"  # no size of bar adds a station to an export

    def faults(
        self, analysis: Analysis, checks: Iterable[Check], options: list[Option]
    ) -> list[Fault]:
        found = []
        for check in (
            each for each in checks if each.status == "fail" or is_warning_about_bars(each)
        ):
            named = self.of(check, options) if self.concerns_bars(check) else set()
            if check.id == "bar_spacing.min":
                # Of the sets that share a layer, those that were changed have crowded it.
                here = self._where_it_is(analysis, check, self.main)
                changed = {i for i in here if options[i].bar}
                if named <= self.main:
                    named = named & changed or changed or named & here or named
            elif "row" in check.details and (at := self.places.get(check.details["row"]["value"])):
                named = self._stopping_short(named, at) or named
            found.append((check, named))
        return found

    def _stopping_short(self, named: set[int], place: MemberLocation) -> set[int]:
        faces = {self.groups[i].face for i in named if self.groups[i].is_main}
        short = [i for i, g in enumerate(self.groups) if g.layers and g.layers[0].between]
        return {i for i in short for face in faces if self._lies(i, face, place)}

    def _where_it_is(self, analysis: Analysis, check: Check, among: set[int]) -> set[int]:
        """A row about the bars at one face of one section concerns no others."""
        return {
            i
            for solver, place in analysis.places.items()
            for face in FIBRES
            if check.where == analysis.bars_location(solver, face)
            for i in among
            if self._lies(i, face, place)
        }

    def at_large(self, options: list[Option]) -> set[int]:
        """For a failure that more tension steel may mend."""
        added = {i for i, g in enumerate(self.groups) if g.is_main and options[i].area}
        return self.pulled | (added - self.main) or self.main

    def of(self, check: Check, options: list[Option]) -> set[int]:
        """Empty if the check points to no bars in particular."""
        named = self.owner(check.key, options)
        if self.two_way and "direction" in check.details:
            return self._in_a_shell(check, named) or named
        if self.two_way and check.where.direction == "y" and named:
            return named
        if check.where.direction == "transverse":
            return self._across(check, named, options)
        if "direction" in check.details:  # restraint along the transverse bars
            across = {i for i, g in enumerate(self.groups) if not g.is_main and g.face != "side"}
            own = {i for i in across if self.groups[i].face in check.wanting}
            return own or named & across or across
        if check.id == "bar_spacing.min":
            return named or self.main
        # A doubt about the order of the layers names the transverse bars, but the main ones fail.
        named = {i for i in named if self.groups[i].is_main or i in self.sides}
        shown = str(check.details["face"]["value"]).split()[:1] if "face" in check.details else []
        faces = ["side" if face == "sides" else face for face in check.wanting] or shown
        if check.where.direction == "vertical" and not faces:
            return self._lightest(self.main, options)
        if set(faces) == {"side"}:  # while the top or the bottom fails too, that goes first
            return self._at_the_sides(check, options)
        if check.id in ("skin_steel", "deep_beam.web"):
            return named & self.sides or self.at("side")
        blamed: set[int] = set()
        for face in (face for face in faces if face != "side"):
            own = {i for i in named if self.groups[i].face == face}
            if check.id == "bar_spacing.flange" or check.key == "section.flange_width":
                own = self._spread(face) or own
            blamed |= own or (named if faces == [face] else set()) or self._pulled_at(face)
        return blamed or named

    def _pulled_at(self, face: str) -> set[int]:
        return {i for i in self.pulled if self.groups[i].face == face} or self.at(face)

    def _spread(self, face: str) -> set[int]:
        groups = enumerate(self.groups)
        return {i for i, g in groups if g.face == face and any(bars.spread for bars in g.layers)}
