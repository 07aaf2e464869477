"""Names by which a code host knows a member or a check from one run to the next.

Hosts merge what shares a name, and may keep the one that passed; and they take a changed name for
something new. So a name is unique, and holds no line number, value or verdict.
"""

from collections import Counter

from crackcheck.output import wording
from crackcheck.output.formats.locations import from_checkout
from crackcheck.result import Problem, Result


class UniqueNames:
    """Numbers the second and later of equal names. No name given may itself end in ` #2`."""

    def __init__(self) -> None:
        self.seen: Counter[str] = Counter()

    def suffix(self, name: str) -> str:
        self.seen[name] += 1
        return f" #{self.seen[name]}" if self.seen[name] > 1 else ""

    def unique(self, name: str) -> str:
        return name + self.suffix(name)


def of_member(result: Result) -> str:
    name = wording.title(result)
    if name.endswith(f" row {result.line}"):  # what a row without a name is called
        name = name.rpartition(" ")[0]
    origin = wording.origin(from_checkout(result.file).as_posix(), result.sheet)
    return wording.for_log(f"{name} ({origin})")


def of_checks(result: Result) -> list[str]:
    """Passes are numbered too, so that a check keeps its name when its twin starts to fail."""
    names = UniqueNames()
    return [names.unique(wording.for_log(wording.subject(check))) for check in result.checks]


def of_problem(problem: Problem) -> str:
    return wording.for_log(f"input ({problem.key})" if problem.key else "input")
