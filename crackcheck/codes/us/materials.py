"""Materials in the US codes, which differ only in the moduli of elasticity and of rupture."""

from abc import abstractmethod

from crackcheck.alternatives import Alternative, exceeds
from crackcheck.codes.base import MaterialProperties
from crackcheck.codes.families.materials import MaterialRules, mean_tensile_strength, modular_ratio
from crackcheck.equation import Number, Stress, equation, stated
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.member.key_reads import Derived
from crackcheck.units import INCH, KSI, NUMBER, PCF, STRESS

LIGHTWEIGHT = 135 * PCF
_LIGHTER = Alternative(
    "near-lightweight-limit",
    "if the concrete were slightly lighter, which makes it lightweight,",
    "concrete.unit_weight",
    "confirm the unit weight",
)


@equation("lam")
def lightweight_factor(*, w_pcf: Number) -> Number:
    """Factor for lightweight concrete. ACI 318-19 Table 19.2.4.1(a); AASHTO 5.4.2.8.

    w_pcf is the unit weight in pcf.
    """
    return min(max(0.0075 * w_pcf, 0.75), 1)


@equation("f_t")
def direct_strength(*, f_r: Stress, f_r0: Stress, f_t0: Stress) -> Stress:
    """Direct tensile strength, from a stated modulus of rupture f_r.

    f_r0 and f_t0 are the default modulus of rupture and the default direct tensile strength.
    """
    return max(f_t0 * f_r / f_r0, min(f_r, f_t0))


class UsMaterials(MaterialRules):
    """The material properties that ACI 318 and AASHTO LRFD share."""

    def lightweight_factor(self, weight: float) -> float:
        """Return the factor lambda for lightweight concrete of this unit weight."""
        return lightweight_factor(w_pcf=weight / PCF)

    @abstractmethod
    def concrete_modulus(self, fc: float, weight: float | None) -> float:
        """Return the concrete's modulus of elasticity. `weight` is its unit weight, if stated."""

    @abstractmethod
    def rupture_modulus(self, fc: float, lam: float) -> float:
        """Return the modulus of rupture."""

    def find(self) -> MaterialProperties:
        concrete, assume, metric = self.member.concrete, self.assume, self.context.system == "SI"
        fc, aggregate = concrete.strength, 19.0 if metric else 0.75 * INCH
        light = Derived(self._light_weight)
        lam = Derived(lambda: self.lightweight_factor(weight) if (weight := light()) else 1.0)
        Es = Derived(lambda: self.steel_modulus(200e3 if metric else 29000 * KSI))
        Ec = Derived(lambda: concrete.Ec or self._default_modulus(fc))
        usual = Derived(lambda: self.rupture_modulus(fc, lam()))
        fr = Derived(lambda: concrete.fct or assume("concrete.fct", usual(), STRESS))
        normal = mean_tensile_strength.unrecorded(f_ck=fc)

        def tensile() -> float:
            f_t0 = lam() * normal
            return direct_strength(f_r=fr(), f_r0=usual(), f_t0=f_t0) if concrete.fct else f_t0

        f_t = Derived(tensile)
        n = Derived(lambda: concrete.modular_ratio or self._default_ratio(Es(), Ec()))
        # The older editions' factors are lower bounds, which is unsafe for minimum steel.
        likely = Derived(
            lambda: lightweight_factor.unrecorded(w_pcf=w / PCF) if (w := light()) else 1.0
        )
        shared = self.shared_properties(150 * PCF, aggregate)
        materials = Materials(fc=fc, Ec=Ec, rupture=fr, tensile=f_t, Es=Es, n=n, n_long=n, **shared)
        return MaterialProperties(
            materials=materials,
            class_tensile=Derived(lambda: max(lam(), likely()) * normal),
            lightweight=Derived(lambda: bool(light())),
            lam=lam,
        )

    def _light_weight(self) -> float | None:
        """Return the unit weight if the concrete is lightweight, and otherwise None."""
        weight = self.member.concrete.unit_weight
        return None if weight is None or exceeds(weight, LIGHTWEIGHT, _LIGHTER) else weight

    def _default_modulus(self, fc: float) -> float:
        modulus = self.concrete_modulus(fc, self.member.concrete.unit_weight)
        return self.assume("concrete.Ec", modulus, STRESS)

    def _default_ratio(self, Es: float, Ec: float) -> float:
        return self.assume("concrete.modular_ratio", modular_ratio(E_s=Es, E_c=Ec))


class LambdaByAggregate(UsMaterials):
    """The older editions, in which the lightweight factor depends on the fine aggregate."""

    def lightweight_factor(self, weight: float) -> float:
        kind = self.member.concrete.lightweight
        if kind is None:
            kind = self.context.assumptions["concrete.lightweight"] = "all"
        why = f"{kind}-lightweight concrete. ACI 318-14 Table 19.2.4.2"
        return stated("lam", 0.85 if kind == "sand" else 0.75, NUMBER, why)
