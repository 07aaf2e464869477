"""Crack widths for whole columns of forces, from Python."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.engine import batch
from crackcheck.member.field_types import FORCE, MOMENT
from crackcheck.member.fields import Measure
from crackcheck.member.tables import Member
from crackcheck.models.prediction import NotApplicable
from crackcheck.result import InputError
from crackcheck.units import LENGTH


def _column(
    analysis: Analysis, name: str, values: NDArray[np.float64], measure: Measure
) -> NDArray[np.float64]:
    unit, size = analysis.units.of(measure.kind)
    column = values.ravel() * size
    if not (sound := np.abs(column) <= measure.high).all():
        i = int(np.argmin(sound))
        raise ValueError(f"{name}[{i}] is {values.flat[i]:g} {unit}, which is no plausible force")
    return column


def crack_widths(
    member: Member, moment: ArrayLike = 0, axial: ArrayLike = 0
) -> NDArray[np.float64]:
    """The widest crack under each pair of forces, all in the member's units.

    The forces are those under which its code checks cracks; sagging and tension are positive.
    A width is infinite where a face that has no steel is pulled. Only bars that run throughout
    count. Raises ValueError for a force that is no number, and InputError for an unfit member.
    """
    moments, forces = np.broadcast_arrays(np.asarray(moment, float), np.asarray(axial, float))
    try:
        if member.section is None or not member.bars:
            raise InvalidMemberError(
                ("bars",), "is missing; a crack width needs a section with bars"
            )
        analysis = Analysis(member.changed({"forces": (), "loads": (), "span": None}))
        widths = batch.widths_under(
            analysis,
            _column(analysis, "moment", moments, MOMENT),
            _column(analysis, "axial", forces, FORCE),
        )
    except InvalidMemberError as error:
        raise InputError([member.source.problem(error.path, str(error))]) from None
    except NotApplicable as why:
        problem = member.source.problem(("crack_width", "model"), f"does not apply: {why}")
        raise InputError([problem]) from None
    return widths.reshape(moments.shape) / analysis.units.of(LENGTH)[1]
