"""Chooses the checks whose working a sheet shows, and the shared workings that they need."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.equation import Step, Working
from crackcheck.result import SEVERITY, Check, Result
from crackcheck.units import Units

Block = Check | Working


class Selection(NamedTuple):
    """The checks and the shared workings that a sheet shows in full."""

    checks: list[Check]
    workings: list[Working]


def _rank(check: Check) -> tuple[int, float]:
    """Return the rank, rounded so that the first of two symmetrical locations governs."""
    return SEVERITY[check.status], round(check.rank[1], 6)


def governing(checks: Iterable[Check], *, to_work: bool = False) -> list[Check]:
    """Return the worst row of each check id, and of each separate rule under that id.

    If the worst row is a warning and another has a higher utilisation, both are returned.
    """
    checks, chosen = list(checks), set()
    for name in {check.id for check in checks}:
        rows = [check for check in checks if check.id == name]
        chosen.add(id(worst := max(rows, key=_rank)))
        fullest = max(rows, key=lambda check: _rank(check)[1])
        chosen.add(id(fullest if _rank(fullest)[1] > _rank(worst)[1] else worst))
        # One id can cover several rules, such as cracking from load and from restraint.
        rated = [check for check in rows if (check.steps if to_work else check.utilisation)]
        for rule in {(check.method, check.clause) for check in rated}:
            own = [check for check in rows if (check.method, check.clause) == rule]
            if not any(id(check) in chosen for check in own):
                chosen.add(id(max(own, key=_rank)))
    return [check for check in checks if id(check) in chosen]


def _keys(values: Iterable[object]) -> set[str]:
    """Return each non-zero number as text, so that equal magnitudes match despite rounding."""
    return {f"{abs(value):.9e}" for value in values if isinstance(value, float) and value}


def _gives(steps: Iterable[Step], units: Units) -> set[str]:
    """Return the keys of the steps' results, both in internal units and in the member's units."""
    return _keys(v for step in steps for v in (step.value, step.value / units.of(step.kind)[1]))


def _takes(block: Block) -> Iterator[object]:
    """Yield every value that a calculation uses or quotes."""
    for step in block.steps:
        for value in (step.inputs or {}).values():
            yield from [value] if isinstance(value, int | float) else value
    if isinstance(block, Check):
        yield from (block.value, block.limit, *(each["value"] for each in block.details.values()))


def _may_serve(source: Block, user: Block) -> bool:
    """Whether one calculation could have taken a number from another.

    A check's steps can supply only a check at the same location, or one with the same id and no
    steps of its own. Anywhere else, an equal number is a coincidence.
    """
    if isinstance(source, Working):
        return True
    if isinstance(user, Working):
        return False
    return source.location == user.location or (source.id == user.id and not user.steps)


def _place(working: Working, sections: list[str], places: list[str]) -> str | None:
    """Return the location that a working's title names. Sections and materials have none."""
    title = working.title
    for name in sections:
        title = title.replace(name, "", 1)
    joints = (" at ", " for ", ": ")
    return next((p for p in places if any(f"{j}{p}," in f"{title}," for j in joints)), None)


def headline(result: Result) -> list[Check]:
    """Return the rows of a member's one-page summary. Skipped checks are always included."""
    chosen = {id(check) for check in governing(result.checks)}
    return [check for check in result.checks if id(check) in chosen or check.status == "skip"]


def everything(result: Result) -> Selection:
    """Return every check that was made, and every working."""
    return Selection([check for check in result.checks if check.status != "skip"], result.workings)


def essentials(result: Result, analysis: Analysis) -> Selection:
    """Return the governing checks, and the workings needed to follow them.

    A working is left out only if it is about another location and gives no number that is shown.
    Solvers and integrals do not record their inputs, so every working about the whole member stays.
    """
    whole = everything(result)
    worked = governing(whole.checks, to_work=True)
    named = {check.location for check in result.checks}
    named.update(analysis.structure.names if analysis.structure else ())
    named.update(at.location for strip in analysis.strips for at in strip.actions if at.pair)
    places = sorted(filter(None, named), key=len, reverse=True)
    sections = sorted((each.name for each in analysis.solvers.values()), key=len, reverse=True)
    wanted = {None, *(check.location for check in worked)}
    wanted.update(check.load_name for check in worked)
    kept: list[Block] = [w for w in whole.workings if _place(w, sections, places) in wanted]
    kept += worked

    sources: dict[str, list[Block]] = {}
    blocks: list[Block] = [*whole.workings, *whole.checks]
    for block in blocks:
        for key in _gives(block.steps, analysis.units):
            sources.setdefault(key, []).append(block)
    shown = {id(block) for block in kept}
    for block in kept:  # the list grows until every number has its source
        for key in _keys(_takes(block)):
            possible = [each for each in sources.get(key, ()) if _may_serve(each, block)]
            if possible and not any(id(each) in shown for each in possible):
                shown.add(id(possible[0]))
                kept.append(possible[0])
    return Selection(
        [check for check in whole.checks if id(check) in shown],
        [working for working in whole.workings if id(working) in shown],
    )
