"""The strain planes of a cracked section under many loads at once.

The shape of a plane depends only on the ratio of moment to force, so one table serves every load
on a section. The table need only be approximate, because the section is then solved at the neutral
axis that it gives.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from crackcheck.batch_float import BatchFloat, for_each_row

Resultants = Callable[[float, float], tuple[float, float]]
"""Gives the force and the moment from the strains at the top and the bottom."""


class Directions:
    """A table of the strain plane that balances each ratio of moment to force.

    The plane and the load are each described by an angle. Half of the entries are evenly spaced in
    the plane's angle, and half in the load's.
    """

    def __init__(self, resultants: Resultants, half_height: float) -> None:
        def load_angles(angles: Any) -> Any:
            mean, tilt = np.cos(angles), np.sin(angles)
            strains = mean - tilt, mean + tilt
            loads = for_each_row(lambda *ends: dict(enumerate(resultants(*ends))), strains, angles)
            force, moment = loads[0], loads[1] / half_height
            return angles + np.arctan2(mean * moment - tilt * force, mean * force + tilt * moment)

        angles = np.linspace(-1.5 * np.pi, 1.5 * np.pi, 6001)
        even = np.interp(np.linspace(-np.pi, np.pi, 6000), load_angles(angles), angles)
        angles = np.union1d(angles, even)
        self.half_height, self.load_angles = half_height, np.maximum.accumulate(load_angles(angles))
        self.tops, self.bottoms = np.cos(angles) - np.sin(angles), np.cos(angles) + np.sin(angles)

    def __call__(self, force: Any, moment: Any) -> tuple[Any, Any]:
        """Return the top and bottom strains for each load, to an arbitrary scale."""
        moments = moment.now() if isinstance(moment, BatchFloat) else moment
        angle = np.arctan2(moments / self.half_height, force.now())
        top, bottom = (np.interp(angle, self.load_angles, e) for e in (self.tops, self.bottoms))
        return BatchFloat(top, force.batch), BatchFloat(bottom, force.batch)
