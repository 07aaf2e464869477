"""The planes of strain under many loads at once.

A plane's shape depends only on the ratio of moment to force, so one table serves every load on a
section. It need only be close: the section is then solved on the neutral axis that it gives.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from crackcheck.batch_float import BatchFloat, for_each_row

Resultants = Callable[[float, float], tuple[float, float]]  # of the top and bottom strains


class Directions:
    def __init__(self, resultants: Resultants, half: float) -> None:
        def loads(angles: Any) -> Any:
            mean, tilt = np.cos(angles), np.sin(angles)
            found = for_each_row(
                lambda *ends: dict(enumerate(resultants(*ends))), (mean - tilt, mean + tilt), angles
            )
            force, moment = found[0], found[1] / half
            return angles + np.arctan2(mean * moment - tilt * force, mean * force + tilt * moment)

        # Half of the table is even in the plane's angle, and half in the load's.
        angles = np.linspace(-1.5 * np.pi, 1.5 * np.pi, 6001)
        even = np.interp(np.linspace(-np.pi, np.pi, 6000), loads(angles), angles)
        angles = np.union1d(angles, even)
        self.half, self.loads = half, np.maximum.accumulate(loads(angles))
        self.tops, self.bottoms = np.cos(angles) - np.sin(angles), np.cos(angles) + np.sin(angles)

    def __call__(self, force: Any, moment: Any) -> tuple[Any, Any]:
        """The top and bottom strains, to an arbitrary scale."""
        moments = moment.now() if isinstance(moment, BatchFloat) else moment
        load = np.arctan2(moments / self.half, force.now())
        top, bottom = (np.interp(load, self.loads, end) for end in (self.tops, self.bottoms))
        return BatchFloat(top, force.batch), BatchFloat(bottom, force.batch)
