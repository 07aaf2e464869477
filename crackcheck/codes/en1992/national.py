"""Nationally determined values, as data. A file's [national] table overrides any of them."""

from collections.abc import Mapping

from crackcheck.member.national_values import National

RECOMMENDED = {
    "gamma_c": 1.5,
    "gamma_s": 1.15,
    "gamma_s_fat": 1.15,
    "gamma_f_fat": 1.0,
    "alpha_ct": 1.0,
    "concrete_stress_ratio": 0.6,  # k1 of 7.2(2)
    "creep_stress_ratio": 0.45,  # k2 of 7.2(3)
    "steel_stress_ratio": 0.8,  # k3 of 7.2(5)
    "k3": 3.4,
    "k4": 0.425,
    "kw": 1.7,  # of the 2023 edition's crack width
    "gap_bar_factor": 1.0,  # k1 of 8.2(2)
    "gap_aggregate_margin": 5.0,  # k2 of 8.2(2)
    "slab_spacing": 400.0,
    "slab_spacing_depths": 3.0,
    "peak_spacing": 250.0,
    "peak_spacing_depths": 2.0,
    "secondary_spacing": 450.0,
    "secondary_spacing_depths": 3.5,
    "secondary_peak_spacing": 400.0,
    "secondary_peak_spacing_depths": 3.0,
    "fatigue_strength": 162.5,
    "fatigue_range_unwelded": 70.0,
    "fatigue_range_welded": 35.0,
    "mandrel_small": 4.0,
    "mandrel_large": 7.0,
}

EXPOSURES = (
    "X0",
    *(f"XC{n}" for n in range(1, 5)),
    *(f"X{kind}{n}" for kind in "DS" for n in range(1, 4)),
    *(f"XF{n}" for n in range(1, 5)),
    *(f"XA{n}" for n in range(1, 4)),
)
USUAL_WIDTH = 0.3
BY_COVER = ("XC2", "XC3", "XC4", "XD", "XS", "XF")  # where spare cover widens it, from 2023
WIDER = {"X0": 0.4, "XC1": 0.4}  # Table 7.1N; the UK annex allows no class more than 0.3


def values(overrides: National | None) -> Mapping[str, float]:
    if overrides is None:
        return RECOMMENDED
    return RECOMMENDED | {name: getattr(overrides, name) for name in overrides.model_fields_set}
