"""What each key needs in order to count, and the reason to give if it is lacking.

A key that is not in the table always counts. One that is must meet each of its needs in turn.
"""

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from crackcheck.engine.usage import Usage


class Need(NamedTuple):
    met: Callable[[Usage, Any, str], object]  # given the key's own table, and its dotted name
    reason: str  # if it is not; it follows "unused, as"


def _that(fact: Callable[[Usage], object], reason: str) -> Need:
    return Need(lambda usage, *_: fact(usage), reason)


def _ran(id_: str) -> Need:
    return _that(lambda u: u.ran(id_), f"{id_} is not checked in this member")


def _without(key: str) -> Need:
    return Need(lambda _, table, __: getattr(table, key) is None, f"the stated {key} replaces it")


def _model(*names: str, by_load: bool = False) -> Need:
    why = f"no crack width{' under load' * by_load} comes from {' or '.join(names)}"
    return _that(lambda u: u.modelled(*names, by_load=by_load), why)


def _unless_aged(need: Need) -> Need:
    """The cement also sets how fast restrained concrete gains its strength."""
    return Need(lambda u, *rest: u.aged or need.met(u, *rest), need.reason)


def _with(key: str) -> Need:
    """For keys that an edition takes or leaves together with this one."""
    return _that(lambda u: u.of_code(key), "{code} has no use for it")


ENTRY = "*"  # in place of a key: an entry as a whole
_WHOLE_LOAD = "{code} checks cracks under the whole service load"
_UNLOADED = "the span has no loads"
OF_CODE = Need(lambda u, _, key: u.of_code(key), "{code} has no use for it")
NATIONAL = _that(lambda u: u.code.edition.national_values, "{code} has no national values")
OF_METHOD = Need(lambda u, _, key: u.in_fatigue(key), "no fatigue method in use takes it")
OF_ANCHORAGE = Need(
    lambda u, bar, key: u.anchors(bar, key.partition(".")[2]),
    "{code} makes nothing of it for this shape, with what else is stated",
)
LOADED = _ran("steel_stress")
ELASTIC = _that(lambda u: u.elastic, "nothing that is checked depends on stiffness")
LIMITED = _that(lambda u: u.limited, "no crack width is checked")
DEFLECTED = _that(lambda u: u.deflected, "no deflection is checked")
CREPT = _that(lambda u: u.crept, "no long-term deflection is checked")
TENSILE = _that(lambda u: u.tensile, "nothing that is checked depends on the tensile strength")
DRIES = _that(lambda u: u.dries, "no creep or shrinkage has to be worked out")
ANCHORED = _that(lambda u: u.anchored, "only anchorages use it, and none is checked")
CURTAILED = Need(
    lambda u, _, key: u.curtailed(key.partition(".")[2]), "no bars are limited to such a place"
)
COUNTED = _that(lambda u: u.on_curve, "the fatigue method is a threshold, whatever the cycles")
UNCOUNTED = _that(lambda u: not u.on_curve, "an S-N curve replaces the threshold")
NOT_SIDE = Need(lambda _, bars, __: bars.face != "side", "side bars lie against the stirrup")
WATSTEIN = _model("watstein-parsons")
ACROSS = _ran("minimum_steel.transverse")
WELDED = _that(lambda u: u.member.fatigue_detail != "straight", "the bars are not joined")
UNWELDED = _that(lambda u: u.member.fatigue_detail == "straight", "the bars are joined")
AT_PEAK = _that(lambda u: u.peaks(True), "no slab is checked at a peak moment")
SECONDARY = _with("national.secondary_spacing")
OFF_PEAK = _that(
    lambda u: u.peaks(False) or (u.peaks(True) and not u.of_code("national.peak_spacing")),
    "no slab is checked away from a peak moment",
)
PEAKED = _that(lambda u: u.peaked, "no moment is at a peak")
UNPEAKED = _that(lambda u: not u.peaked, "the slab has a peak moment")
SLAB = _that(lambda u: u.member.type == "slab", "it is for slabs")
OF_GRADE = Need(
    lambda u, table, key: (
        table.strength == table.grade.strength
        or (key == "steel.grade" and "steel.curve" in u.code.assumptions)
    ),
    "the stated strength replaces it",
)

# By table, and then by keys that have the same needs.
NEEDS: dict[str, dict[str, list[Need]]] = {
    "concrete": {
        "grade": [OF_GRADE],
        "Ec": [
            ELASTIC,
            _that(
                lambda u: (
                    not u.member.concrete.modular_ratio or u.deflected or u.modelled("bazant-oh")
                ),
                "the stated modular_ratio replaces it",
            ),
        ],
        "modular_ratio": [ELASTIC],
        "fct": [TENSILE],
        "unit_weight": [
            _that(
                lambda u: (
                    (u.weighed and u.member.span and u.member.span.self_weight)
                    or (
                        u.of_code("concrete.unit_weight")
                        and (u.stressed or u.modelled() or u.anchored)
                    )
                ),
                "no self weight is added",
            )
        ],
        "lightweight": [OF_CODE, TENSILE],
        "aggregate": [
            _that(
                lambda u: (
                    u.ran("bar_spacing.min")
                    or u.modelled("bazant-oh")
                    or "anchorages.spacing" in u.code.assumptions
                ),
                "no gap between bars is checked",
            )
        ],
        "creep": [OF_CODE, _that(lambda u: u.creeps, "nothing that is checked creeps")],
        "shrinkage": [OF_CODE, CREPT],
        "humidity": [OF_CODE, DRIES],
        "cement": [_unless_aged(OF_CODE), _unless_aged(DRIES)],
        "age_at_loading": [OF_CODE, _that(lambda u: u.ages, "no creep has to be worked out")],
    },
    "steel": {
        "grade": [OF_GRADE],
        "Es": [_that(lambda u: u.stretched, ELASTIC.reason)],
        "curve": [_that(lambda u: u.stressed or u.anchored, "no load stresses the section")],
        "coating": [_that(lambda u: u.anchored or u.cracked, "no crack or anchorage is checked")],
        "surface": [
            _that(lambda u: u.modelled() or u.member.anchorages, "no crack width is calculated")
        ],
    },
    "section": {
        "top_cover": [_that(lambda u: u.top_covered, "no bars are placed from it")],
        "stirrup_bend": [_that(lambda u: u.cornered, "no bars sit in the corners of a stirrup")],
        "flange_side": [
            _that(
                lambda u: (
                    any(bars.spread for bars in u.member.bars)
                    or any(f.moment_minor or f.sustained_moment_minor for f in u.member.forces)
                ),
                "an L is held straight, and bends as a T does",
            )
        ],
        "side_cover": [
            _that(
                lambda u: not u.member.is_strip or "anchorages.side_cover" in u.code.assumptions,
                "a strip has no sides",
            )
        ],
    },
    "bars": {
        ENTRY: [Need(lambda u, bars, _: u.built(bars), "no section is checked where they lie")],
        "offset": [
            NOT_SIDE,
            Need(
                lambda u, bars, _: bars.is_main or u.shell or not u.under_the_main_bars(bars),
                "the main bars are outermost either way",
            ),
        ],
        "layer": [
            NOT_SIDE,
            Need(lambda u, bars, _: u.beside(bars), "no other bars are at that face"),
        ],
        "spread": [NOT_SIDE],
        "structural": [Need(lambda _, bars, __: bars.face == "side", "it is for side bars")],
    },
    "span": {
        "length": [  # it may also set how far the bars of a flange must be spread
            _that(
                lambda u: (
                    u.spanned or u.flanged or u.proportioned or u.curtailed("span", "support")
                ),
                _UNLOADED,
            )
        ],
        "support ends": [
            _that(lambda u: u.spanned or u.overhung or u.curtailed("support"), _UNLOADED)
        ],
        "deck": [OF_CODE, _that(lambda u: u.distributes, "no distribution steel is checked")],
        "self_weight": [_that(lambda u: u.weighed, "no self weight would be added")],
    },
    "loads": {
        "sustained": [
            Need(lambda _, load, __: load.case == "live", "dead load is always sustained"),
            _that(
                lambda u: u.crept or u.code.cracking.under_sustained_load,
                "no long-term deflection is checked",
            ),
        ],
    },
    "forces": {
        "sustained_moment": [Need(lambda u, f, _: u.sustains or u.reverses(f), _WHOLE_LOAD)],
        "sustained_moment_minor": [Need(lambda u, f, _: u.sustains or u.reverses(f), _WHOLE_LOAD)],
        "sustained_axial": [
            Need(
                lambda u, f, _: (
                    u.sustains or u.reverses(f) or abs(f.sustained_axial) > abs(f.axial or 0)
                ),
                _WHOLE_LOAD,
            )
        ],
        "peak": [OF_CODE, SLAB],
        "span support": [CURTAILED],
    },
    "analysis": {
        "vertical": [
            _that(lambda u: u.shell and u.member.type == "wall", "it is for a wall's shells")
        ],
    },
    "crack_width": {
        "model": [LOADED],
        "limit water_head": [LIMITED],
        "exposure": [_that(lambda u: u.limited or u.ran("steel_stress"), LIMITED.reason)],
        "assume_cracked": [
            LOADED,
            _that(
                lambda u: not u.member.restraint or u.member.restraint.kind == "none",
                "a restrained member is taken as cracked",
            ),
        ],
        "coating_factor": [
            _that(lambda u: u.member.steel.coating != "none", "the bars are not coated"),
            _that(lambda u: u.cracked, "no crack width is calculated"),
        ],
        "duration": [_model("en-1992", "en-1992-2023", by_load=True)],
        "bond": [
            _model("en-1992-2023"),
            _that(
                lambda u: (
                    u.modelled("en-1992-2023", by_load=True)
                    or (u.member.restraint and u.member.restraint.bond is None)
                ),
                "restraint.bond replaces it",
            ),
        ],
        "durability_cover": [
            OF_CODE,
            LIMITED,
            Need(
                lambda _, table, __: (
                    table.exposure not in (None, "X0", "XC1") and "XA" not in table.exposure
                ),
                "it is for exposure classes XC2 to XC4, XD, XS and XF",
            ),
            _that(
                lambda u: not (u.member.national and u.member.national.crack_limit is not None),
                "national.crack_limit replaces it",
            ),
        ],
        "joint_spacing": [
            OF_CODE,
            _that(lambda u: u.shrinks, "no shrinkage steel is checked"),
        ],
        "coefficients": [WATSTEIN],
        "bond_ratio": [
            WATSTEIN,
            Need(
                lambda _, table, __: table.coefficients not in ("practical", "measured"),
                "coefficients names no bond distribution",
            ),
        ],
    },
    "deflection": {
        "method long_term_limit total_limit": [DEFLECTED],
        "cracking_factor": [OF_CODE, DEFLECTED],
        "months": [OF_CODE, CREPT],
        "live_limit": [_ran("deflection.live")],
        "precamber": [_ran("deflection.total")],
        "cracking_load": [OF_CODE, CREPT],
        "roof pedestrians": [OF_CODE, _ran("deflection.live"), _without("live_limit")],
        "sensitive": [
            DEFLECTED,
            Need(
                lambda u, table, key: table.long_term_limit is None or u.of_code(key),
                "the stated long_term_limit replaces it",
            ),
        ],
    },
    "fatigue": {
        "cycles traffic": [COUNTED],
        "rib_ratio": [OF_METHOD],
        "span support": [
            Need(lambda u, f, _: u.crossed or not f.vehicle, "a vehicle is taken at midspan"),
            Need(lambda u, f, key: u.crossed or CURTAILED.met(u, f, key), CURTAILED.reason),
        ],
    },
    "fatigue.spectrum": {"cycles": [COUNTED]},
    "anchorages": {
        "cover side_cover tail_cover spacing confined top_bar in_column_core discontinuous_end "
        "ktr stress": [OF_ANCHORAGE],
        "mandrel": [Need(lambda _, bar, __: bar.shape != "straight", "the bar is straight")],
    },
    "restraint": {
        "shrinkage temperature_drop factor fct age bond early_drop seasonal_drop early_factor "
        "drying_factor drying_shrinkage aggregate_type expansion": [
            Need(
                lambda u, _, key: u.restrains(key.partition(".")[2]),
                "the method for this kind of restraint does not take it",
            )
        ],
        "direction": [_that(lambda u: u.member.is_strip, "only a slab or a wall has two")],
    },
    "national": {
        "alpha_ct": [NATIONAL, OF_CODE, ANCHORED],
        # The span/depth rule takes these two for the steel that strength requires.
        "gamma_c": [
            NATIONAL,
            _that(
                lambda u: (
                    u.deflected
                    or (u.anchored if u.of_code("national.alpha_ct") else u.ran("minimum_steel"))
                ),
                "no check that takes it is run",
            ),
        ],
        "gamma_s": [
            NATIONAL,
            _that(lambda u: u.anchored or u.deflected, "no anchorage or deflection is checked"),
            _that(
                lambda u: u.deflected or not all(bar.stress for bar in u.member.anchorages),
                "each anchorage states its stress",
            ),
        ],
        "mandrel_small": [NATIONAL, _that(lambda u: u.hooks(0, 16), "no hook is up to 16 mm")],
        "mandrel_large": [NATIONAL, _that(lambda u: u.hooks(16, inf), "no hook is over 16 mm")],
        "gamma_f_fat": [OF_METHOD],
        "gamma_s_fat": [OF_METHOD, COUNTED],
        "fatigue_strength": [OF_METHOD, COUNTED, UNWELDED],
        "fatigue_range_unwelded": [OF_METHOD, UNCOUNTED, UNWELDED],
        "fatigue_range_welded": [OF_METHOD, UNCOUNTED, WELDED],
        "steel_stress_ratio": [NATIONAL, LOADED],
        "creep_stress_ratio": [NATIONAL, OF_CODE, CREPT],
        "concrete_stress_ratio": [
            NATIONAL,
            LOADED,
            _that(
                lambda u: (u.member.crack_width.exposure or "").startswith(("XD", "XF", "XS")),
                "it is for exposure classes XD, XF and XS",
            ),
        ],
        "crack_limit": [NATIONAL, LIMITED],
        "kw": [NATIONAL, _model("en-1992-2023")],
        "k3 k4": [NATIONAL, _model("en-1992")],
        "gap_bar_factor gap_aggregate_margin": [
            NATIONAL,
            _that(
                lambda u: u.ran("bar_spacing.min") or "anchorages.spacing" in u.code.assumptions,
                "no gap between bars is checked",
            ),
        ],
        "peak_spacing peak_spacing_depths": [NATIONAL, _with("national.peak_spacing"), AT_PEAK],
        "slab_spacing slab_spacing_depths": [NATIONAL, OFF_PEAK],
        "secondary_peak_spacing secondary_peak_spacing_depths": [
            NATIONAL,
            SECONDARY,
            SLAB,
            ACROSS,
            PEAKED,
        ],
        "secondary_spacing secondary_spacing_depths": [NATIONAL, SECONDARY, SLAB, ACROSS, UNPEAKED],
    },
}
