import csv
import random
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import crackcheck
from crackcheck.analysis.shells.mesh import LoadedMesh
from crackcheck.codes import edition
from crackcheck.engine.export_members import with_export
from crackcheck.engine.profiles import width_ratios
from crackcheck.engine.runner import examine
from crackcheck.mechanics.plates.equations import skew_spacing
from crackcheck.member.export_forces import ExportRow, ForceTable, LoadPair, Rows, TwistedRow
from crackcheck.member.export_keys import ExportKeys

from export_sweep import members_of
from helpers import changed, detail, find

FACES = ("bottom", "top")
CODES = ("EC2", "ACI 318-19", "AASHTO LRFD 9")
PER_MM = np.array([1e3] * 3 + [1.0] * 3)


def bars(x=(16, 150), y=(16, 150), faces=FACES):
    return [
        {"size": f"{size} mm", "spacing": spacing, "face": face, "direction": way, "layer": layer}
        for face in faces
        for layer, way, (size, spacing) in ((1, "x", x), (2, "y", y))
    ]


SLAB = {
    "type": "slab",
    "code": "EC2",
    "units": "SI",
    "concrete": {"fc": 30, "modular_ratio": 200 / 33},
    "steel": {"fy": 500, "Es": 200000},
    "section": {"height": 250, "cover": 30},
    "bars": bars(),
    "crack_width": {"limit": 0.3},
}
CREEPING = changed(SLAB, concrete={"modular_ratio": None})


def table_of(service, sustained=None):
    """Rows of mx, my, mxy in kNm/m and nx, ny, nxy in kN/m; what is left off is zero."""
    each, none = np.arange(len(service)), np.zeros(len(service), np.intp)

    def rows(loads, case):
        forces = np.array([[*load, *[0] * (6 - len(load))] for load in loads]) * PER_MM
        return Rows(none, each, none + case, each + 2 + case * len(each), forces.T)

    nowhere, labels = np.full(len(each), np.nan), [f"joint {i}" for i in each]
    parts = ["P1"], ["SLS", "QP"], rows(service, 0), sustained and rows(sustained, 1)
    return ForceTable("forces.csv", *parts, nowhere, nowhere, labels, None, {})


def panel(values, *loads, **keys):
    member = crackcheck.from_dict(values)
    if keys:
        member = member.changed({"analysis": ExportKeys.model_construct(**keys)})
    return members_of(member, table_of(*loads))[0]


def checked(values, *loads, **keys):
    result = crackcheck.check(panel(values, *loads, **keys))
    assert not result.errors
    return result


def most(results, check_id):
    return max(c.utilisation or 0 for each in results for c in each.checks if c.id == check_id)


def widest(result):
    return max(each.value for each in result.checks if each.id == "crack_width")


def some_slab(draw):
    x, y = ((draw.choice([12, 16, 20]), draw.choice([100, 150, 200])) for _ in range(2))
    return changed(CREEPING, code=draw.choice(CODES), bars=bars(x, y))


def some_load(draw, twist=1.0):
    sizes = 50, 50, 20 * twist, 300, 300, 150 * twist
    return [draw.uniform(-size, size) * (draw.random() < 0.75) for size in sizes]


@settings(max_examples=20)
@given(st.integers(0, 10**9))
def test_with_no_twist_or_shear_it_is_the_two_strips(seed):
    draw = random.Random(seed)
    values, load = some_slab(draw), some_load(draw, twist=0)
    turned = [each | {"direction": "xy"[each["direction"] == "x"]} for each in values["bars"]]
    strips = [
        crackcheck.check(crackcheck.from_dict(values | {"bars": own, "forces": [forces]}))
        for own, forces in (
            (values["bars"], {"moment": load[0], "axial": load[3]}),
            (turned, {"moment": load[1], "axial": load[4]}),
        )
    ]
    result = checked(values, [load])
    for check_id in {each.id for each in strips[0].checks if each.value is not None}:
        if check_id != "minimum_steel.transverse":
            assert most([result], check_id) == approx(most(strips, check_id), rel=1e-9), check_id


@settings(max_examples=20)
@given(st.integers(0, 10**9), st.sampled_from([2, 5]))
def test_nothing_jumps_as_twist_or_shear_grows_from_zero(seed, which):
    draw = random.Random(seed)
    values, load = some_slab(draw), some_load(draw, twist=0)
    if seed % 3 == 0:  # open both ways, where smooth cracks would turn at once
        load = [0, 0, 0, 400, draw.choice([0, 300]), 0]
    load[0] += 1
    before = checked(values, [load])
    load[which] = 1e-4
    after = checked(values, [load])
    for check_id in ("crack_width", "steel_stress"):
        assert most([after], check_id) == approx(most([before], check_id), abs=2e-3)


def test_the_width_grows_steadily_with_shear_in_a_wall_that_is_pulled_both_ways():
    analysis = examine(panel(SLAB, [(0, 0, 0, 400, 400, 1)]))[1]
    table = table_of([(0, 0, 0, 400, 400, shear) for shear in np.linspace(0, 60, 601)])
    steps = np.diff(found := width_ratios(analysis, table, 0)[1]["top"])
    assert steps.min() > -1e-9
    assert steps.max() < 0.02 * found[0]
    assert found[-1] > 1.3 * found[0]


@pytest.mark.parametrize(
    ("y", "moments", "stresses", "ratio"),
    [
        ((16, 150), (40, 10, 15), (197, 112), 1.15),
        ((16, 150), (25, 25, 25), (191, 194), 1.23),
        ((10, 200), (40, 10, 15), (217, 288), 0.76),
    ],
)
def test_against_wood_armer_strips(y, moments, stresses, ratio):
    """Figures from a separate program, which took one strain, between the two layers of bars.

    It had the strips' crack spacings and no tension stiffening. Each layer's own strain, and the
    depth in tension square to the cracks, give widths 5 to 10% greater.
    """
    values = changed(SLAB, bars=bars(y=y), concrete={"fct": 0.3})
    result = checked(values, [moments])
    found = [find(result, "steel_stress", f"{way} bars").value for way in "xy"]
    assert found == approx(stresses, abs=0.6)
    check = find(result, "crack_width", "bottom face")
    wood_armer = [detail(check, f"wood_armer_{way}_bottom") for way in "xy"]
    assert wood_armer == approx([moments[0] + moments[2], moments[1] + moments[2]])
    strips = [checked(values, [load]) for load in ([wood_armer[0]], [0, wood_armer[1]])]
    own = [find(each, "crack_width", "bottom face") for each in strips]
    strip = max(detail(each, "crack_spacing") * detail(each, "steel_stress") / 2e5 for each in own)
    mesh = LoadedMesh(
        examine(panel(values, [moments]))[1].strips, table_of([moments]).service.forces
    )
    level = sum(each.layers[-1].depth for each in mesh.sections) / 2 / 250
    x, y, gamma = mesh.strains.at(level)[:, 0]
    s_x, s_y = (detail(each, "crack_spacing") for each in own)
    spacing = skew_spacing(s_x=s_x, s_y=s_y, theta=np.radians(detail(check, "crack_angle")))
    skew = spacing * (x + y + np.hypot(x - y, gamma)) / 2
    assert skew / strip == approx(ratio, abs=0.006)
    assert check.value / max(map(widest, strips)) > ratio


def test_a_wall_in_pure_shear_by_hand():
    """Equal bars share the shear at 45 degrees: each way takes nxy, and the struts twice that."""
    result = checked(changed(SLAB, type="wall"), [(0, 0, 0, 0, 0, 500)])
    area, Ec = 2 * 201.06 / 150, 33000
    f_s = 500 / area
    assert find(result, "steel_stress", "y bars").value == approx(f_s, rel=1e-4)
    assert find(result, "concrete_stress").value == approx(2 * 500 / 250, rel=1e-4)
    stress, widths = 2 * f_s + 4 / Ec * 200e3, []
    for cover, depth in ((30, 95), (46, 125)):
        rho = area / 2 / depth
        strain = (stress - 0.4 * 0.3 * 30 ** (2 / 3) / rho * (1 + 200 / 33 * rho)) / 200e3
        widths.append((3.4 * cover + 0.8 * 0.425 * 16 / rho) * strain)
    check = find(result, "crack_width", "top face")
    assert check.value == approx(2**0.5 / sum(1 / each for each in widths), rel=2e-3)
    assert detail(check, "crack_angle") == approx(45, abs=0.01)


def test_other_models_earn_nothing_for_closer_skew_cracks():
    """Frosch's width is twice the strain at the face times the distance to the nearest bar."""
    values = changed(SLAB, type="wall", code="ACI 318-19", crack_width={"model": "frosch"})
    strain = (2 * 500 / (2 * 201.06 / 150) + 4 * 200 / 33) / 200e3
    widths = [2 * strain * np.hypot(offset, 75) for offset in (38, 54)]
    expected = 2 / sum(1 / each for each in widths)
    assert widest(checked(values, [(0, 0, 0, 0, 0, 500)])) == approx(expected, rel=1e-3)


@settings(max_examples=10)
@given(st.integers(0, 10**9))
def test_every_row_counts(seed):
    draw = random.Random(seed)
    values = some_slab(draw)
    if seed % 4 == 0:
        values["bars"] = values["bars"][: draw.choice([2, 3])]
    loads = [some_load(draw) for _ in range(12)]
    kept = [[each * draw.uniform(0.5, 1) for each in load] for load in loads]
    member = panel(values, loads, kept)
    every = tuple(
        LoadPair(
            *(
                ExportRow(tuple((own * PER_MM).tolist()), "", i, np.nan, np.nan, "")
                for own in np.array(pair)
            )
        )
        for i, pair in enumerate(zip(loads, kept, strict=True))
    )
    on_sustained = edition(values["code"]).cracking.under_sustained_load
    twisted = tuple(TwistedRow(pair[i], i == on_sustained) for pair in every for i in (0, 1))
    twisted = tuple(row for row in twisted if row.row.forces[2] or row.row.forces[5])
    whole = with_export(
        member, member.imported._replace(pairs=every, y_pairs=every, twisted=twisted)
    )
    results = [crackcheck.check(each) for each in (member, whole)]
    for check_id in {each.id for each in results[1].checks}:
        ours, all_rows = (max(c.rank for c in r.checks if c.id == check_id) for r in results)
        assert (check_id, ours[0]) == (check_id, all_rows[0])
        assert ours[0] == 2 or ours[1] == approx(all_rows[1], rel=1e-4), check_id


@pytest.mark.parametrize("code", CODES)
def test_the_plan_of_widths_is_that_of_each_row_checked_alone(code):
    draw, values = random.Random(1), changed(CREEPING, code=code)
    loads = [some_load(draw) for _ in range(12)]
    member = panel(values, loads)
    _, faces = width_ratios(examine(member)[1], member.imported.table, 0)
    alone = [widest(checked(values, [load])) / 0.3 for load in loads]
    assert np.maximum(*faces.values()) == approx(alone, rel=1e-4)


def test_twist_alone_pulls_a_face_that_has_no_bars():
    values = changed(SLAB, bars=bars(faces=["bottom"]))
    assert checked(values, [(30, 20, 10)]).status == "pass"
    check = find(checked(values, [(30, 20, 10), (2, 2, 10)]), "crack_width", "top face")
    assert (check.status, detail(check, "row"), detail(check, "point")) == ("fail", 3, "joint 1")
    assert "has no steel along" in check.message


@pytest.mark.parametrize("load", [(30, 5), (30, 0, 2), (30, 0, 0, 0, 0, 20)])
def test_bars_one_way_fail_under_any_pull_the_other(load):
    check = find(checked(changed(SLAB, bars=bars()[::2]), [load]), "crack_width", "bottom face")
    assert check.status == "fail"
    assert 'direction = "y"' in check.advice


def test_a_row_that_does_not_settle_is_an_error(monkeypatch):
    monkeypatch.setattr("crackcheck.mechanics.plates.layered._TRIALS", 1)
    result = crackcheck.check(panel(SLAB, [(40, 0), (1, 2, 3)]))
    assert "no equilibrium was found under SLS, row 3" in str(result.errors[0])


def test_the_y_bars_need_the_least_steel_and_spacing_of_main_bars():
    result = checked(changed(SLAB, bars=bars((12, 200), (8, 300))), [(10, 0, 4)])
    assert find(result, "minimum_steel", "y bars").status == "fail"
    assert find(result, "bar_spacing.max", "y bars").status == "fail"
    assert find(result, "minimum_steel", "x bars").status == "pass"


@pytest.mark.parametrize(("vertical", "status"), [(None, "warn"), ("x", "pass"), ("y", "fail")])
def test_which_bars_of_a_wall_are_vertical_is_a_doubt(vertical, status):
    values = changed(SLAB, type="wall", code="ACI 318-19", bars=bars((8, 250), (12, 250)))
    assert checked(values, [(0, 0, 0, -50, -500, 10)], vertical=vertical).status == status


def test_waivers_and_working_reach_the_row_that_governs():
    waiver = {"check": "crack_width", "location": "bottom face", "reason": "covered"}
    member = panel(changed(SLAB, waivers=[waiver]), [(10, 5, 1), (45, 45, 30)])
    check = find(crackcheck.check(member, steps=True), "crack_width", "bottom face")
    assert (check.status, check.waiver, detail(check, "mxy")) == ("warn", "covered", 30)
    assert {"m_xy", "theta", "s_r", "m_star"} <= {step.symbol for step in check.steps}
    assert [step.value for step in check.steps if step.symbol == "w"][-1] == check.value


def test_a_plate_from_pynite():
    """See make_plate.py. Navier's series gives its moments, and so the signs, independently."""
    with Path(__file__).with_name("plate.csv").open(encoding="utf-8") as file:
        rows = np.array([row[3:] for row in list(csv.reader(file))[1:]], float)
    loads = (-rows[:, 2:]).tolist()
    values = changed(SLAB, section={"height": 200}, bars=bars((10, 200), (10, 200)))
    member = panel(values, loads)
    result, analysis = examine(member)
    a, b = np.meshgrid(np.arange(1, 99, 2) * np.pi / 4, np.arange(1, 99, 2) * np.pi / 6)
    terms = 16 * 10 / (24 * a * b * (a * a + b * b) ** 2)

    def navier(row):
        x, y = rows[row - 2, :2]
        bending = (terms * (a * a + 0.2 * b * b) * np.sin(a * x) * np.sin(b * y)).sum()
        return bending, 0.8 * (terms * a * b * np.cos(a * x) * np.cos(b * y)).sum()

    middle, corner = find(result, "steel_stress", "x bars"), find(result, "crack_width", "top face")
    assert detail(middle, "mx") == approx(navier(detail(middle, "row"))[0], rel=0.02)
    assert detail(middle, "mx") > 12
    # Only twist pulls the top, most at the corner, where the cracks cross the diagonal.
    assert detail(corner, "row") == 2
    assert abs(detail(corner, "mxy")) == approx(navier(2)[1], rel=0.02)
    assert detail(corner, "crack_angle") == approx(45, abs=5)
    assert result.status == "pass"
    top = width_ratios(analysis, member.imported.table, 0)[1]["top"]
    assert (top[0], top[-1]) == (approx(corner.utilisation, rel=1e-5), 0)
    assert checked(changed(values, bars=values["bars"][:2]), loads).status == "fail"


def test_restraint_pulls_on_a_walls_horizontal_bars():
    held = {"kind": "edge", "shrinkage": 3e-4, "temperature_drop": 25, "factor": 0.9}
    wall = changed(SLAB, type="wall", bars=bars(x=(12, 200), y=(20, 100)), restraint=held)
    found = {
        up: find(checked(wall, [(5, 5)], vertical=up), "crack_width", "restraint")
        for up in ("x", "y", None)
    }
    assert {up: each.status for up, each in found.items()} == {
        "x": "pass",
        "y": "fail",
        None: "warn",
    }
    assert "along the horizontal bars" in found["y"].message


def test_twist_is_held_to_a_tanks_limit_and_not_only_to_its_cap():
    tank = changed(SLAB, code="ACI 350-06", bars=bars((20, 250), (20, 250)))
    tank["crack_width"] = {"exposure": "normal"}
    loads = [(0, 0, 40), (30, 5, 5), (0, 0, 1, 0, 0, 330), (20, 20, 10), (5, 0, 3, 100)]
    alone = [checked(tank, [load]) for load in loads]
    twisted, sheared = (find(alone[i], "steel_stress", "x bars") for i in (0, 2))
    assert twisted.limit < 170 and sheared.limit == approx(137.9, abs=0.05)  # 20 ksi
    assert most([checked(tank, loads)], "steel_stress") == approx(most(alone, "steel_stress"))


@settings(max_examples=15)
@given(st.floats(25, 45), st.floats(5, 15), st.sampled_from([*CODES, "EC2:2023"]))
def test_a_squeezed_face_whose_bars_are_pulled_has_no_negative_width(moment, twist, code):
    slab = changed(CREEPING, code=code, bars=bars((12, 150), (12, 150)))
    result = checked(slab, [(moment, 20, twist, 50, 0, 30)])
    widths = {each.location: each.value for each in result.checks if each.id == "crack_width"}
    assert widths["bottom face"] > 0
    assert min(widths.values()) >= 0
