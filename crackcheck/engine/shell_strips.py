"""The families of checks for a panel: each strip's own rows, and those with twist or shear."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.analysis.detailing_locations import sites
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.shells.mesh import WAYS
from crackcheck.analysis.shells.panel import Panel
from crackcheck.checks import crack_width, minimum_steel, spacing, stress
from crackcheck.engine import twist
from crackcheck.engine.governing import origin_of
from crackcheck.engine.shell_rows import Found, governing_rows
from crackcheck.result import Check
from crackcheck.rules.unreinforced import ease

Run = Callable[[Analysis], Iterator[Check]]
_Y_IS_UP = Alternative(
    "vertical-bars-not-stated",
    "if the y bars are the vertical ones, as in most programs,",
    "analysis",
    'state analysis.vertical = "x" or "y"',
    ("minimum_steel", "bar_spacing.max"),
)


def _location(check: Check, way: int, moment: float) -> str:
    if check.id == "crack_width":
        face = check.details["face"]["value"] if "face" in check.details else None
        return f"{face or ('bottom' if moment >= 0 else 'top')} face"
    return "either face" if check.id == "concrete_stress" else f"{WAYS[way]} bars"


def _of_a_strip(strip: Analysis, way: int, checks: list[Check]) -> Iterator[Found]:
    actions = {action.location: action for action in strip.actions}
    for check in ease(strip, checks):
        if action := actions.get(check.location):
            origin = origin_of(strip, action, check)
            check.location = _location(check, way, origin.forces[way])
            yield Found(check, origin, way)
            continue
        if check.location in ("top bars", "bottom bars"):
            check.location = check.location.replace(" ", f" {WAYS[way]} ")
        yield Found(check)


def _named(found: Found) -> Found:
    """A bare face lacks bars one way, and may have them the other."""
    check, name = found.check, WAYS[found.way]
    if check.clause == "no steel" or check.advice.startswith("add bars with face"):
        check.message = check.message.replace("has no steel", f"has no steel along {name}")
        face = check.details["face"]["value"]
        check.advice = f'add bars with face = "{face}" and direction = "{name}"'
    return found


def _family(
    runs: Callable[[Panel], Iterable[Run]], added: Callable[[Panel], Iterator[Found]]
) -> Run:
    def run(panel: Analysis) -> Iterator[Check]:
        assert isinstance(panel, Panel)
        strips = [
            _of_a_strip(strip, way, list(own(strip)))
            for way, (strip, own) in enumerate(zip(panel.mesh.strips, runs(panel), strict=True))
        ]
        yield from governing_rows(panel, map(_named, chain(*strips, added(panel))))

    return run


def _at_faces(strip: Analysis) -> Iterator[Check]:
    return minimum_steel.at_sites(strip, sites(strip))


def _least_steel(panel: Panel) -> list[Run]:
    """The rules that take no load are applied once: in a wall, with its vertical bars as main."""
    keys, runs = panel.member.analysis, [minimum_steel.run, _at_faces]
    vertical = keys and keys.vertical
    if panel.member.type == "wall" and (vertical == "y" if vertical else use_alternative(_Y_IS_UP)):
        runs.reverse()
    return list(runs)


def _spacing(strip: Analysis) -> Iterator[Check]:
    if strip.section_at(None).section.layers or isinstance(strip, Panel):
        yield from spacing.run(strip)


FAMILIES = {
    "cracking": _family(lambda _: [crack_width.run] * 2, twist.cracks),
    "stress": _family(lambda _: [stress.run] * 2, twist.stresses),
    "minimum_steel": _family(_least_steel, twist.least_steel),
    "spacing": _family(lambda _: [spacing.run, _spacing], twist.spacings),
}
