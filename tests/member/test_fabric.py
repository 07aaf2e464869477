"""Welded fabric and its wires."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crackcheck.member.bars import read_bar
from crackcheck.member.fields import UnitContext

from helpers import EN_BEAM, changed, load, one, problems, write

SLAB = changed(EN_BEAM, type="slab", section={"width": None}, bars="H12-150")


def wires(bars, **changes):
    return load(SLAB, bars=bars, **changes).bars


@pytest.mark.parametrize(
    ("name", "main", "cross"),
    [
        *((f"A{area}", area, area) for area in (393, 252, 193, 142)),
        *((f"B{area}", area, 252) for area in (1131, 785, 503)),
        *((f"B{area}", area, 193) for area in (385, 283)),
    ],
)
def test_a_british_name_is_its_area_per_metre(name, main, cross):
    """BS 4483 rounds each wire's area first, so its figures are within 1 mm2/m."""
    found = wires(name)
    assert [(w.direction, w.face, w.fabric) for w in found] == [
        ("main", "bottom", True),
        ("transverse", "bottom", True),
    ]
    assert [w.size.area * 1000 / w.spacing for w in found] == approx([main, cross], abs=1)


def test_an_american_name_gives_spacings_then_areas():
    """ASTM A1064: W2.9 is 0.192 in across, and D11 0.374 in."""
    main, cross = wires("4x12-D11xW2.9")
    assert [(w.spacing, w.size.area, w.size.diameter) for w in (main, cross)] == [
        approx((4 * 25.4, 0.11 * 25.4**2, 0.374 * 25.4), rel=1e-3),
        approx((12 * 25.4, 0.029 * 25.4**2, 0.192 * 25.4), rel=1e-3),
    ]
    assert (main.size.wire, cross.size.wire) == ("deformed", "plain")


@given(st.sampled_from(["W{}", "D{} wire", "{} mm wire"]), st.integers(40, 450))
def test_a_wires_name_reads_back(form, tenths):
    wire = read_bar(form.format(tenths / 10), UnitContext())
    assert wire.wire and read_bar(wire.name, UnitContext("US")) == wire


def test_d16_is_still_a_bar():
    (bars,) = wires("D16-150")
    assert (bars.size.diameter, bars.fabric) == (16, False)


@pytest.mark.parametrize(
    "bars",
    [
        {"top": "B785"},
        {"top": ["b785 mesh"]},
        {"size": "B 785", "face": "top"},
        [{"size": "B785", "face": "top"}],
    ],
)
def test_fabric_goes_wherever_bars_do(bars):
    in_full = [
        {"size": "10 mm wire", "spacing": 100, "face": "top"},
        {"size": "8 mm wire", "spacing": 200, "face": "top", "direction": "transverse"},
    ]
    assert wires(bars) == wires(in_full)


def test_a_sheet_may_be_turned_placed_or_joined_by_bars():
    def seen(bars, **changes):
        return [(w.size.diameter, w.direction, w.offset, w.layer) for w in wires(bars, **changes)]

    assert seen({"transverse": "B785"}) == [(10, "transverse", None, None), (8, "main", None, None)]
    assert seen({"size": "B785", "offset": 50}) == [
        (10, "main", 50, None),
        (8, "transverse", None, None),
    ]
    assert [each[3] for each in seen("B785+H12-100")] == [1, None, 1]
    assert seen({"size": "B785", "span": 1}, span={"length": 4}) == [(10, "main", None, None)]


def test_fabric_in_a_schedule(folder):
    head = "name,type,code,units,concrete.fc,steel.fy,section.height,section.cover,bars [mm]"
    rows = ["S1,slab,EC2,SI,30,500,150,25,A393", "W1,wall,EC2,SI,30,500,150,25,6x6-W2.9xW2.9"]
    (folder / "s.csv").write_text("\n".join([head, *rows]))
    assert problems("s.csv") == []
    (folder / "s.csv").write_text("\n".join([rows[0], head, rows[1]]))
    assert "above the headings" in problems("s.csv")[0].message


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"bars": "A394"}, "A393"),
        ({"bars": "6x6-W99xW2.9"}, "no W99 wire"),
        ({"bars": [{"size": "A393", "spacing": 100}]}, "whole fabric"),
        ({"bars": {"size": "A393", "bundle": 2}}, "not for the wires"),
        ({"bars": "A393", "type": "beam", "section": {"width": 300}}, "fabric is for"),
        ({"anchorages": {"size": "W2.9", "shape": "straight", "available": 300}}, "cross wires"),
    ],
)
def test_what_is_refused(folder, changes, words):
    (problem,) = problems(write("m.toml", SLAB, **changes))
    assert words in problem.message and problem.line


CYCLE = {"moment_permanent": 10, "moment_max": 10}


def test_fabric_is_welded_in_fatigue(folder):
    """EN 1992-1-1 6.8.6(1): 35 MPa for welded bars, and 70 for others."""
    fabric = changed(SLAB, bars="B1131", forces={"moment": 20}, fatigue=CYCLE)
    assert one("fatigue", fabric).limit == approx(35)
    assert one("fatigue", fabric, fatigue={"detail": "straight"}).limit == approx(70)
    (problem,) = problems(write("m.toml", fabric, code="AASHTO LRFD 9"))
    assert problem.key == "fatigue.detail" and "unwelded" in problem.message


def test_w_wires_are_plain():
    def width(bars, **steel):
        return one("crack_width", SLAB, bars=bars, steel=steel, forces={"moment": 60}).value

    assert width("4x4-W20xW20") == width("4x4-D20xD20", surface="plain") > width("4x4-D20xD20")
