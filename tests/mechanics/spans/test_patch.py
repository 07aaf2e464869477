"""Partial and linearly varying loads, against closed forms and against thin slices of them."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crackcheck.mechanics.spans.beam import Beam
from crackcheck.mechanics.spans.patch import Patch
from crackcheck.mechanics.spans.span import Diagram, peak_position

LOAD = st.integers(-9, 9)
PATCH = st.builds(
    lambda edges, first, last: Patch(*sorted(edges), first, last),
    st.sets(st.integers(0, 10), min_size=2, max_size=2),
    LOAD,
    LOAD,
)
ENDS = st.tuples(*[st.sampled_from(["pinned", "fixed", "free"])] * 2)


def sliced(patches):
    """Return the patches as point loads, ten to each unit of length."""
    return tuple(
        (x, np.interp(x, (start, end), (first, last)) / 10)
        for start, end, first, last in patches
        for x in np.arange(start + 0.05, end, 0.1)
    )


def sag(diagram, x):
    return sum(diagram.deflections(x, 1, 1, worked=False))


def test_a_triangle_on_a_simple_span():
    """wL^2 / 9 sqrt 3 at L / sqrt 3; 0.00652 wL^4 at 0.5193 L; slopes of 7 and 8 wL^3 / 360."""
    load = Diagram(1, patches=(Patch(0, 1, 0, 1),))
    (x,) = load.turning_points(1)
    assert (x, load.moment(x)) == approx((3**-0.5, 3**-0.5 / 9))
    x = peak_position(lambda x: sag(load, x), 1, 16)
    assert (x, sag(load, x)) == (approx(0.5193, abs=5e-5), approx(0.00652, abs=5e-6))
    assert load.rotations() == approx((7 / 360, 8 / 360))


@pytest.mark.parametrize(
    ("ends", "patch", "moments"),
    [
        (("fixed", "fixed"), Patch(0, 1, 0, 1), (-1 / 30, -1 / 20)),
        (("fixed", "fixed"), Patch(0, 0.5, 1, 1), (-11 / 192, -5 / 192)),
        (("fixed", "pinned"), Patch(0, 1, 1, 0), (-1 / 15, 0)),
        (("fixed", "free"), Patch(0, 1, 1, 0), (-1 / 6, 0)),
        (("free", "fixed"), Patch(0, 1, 1, 0), (0, -1 / 3)),
    ],
)
def test_fixed_end_moments(ends, patch, moments):
    (solved,) = Beam([1], ends).solve([Diagram(1, patches=(patch,))])
    assert (solved.left, solved.right) == approx(moments)


@given(st.lists(st.lists(PATCH, max_size=2), min_size=3, max_size=3), ENDS, st.integers(0, 20))
def test_a_patch_is_the_sum_of_its_slices(spans, ends, half):
    beam, x = Beam([10] * 3, ends), half / 2
    exact = beam.solve([Diagram(10, patches=tuple(loads)) for loads in spans])
    rough = beam.solve([Diagram(10, points=sliced(loads)) for loads in spans])
    for one, other in zip(exact, rough, strict=True):
        # Slices h wide are out by the order of w h^2, and by L times more with each integral.
        assert one.moment(x) == one.worked_moment(x) == approx(other.moment(x), abs=0.09)
        assert one.rotations() == approx(other.rotations(), abs=0.3)
        assert sag(one, x) == approx(sag(other, x), abs=0.9)
        assert sag(one, x) == sum(one.deflections(x, 1, 1, worked=True))


@given(st.lists(PATCH, min_size=1, max_size=3), LOAD, LOAD, st.integers(-50, 50))
def test_no_peak_is_missed(patches, uniform, point, left):
    load = Diagram(10, uniform, ((3.5, point),), left, 0, tuple(patches))
    moments = np.array([load.moment(x) for x in np.linspace(0, 10, 201)])
    for sign in (1, -1):
        peak = max(sign * load.moment(x) for x in (0, 10, *load.turning_points(sign)))
        assert peak >= (sign * moments).max() - 1e-9


@given(PATCH, st.integers(0, 10))
def test_the_parts_of_each_sign_make_up_the_whole(patch, x):
    parts = {sign: part for sign in (1, -1) if (part := patch.of_sign(sign))}
    assert all(min(sign * part.first, sign * part.last) >= 0 for sign, part in parts.items())
    both, whole = (Diagram(10, patches=loads) for loads in (tuple(parts.values()), (patch,)))
    assert both.moment(x) == approx(whole.moment(x), abs=1e-9)
