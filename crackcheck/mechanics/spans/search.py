"""The peaks of a curve that has no closed form, such as the envelope of a moving load."""

from collections.abc import Callable

_GOLDEN = (5**0.5 - 1) / 2


def _summit(curve: Callable[[float], float], low: float, high: float, within: float) -> float:
    """By golden section, which a kink does not upset."""
    near, far = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_near, at_far = curve(near), curve(far)
    while high - low > within:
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
    """Where the curve peaks between its ends, to a share `within` of the length."""
    xs = [length * i / samples for i in range(samples + 1)]
    values = [curve(x) for x in xs]
    noise = 1e-9 * max(map(abs, values))
    found = []
    for i in range(1, samples):
        if values[i - 1] + noise < values[i] >= values[i + 1] - noise:
            # A truck that faces each way gives two humps, close together: try each side.
            found += [_summit(curve, xs[j], xs[j + 1], within * length) for j in (i - 1, i)]
    return found
