"""One section under many loads: the plain analysis, run on whole columns."""

from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from crackcheck.analysis import widths
from crackcheck.analysis.actions import Action
from crackcheck.analysis.member_analysis import Analysis, CriticalSection
from crackcheck.analysis.member_locations import MemberLocation
from crackcheck.batch_float import Column, greatest, over
from crackcheck.mechanics.errors import UnreinforcedFaceError
from crackcheck.mechanics.sections.face_strains import uniform_tension, zones
from crackcheck.mechanics.sections.solver import Solver
from crackcheck.models.prediction import NotApplicable

K = TypeVar("K", bound=Hashable)


def at_each(
    analysis: Analysis,
    place: MemberLocation | None,
    moment: Column,
    axial: Column,
    judge: Callable[[CriticalSection | UnreinforcedFaceError], Mapping[K, Any]],
) -> dict[K, Column]:
    """What `judge` makes of the section under each pair of forces, taken as lasting too."""
    solver = analysis.section_at(place)

    def work(M: float, N: float) -> Mapping[K, Any]:
        try:
            return judge(analysis.solve(Action("", place, M, N, M, N)))
        except UnreinforcedFaceError as bare:
            return judge(bare)
        finally:
            solver.forget()

    # Most branches follow the plane of strain, and so the ratio of the two forces.
    return over(work, (moment, axial), np.arctan2(moment / solver.section.height, axial))


def widest(analysis: Analysis, station: CriticalSection) -> Any:
    """Raises NotApplicable."""
    share, options = (
        widths.tie_share(analysis, station.cracking),
        analysis.code.cracking.model_options(),
    )
    found = [0.0]
    for zone in widths.zones_to_check(analysis, station) if station.cracked else ():
        try:
            found.append(widths.predict(analysis, zone, share, options)[1].maximum)
        except NotApplicable:
            if zone.bending_fraction == 1:
                raise
    return greatest(*found) if found[1:] else 0.0


@lru_cache(16)
def harmless_pull(analysis: Analysis, solver: Solver) -> float:
    """A steel stress at which an even pull still keeps every crack within the limit."""
    limit, options = (
        analysis.code.cracking.width_limit().value,
        analysis.code.cracking.model_options(),
    )
    stress, modulus = analysis.materials.fy / 2, analysis.materials.Es
    with suppress(NotApplicable):
        while stress > 1:
            even = zones(solver, uniform_tension(solver, stress, modulus))
            # With a margin for the doubts that move the bars.
            if all(
                widths.predict(analysis, z, 1.0, options)[1].maximum < 0.8 * limit for z in even
            ):
                return stress
            stress *= 0.8
    return 0.0


def widths_under(analysis: Analysis, moment: Column, axial: Column) -> Column:
    """Infinite where a face that has no steel is in tension."""

    def judge(station: CriticalSection | UnreinforcedFaceError) -> dict[str, Any]:
        return (
            {}
            if isinstance(station, UnreinforcedFaceError)
            else {"width": widest(analysis, station)}
        )

    found = at_each(analysis, None, moment, axial, judge).get(
        "width", np.full(len(moment), -np.inf)
    )
    found[found == -np.inf] = np.inf
    return found
