"""Soltani's recommendations for high-strength steel (section 6.1), as cautions."""

from collections.abc import Callable

from crackcheck.equation import KIP_IN, Stress, equation
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.result import Note
from crackcheck.units import KSI

_MARGIN = 1.001  # so that Grade 690 counts as Grade 100


def _is_high_strength(materials: Materials) -> bool:
    return materials.curve is not None or materials.fy > 80 * KSI * _MARGIN


def stress_caution(materials: Materials, stress: float) -> Note | None:
    """Return a caution if the service stress in high-strength steel is over 60 ksi."""
    if _is_high_strength(materials) and stress > 60 * KSI:
        why = "Soltani recommends a service stress of at most 60 ksi (414 MPa)"
        return Note("high-strength-stress", why)
    return None


def grade_caution(materials: Materials) -> Note | None:
    """Return a caution if the yield strength is over 100 ksi."""
    if materials.fy > 100 * KSI * _MARGIN:
        why = "Soltani recommends designing with fy of at most 100 ksi (690 MPa)"
        return Note("high-strength-grade", why, "steel")
    return None


def anchorage_caution(materials: Materials, confined: Callable[[], bool]) -> Note | None:
    """Return a caution if a high-strength bar is unconfined, or stronger than those tested.

    `confined` is called only for high-strength steel, so that its key counts as used only there.
    """
    if not _is_high_strength(materials):
        return None
    if not confined():
        why = "Soltani recommends always confining the anchorage of high-strength bars"
        return Note("high-strength-unconfined", why)
    if materials.fy > 125 * KSI * _MARGIN or materials.fc > 10 * KSI * _MARGIN:
        why = "anchorage of high-strength bars is proven to fy 125 ksi and f'c 10 ksi (Soltani)"
        return Note("high-strength-anchorage", why)
    return None


@equation("f_TH", KIP_IN)
def fatigue_threshold(*, f_min: Stress, f_y: Stress) -> Stress:
    """Stress range for unlimited life. Soltani eq. 4.6.

    f_min is the minimum stress of the cycle.
    """
    return 24 - 20 * f_min / f_y
