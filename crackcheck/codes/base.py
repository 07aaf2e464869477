"""What every family of provisions is given, and the limit that it returns.

A family is a group of related clauses, such as those on bar spacing. It gives limits only: the
checks decide whether a member passes.
"""

from abc import ABC
from collections.abc import Mapping
from typing import ClassVar, NamedTuple

from crackcheck.codes.annexes import NationalValues
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.member.key_reads import DerivedValues
from crackcheck.member.tables import Member
from crackcheck.result import Note
from crackcheck.units import NUMBER, Details, Kind, System, Units


class Limit(NamedTuple):
    """A limiting value from a code, with its clause."""

    value: float
    clause: str
    details: Details | None = None
    advisory: bool = False  # a value beyond the limit is a warning, not a failure
    caution: Note | None = None  # a warning, even if the limit is met
    breach: Note | None = None  # an unmet condition of the clause: the check fails at any value


class CodeContext:
    """The member, units, national values and assumptions that all the families share.

    It refers to no family, so a family can keep it without making a reference cycle.
    """

    def __init__(
        self, member: Member, name: str, system: System, renumbered: Mapping[str, str], annex: str
    ) -> None:
        self.member, self.name, self.system, self._renumbered = member, name, system, renumbered
        self.units = Units(member.units or system, member.is_strip)
        self.annex = annex
        self.national = NationalValues(annex, member.national if annex else None)
        self.assumptions: dict[str, str] = dict(member.source.notes)

    def assume(self, key: str, value: float, kind: Kind = NUMBER) -> float:
        """Return a default value, and list it among the assumptions under this key."""
        if key not in self.assumptions:
            self.assumptions[key] = self.units.show(value, kind, 4)
        return value

    def clause(self, number: str) -> str:
        """Return the full reference to a clause, with this edition's name and numbering."""
        return f"{self.name} {self._renumbered.get(number, number)}"


class MaterialProperties(DerivedValues):
    """The material properties under one edition: those for mechanics, and those for provisions."""

    materials: Materials
    class_tensile: float  # direct tensile strength of the concrete class, even if `fct` is stated
    lightweight: bool  # in the US codes only
    lam: float  # the factor for lightweight concrete, in the US codes only
    creep: float  # the final coefficient, in the Eurocodes only
    shrinkage: float  # the final strain, in the Eurocodes only


class Family(ABC):
    """A group of related provisions, applied to one member."""

    checks: ClassVar[tuple[str, ...]]  # the ids of the checks that use these provisions
    rules: ClassVar[dict[str, str]]  # each check's requirement, as `crackcheck rules` prints it

    def __init__(self, context: CodeContext, properties: MaterialProperties) -> None:
        self.context, self.member, self.clause = context, context.member, context.clause
        self.properties, self.materials = properties, properties.materials
        self.national = context.national
