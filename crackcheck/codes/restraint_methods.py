"""The restraint methods by name. Any of them can be used under any code."""

from importlib import import_module

from crackcheck.codes.families.restraint import RestraintRules

# Name: module and class. A module is imported when its method is first used.
METHODS = {"ciria-c766": "ciria_c766.C766", "en-1992": "en1992.restraint.AnnexM"}


def restraint_method(name: str) -> type[RestraintRules]:
    """Return the class that implements the restraint method of this name."""
    module, _, class_name = METHODS[name].rpartition(".")
    method: type[RestraintRules] = getattr(import_module(f"{__package__}.{module}"), class_name)
    return method
