import random
from math import inf

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import crackcheck
from crackcheck.engine.export_members import members_of
from crackcheck.member.export_forces import ForceTable, Rows

from any_member import some_forces, unloaded
from exports_made import member_of
from helpers import EN_BEAM, changed, detail, find


def table_of(service, sustained=None, per=1):
    """One member, 6 m long, with a row at each of some even stations. In kNm and kN."""
    count = len(service)
    each, none = np.arange(count), np.zeros(count, np.intp)

    def rows(pairs, case):
        forces = np.array(pairs, float).T * [[1e6], [1e3]] / per
        return Rows(none, each, none + case, each + 4 + case * count, forces)

    shares, lasting = np.linspace(0, 1, count), sustained and rows(sustained, 1)
    parts = ["B1"], ["SLS", "QP"], rows(service, 0), lasting, 6000 * shares, shares
    return ForceTable("forces.csv", *parts, None, None, {})


def imported(values, *loads):
    member = member_of("forces.csv", "SLS", values)
    (found,) = members_of(member, table_of(*loads, per=1000 if member.is_strip else 1))
    return crackcheck.check(found)


def worst_of_each(result):
    assert not result.errors
    found = {}
    for check in result.checks:
        # Eurocode 2's table of spacings only informs, so it keeps no row of its own.
        if not check.optional and "7.3N" not in check.clause and check.utilisation != 0:
            found[check.id] = max(found.get(check.id, (0, 0)), check.rank)
    return found


@settings(max_examples=60)
@given(st.integers(0, 10**9))
@example(1563943)  # the row whose tension runs furthest up the web has not the greatest pull
@example(5101)  # one load bends a wall, and a trace of the other pulls its far face
@example(5374)  # a lasting moment of the other sign, with a pull
@example(1311)  # one load is all pull, and the other pulls harder
def test_an_export_fails_as_typing_every_row_would(seed):
    draw = random.Random(seed)
    values = unloaded(draw)
    values["crack_width"].setdefault("limit", 0.3)  # an implied limit differs from face to face
    pairs = draw.sample(some_forces(draw, values, 40), 25)
    if draw.random() < 0.6:  # or bare faces would hide all else
        pairs = [(abs(m), n * 0.1) for m, n in pairs]
    forces, kept = [{"moment": m, "axial": n} for m, n in pairs], None
    if draw.random() < 0.6:
        kept = [(m * draw.uniform(-0.1, 1.1), n * draw.uniform(0.3, 1.1)) for m, n in pairs]
        for each, (m, n) in zip(forces, kept, strict=True):
            each |= {"sustained_moment": m, "sustained_axial": n}
    typed = worst_of_each(crackcheck.check(crackcheck.from_dict(values | {"forces": forces})))
    found = worst_of_each(imported(values, pairs, kept))
    if typed["steel_stress"] == (3, inf):  # a bare face fails, and its rows have no other answers
        assert found["steel_stress"] == (3, inf)
        return
    assert found.keys() == typed.keys()
    for name, (severity, utilisation) in typed.items():
        assert (name, found[name][0]) == (name, severity)
        if severity != 2:  # of several warnings, any may be the one shown
            assert found[name][1] == pytest.approx(utilisation, rel=1e-6), name


def test_the_row_that_governs_is_named_and_need_not_have_the_greatest_moment():
    values = changed(EN_BEAM, forces=None, bars={"bottom": "4H20", "top": "3H16"})
    result = imported(values, [(-40, 0), (100, 0), (95, 150), (60, 0), (-45, -300)])
    assert (result.name, result.group) == ("B1", "m")
    check = find(result, "crack_width", "sagging")
    said = [detail(check, name) for name in ("moment", "axial", "case", "row", "station")]
    assert said == [95, 150, "SLS", 6, 3]
    assert detail(find(result, "crack_width", "hogging"), "moment") == -40
    assert "export" in find(result, "deflection.total").message


@pytest.mark.parametrize("ends", [[["0%", "25%"], ["75%", "100%"]], [[0, "1.5 m"], ["4.5 m", 6]]])
@pytest.mark.parametrize(("middle", "status"), [(50, "pass"), (-30, "fail")])
def test_bars_count_only_between_their_marks(ends, middle, status):
    top = {"count": 3, "size": "20 mm", "face": "top", "between": ends}
    values = changed(EN_BEAM, forces=None, bars=[*EN_BEAM["bars"], top])
    result = imported(values, [(-60, 0), (-10, 0), (middle, 0), (-10, 0), (-60, 0)])
    assert find(result, "crack_width", "hogging").status == status


def test_a_row_that_only_a_doubt_makes_the_worst_is_kept():
    """The top bars are far apart, and their crack is the narrower until that is doubted."""
    bars = [{"size": "16 mm", "spacing": 125}, {"size": "10 mm", "spacing": 325, "face": "top"}]
    values = changed(
        EN_BEAM, code="EC2:2023", type="wall", forces=None, bars=bars, crack_width={"limit": 0.22}
    )
    values["section"] = {"height": 420, "cover": 32}
    assert find(imported(values, [(95, 0), (95, 0)]), "crack_width").status == "pass"
    check = find(imported(values, [(95, 0), (0.1, 60), (-0.0, 0), (1, 65)]), "crack_width")
    assert (check.status, detail(check, "face")) == ("warn", "top")


def test_a_tanks_worst_row_need_not_be_its_most_stressed():
    """Direct tension is allowed far less than bending."""
    bars = {"bottom": "16 mm@100", "top": "16 mm@100"}
    values = changed(EN_BEAM, code="ACI 350-06", type="slab", forces=None, bars=bars, section=None)
    values |= {"section": {"height": 300, "cover": 50}, "crack_width": {"exposure": "normal"}}
    pairs = [(100, 0), (90, 0), (80, 10), (1, 600), (60, 620), (1, 500), (70, 0)]
    alone = [worst_of_each(imported(values, [pair, pair]))["steel_stress"] for pair in pairs]
    for count in (4, 7):
        found = worst_of_each(imported(values, pairs[:count]))["steel_stress"]
        assert found == pytest.approx(max(alone[:count]))
    assert alone[3] > (alone[0][0], 1) > alone[0]
