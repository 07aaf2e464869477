"""The inch-pound and SI versions round their constants differently, so each has its equations."""

from types import ModuleType

from crackcheck.codes.aci318 import inch_pound, si
from crackcheck.codes.base import CodeContext


def unit_version(context: CodeContext) -> ModuleType:
    """Return the module of equations and constants for the edition's units."""
    return si if context.system == "SI" else inch_pound
