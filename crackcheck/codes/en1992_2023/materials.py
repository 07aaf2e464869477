"""Concrete, with its creep and shrinkage over 50 years. EN 1992-1-1:2023 5.1 and Annex B."""

from math import cbrt, exp, log, pow, sqrt

from crackcheck.codes.en1992 import concrete
from crackcheck.codes.en1992.materials import EnMaterials
from crackcheck.codes.families.materials import mean_tensile_strength
from crackcheck.equation import N_MM, Length, Number, Strain, Stress, equation, stated
from crackcheck.units import NUMBER

LIFE = 50 * 365.0  # days. Basic creep has no final value; Tables 5.2 and 5.3 stop here too.
# Classes CS, CN and CR: the exponent on the age, and the factors on basic and drying shrinkage.
_CLASSES = {"S": (-1, 800, 3), "N": (0, 700, 4), "R": (1, 600, 6)}


@equation("f_ctm", N_MM)
def high_tensile_strength(*, f_ck: Stress) -> Stress:
    """Mean strength in direct tension, above C50/60. EN 1992-1-1:2023 Table 5.1."""
    return 1.1 * cbrt(f_ck)


@equation("E_cm", N_MM)
def modulus(*, f_cm: Stress) -> Stress:
    """Secant modulus with quartzite aggregate. EN 1992-1-1:2023 eq. 5.1."""
    return 9500 * cbrt(f_cm)


@equation("f_cd", N_MM)
def design_strength(*, f_ck: Stress, gamma_c: Number) -> Stress:
    """Design strength, with ktc = 0.85. EN 1992-1-1:2023 eq. 5.3 and 5.4."""
    return min(cbrt(40 / f_ck), 1) * 0.85 * f_ck / gamma_c


@equation("varphi_bc", N_MM)
def basic_creep(*, f_cm: Stress, t_0: Number, t: Number) -> Number:
    """Basic creep after t days under load. EN 1992-1-1:2023 Annex B."""
    return 1.8 / pow(f_cm, 0.7) * log((30 / t_0 + 0.035) ** 2 * t + 1)


@equation("beta_h", N_MM)
def drying_time(*, h_n: Length, f_cm: Stress) -> Number:
    """Time constant of drying creep, in days. EN 1992-1-1:2023 Annex B."""
    return min(1.5 * h_n + 250 * sqrt(35 / f_cm), 1500 * sqrt(35 / f_cm))


@equation("beta_t")
def drying_progress(*, t: Number, beta_h: Number, t_0: Number) -> Number:
    """Fraction of the drying creep after t days under load. EN 1992-1-1:2023 Annex B."""
    return pow(t / (beta_h + t), 1 / (2.3 + 3.5 / sqrt(t_0)))


@equation("varphi_dc", N_MM)
def drying_creep(*, f_cm: Stress, RH: Number, h_n: Length, t_0: Number, beta_t: Number) -> Number:
    """Drying creep. EN 1992-1-1:2023 Annex B.

    beta_t is the fraction that has developed. The other symbols are the code's.
    """
    return 412 / pow(f_cm, 1.4) * (1 - RH / 100) / cbrt(h_n / 1000) / (0.1 + pow(t_0, 0.2)) * beta_t


@equation("varphi")
def total_creep(*, varphi_bc: Number, varphi_dc: Number) -> Number:
    """Creep coefficient. EN 1992-1-1:2023 Annex B."""
    return varphi_bc + varphi_dc


@equation("varphi_nl")
def nonlinear_creep(*, varphi: Number, sigma_c: Stress, f_cm: Stress) -> Number:
    """Creep under a sustained stress above 0.4 fcm. EN 1992-1-1:2023 Annex B."""
    return varphi * exp(1.5 * (min(sigma_c / f_cm, 1) - 0.4))


@equation("eps_cbs", N_MM)
def basic_shrinkage(*, alpha_bs: Number, f_cm: Stress, t: Number) -> Strain:
    """Basic shrinkage after t days. EN 1992-1-1:2023 Annex B."""
    return 1e-6 * alpha_bs * pow(f_cm / (60 + f_cm), 2.5) * (1 - exp(-0.2 * sqrt(t)))


@equation("beta_RH", N_MM)
def shrinkage_humidity_factor(*, RH: Number, f_cm: Stress) -> Number:
    """Effect of humidity on shrinkage, with no credit for swelling. EN 1992-1-1:2023 Annex B."""
    return 1.55 * max(1 - (RH / min(99 * pow(35 / f_cm, 0.1), 99)) ** 3, 0)


@equation("eps_cds", N_MM)
def drying_shrinkage(
    *, alpha_ds: Number, f_cm: Stress, beta_RH: Number, h_n: Length, t: Number
) -> Strain:
    """Shrinkage after t days of drying. EN 1992-1-1:2023 Annex B."""
    return (
        1e-6
        * (220 + 110 * alpha_ds)
        * exp(-0.012 * f_cm)
        * beta_RH
        * sqrt(t / (0.035 * h_n**2 + t))
    )


@equation("eps_cs")
def total_shrinkage(*, eps_cbs: Strain, eps_cds: Strain) -> Strain:
    """Total shrinkage strain. EN 1992-1-1:2023 Annex B."""
    return eps_cbs + eps_cds


class Materials2023(EnMaterials):
    """Material properties in EN 1992-1-1:2023."""

    strongest_concrete = 100.0

    def modulus(self, fcm: float) -> float:
        return modulus(f_cm=fcm)

    def tensile_strength(self, fck: float) -> float:
        return mean_tensile_strength(f_ck=fck) if fck <= 50 else high_tensile_strength(f_ck=fck)

    def creep(self, fcm: float, size: float) -> float:
        given, t = self.member.concrete, stated("t", LIFE, NUMBER, "days under load: 50 years")
        t_0 = concrete.adjusted_age(t=given.age_at_loading, alpha=_CLASSES[given.cement][0])
        beta_t = drying_progress(t=t, beta_h=drying_time(h_n=size, f_cm=fcm), t_0=t_0)
        return total_creep(
            varphi_bc=basic_creep(f_cm=fcm, t_0=t_0, t=t),
            varphi_dc=drying_creep(f_cm=fcm, RH=given.humidity, h_n=size, t_0=t_0, beta_t=beta_t),
        )

    def shrinkage(self, fck: float, size: float) -> float:
        given, fcm = self.member.concrete, concrete.mean_strength.unrecorded(f_ck=fck)
        _, basic, drying = _CLASSES[given.cement]
        beta_RH = shrinkage_humidity_factor(RH=given.humidity, f_cm=fcm)
        return total_shrinkage(
            eps_cbs=basic_shrinkage(alpha_bs=basic, f_cm=fcm, t=LIFE),
            eps_cds=drying_shrinkage(alpha_ds=drying, f_cm=fcm, beta_RH=beta_RH, h_n=size, t=LIFE),
        )
