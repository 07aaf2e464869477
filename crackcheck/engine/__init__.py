"""Runs the rules on typed members, exports and shells."""

from crackcheck.engine.runner import check

__all__ = ["check"]
