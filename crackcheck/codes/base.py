"""What every family of provisions is given, and answers with. A code gives no verdicts."""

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
    value: float
    clause: str
    details: Details | None = None
    advisory: bool = False  # passing it is a warning, not a failure
    caution: Note | None = None  # a warning, even if the limit is met
    breach: Note | None = None  # an unmet condition of the clause, which fails whatever the value


class CodeContext:
    """One member under one edition. It holds no family, so a family may hold it without a cycle."""

    def __init__(
        self, member: Member, name: str, system: System, renumbered: Mapping[str, str], annex: str
    ) -> None:
        self.member, self.name, self.system, self._renumbered = member, name, system, renumbered
        self.units = Units(member.units or system, member.is_strip)
        self.annex = annex
        self.national = NationalValues(annex, member.national if annex else None)
        self.assumptions: dict[str, str] = dict(member.source.notes)

    def assume(self, key: str, value: float, kind: Kind = NUMBER) -> float:
        """Use a default, and say so."""
        if key not in self.assumptions:
            self.assumptions[key] = self.units.show(value, kind, 4)
        return value

    def clause(self, number: str) -> str:
        return f"{self.name} {self._renumbered.get(number, number)}"


class MaterialProperties(DerivedValues):
    """What an edition makes of the materials: all that mechanics needs, then what only codes do."""

    materials: Materials
    class_tensile: float  # the strength in direct tension of such concrete, whatever `fct` says
    lightweight: bool  # in the US codes only
    lam: float  # their factor for lightweight concrete
    creep: float  # the final coefficient, in the Eurocodes only
    shrinkage: float  # the final strain, likewise


class Family(ABC):
    """The provisions behind a few checks, applied to one member."""

    checks: ClassVar[tuple[str, ...]]  # the ids of the rows that it gives
    rules: ClassVar[dict[str, str]]  # by check id, what it asks, for `crackcheck rules`

    def __init__(self, context: CodeContext, properties: MaterialProperties) -> None:
        self.context, self.member, self.clause = context, context.member, context.clause
        self.properties, self.materials = properties, properties.materials
        self.national = context.national
