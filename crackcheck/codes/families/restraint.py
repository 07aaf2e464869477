"""Cracking where shrinkage and cooling are restrained."""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from math import exp, pow, sqrt
from typing import ClassVar, NamedTuple

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.codes.base import CodeContext, Family, Limit, MaterialProperties
from crackcheck.codes.families.cracking import CrackingRules
from crackcheck.equation import Number, Stress, equation, stated
from crackcheck.mechanics.sections.face import Face
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.member.tables import Restraint
from crackcheck.models.prediction import Options, Prediction
from crackcheck.result import Note
from crackcheck.units import STRESS

_HARDENING = {"S": 0.38, "N": 0.25, "R": 0.20}  # by cement class
_FULL_STRENGTH = Alternative(
    "restraint-strength-not-stated",
    "if the concrete has its usual tensile strength when restraint cracks it,",
    "restraint.fct",
    "state restraint.fct or restraint.age",
)


@equation("f_ct")
def strength_at_age(*, f_ctm: Stress, s: Number, t: Number, alpha: Number) -> Stress:
    """Tensile strength after t days. EN 1992-1-1 eq. 3.2 and 3.4."""
    return pow(exp(s * (1 - sqrt(28 / t))), alpha) * f_ctm


class RestraintCracking(NamedTuple):
    """Cracking by restraint, at one face or (None) over the whole section."""

    face: Face | None
    method: str
    prediction: Prediction
    steel: float
    minimum_steel: Callable[[], Limit] | None  # called later, so that its own row has the steps
    caution: Note | None = None
    stage: str = ""  # of a method that looks at several ages, each of which is a row


class RestraintRules(Family):
    checks = ("crack_width", "minimum_steel")
    rules: ClassVar[dict[str, str]] = {}  # a code's other families describe these ids for it
    title: ClassVar[str] = ""  # of a method that is no code's own
    kinds: ClassVar[tuple[str, ...]] = ("none", "edge", "end")
    lightweight_concrete: ClassVar[bool] = True
    full_strength: ClassVar[Alternative] = _FULL_STRENGTH

    def __init__(
        self, context: CodeContext, properties: MaterialProperties, cracking: CrackingRules
    ) -> None:
        super().__init__(context, properties)
        self.cracking = cracking

    @classmethod
    @abstractmethod
    def keys_needed(cls, restraint: Restraint) -> tuple[str, ...]:
        """Those without which the method for this restraint cannot run."""

    def cracking_strength(self, restraint: Restraint) -> float:
        """In direct tension, when restraint cracks the concrete. The weaker, the less steel."""
        if restraint.fct:
            return stated("f_ct", restraint.fct, STRESS, "when restraint cracks the concrete")
        if age := restraint.age:
            f_ctm, alpha = self.materials.tensile, 1 if age < 28 else 2 / 3
            return strength_at_age(f_ctm=f_ctm, s=self.hardening(), t=age, alpha=alpha)
        return self.usual_strength()

    def hardening(self) -> float:
        concrete = self.member.concrete
        if "cement" not in concrete.model_fields_set:
            self.context.assumptions["concrete.cement"] = concrete.cement
        return _HARDENING[concrete.cement]

    def usual_strength(self) -> float:
        """In direct tension, at 28 days."""
        strength, usual = self.materials.tensile, self.properties.class_tensile
        # A low value that was chosen to be safe for deflection is unsafe here.
        weak = strength < 0.999 * usual
        return usual if weak and use_alternative(self.full_strength) else strength

    def options(self) -> Options:
        return self.cracking.model_options()._replace(by_restraint=True)

    @abstractmethod
    def restrained(self, solver: Solver, restraint: Restraint) -> Iterator[RestraintCracking]: ...
