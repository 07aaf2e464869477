"""A patch load: a load on part of a span, which varies linearly along its length."""

from collections.abc import Iterator
from typing import NamedTuple

from crackcheck.equation import Inertia, Length, LineLoad, Moment, Stress, equation


@equation("S")
def first_moment(*, w_a: LineLoad, w_b: LineLoad, a: Length, b: Length) -> Moment:
    """Moment about one end of the span of a load that varies from w_a at a to w_b at b.

    a and b are measured from that end.
    """
    return (b - a) * (w_a * (2 * a + b) + w_b * (a + 2 * b)) / 6


@equation("M")
def patch_moment(*, M_0: Moment, S: Moment, c: Length, L: Length) -> Moment:
    """Moment with the patch load added; c is the distance from the section to the other end.

    M_0 is the moment without it, S its moment about one end, and L the span.
    """
    return M_0 + S * c / L


@equation("S_2")
def weighted_moment(*, w_a: LineLoad, w_b: LineLoad, a: Length, b: Length, L: Length) -> Moment:
    """The same moment, with each part of the load weighted by (x/L)², x being from that end.

    The load varies from w_a at x = a to w_b at x = b. L is the span.
    """
    return (
        (b - a)
        * (
            w_a * (4 * a**3 + 3 * a**2 * b + 2 * a * b**2 + b**3)
            + w_b * (a**3 + 2 * a**2 * b + 3 * a * b**2 + 4 * b**3)
        )
        / (20 * L**2)
    )


@equation("delta")
def patch_deflection(
    *, S: Moment, S_2: Moment, c: Length, L: Length, E_c: Stress, I_e: Inertia
) -> Length:
    """Deflection from the patch load; c is the distance from the point to the other end.

    S and S_2 are the load's moment and weighted moment about one end. L is the span, and E_c I_e
    the bending stiffness.
    """
    return c * (S * (L**2 - c**2) - S_2 * L**2) / (6 * L * E_c * I_e)


class Patch(NamedTuple):
    """A line load that varies linearly from `first` at `start` to `last` at `end`."""

    start: float
    end: float
    first: float
    last: float

    def at(self, x: float) -> float:
        """Return the intensity of the load at x."""
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)

    def times(self, factor: float) -> "Patch":
        """Return the load multiplied by a factor."""
        return Patch(self.start, self.end, factor * self.first, factor * self.last)

    def mirrored(self, length: float) -> "Patch":
        """Return the same load, with its positions measured from the span's right end."""
        return Patch(length - self.end, length - self.start, self.last, self.first)

    def of_sign(self, sign: int) -> "Patch | None":
        """Return the downward (+1) or the upward (-1) part of the load, or None if it has none."""
        start, end, first, last = self
        if sign * first <= 0 and sign * last <= 0:
            return None
        if sign * first >= 0 and sign * last >= 0:
            return self
        zero = start + (end - start) * first / (first - last)
        part = Patch(start, zero, first, 0.0) if sign * first > 0 else Patch(zero, end, 0.0, last)
        return part if part.start < part.end else None

    def split_at(self, length: float, x: float) -> Iterator[tuple["Patch", float]]:
        """Yield the part of the load on each side of x, with the distance from x to the far end.

        Each part's positions are measured from the end of the span on its own side.
        """
        start, end, first, last = self
        cut = min(max(x, start), end)
        if cut > start:
            yield Patch(start, cut, first, self.at(cut)), length - x
        if cut < end:
            yield Patch(cut, end, self.at(cut), last).mirrored(length), x

    def left_moment(self, *, worked: bool = False) -> float:
        """Return the load's moment about the span's left end. `worked` records the step."""
        a, b, w_a, w_b = self
        return (first_moment if worked else first_moment.unrecorded)(w_a=w_a, w_b=w_b, a=a, b=b)

    def _weighted_moment(self, length: float, *, worked: bool = False) -> float:
        a, b, w_a, w_b = self
        formula = weighted_moment if worked else weighted_moment.unrecorded
        return formula(w_a=w_a, w_b=w_b, a=a, b=b, L=length)

    def add_moment(self, moment: float, length: float, x: float, *, worked: bool = False) -> float:
        """Return `moment` plus this load's moment at x in a simple span."""
        formula = patch_moment if worked else patch_moment.unrecorded
        for part, c in self.split_at(length, x):
            moment = formula(M_0=moment, S=part.left_moment(worked=worked), c=c, L=length)
        return moment

    def rotations(self, length: float) -> tuple[float, float]:
        """Return the rotations at both ends of a simple span, for EI = 1."""
        left, right = (
            (patch.left_moment() - patch._weighted_moment(length)) * length / 6
            for patch in (self.mirrored(length), self)
        )
        return left, right

    def deflections(
        self, length: float, x: float, E: float, inertia: float, *, worked: bool
    ) -> Iterator[float]:
        """Yield the deflection at x of a simple span, from the load on each side of x."""
        formula = patch_deflection if worked else patch_deflection.unrecorded
        for part, c in self.split_at(length, x):
            S, S_2 = part.left_moment(worked=worked), part._weighted_moment(length, worked=worked)
            yield formula(S=S, S_2=S_2, c=c, L=length, E_c=E, I_e=inertia)
