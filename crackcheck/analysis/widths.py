"""The crack width at each face of a critical section, by the member's model or its code's."""

from math import ceil, floor

from crackcheck.alternatives import Alternative, use_alternative
from crackcheck.analysis.member_analysis import Analysis, CriticalSection
from crackcheck.codes.base import Limit
from crackcheck.equation import Length, Number, equation, recording, stated
from crackcheck.mechanics.ramp import ramp
from crackcheck.mechanics.sections.face_strains import uniform_tension, zones
from crackcheck.mechanics.sections.state import SectionState
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import crack_model
from crackcheck.models.prediction import Options, Prediction, between, blend
from crackcheck.units import LENGTH

_WIDTH = ("crack_width",)
_AS_A_TIE = Alternative(
    "tie-model",
    "the section is mostly in axial tension, and by the crack model for ties",
    "bars",
    "state crack_width.model",
    _WIDTH,
)
_PULL_ALONE = Alternative(
    "axial-tension-alone",
    "under the axial tension without the moment",
    "bars",
    "add steel at the faces that lack it, or list the least moment under forces",
    _WIDTH,
)
_EPOXY = Alternative(
    "coating-factor-not-stated",
    "with epoxy-coated bars, for which Frosch doubles the width,",
    "steel.coating",
    "state crack_width.coating_factor",
    _WIDTH,
    max_factor=2.0,
)
_FROSCH = Alternative(
    "frosch-underestimates",
    "Frosch's model gives about 80% of the widest cracks in tests; with that allowed for,",
    "crack_width.model",
    "leave more margin, or state crack_width.model",
    _WIDTH,
    max_factor=1.25,
)
BARE_FLANGE = Alternative(
    "flange-beyond-bars",
    "in the flange beyond the bars",
    "section.flange_width",
    "give the flange's own bars, with their spread",
    _WIDTH,
)


@equation("w")
def widened(*, k: Number, w_0: Length) -> Length:
    """With the factor for coated bars."""
    return k * w_0


def zones_to_check(analysis: Analysis, critical: CriticalSection) -> list[TensionZone]:
    found, state, solver = critical.zones, critical.cracking, critical.solver
    bare = [each.zone for each in critical.faces if each.zone and each.face.beyond_bars]
    # Where the code says how far the bars must spread, that rule answers for the rest.
    unruled = bare and analysis.code.spacing.flange_spread(bare[0].face, ()) is None
    if (
        unruled
        and analysis.cracking_ratio(solver, critical.action) > 1
        and use_alternative(BARE_FLANGE)
    ):
        found = found + bare
    if state.axial > 0 and all(solver.section.face_layers(fibre) for fibre in ("bottom", "top")):
        # By the formulas, a moment can narrow cracks that the pull alone would leave wide.
        stress = state.axial / solver.section.steel
        strained = {
            zone.face.name
            for zone in found
            if zone.face_strain >= zone.opposite_strain or zone.bending_fraction < 1
        }
        pulled = state.axial_tension_ratio > 0.25 and not analysis.spares(critical, "pull")
        if analysis.member.type == "tie" or (pulled and use_alternative(_PULL_ALONE)):
            even = zones(solver, uniform_tension(solver, stress, state.modulus))
            found = found + [z for z in even if z.face.name in strained or z.face.side]
    return found


def tie_share(analysis: Analysis, state: SectionState) -> float:
    """How far the code's model for ties applies. A tie keeps it when it also bends."""
    return (
        ramp(state.axial_tension_ratio, 0.0, 0.25)
        if analysis.member.type == "tie"
        else state.tie_fraction
    )


def model_for(analysis: Analysis, share: float) -> str:
    chosen = analysis.member.crack_width.model
    return chosen or analysis.code.cracking.crack_model(in_bending=share < 0.5)


def assume_model(analysis: Analysis, critical: CriticalSection) -> None:
    """Name one model only if it gave every width: stating it must change nothing."""
    if analysis.member.crack_width.model:
        return
    assumed, key = analysis.code.assumptions, "crack_width.model"
    share = tie_share(analysis, critical.cracking)
    shares = {max(share, zone.tie_fraction) for zone in critical.zones} or {share}
    used = {model_for(analysis, way) for each in shares for way in (floor(each), ceil(each))}
    if len(used) == 1 and assumed.setdefault(key, *used) in used:
        return
    assumed[key] = f"{model_for(analysis, 0)} in bending, {model_for(analysis, 1)} in tension"


def _by_model(
    analysis: Analysis, zone: TensionZone, share: float, options: Options
) -> tuple[str, Prediction]:
    """Between bending and pull, so is the width between their models."""
    share = max(share, zone.tie_fraction)
    bent, pulled = model_for(analysis, 0), model_for(analysis, 1)
    if not share or bent == pulled:
        return bent, crack_model(bent)(zone, options)
    if share == 1 or use_alternative(_AS_A_TIE):
        return pulled, crack_model(pulled)(zone, options)
    first, second = (crack_model(model)(zone, options) for model in (bent, pulled))
    width = between(t=share, bent=first.maximum, pulled=second.maximum)
    nearer = first if share < 0.5 else second
    note = f"partly pulled: between {bent} and {pulled}"
    return model_for(analysis, share), nearer._replace(width=width, note=note)


def coated(analysis: Analysis, found: Prediction) -> Prediction:
    """The models were made for black bars."""
    member = analysis.member
    if member.steel.coating == "none":
        return found
    factor = member.crack_width.coating_factor or (2.0 if use_alternative(_EPOXY) else 1.0)
    return found if factor == 1 else found.widened_to(widened(k=factor, w_0=found.maximum))


def predict(
    analysis: Analysis, zone: TensionZone, share: float, options: Options
) -> tuple[str, Prediction]:
    """Raises NotApplicable."""
    model, found = _by_model(analysis, zone, share, options)
    if model == "frosch" and analysis.member.crack_width.model is None and use_alternative(_FROSCH):
        found = found.widened_to(found.maximum * _FROSCH.max_factor)
    return model, coated(analysis, found)


def _at_the_rule(analysis: Analysis, zone: TensionZone) -> tuple[TensionZone, float, str] | None:
    """The zone, and a factor on its stress, that just meet the code's rule for crack control."""
    code = analysis.code
    if "stress" not in code.edition.missing_families and code.stress.by_face:
        cap = code.stress.at_face(zone)
        return zone, cap.value / zone.outer.stress, f"as stressed as {cap.clause} allows"
    rule = code.spacing.crack_spacing(zone.face, zone.outer.stress, cracked=True)
    if not isinstance(rule, Limit) or rule.value <= 0:
        return None
    scale = rule.value / zone.outer_layer.spacing
    row = zone.outer_layer._replace(
        spacing=zone.outer_layer.spacing * scale, spread=zone.outer_layer.spread * scale
    )
    spaced = zone._replace(layers=[zone.layers[0]._replace(layer=row), *zone.layers[1:]])
    return spaced, 1.0, f"as far apart as {rule.clause} allows"


def implied_limit(analysis: Analysis, zone: TensionZone, share: float, limit: Limit) -> Limit:
    """A width that only stands for another rule is never less than that rule allows here."""
    with recording(None):
        if (found := _at_the_rule(analysis, zone)) is None:
            return limit
        allowed, factor, how = found
        bent, pulled = (analysis.code.cracking.crack_model(each) for each in (True, False))
        share, options = max(share, zone.tie_fraction), Options()
        width = factor * blend(
            share,
            lambda: crack_model(bent)(allowed, options).maximum,
            lambda: crack_model(pulled)(allowed, options).maximum,
        )
    if width <= limit.value:
        return limit
    why = f"the width here with the bars {how}"
    return limit._replace(value=stated("w_lim", width, LENGTH, why))
