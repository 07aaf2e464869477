"""Crack widths for whole columns of forces, from Python."""

import numpy as np
from numpy.typing import ArrayLike

from crackcheck.analysis.actions import Action
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.stacking import InvalidMemberError
from crackcheck.batch_float import Column, for_each_row
from crackcheck.checks.crack_width import RULE
from crackcheck.engine.rule_runs import load_findings, without_loads
from crackcheck.member.field_types import FORCE, MOMENT
from crackcheck.member.fields import Measure
from crackcheck.member.tables import Member
from crackcheck.result import InputError
from crackcheck.units import LENGTH


def _column(analysis: Analysis, name: str, values: Column, measure: Measure) -> Column:
    unit, size = analysis.units.of(measure.kind)
    column = values.ravel() * size
    if not (plausible := np.abs(column) <= measure.high).all():
        i = int(np.argmin(plausible))
        raise ValueError(f"{name}[{i}] is {values.flat[i]:g} {unit}, which is no plausible force")
    return column


def _widths(analysis: Analysis, moments: Column, forces: Column) -> Column:
    height = analysis.section_at(None).section.height

    def work(M: float, N: float) -> dict[object, float]:
        loaded = analysis.with_loads([Action("", None, M, N, M, N)])
        (finding,) = load_findings(RULE, loaded)
        if loaded.unreinforced or finding.value is None:
            return {finding.notes[0].text if finding.value is None else -1: np.inf}
        return dict(enumerate([face.value or 0.0 for face in finding.faces] or [0.0]))

    answers = for_each_row(work, (moments, forces), np.arctan2(moments / height, forces))
    for why in (key for key in answers if isinstance(key, str)):
        raise InvalidMemberError(("crack_width", "model"), why)
    widest: Column = np.max([np.zeros(len(moments)), *answers.values()], axis=0)
    return widest


def crack_widths(member: Member, moment: ArrayLike = 0, axial: ArrayLike = 0) -> Column:
    """Return the widest crack under each pair of forces, all in the member's units.

    The forces are those under which its code checks cracks; sagging and tension are positive.
    A width is infinite where a face that has no steel is in tension. Only bars that run throughout
    count. Raises ValueError for a force that is no number, and InputError for an unfit member.
    """
    moments, forces = np.broadcast_arrays(np.asarray(moment, float), np.asarray(axial, float))
    try:
        if member.section is None or not member.bars:
            why = "is missing; a crack width needs a section with bars"
            raise InvalidMemberError(("bars",), why)
        analysis = Analysis(without_loads(member))
        columns = (
            _column(analysis, "moment", moments, MOMENT),
            _column(analysis, "axial", forces, FORCE),
        )
        widths = _widths(analysis, *columns)
    except InvalidMemberError as error:
        raise InputError([member.source.problem(error.path, str(error))]) from None
    return widths.reshape(moments.shape) / analysis.units.of(LENGTH)[1]
