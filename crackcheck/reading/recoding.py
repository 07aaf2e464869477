"""A member under a code other than its own, for `run --code`.

It is first read under its own, so every value keeps its meaning. What the other code cannot use is
set aside and said; a limit or a check that would go with it is kept.
"""

from crackcheck.codes import Code, edition
from crackcheck.member.source import KeyPath, KeyProblem
from crackcheck.member.tables import Member
from crackcheck.reading.consistency import RULES
from crackcheck.units import LENGTH

_OF_THE_LIMIT = (("crack_width", "exposure"), ("crack_width", "water_head"))
_OF_JOINED_BARS = (("fatigue", "detail"), ("fatigue", "mandrel"))


def _faults(member: Member) -> list[KeyProblem]:
    return [fault for tables, rule in RULES if "code" in tables for fault in rule(member)]


def _with(member: Member, table: str, key: str, value: object) -> Member:
    """The file did not state this value, so it is never reported as one of its keys."""
    changed = getattr(member, table).model_copy(update={key: value})
    changed.model_fields_set.discard(key)
    return member.changed({table: changed})


def _kept_limit(
    own: Member, member: Member, lost: list[KeyPath]
) -> tuple[Member, list[KeyProblem]]:
    """The tighter of the old limit and the new default. One that only advises binds nothing."""
    for path in (each for each in lost if each in _OF_THE_LIMIT):
        member = _with(member, "crack_width", str(path[1]), None)
    before, after = (Code(edition(each.code), each) for each in (own, member))
    old, new = before.cracking.width_limit(), after.cracking.width_limit()
    if old.advisory or (new.value <= old.value and not new.advisory):
        was, now = (after.units.show(each.value, LENGTH) for each in (old, new))
        outcome = (
            f"the limit on crack width {'stays' if was == now else f'goes from {was} to'} {now}"
        )
    else:
        member = _with(member, "crack_width", "limit", old.value)
        outcome = f"the limit on crack width stays {after.units.show(old.value, LENGTH)}"
    return member, [(path, f"{after.name} cannot take it; {outcome}") for path in lost]


def _kept_method(member: Member, table: str, method: str, why: str) -> tuple[Member, KeyProblem]:
    said = f"{member.code} {why}; {method} is used"
    return _with(member, table, "method", method), ((f"--code for {table}",), said)


def recoded(own: Member, name: str) -> tuple[Member, list[KeyProblem]]:
    """The member under the code of that full name, and what still keeps it from being checked."""
    before, after = edition(own.code), edition(name)
    if before is after:
        return own, []
    units = own.units or (None if before.system == after.system else before.system)
    member = own.changed({"code": name, "units": units})
    refused, aside = [path for path, _ in _faults(member)], list[KeyProblem]()
    lost: list[KeyPath] = [path for path in refused if path in _OF_THE_LIMIT]
    if own.national and own.national.crack_limit and before.national_values > after.national_values:
        lost.append(("national", "crack_limit"))
    if lost:
        member, aside = _kept_limit(own, member, lost)
    if (path := ("deflection", "method")) in refused:
        member = _with(member, *path, None)
        aside.append((path, f"{name} has no such method; its own is used"))
    if before.fatigue and any(path in refused for path in _OF_JOINED_BARS):
        why = "has no rule for welded or bent bars"
        member, said = _kept_method(member, "fatigue", before.fatigue.method, why)
        aside.append(said)
    if before.restraint and before.restraint.method and any(p[0] == "restraint" for p in refused):
        why = "needs more of [restraint] than is given"
        member, said = _kept_method(member, "restraint", before.restraint.method, why)
        aside.append(said)
    notes = (*own.source.notes, ("code", f"{name}, by --code, in place of {before.name}"))
    member.attach(own.source._replace(notes=notes, recoded=True, set_aside=tuple(aside)))
    return member, [(path, f"with --code, {why}") for path, why in _faults(member)]
