"""Continuous flanged beams, against an integration by slices."""

from hypothesis import given, settings
from hypothesis import strategies as st
from integral import sags
from pytest import approx

from any_member import result_of
from helpers import detail, find

CODES = {"branson": "ACI 318-14", "bischoff": "ACI 318-19"}


def beam(method, lengths, dead, live, top=(92, 5), bottom=None, bars=(3, 3), **more):
    """A 12 x 18 in web. Gives the result, and the section as the integration takes it."""
    section, blocks = {"width": 12, "height": 18, "cover": 1.5}, [(0, 18, 12)]
    if top:
        section |= {"flange_width": top[0], "flange_thickness": top[1]}
        blocks.append((0, top[1], top[0] - 12))
    if bottom:
        section |= {"bottom_flange_width": bottom[0], "bottom_flange_thickness": bottom[1]}
        blocks.append((18 - bottom[1], 18, bottom[0] - 12))
    values = {
        "code": CODES[method],
        "units": "US",
        "concrete": {"fc": 4},
        "steel": {"fy": 60},
        "section": section,
        "bars": [
            {"count": bars[0], "size": "#7", "offset": 2.3125},
            {"count": bars[1], "size": "#8", "offset": 2.375, "face": "top"},
        ],
        "span": {"length": lengths, "self_weight": False},
        "loads": {"dead": dead, "live": live},
        "deflection": {"total_limit": "L/240"},
    }
    steel = [(18 - 2.3125, 0.6 * bars[0]), (2.375, 0.79 * bars[1])]
    return result_of(values | more), blocks, steel


def test_an_uncracked_support_does_not_stiffen_a_cracked_span():
    """Averaging gave 0.577 in, which passed."""
    dead = 0.08 + 616 / 144 * 0.15
    result, *section = beam("branson", [30] * 3, dead, 0.31, deflection={"sensitive": True})
    empty, full = (
        sags([360] * 3, [(dead + w) / 12 for w in (live, 0, live)], *section, 4, "branson", 4)[0]
        for live in (0, 0.31)
    )
    check = find(result, "deflection.long_term", "span 1")
    assert (check.status, check.limit) == ("fail", approx(0.75))
    assert check.value == approx((full + empty).max(), rel=0.002)
    assert (check.value, detail(check, "averaged")) == approx((0.79, 0.577), abs=0.005)


FLANGES = st.tuples(st.integers(18, 96), st.integers(3, 6))


@settings(max_examples=40)
@given(
    st.sampled_from(list(CODES)),
    st.lists(st.integers(20, 32), min_size=2, max_size=4),
    st.floats(0.2, 1.2),
    st.floats(0.1, 0.8),
    st.tuples(FLANGES, st.none()) | st.tuples(st.none(), FLANGES) | st.tuples(FLANGES, FLANGES),
    st.tuples(st.integers(2, 4), st.integers(2, 4)),
)
def test_no_flanged_beam_is_much_stiffer_than_its_integral(method, spans, dead, live, ends, bars):
    result, *section = beam(method, spans, dead, live, *ends, bars)
    count, lengths = len(spans), [12 * value for value in spans]
    loads = [[(dead + live * (i % 2 == turn)) / 12 for i in range(count)] for turn in (0, 1, 2)]
    *patterns, empty = (sags(lengths, value, *section, 4, method, 4) for value in loads)
    for span in range(count):
        for kind, permanent in (("live", 0), ("long_term", 0), ("total", 1)):
            check = find(result, f"deflection.{kind}", f"span {span + 1}")
            creep = 0 if kind == "live" else detail(check, "long_term_factor")
            shapes = [full[span] + (creep + permanent - 1) * empty[span] for full in patterns]
            assert check.value >= 0.95 * max(abs(shape).max() for shape in shapes)


def test_a_flange_that_grows_from_nothing_brings_no_jump():
    widths = [12.01 + 0.25 * i for i in range(24)]
    rows = [
        find(beam("branson", [30, 30], 0.8, 0.4, top, bars=(2, 4))[0], "deflection.total", "span 1")
        for top in (None, *((width, 4) for width in widths))
    ]
    values = [row.value for row in rows]
    assert "integrated" not in rows[0].details
    assert values[-1] == approx(detail(rows[-1], "integrated"))
    assert values[-1] > 1.05 * detail(rows[-1], "averaged")
    assert values[1] == approx(values[0], rel=0.002)
    assert values[1:] == approx(values[:-1], rel=0.03)
