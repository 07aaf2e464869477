"""Moments and deflections, against closed forms and against trying every load pattern."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crackcheck.mechanics.spans.beam import Beam, LoadedBeam
from crackcheck.mechanics.spans.span import Diagram

from helpers import EN_BEAM, changed, checked, detail, find

# Loads so light that nothing cracks, on a section whose steel is symmetrical.
LIGHT = changed(
    EN_BEAM,
    concrete={"Ec": 30000, "shrinkage": 0},
    bars={"bottom": "2H12", "top": "2H12"},
    forces=None,
    deflection={"total_limit": "L/250"},
)
GROSS = 300 * 500**3 / 12
INERTIA = {"ACI 318M-19": GROSS, "EC2": GROSS + (200 / 30 - 1) * 4 * np.pi * 36 * 204**2}
UNIFORM, CENTRAL = {"uniform": 1}, {"point": 1, "at": 2}


def light(code, span, *loads, **changes):
    return checked(
        LIGHT, code=code, span=span | {"self_weight": False}, loads=list(loads), **changes
    )


def moment(result, location):
    return detail(find(result, "steel_stress", location), "moment")


@pytest.mark.parametrize("code", INERTIA)
@pytest.mark.parametrize(
    ("support", "load", "moments", "sag"),
    [
        ("simple", UNIFORM, {"midspan": 16 / 8}, 5 * 4**4 / 384),
        ("simple", CENTRAL, {"midspan": 4 / 4}, 4**3 / 48),
        ("simple", {"point": 1, "at": 1}, {"midspan": 3 / 4}, 15**1.5 / (9 * 3**0.5 * 4)),
        ("cantilever", UNIFORM, {"support": -16 / 2}, 4**4 / 8),
        ("cantilever", {"point": 1, "at": 4}, {"support": -4}, 4**3 / 3),
        ("propped", UNIFORM, {"support": -16 / 8, "midspan": 9 * 16 / 128}, 0.00541612 * 4**4),
        ("propped", CENTRAL, {"support": -3 * 4 / 16, "midspan": 5 * 4 / 32}, 4**3 / (48 * 5**0.5)),
        ("fixed", UNIFORM, {"left support": -16 / 12, "midspan": 16 / 24}, 4**4 / 384),
        ("fixed", CENTRAL, {"right support": -4 / 8, "midspan": 4 / 8}, 4**3 / 192),
    ],
)
def test_single_spans(code, support, load, moments, sag):
    result = light(code, {"length": 4, "support": support}, {"case": "dead"} | load)
    assert {place: moment(result, place) for place in moments} == approx(moments)
    creep = 0
    actual = find(result, "deflection.total")
    if code != "EC2":
        creep = detail(actual, "long_term_factor")
    assert actual.value == approx((1 + creep) * sag * 1e12 / (30000 * INERTIA[code]), rel=2e-4)


@pytest.mark.parametrize("code", INERTIA)
def test_three_equal_spans_with_patterned_live_load(code):
    """The textbook coefficients: 0.08, 0.025 and -0.1 dead; 0.10125, 0.075 and -7/60 live."""
    span, places = {"length": [4, 4, 4]}, ("span 1", "span 2", "support 2")
    dead = light(code, span, {"case": "dead"} | UNIFORM)
    assert [moment(dead, place) / 16 for place in places] == approx([0.08, 0.025, -0.1])
    live = light(code, span, {"case": "live"} | UNIFORM, deflection={"live_limit": "L/360"})
    assert [moment(live, place) / 16 for place in places] == approx([0.10125, 0.075, -7 / 60])
    sag = (5 / 384 - 0.05 / 8) * 4**4 * 1e12 / (30000 * INERTIA[code])
    assert find(live, "deflection.live", "span 2").value == approx(sag, rel=2e-4)


@pytest.mark.parametrize("code", INERTIA)
@pytest.mark.parametrize(
    ("lengths", "ends", "tip", "at"),
    [([4, 2], ["pinned", "free"], 2, 2), ([2, 4], ["free", "pinned"], 1, 0)],
)
def test_an_overhang_turns_with_its_back_span(code, lengths, ends, tip, at):
    """P a^2 (L + a) / 3EI."""
    load = {"case": "live", "point": 1, "at": at, "span": tip}
    result = light(
        code, {"length": lengths, "ends": ends}, load, deflection={"live_limit": "L/360"}
    )
    actual = find(result, "deflection.live", f"span {tip}")
    assert actual.value == approx(4 * 6 / 3 * 1e12 / (30000 * INERTIA[code]), rel=2e-4)


def stiffness_method(lengths, ends, loads):
    """Return each span's end moments, calculated with beam elements."""
    size = 2 * len(lengths) + 2
    matrix, forces, elements = np.zeros((size, size)), np.zeros(size), []
    for i, (L, w) in enumerate(zip(lengths, loads, strict=True)):
        k = np.array([[12, 6 * L, -12, 6 * L], [6 * L, 4 * L * L, -6 * L, 2 * L * L]]) / L**3
        k = np.vstack([k, -k[0], k[0] * L - k[1]])
        fixed = w * L / 12 * np.array([6, L, 6, -L])
        matrix[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += k
        forces[2 * i : 2 * i + 4] -= fixed
        elements.append((k, fixed))
    free = set(range(1, size, 2))
    for end, node in zip(ends, (0, size - 2), strict=True):
        free = {"free": free | {node}, "fixed": free - {node + 1}, "pinned": free}[end]
    free, moves = sorted(free), np.zeros(size)
    moves[free] = np.linalg.solve(matrix[np.ix_(free, free)], forces[free])
    actions = [k @ moves[2 * i : 2 * i + 4] + fixed for i, (k, fixed) in enumerate(elements)]
    return [(-forces[1], forces[3]) for forces in actions]


@given(
    st.lists(
        st.tuples(st.integers(1, 9), st.integers(0, 5), st.integers(-4, 9)), min_size=3, max_size=5
    ),
    st.tuples(*[st.sampled_from(["pinned", "fixed", "free"])] * 2),
)
def test_the_envelope_is_the_worst_of_all_patterns(spans, ends):
    lengths, dead, live = zip(*spans, strict=True)
    beam = Beam(lengths, ends)
    down, up = ([Diagram(L, pick(w, 0)) for L, _, w in spans] for pick in (max, min))
    loading = LoadedBeam(beam, beam.solve([Diagram(L, g) for L, g, _ in spans]), down, up)
    tried = [[] for _ in spans]
    along = np.linspace(0, 1, 401)
    for pattern in product((0, 1), repeat=len(spans)):
        loads = [g + on * q for g, on, q in zip(dead, pattern, live, strict=True)]
        for i, (left, right) in enumerate(stiffness_method(lengths, ends, loads)):
            free = loads[i] * lengths[i] ** 2 * along * (1 - along) / 2
            tried[i].append(free + left + (right - left) * along)
    for envelope, length, curves in zip(loading.envelopes, lengths, tried, strict=True):
        for sign in (1, -1):
            worst = np.max(sign * np.array(curves), axis=0)
            actual = [sign * envelope.at(length * t, sign).moment for t in along[::40]]
            assert actual == approx(worst[::40], abs=1e-6)
        peaks = [envelope.peak(1).moment, envelope.at(0, 1).moment, envelope.at(length, 1).moment]
        assert max(peaks) == approx(np.max(curves), abs=2e-3)
