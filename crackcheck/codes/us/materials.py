"""Materials in the US codes, which differ only in their two moduli."""

from abc import abstractmethod
from typing import ClassVar

from crackcheck.alternatives import Alternative, exceeds
from crackcheck.codes.base import MaterialProperties
from crackcheck.codes.families.materials import MaterialRules, mean_tensile_strength, modular_ratio
from crackcheck.equation import Number, Stress, equation, stated
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.units import INCH, KSI, LENGTH, NUMBER, PCF, STRESS, UNIT_WEIGHT

LIGHTWEIGHT = 135 * PCF
_LIGHTER = Alternative(
    "near-lightweight-limit",
    "if the concrete were slightly lighter, which makes it lightweight,",
    "concrete.unit_weight",
    "confirm the unit weight",
)


@equation("lam")
def lightweight_factor(*, w_pcf: Number) -> Number:
    """From the unit weight in pcf. ACI 318-19 Table 19.2.4.1(a); AASHTO 5.4.2.8."""
    return min(max(0.0075 * w_pcf, 0.75), 1)


@equation("f_t")
def direct_strength(*, f_r: Stress, f_r0: Stress, f_t0: Stress) -> Stress:
    """Strength in direct tension from a stated modulus of rupture; 0 marks the usual values."""
    return max(f_t0 * f_r / f_r0, min(f_r, f_t0))


class UsMaterials(MaterialRules):
    uses: ClassVar[tuple[str, ...]] = ("concrete.unit_weight",)  # beyond self weight, in the moduli

    def lightweight_factor(self, weight: float) -> float:
        return lightweight_factor(w_pcf=weight / PCF)

    @abstractmethod
    def concrete_modulus(self, fc: float, weight: float | None) -> float: ...

    @abstractmethod
    def rupture_modulus(self, fc: float, lam: float) -> float: ...

    def find(self) -> MaterialProperties:
        concrete, steel, metric = (
            self.member.concrete,
            self.member.steel,
            self.context.system == "SI",
        )
        fc, weight = concrete.strength, concrete.unit_weight
        lightweight = weight is not None and not exceeds(weight, LIGHTWEIGHT, _LIGHTER)
        lam = self.lightweight_factor(weight) if weight and lightweight else 1.0
        Es = self.steel_modulus(200e3 if metric else 29000 * KSI)
        Ec = concrete.Ec or self.assume("concrete.Ec", self.concrete_modulus(fc, weight), STRESS)
        usual = self.rupture_modulus(fc, lam)
        fr = concrete.fct or self.assume("concrete.fct", usual, STRESS)
        normal = mean_tensile_strength.bare(f_ck=fc)
        tensile = lam * normal
        if concrete.fct:
            tensile = direct_strength(f_r=fr, f_r0=usual, f_t0=tensile)
        n = concrete.modular_ratio or self.assume(
            "concrete.modular_ratio", modular_ratio(E_s=Es, E_c=Ec)
        )
        materials = Materials(
            fc=fc,
            Ec=Ec,
            rupture=fr,
            tensile=tensile,
            fy=steel.strength,
            Es=Es,
            n=n,
            n_long=n,
            unit_weight=weight or self.assume("concrete.unit_weight", 150 * PCF, UNIT_WEIGHT),
            aggregate=concrete.aggregate
            or self.assume("concrete.aggregate", 19.0 if metric else 0.75 * INCH, LENGTH),
            plain=self.plain(),
            curve=self.steel_curve(),
        )
        # The older editions' factors are lower bounds, which is not the safe side for least steel.
        likely = lightweight_factor.bare(w_pcf=weight / PCF) if weight and lightweight else 1.0
        return MaterialProperties(materials, max(lam, likely) * normal, lightweight, lam)


class ByAggregate(UsMaterials):
    """The older editions, whose factor for lightweight concrete goes by its fine aggregate."""

    uses = (*UsMaterials.uses, "concrete.lightweight")

    def lightweight_factor(self, weight: float) -> float:
        kind = self.member.concrete.lightweight
        if kind is None:
            kind = self.context.assumptions["concrete.lightweight"] = "all"
        why = f"{kind}-lightweight concrete. ACI 318-14 Table 19.2.4.2"
        return stated("lam", 0.85 if kind == "sand" else 0.75, NUMBER, why)
