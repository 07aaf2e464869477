"""What must hold between a member's values. Each rule names the tables that it needs."""

from collections.abc import Callable, Iterable, Iterator
from math import inf

from crackcheck.codes import edition, full_name, refusal
from crackcheck.codes.fatigue_methods import METHODS
from crackcheck.codes.us.materials import LIGHTWEIGHT
from crackcheck.mechanics.spans.beam import Beam
from crackcheck.member.fields import not_one_of, quoted
from crackcheck.member.grades import Grade
from crackcheck.member.source import KeyPath, KeyProblem
from crackcheck.member.tables import BarInput, Fatigue, ForcesInput, Load, Member, SpectrumLevel
from crackcheck.models import CRACK_MODELS
from crackcheck.reading import geometry, load_rules, restraint_rules
from crackcheck.reading.export_rules import between_faults, export_faults

Rule = Callable[[Member], Iterable[KeyProblem]]
RULES: list[tuple[frozenset[str], Rule]] = []


def needs(*tables: str) -> Callable[[Rule], Rule]:
    def register(rule: Rule) -> Rule:
        RULES.append((frozenset(tables), rule))
        return rule

    return register


@needs("code")
def _code(member: Member) -> Iterator[KeyProblem]:
    if full_name(member.code) is None:
        yield ("code",), f"{quoted(member.code)} {refusal(member.code)}"


def _material(
    table: str, key: str, value: float | None, grade: Grade | None
) -> Iterator[KeyProblem]:
    if value is None and grade is None:
        yield (table, key), f"is missing; give {key} or grade"
    elif value is not None and grade and abs(value / grade.strength - 1) > 0.02:
        yield (table, key), f"disagrees with grade {grade.name}; give one of them"


@needs("concrete")
def _concrete(member: Member) -> Iterator[KeyProblem]:
    return _material("concrete", "fc", member.concrete.fc, member.concrete.grade)


@needs("steel")
def _steel(member: Member) -> Iterator[KeyProblem]:
    return _material("steel", "fy", member.steel.fy, member.steel.grade)


@needs("code", "concrete")
def _concrete_in_scope(member: Member) -> Iterator[KeyProblem]:
    if not full_name(member.code):
        return
    code, fc = edition(member.code), member.concrete.fc
    if fc and fc > code.materials.strongest_concrete:
        yield (
            ("concrete", "fc"),
            f"{code.name} goes up to {code.materials.strongest_concrete:g} MPa",
        )
    if member.concrete.light and not code.materials.lightweight_concrete:
        why = f"is that of lightweight concrete, whose rules in {code.name} are not implemented"
        yield ("concrete", "unit_weight"), why


@needs("concrete")
def _lightweight(member: Member) -> Iterator[KeyProblem]:
    concrete = member.concrete
    if concrete.lightweight and (concrete.unit_weight or inf) > LIGHTWEIGHT * (1 + 1e-9):
        why = "needs a unit_weight of at most 135 pcf (21.2 kN/m3)"
        yield ("concrete", "lightweight"), why


needs("code", "concrete", "restraint")(restraint_rules.method_faults)
needs("type", "bars", "restraint")(restraint_rules.direction_faults)


def _chosen(path: KeyPath, value: str | None, choices: Iterable[str]) -> Iterator[KeyProblem]:
    if value is not None and value not in choices:
        yield path, not_one_of(value, choices)


@needs("crack_width")
def _model(member: Member) -> Iterator[KeyProblem]:
    wanted = member.crack_width
    yield from _chosen(("crack_width", "model"), wanted.model, CRACK_MODELS)
    if wanted.coefficients not in ("practical", "measured") and wanted.bond_ratio is None:
        why = "is missing; a bond distribution needs the ratio of bond strength to tensile strength"
        yield ("crack_width", "bond_ratio"), why


@needs("code", "crack_width", "deflection", "national")
def _options_of_code(member: Member) -> Iterator[KeyProblem]:
    if full_name(member.code) is None:
        return
    code, cracks = edition(member.code), member.crack_width
    yield from _chosen(("crack_width", "exposure"), cracks.exposure, code.cracking.exposures)
    if code.deflection:
        yield from _chosen(
            ("deflection", "method"), member.deflection.method, code.deflection.methods
        )
    if cracks.water_head is not None and not code.national_values:
        why = f'is not used by {code.name}; write exposure = "water-retaining" or a limit'
        yield ("crack_width", "water_head"), why


@needs("type", "section", "bars", "span", "forces", "fatigue", "restraint")
def _section_is_there(member: Member) -> Iterator[KeyProblem]:
    users = ("bars", "span", "forces", "fatigue", "restraint")
    if member.section is None and (user := next((u for u in users if getattr(member, u)), None)):
        yield ("section",), f"is missing; a member with {user} needs a section"
    if member.type == "tie" and member.span:
        yield ("span",), "a tie has no span; give its pull as forces with axial"


needs("type", "section")(geometry.section_faults)
needs("type", "bars")(geometry.bar_faults)
needs("section", "bars")(geometry.placing_faults)


def _places(
    member: Member, path: KeyPath, item: BarInput | Load | ForcesInput | Fatigue
) -> Iterator[KeyProblem]:
    for kind in ("span", "support"):
        if not (given := getattr(item, kind, None)):
            continue
        if member.span is None:
            yield (*path, kind), f"names a {kind}, but the member has no [span]"
            continue
        beam = Beam(member.span.length, member.span.end_conditions)
        count = len(beam.lengths if kind == "span" else beam.supports)
        if max(given if isinstance(given, tuple) else [given]) > count:
            yield (*path, kind), f"there is no such {kind}; they are numbered from 1 to {count}"


@needs("span", "bars", "forces", "fatigue")
def _located(member: Member) -> Iterator[KeyProblem]:
    for i, bars in enumerate(member.bars):
        yield from _places(member, ("bars", i), bars)
    for i, forces in enumerate(member.forces):
        yield from _places(member, ("forces", i), forces)
    if member.fatigue:
        yield from _places(member, ("fatigue",), member.fatigue)


@needs("span")
def _span(member: Member) -> Iterator[KeyProblem]:
    if (span := member.span) is None:
        return
    if span.ends and span.support != "simple":
        yield ("span", "ends"), "give either support or ends"
    elif span.support == "cantilever" and len(span.length) > 1:
        yield (
            ("span", "support"),
            'is for one span; for an overhang write ends = ["pinned", "free"]',
        )
    elif span.ends:
        free = span.end_conditions.count("free")
        if free > len(span.length) or not Beam(span.length, span.end_conditions).stable:
            yield ("span", "ends"), "the member would fall: it needs two supports, or a fixed end"


def _within(path: KeyPath, faults: Iterable[load_rules.Wrong]) -> Iterator[KeyProblem]:
    return (((*path, key) if key else path, why) for key, why in faults)


@needs("span", "loads")
def _loads(member: Member) -> Iterator[KeyProblem]:
    span = member.span
    if member.loads and span is None:
        yield ("span",), "is missing; loads need a span"
    for i, load in enumerate(member.loads):
        path: KeyPath = ("loads", i)
        yield from _within(path, load_rules.own_faults(member, i))
        if load.case == "dead" and load.sustained not in (None, 1):
            yield (*path, "sustained"), "is for live loads; dead load is always sustained"
        if span is None:
            continue
        faults = list(_places(member, path, load))
        yield from faults
        if not faults:
            yield from _within(path, load_rules.faults_on(span, load))


@needs("forces")
def _forces(member: Member) -> Iterator[KeyProblem]:
    for i, forces in enumerate(member.forces):
        if forces.moment is None and forces.axial is None and forces.moment_minor is None:
            yield ("forces", i), "needs a moment, an axial force or both"
        if forces.span and forces.support:
            yield ("forces", i, "support"), "give either span or support"


@needs("type", "forces")
def _one_axis(member: Member) -> Iterator[KeyProblem]:
    for i, forces in enumerate(member.forces if member.is_strip else ()):
        for key in ("moment_minor", "sustained_moment_minor"):
            if getattr(forces, key) is not None:
                why = f"is not for a {member.type}, whose strip bends about one axis; remove it"
                yield ("forces", i, key), why


needs("analysis", "type")(export_faults)
needs("analysis", "bars")(between_faults)


@needs("anchorages")
def _anchorages(member: Member) -> Iterator[KeyProblem]:
    for i, anchorage in enumerate(member.anchorages):
        if anchorage.size.wire == "plain":
            why = "plain wire is anchored by its welded cross wires, which is not implemented"
            yield ("anchorages", i, "size"), why


def _acts(block: SpectrumLevel) -> bool:
    return block.moment_max is not None or block.axial_max is not None


@needs("fatigue", "span", "code")
def _fatigue(member: Member) -> Iterator[KeyProblem]:
    if (fatigue := member.fatigue) is None:
        return
    faults = {
        "moment_max": not (_acts(fatigue) or fatigue.vehicle or fatigue.spectrum)
        and "is missing; give it, or a vehicle, or a spectrum",
        "moment_min": bool(fatigue.moment_min or fatigue.axial_min)
        and not (_acts(fatigue) or fatigue.vehicle)
        and "goes with moment_max; in a spectrum, give it in each level",
        "moment_permanent": fatigue.moment_permanent is None
        and (fatigue.axial_permanent is None or fatigue.moment_max is not None)
        and not (fatigue.vehicle and (member.loads or not member.forces))
        and "is missing; give it even if it is 0",
        "cycles": (fatigue.cycles and fatigue.traffic and "give either cycles or traffic")
        or (
            fatigue.spectrum
            and bool(_acts(fatigue) or fatigue.vehicle) != bool(fatigue.cycles or fatigue.traffic)
            and "beside a spectrum, a further load and its cycles go together"
        ),
        "distribution_factor": (fatigue.vehicle is None) != (fatigue.distribution_factor is None)
        and "goes with vehicle, and only with it",
    }
    if fatigue.vehicle:
        yield from _within(("fatigue",), load_rules.truck_faults(member.span, fatigue))
    yield from ((("fatigue", key), why) for key, why in faults.items() if isinstance(why, str))
    for i, block in enumerate(fatigue.spectrum):
        if not (_acts(block) and block.cycles):
            yield ("fatigue", "spectrum", i), "needs moment_max (or axial_max) and cycles"
    yield from _chosen(("fatigue", "method"), fatigue.method, METHODS)
    if (fatigue.mandrel or member.fatigue_detail != "straight") and full_name(member.code):
        of_code = edition(member.code).fatigue
        name = fatigue.method or (of_code.method if of_code else "")
        if name in METHODS and not METHODS[name].bends_and_welds:
            key = "mandrel" if fatigue.mandrel else "detail"
            why = f'{name} is for straight, unwelded bars; use method = "en-1992"'
            if not (fatigue.mandrel or fatigue.detail):
                why += (
                    ' for fabric, or detail = "straight" if no weld lies where the stress is high'
                )
            yield ("fatigue", key), why
