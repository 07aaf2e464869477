"""The crack models against the C&CA beams and Watstein and Parsons' cylinders."""

from collections.abc import Iterator
from itertools import product
from statistics import fmean

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.codes.annexes import NationalValues
from crackcheck.mechanics.sections.tension_zone import TensionZone
from crackcheck.member.fields import UnitContext
from crackcheck.member.tables import Member
from crackcheck.models import base_beeby, broms, bs_8110, crack_model, frosch, watstein_parsons
from crackcheck.models.prediction import Options
from crackcheck.units import FOOT, INCH, KIP, KSI, PSI
from crackcheck.validation.scores import DataSet, Pair, Score, read

_OPTIONS = Options(long_term=False, national=NationalValues())
_REPORT = "Base, Read, Beeby and Taylor 1966"
MEANS = DataSet("cca-mean", "mean crack width over strain", "in", _REPORT, True)
WIDEST = DataSet("cca-widest", "mean width plus two deviations, over strain", "in", _REPORT, True)
SPACINGS = DataSet("cca-spacing", "mean crack spacing", "in", _REPORT, True)
TIES = DataSet(
    "tie-ratios", "mean width relative to a plain bar", "", "Watstein and Parsons 1943", True
)

STRESS = 40 * KSI  # at which the report itself compares formulas
COUNTED = 2 * 80  # in: cracks were counted along both sides of the zone of uniform bending
LEVELS = {"corner": (0.0,), "four": (0.0, 1.5, 3.0, 4.5)}
_KNOW_PLAIN_BARS = ("base-beeby", "bs-8110", "ceb-1960", "en-1992")
# Clark's is a width on the tension face, which these slopes do not measure; the tie models do not
# apply to beams.
_OF_MEANS = ("base-beeby", "frosch", "bazant-oh", "soltani", "en-1992-2023")
_OF_SPACINGS = ("frosch", "bazant-oh", "soltani", "en-1992-2023")  # 2004 gives no mean spacing
_OF_WIDEST = (
    "base-beeby",
    "bs-8110",
    "frosch",
    "gergely-lutz",
    "gergely-lutz-simple",
    "broms",
    "kaar-mattock",
    "ceb-1960",
    "en-1992",
    "en-1992-2023",
)


def beam_zone(beam: dict[str, str]) -> TensionZone:
    """The beam at the standard steel stress. Its rows are evenly spaced about their centroid."""
    height, bar, rows = float(beam["height"]), float(beam["bar"]), int(beam["rows"])
    first = float(beam["cover"]) + bar / 2
    pitch = 2 * (height - float(beam["depth"]) - first) / max(rows - 1, 1)
    layer = {"size": f"{bar} in", "count": beam["per_row"]}
    section = {key: beam[key] for key in ("width", "height", "cover", "side_cover")}
    if beam["top_width"] != beam["width"]:  # the compression zone is all flange
        section |= {"flange_width": beam["top_width"], "flange_thickness": str(height / 2)}

    def at(moment: float) -> TensionZone:
        values = {
            "code": "ACI 318-19",
            "concrete": {
                "fc": 0.85 * float(beam["cube_psi"]) / 1000
            },  # as Gergely and Lutz convert
            "steel": {"fy": 60, "surface": beam["surface"]},
            "section": section,
            "bars": [layer | {"offset": first + i * pitch} for i in range(rows)],
            "forces": [{"moment": moment / (KIP * FOOT)}],
        }
        return (
            Analysis(Member.model_validate(values, context=UnitContext("US")))
            .critical_sections[0]
            .zones[0]
        )

    return at(1e7 * STRESS / at(1e7).centroid.stress)


def slope(model: str, zone: TensionZone, levels: str, mean: bool) -> float:
    """Width over strain (in), at the points where it was measured if the model can say."""
    distance = fmean(base_beeby.point(zone, 0.0, level * INCH).distance for level in LEVELS[levels])
    to_centre = distance + zone.outer_layer.diameter / 2
    if model == "base-beeby":
        factor = base_beeby.factors(zone.materials.plain)[0] * (
            1 if mean else 1 + 2 * base_beeby.SCATTER
        )
        return base_beeby.width(K=factor, c=distance, eps=1) / INCH
    if model == "bs-8110":  # the measured strain is already the mean strain
        c = min(zone.clear_cover, distance)
        return bs_8110.width(a_cr=distance, eps_m=1, c=c, h=zone.height, x=zone.neutral_axis) / INCH
    if model == "frosch":
        share = frosch.MEAN_SPACING_FACTOR / 2 if mean else 1
        return share * frosch.width(eps_s=1, beta=1, d_star=to_centre) / INCH
    if model == "broms":
        return broms.width(t_e=to_centre, R=1, eps_s=1) / INCH
    found = crack_model(model)(zone, _OPTIONS)
    if model == "en-1992":  # the measured strain is already the mean strain
        return (found.spacing or 0.0) / INCH
    if model == "en-1992-2023":  # likewise, and its spacing is the mean one
        return (1 if mean else _OPTIONS.national["kw"]) * (found.spacing or 0.0) / INCH
    if "side_width" in found.details:
        return float(found.details["side_width"][0]) / zone.centroid.strain / INCH
    return found.width / zone.face_strain / INCH


def mean_spacing(model: str, zone: TensionZone) -> float:
    """In inches. Frosch's own spacing is the greatest, at twice the distance to the bar."""
    share = frosch.MEAN_SPACING_FACTOR / 2 if model == "frosch" else 1
    return share * (crack_model(model)(zone, _OPTIONS).spacing or 0.0) / INCH


def beams() -> Iterator[Score]:
    tests = [(beam, beam_zone(beam)) for beam in read("cca_beams")]
    for data, column, models in (
        (MEANS, "mean_slope", _OF_MEANS),
        (WIDEST, "upper_slope", _OF_WIDEST),
    ):
        for model in models:
            pairs = [
                Pair(
                    beam["beam"],
                    slope(model, zone, beam["levels"], data is MEANS),
                    float(beam[column]),
                    bool(beam["inferred"]),
                )
                for beam, zone in tests
                if beam[column] and (beam["surface"] == "deformed" or model in _KNOW_PLAIN_BARS)
            ]
            yield Score(data, model, pairs, fitted=model == "base-beeby")
    for model in _OF_SPACINGS:
        pairs = [
            Pair(
                beam["beam"],
                mean_spacing(model, zone),
                COUNTED / int(beam["cracks"]),
                bool(beam["inferred"]),
            )
            for beam, zone in tests
            if beam["cracks"] and beam["surface"] == "deformed"
        ]
        yield Score(SPACINGS, model, pairs)


def relative_widths(bar: dict[str, str], plain: dict[str, str]) -> list[float]:
    """At 30 ksi, for 3.5% and 5% of steel in each concrete of Table 2."""

    def width(of: dict[str, str], p: float, tensile: float, modulus: float) -> float:
        K_1R, K_2 = watstein_parsons.MEASURED[of["bar"]]
        E_s, C_m = float(of["modulus_ksi"]) * KSI, tensile * PSI
        return watstein_parsons.loaded_width(
            L=watstein_parsons.spacing(K_1R=K_1R, D=float(of["diameter_in"]) * INCH, p=p),
            V=0,
            f_s=30 * KSI,
            f_0=watstein_parsons.stiffening(
                K_2=K_2, C_m=C_m, p=p, nC_m=C_m * E_s / (modulus * PSI)
            ),
            E_s=E_s,
        )

    cases = product((0.035, 0.05), ((250, 2.9e6), (450, 3.8e6)))
    return [width(bar, p, *concrete) / width(plain, p, *concrete) for p, concrete in cases]


def tie_ratios() -> Score:
    plain, *others = read("tie_ratios")
    pairs = [
        Pair(b["bar"], fmean(relative_widths(b, plain)), float(b["ratio"]), False) for b in others
    ]
    return Score(TIES, "watstein-parsons", pairs, fitted=True)
