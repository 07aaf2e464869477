"""Eurocode 2's nationally determined values, as a file may override them."""

from typing import Annotated

from crackcheck.member.field_types import Table, length, share, stress
from crackcheck.member.fields import number

_Ratio = Annotated[float | None, share(0.1)]
_Factor = Annotated[float | None, number(1, 2)]
_Spacing = Annotated[float | None, length(50, 1000)]
_Depths = Annotated[float | None, number(0.5, 6)]
_Range = Annotated[float | None, stress(10, 300)]
_Mandrel = Annotated[float | None, number(2, 20)]


class National(Table):
    gamma_c: _Factor = None
    gamma_s: _Factor = None
    gamma_s_fat: _Factor = None
    gamma_f_fat: _Factor = None
    alpha_ct: _Ratio = None
    concrete_stress_ratio: _Ratio = None
    creep_stress_ratio: _Ratio = None
    steel_stress_ratio: _Ratio = None
    crack_limit: Annotated[float | None, length(0, 1)] = None
    k3: Annotated[float | None, number(0, 5)] = None
    k4: Annotated[float | None, number(0.1, 1)] = None
    kw: Annotated[float | None, number(1, 2.5)] = None
    gap_bar_factor: Annotated[float | None, number(1, 3)] = None
    gap_aggregate_margin: Annotated[float | None, length(0, 30)] = None
    slab_spacing: _Spacing = None
    slab_spacing_depths: _Depths = None
    peak_spacing: _Spacing = None
    peak_spacing_depths: _Depths = None
    secondary_spacing: _Spacing = None
    secondary_spacing_depths: _Depths = None
    secondary_peak_spacing: _Spacing = None
    secondary_peak_spacing_depths: _Depths = None
    fatigue_strength: _Range = None
    fatigue_range_unwelded: _Range = None
    fatigue_range_welded: _Range = None
    mandrel_small: _Mandrel = None
    mandrel_large: _Mandrel = None
