"""The `suggest` command: it finds the lightest bars that pass the same checks as `run` makes."""

from crackcheck.design.advice import Advice, advise

__all__ = ["Advice", "advise"]
