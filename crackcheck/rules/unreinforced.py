"""Tension at a face that has no steel, and slight tension, which needs none."""

from crackcheck.analysis.member_analysis import Analysis, TransientTension
from crackcheck.codes.base import Limit
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.result import Check, quantities
from crackcheck.rules.finding import verdict
from crackcheck.units import NUMBER, STRESS

_OF_A_SECTION = (
    "crack_width",
    "steel_stress",
    "minimum_steel",
    "skin_steel",
    "bar_spacing.max",
    "bar_spacing.flange",
)


def bare_face(
    analysis: Analysis, check_id: str, location: str, error: UnreinforcedFaceError
) -> Check:
    """Its numbers are the tension in the concrete, and the most that may go without steel."""
    # Where no one load is to blame, as in restraint, the concrete has reached its strength.
    stress = error.stress or max(
        (each.error.stress for each in analysis.unreinforced), default=analysis.materials.tensile
    )
    slight = analysis.transient_tension.get(location)
    allowed = slight.cracking if slight else 0.0
    return verdict(
        analysis.units,
        check_id,
        location,
        stress,
        Limit(allowed, "cracking stress" if slight else "no steel"),
        STRESS,
        key="bars",
        advice=f'add bars with face = "{error.face}", not limited to another span or support',
        details={"face": (error.face, NUMBER)},
        failure=str(error),
    )


def _eased(analysis: Analysis, check: Check, slight: TransientTension) -> Check:
    units, share = analysis.units, slight.stress / slight.cracking
    said = (
        f"only passing load pulls the {slight.fibre}, to {units.show(slight.stress, STRESS)} "
        f"against a cracking stress of {units.show(slight.cracking, STRESS)}"
    )
    eased = Check(check.id, check.location, "pass", utilisation=share, key=check.key)
    eased.details = quantities(
        units,
        {
            "face": (slight.fibre, NUMBER),
            "concrete_tension": (slight.stress, STRESS),
            "cracking_stress": (slight.cracking, STRESS),
        },
    )
    eased.message = f"{said}, so it needs no steel"
    if share > 0.5:
        eased.status, eased.wanting = "warn", check.wanting
        eased.message, eased.advice = f"{said}; cracked, it would fail", check.advice
    return eased


def ease(analysis: Analysis, checks: list[Check]) -> list[Check]:
    """Where permanent load compresses a face, slight tension there fails nothing.

    It is a note up to half the cracking stress, and a warning up to all of it.
    """
    for i, check in enumerate(checks):
        slight = analysis.transient_tension.get(check.location.removesuffix(", sides"))
        eases = slight and slight.stress <= slight.cracking and check.id in _OF_A_SECTION
        if slight and eases and check.status in ("fail", "warn"):
            checks[i] = _eased(analysis, check, slight)
    return checks
