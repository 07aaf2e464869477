"""Whether a file found in a folder is meant as a member. In doubt it is, so that it is reported."""

import re
from collections.abc import Iterable
from itertools import islice

from crackcheck.member.fields import nearest
from crackcheck.member.tables import Member
from crackcheck.reading.files.entry import Values

_TELLING = ("concrete", "steel", "bars", "anchorages", "crack_width", "fatigue", "deflection")
_COMMON = ("section", "span", "loads", "forces", "code", "units", "restraint")
_CODE = re.compile(r"ACI ?318|AASHTO|EN ?1992|EC ?2|Eurocode", re.I)
_KEY = re.compile(r"""(?:^|[{,])[ \t\[\-"']{0,40}([A-Za-z_]{3,20})["']?[ \t]*[\]:=.]""", re.M)


def _suggest_a_member(keys: Iterable[str]) -> bool:
    keys = set(keys)
    if not keys.isdisjoint(_TELLING):
        return True
    if any(nearest(key, _TELLING, 0.8) for key in sorted(keys)[:300]):
        return True
    return len(keys.intersection(_COMMON)) > 1


def holds_a_member(value: object, depth: int = 4) -> bool:
    """Further in, where other tools keep their own keys, it takes two."""
    if (
        isinstance(value, dict)
        and len(value.keys() & {*_TELLING, "section", "span", "loads", "forces"}) > 1
    ):
        return True
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return depth > 0 and any(holds_a_member(item, depth - 1) for item in islice(inner, 30))


def values_are_members(values: Values) -> bool:
    """One telling key will do, even misspelt; so will having only keys that a member has."""
    own = Member.model_fields.keys() - {"version", "project"}  # as pyproject.toml has, too
    if _suggest_a_member(values) or values.keys() <= own:
        return True
    if isinstance(code := values.get("code"), str) and _CODE.search(code):
        return True
    # Members under a list or a table, whatever it is called.
    lists = (value[:20] for value in values.values() if isinstance(value, list))
    return holds_a_member(values) or any(
        isinstance(item, dict) and _suggest_a_member(item) for each in lists for item in each
    )


def text_is_member(text: str) -> bool:
    """For a file that does not parse."""
    head = text[:100_000]
    keys = {key.lower() for key in _KEY.findall(head)}
    return (
        not head.strip() or _suggest_a_member(keys) or ("code" in keys and bool(_CODE.search(head)))
    )
