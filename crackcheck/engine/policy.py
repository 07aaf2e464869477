"""What a member's waivers, `strict` and `require` make of its checks."""

import re

from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.member.source import KeyProblem
from crackcheck.member.tables import Member, Waiver
from crackcheck.result import Check, covers

_FACES = re.compile(r"(?:, (?:top|bottom|sides))+$")


def _section_of(location: str) -> str:
    return _FACES.sub("", location)


def _names_a_face(waiver: Waiver, check: Check, checks: list[Check]) -> bool:
    """As in "midspan, top": one face of a row that stands for all of them."""
    place = waiver.location or ""
    if any(each.location == place and covers(waiver.check, each.id) for each in checks):
        return False
    return bool(_FACES.search(place)) and _section_of(place) == _section_of(check.location)


def _waive(member: Member, checks: list[Check]) -> list[KeyProblem]:
    used: set[int] = set()
    for check in checks:
        own = [(i, each) for i, each in enumerate(member.waivers) if covers(each.check, check.id)]
        names = (None, check.location, check.location.removesuffix(", reversed"))
        whole = [(i, each) for i, each in own if each.location in names]
        partly = [(i, each) for i, each in own if _names_a_face(each, check, checks)]
        used.update(i for i, _ in whole + partly)
        faces = {face for _, each in partly for face in (each.location or "").split(", ")[1:]}
        covered = check.status == "pass" or (check.wanting and faces.issuperset(check.wanting))
        if waivers := whole or (partly if covered else []):
            check.waiver = waivers[-1][1].reason
            check.status = "warn" if check.status == "fail" else check.status
    idle: list[KeyProblem] = []
    for index, waiver in enumerate(member.waivers):
        # A waiver that is written for a group need not be wanted by each of its members.
        if index in used or member.imported:
            continue
        if member.source.recoded:  # it was written for another code
            idle.append((("waivers", index), f"it waives no check under {member.code}"))
        else:
            places = sorted({each.location for each in checks if covers(waiver.check, each.id)})
            hint = f"; its locations are: {', '.join(places)}" if any(places) else ""
            raise InvalidMemberError(
                ("waivers", index), f"waives no check that this member has{hint}"
            )
    return idle


def apply_policy(member: Member, checks: list[Check]) -> list[KeyProblem]:
    """Gives what is waived or required in vain under a code that is not the member's own."""
    idle = _waive(member, checks) if member.waivers else []
    if not (member.strict or member.require):
        return idle
    if member.source.recoded:
        lapsed = [name for name in member.require if not any(covers(name, c.id) for c in checks)]
        if names := ", ".join(dict.fromkeys(lapsed)):
            idle.append((("require",), f"{member.code} asks for no {names} in this member"))
    for each in checks:
        if each.waiver is not None:
            continue
        if each.status == "warn" and member.strict:
            each.status = "fail"
            each.message = "; ".join(filter(None, (each.message, "a warning fails under strict")))
        missed = each.status == "skip" and not each.optional
        if missed and any(covers(name, each.id) for name in member.require):
            each.status, each.message = "fail", f"required, but not checked: {each.message}"
    return idle
