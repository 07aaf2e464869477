"""Finds the peaks of a curve that has no closed form, such as the envelope of a moving load."""

from collections.abc import Callable

_GOLDEN = (5**0.5 - 1) / 2


def _maximum(curve: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """Return the position of the maximum, by golden-section search, which tolerates a kink."""
    near, far = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_near, at_far = curve(near), curve(far)
    while high - low > tolerance:
        if at_near >= at_far:
            high, far, at_far = far, near, at_near
            near = high - _GOLDEN * (high - low)
            at_near = curve(near)
        else:
            low, near, at_near = near, far, at_far
            far = low + _GOLDEN * (high - low)
            at_far = curve(far)
    return near if at_near >= at_far else far


def local_maxima(
    curve: Callable[[float], float], length: float, samples: int = 32, within: float = 1e-4
) -> list[float]:
    """Return the positions of the curve's peaks between its ends.

    `within` is the tolerance on each position, as a fraction of the length.
    """
    xs = [length * i / samples for i in range(samples + 1)]
    values = [curve(x) for x in xs]
    noise = 1e-9 * max(map(abs, values))
    peaks = []
    for i in range(1, samples):
        if values[i - 1] + noise < values[i] >= values[i + 1] - noise:
            # A truck's two directions of travel give two peaks close together, so try both sides.
            peaks += [_maximum(curve, xs[j], xs[j + 1], within * length) for j in (i - 1, i)]
    return peaks
