"""Moduli of concrete. AASHTO 5.4.2."""

from math import pow, sqrt

from crackcheck.codes.us.materials import LambdaByAggregate, UsMaterials
from crackcheck.equation import KIP_IN, Number, Stress, equation
from crackcheck.units import PCF


@equation("E_c", KIP_IN)
def modulus_9(*, w_c: Number, f_c: Stress) -> Stress:
    """Modulus from the unit weight in kcf. AASHTO 5.4.2.4."""
    return 120000 * w_c**2 * pow(f_c, 0.33)


@equation("E_c", KIP_IN)
def modulus_4(*, w_c: Number, f_c: Stress) -> Stress:
    """Modulus from the unit weight in kcf. AASHTO 4th edition 5.4.2.4."""
    return 33000 * pow(w_c, 1.5) * sqrt(f_c)


@equation("f_r", KIP_IN)
def rupture(*, lam: Number, f_c: Stress) -> Stress:
    """Modulus of rupture. AASHTO 5.4.2.6."""
    return 0.24 * lam * sqrt(f_c)


def _kcf(weight: float | None) -> float:
    """Return the unit weight in kcf without the bars, which add 0.005 kcf (C3.5.1)."""
    return 0.145 if weight is None else weight / (1000 * PCF) - 0.005


class AashtoMaterials9(UsMaterials):
    """Concrete in the 9th and 10th editions."""

    def concrete_modulus(self, fc: float, weight: float | None) -> float:
        return modulus_9(w_c=_kcf(weight), f_c=fc)

    def rupture_modulus(self, fc: float, lam: float) -> float:
        return rupture(lam=lam, f_c=fc)


class AashtoMaterials4(LambdaByAggregate, AashtoMaterials9):
    """Concrete in the 4th edition."""

    def concrete_modulus(self, fc: float, weight: float | None) -> float:
        return modulus_4(w_c=_kcf(weight), f_c=fc)
