"""Serviceability and detailing checks for reinforced concrete.

>>> for member in crackcheck.load("beam.toml"):
...     print(crackcheck.check(member).status)
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from crackcheck.engine import check
    from crackcheck.engine.arrays import crack_widths
    from crackcheck.member.tables import Member
    from crackcheck.reading import from_dict, load
    from crackcheck.result import Check, InputError, Problem, Result

__version__ = "0.2.0"
__all__ = [
    "Check",
    "InputError",
    "Member",
    "Problem",
    "Result",
    "__version__",
    "check",
    "crack_widths",
    "from_dict",
    "load",
]

_HOMES = {
    "check": "engine",
    "crack_widths": "engine.arrays",
    "from_dict": "reading",
    "load": "reading",
    "Member": "member.tables",
}


def __getattr__(name: str) -> object:
    # Names load on first use, so that each command pays only for what it needs.
    if name not in __all__:
        raise AttributeError(f"module 'crackcheck' has no attribute {name!r}")
    return getattr(import_module(f"crackcheck.{_HOMES.get(name, 'result')}"), name)
