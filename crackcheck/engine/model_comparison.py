"""Every crack model on the same member, side by side."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from crackcheck.analysis.member_analysis import Analysis, CriticalSection
from crackcheck.analysis.widths import zones_to_check
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.mechanics.sections.face_strains import face_strains
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.models import CRACK_MODELS, crack_model
from crackcheck.models.prediction import NotApplicable, Prediction
from crackcheck.result import Check, quantities
from crackcheck.units import LENGTH, STRESS, Units


class ModelPrediction(NamedTuple):
    """One model at one place: its prediction, or why it has none."""

    model: str
    prediction: Prediction | None
    reason: str = ""
    face: str = ""  # where its cracks are widest


class Comparison(NamedTuple):
    location: str
    units: Units
    limit: float
    steel_stress: float | None
    opinions: list[ModelPrediction]

    def rows(self) -> list[dict[str, Any]]:
        """In the member's units, as the JSON has them."""
        unit, size = self.units.of(LENGTH)
        rows = []
        for model, found, reason, face in self.opinions:
            chance = found.chance(self.limit) if found and found.chance else None
            rows.append(
                {
                    "model": model,
                    "location": self.location,
                    "face": face or None,
                    "applies": found is not None,
                    "value": found and found.width / size,
                    "unit": unit,
                    "statistic": found and found.statistic,
                    "position": found and found.position,
                    "maximum": found and found.maximum / size,
                    "conversion": found.conversion if found else "",
                    "limit": self.limit / size,
                    "exceeds": found and found.maximum > self.limit,
                    "utilisation": found.maximum / self.limit if found and self.limit else None,
                    "spacing": found.spacing / size if found and found.spacing else None,
                    "in_range": None if not found or found.outside is None else not found.outside,
                    "chance": chance and chance._asdict(),
                    "message": ", ".join(found.outside or ()) if found else reason,
                    "details": quantities(self.units, found.details) if found else {},
                }
            )
        return rows


def _opinion(analysis: Analysis, model: str, zones: list[TensionZone]) -> ModelPrediction:
    found, options = [], analysis.code.cracking.model_options()
    for zone in zones:
        try:
            found.append((crack_model(model)(zone, options), zone.face))
        except NotApplicable as why_not:
            if zone.bending_fraction == 1:
                return ModelPrediction(model, None, str(why_not))
    if not found:
        return ModelPrediction(model, None, "it does not apply to the faces that are in tension")
    widest, face = max(found, key=lambda each: each[0].maximum)
    return ModelPrediction(model, widest, face="side" if face.side else face.name)


def compare(analysis: Analysis) -> list[Comparison]:
    limit, units = analysis.code.cracking.width_limit().value, analysis.units

    def silent(location: str, why: str) -> Comparison:
        return Comparison(
            location, units, limit, None, [ModelPrediction(m, None, why) for m in CRACK_MODELS]
        )

    found = [silent(action.location, str(error)) for action, error in analysis.unreinforced]
    for station in analysis.critical_sections:
        location, zones = station.action.location, zones_to_check(analysis, station)
        if station.yielded or not zones:
            found.append(
                silent(location, "the steel has yielded" if zones else "no steel is in tension")
            )
        else:
            opinions = [_opinion(analysis, model, zones) for model in CRACK_MODELS]
            stress = max(zone.outer.stress for zone in zones)
            found.append(Comparison(location, units, limit, stress, opinions))
    return found


def at_widest(analysis: Analysis, checks: list[Check]) -> list[Comparison]:
    """Of a member from an export, only the rows that govern its crack widths."""
    if not analysis.member.imported:
        return compare(analysis)
    found = [each for strip in analysis.strips for each in compare(strip)]
    places = {check.load_name for check in checks if check.id == "crack_width"}
    return [each for each in found if each.location in places] or found


def _curves(
    analysis: Analysis, station: CriticalSection, points: int = 40
) -> dict[str, list[tuple[float, float]]]:
    """Each model's greatest width against steel stress, as the load grows up to yield."""
    action, solver, materials = station.action, station.solver, analysis.materials
    moment, axial, minor = analysis.cracking_load(action)
    to_yield = materials.fy / max(zone.outer.stress for zone in station.zones)
    stress_size, width_size = analysis.units.of(STRESS)[1], analysis.units.of(LENGTH)[1]
    curves: dict[str, list[tuple[float, float]]] = {}
    for step in range(1, points + 1):
        scale = to_yield * step / points
        try:
            state = solver.solve(moment * scale, axial * scale, materials.n_long, "", minor * scale)
        except UnreinforcedFaceError:
            break
        scaled = station._replace(cracking=state, faces=face_strains(solver, state))
        zones = zones_to_check(analysis, scaled)
        for model in CRACK_MODELS if zones else ():
            if found := _opinion(analysis, model, zones).prediction:
                stress = max(zone.outer.stress for zone in zones)
                curves.setdefault(model, []).append(
                    (stress / stress_size, found.maximum / width_size)
                )
    return curves


class Sweep(NamedTuple):
    title: str
    curves: dict[str, list[tuple[float, float]]]
    limit: float
    stress: float
    units: tuple[str, str]  # of stress and of width


def sweeps(analysis: Analysis) -> Iterator[Sweep]:
    """For each critical section, in the member's units."""
    (stress_unit, stress_size), (width_unit, width_size) = map(analysis.units.of, (STRESS, LENGTH))
    limit = analysis.code.cracking.width_limit().value / width_size
    for station in analysis.critical_sections:
        if station.zones and (curves := _curves(analysis, station)):
            stress = max(zone.outer.stress for zone in station.zones) / stress_size
            title = f"{analysis.member.name}, {station.action.location}"
            yield Sweep(title, curves, limit, stress, (stress_unit, width_unit))
