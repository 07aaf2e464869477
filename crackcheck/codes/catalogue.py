"""The editions by name. Each is imported only when a member asks for it."""

import re
from dataclasses import replace
from functools import cache, lru_cache
from importlib import import_module

from crackcheck.codes.declaration import Edition
from crackcheck.member.numerals import fold

# For each full name: "folder.EDITION" or "folder.EDITION+annex file", then its other spellings.
EDITIONS = {
    "ACI 318-25": ("aci318.ACI_318_25", "318-25"),
    "ACI 318-19": ("aci318.ACI_318_19", "318-19"),
    "ACI 318-14": ("aci318.ACI_318_14", "318-14"),
    "ACI 318M-25": ("aci318.ACI_318M_25", "318M-25", "ACI 318-25M"),
    "ACI 318M-19": ("aci318.ACI_318M_19", "318M-19", "ACI 318-19M"),
    "ACI 318M-14": ("aci318.ACI_318M_14", "318M-14", "ACI 318-14M"),
    "ACI 350-06": ("aci350.ACI_350_06", "350-06"),
    "AASHTO LRFD 10": (
        "aashto.AASHTO_10",
        "AASHTO 10",
        "LRFD 10",
        "AASHTO LRFD 2024",
        "AASHTO 2024",
    ),
    "AASHTO LRFD 9": ("aashto.AASHTO_9", "AASHTO 9", "LRFD 9", "AASHTO LRFD 2020", "AASHTO 2020"),
    "AASHTO LRFD 4": ("aashto.AASHTO_4", "AASHTO 4", "LRFD 4", "AASHTO LRFD 2007", "AASHTO 2007"),
    "EN 1992-1-1:2004": (
        "en1992.EN_1992_2004",
        "EC2",
        "Eurocode 2",
        "EN 1992",
        "EN 1992-1-1",
        "EC2:2004",
    ),
    "BS EN 1992-1-1:2004": (
        "en1992.EN_1992_2004+uk-2004",
        "EC2 UK",
        "UK EC2",
        "BS EN 1992",
        "BS EN 1992-1-1",
    ),
    "EN 1992-1-1:2023": ("en1992_2023.EN_1992_2023", "EC2:2023", "EN 1992:2023", "Eurocode 2:2023"),
}
_SPELLINGS = {
    fold(alias): name for name, (_, *others) in EDITIONS.items() for alias in (name, *others)
}


@lru_cache(maxsize=64)
def full_name(spelling: str) -> str | None:
    """Return the full name of an edition, or None if it is not implemented.

    A similar edition is never used in its place.
    """
    return _SPELLINGS.get(re.sub(r"(?<=\d)th(ed|edition)?$", "", fold(spelling)))


# Codes that users may ask for, by a pattern for the start of the name.
_NOT_IMPLEMENTED = {
    r"csa|cancsa|a233": "CSA A23.3",
    r"as(nzs)?3600": "AS 3600",
    r"is(456|3370)": "IS 456 and IS 3370",
    r"(?!bs)[a-z]{1,6}en1992|(ec2|eurocode2|en1992\d*)[a-z]": "national annexes except the UK's",
}


def refusal_reason(spelling: str) -> str:
    """Return the reason why a code is refused, worded to follow the code's name."""
    folded = fold(spelling)
    known = next((name for start, name in _NOT_IMPLEMENTED.items() if re.match(start, folded)), "")
    why = known and f": too little of {known} could be confirmed, and no other code is used"
    return f"is not implemented{why}; use one of: {', '.join(EDITIONS)}"


@cache
def edition(name: str) -> Edition:
    """Return the edition that has this name or spelling."""
    name = full_name(name) or name
    declaration, _, annex = EDITIONS[name][0].partition("+")
    folder, attribute = declaration.split(".")
    declared: Edition = getattr(import_module(f"{__package__}.{folder}.editions"), attribute)
    return replace(declared, name=name, annex=annex) if annex else declared
