"""The inch-pound and SI printings round their constants apart, so each has its own equations."""

from types import ModuleType

from crackcheck.codes.aci318 import inch_pound, si
from crackcheck.codes.base import CodeContext


def printing(context: CodeContext) -> ModuleType:
    return si if context.system == "SI" else inch_pound
