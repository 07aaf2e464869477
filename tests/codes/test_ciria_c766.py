"""The examples are the guide's own, as quoted in the tests of an open calculator."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crackcheck.codes import EDITIONS

from helpers import SAMPLES, changed, checked, cli, detail, find, problems, write

STAGES = ("restraint, early", "restraint, long term")
EDGE = {
    "code": "EC2",
    "units": "SI",
    "type": "slab",
    "concrete": {"fc": 30},
    "steel": {"fy": 500},
    "section": {"height": 500, "cover": 40},
    "bars": {"bottom": "H16-200", "top": "H16-200"},
    "restraint": {
        "kind": "edge",
        "method": "ciria-c766",
        "aggregate_type": "flint",
        "early_drop": 26.4,
        "seasonal_drop": 20,
        "early_factor": 0.47,
        "factor": 0.4,
        "drying_shrinkage": "82 microstrain",
    },
}
END = changed(
    EDGE,
    concrete={"fc": 32},
    section={"height": 200, "cover": 30},
    bars={"bottom": "H12-250", "top": "H12-250"},
) | {"restraint": {"kind": "end", "method": "ciria-c766", "bond": "good"}}


def rows(member, check_id="crack_width", **changes):
    result = checked(member, **changes)
    return [find(result, check_id, stage) for stage in STAGES]


def micro(checks, name):
    return [1e6 * detail(check, name) for check in checks]


@pytest.mark.parametrize("code", EDITIONS)
def test_the_example_of_edge_restraint(code):
    widths = rows(EDGE, code=code)
    assert micro(widths, "strain_capacity") == approx([60, 112], abs=0.5)
    assert micro(widths, "restrained_strain") == approx([101, 185], abs=0.5)
    assert micro(widths, "strain_difference") == approx([71, 129], abs=0.5)
    assert detail(widths[0], "crack_spacing") == approx(1061, abs=0.5)
    assert [check.value for check in widths] == approx([0.08, 0.14], abs=0.005)
    assert [check.limit for check in rows(EDGE, "minimum_steel", code=code)] == approx(
        [399, 698], abs=0.6
    )


def test_the_example_of_end_restraint():
    widths = rows(END)
    assert micro(widths, "strain_difference") == approx([722, 1201], abs=0.5)
    assert detail(widths[0], "crack_spacing") == approx(914, abs=0.5)
    assert [check.value for check in widths] == approx([0.66, 1.1], abs=0.005)
    assert [check.status for check in widths] == ["fail", "fail"]
    assert [check.limit for check in rows(END, "minimum_steel")] == approx([253, 423], abs=0.5)


@pytest.mark.parametrize("key", sorted(EDGE["restraint"].keys() - {"kind", "method"}))
def test_nothing_from_the_charts_is_guessed(folder, key):
    (problem,) = problems(write("m.toml", EDGE, restraint={key: None}))
    assert (problem.key, bool(problem.line)) == (f"restraint.{key}", True)
    assert "CIRIA C766" in problem.message


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"restraint": {"kind": "none"}}, "kind"),
        ({"restraint": {"method": "c660"}}, "method"),
        ({"restraint": {"expansion": 12e-6}}, "expansion"),
        ({"restraint": {"direction": "transverse"}}, "direction"),
        ({"type": "wall"}, "direction"),
        ({"code": "ACI 318-19", "concrete": {"unit_weight": 18}}, "method"),
    ],
)
def test_what_it_cannot_do_is_refused(folder, changes, key):
    assert [problem.key for problem in problems(write("m.toml", EDGE, **changes))] == [
        f"restraint.{key}"
    ]


def test_expansion_is_read_on_either_scale():
    by_rock = rows(EDGE, restraint={"aggregate_type": "granite"})[1].value
    for written in ("10.5e-6/C", "10.5e-6 /°C", "5.8333333e-6/F"):
        restraint = {"aggregate_type": None, "expansion": written}
        assert rows(EDGE, restraint=restraint)[1].value == approx(by_rock)


@given(
    st.sampled_from([None, "ciria-c766"]),
    st.sampled_from(list(EDITIONS)),
    st.integers(200, 700),
    st.integers(100, 300),
    st.integers(100, 300),
)
def test_restraint_of_a_wall_is_checked_on_its_horizontal_bars(
    method, code, height, horizontal, vertical
):
    """The result equals that of a slab with the same bars, whatever the vertical bars are."""
    restraint = {"method": method, "shrinkage": 3e-4, "temperature_drop": 25}
    restraint["bond"] = "poor"  # unstated, it may differ at a slab's top, which a wall has not
    base = changed(EDGE, code=code, section={"height": height}, restraint=restraint)
    flat = [{"size": "H16", "spacing": horizontal, "face": face} for face in ("bottom", "top")]
    across = [bar | {"direction": "transverse", "layer": 1} for bar in flat]
    upright = [bar | {"spacing": vertical, "layer": 2} for bar in flat]
    wall, slab = (
        [(c.id, c.value, c.limit) for c in result.checks if c.location.startswith("restraint")]
        for result in (checked(base, type="wall", bars=upright + across), checked(base, bars=flat))
    )
    assert wall == slab != []


def test_suggest_corrects_the_horizontal_bars(folder):
    text = (SAMPLES / "tank-wall.toml").read_text().replace("early_drop = 25", "early_drop = 45")
    (folder / "m.toml").write_text(text)
    assert cli("run", "m.toml").code == 1
    ran = cli("suggest", "m.toml")
    assert (ran.code, "horizontal" in ran.out or "transverse" in ran.out) == (0, True)


def test_the_report_shows_the_working(folder):
    cli("report", SAMPLES / "tank-wall.toml", "--output", "m.html")
    page = (folder / "m.html").read_text(encoding="utf-8")
    for words in ("Tensile strain capacity", "later shrinkage", "restraining edge", *STAGES):
        assert words in page
