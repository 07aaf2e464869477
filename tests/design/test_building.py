"""One set of bars for the members of an export. `run` must pass the written file."""

import random
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import crackcheck
from crackcheck.design import advise
from crackcheck.engine.runner import examine

from exports_made import BEAM, MESH, SLAB, frame_row, frames, save, shell_row, shells, span_rows
from helpers import cli, write

KEYS = {"file": "forces.csv", "service": "S*"}
ENDS = [["0%", "15%"], ["85%", "100%"]]
CURTAILED = [
    {"count": 3, "size": "16 mm"},
    {"count": 2, "size": "16 mm", "face": "top", "layer": 1},
    {"count": 2, "size": "12 mm", "face": "top", "layer": 1, "between": ENDS},
]
_IN_ONE_FOLDER = {"suppress_health_check": [HealthCheck.function_scoped_fixture]}


def suggested(base, *flags, to="new.toml", **changes):
    file = write("group.toml", base, analysis=KEYS, **changes)
    ran = cli("suggest", file, "--format", "json", "-o", to, *flags)
    (report,) = ran.json["members"]
    assert ran.code == (0 if report["suggestions"] else 1)
    return report


def every_suggestion_passes(base, report):
    assert report["suggestions"]
    for suggestion in report["suggestions"]:
        height = suggestion["changes"].get("section.height", base["section"]["height"])
        values = base | {
            "bars": suggestion["bars"],
            "section": base["section"] | {"height": height},
        }
        ran = cli("run", write("each.toml", values, analysis=KEYS), "--format", "json")
        assert (ran.code, len(ran.json["members"])) == (0, report["members"])


def fixed_beams(*loads):
    rows = [span_rows(f"L1/B{i}", "S", w, stations=9, fixed=True) for i, w in enumerate(loads)]
    save("forces.csv", frames([row for beam in rows for row in beam]))


@settings(max_examples=3, **_IN_ONE_FOLDER)
@given(st.integers(0, 10**6), st.sampled_from(["EC2", "ACI 318M-19"]), st.booleans())
def test_suggestions_pass_for_every_row_of_every_beam(folder, seed, code, curtailed):
    """Moment is traded for tension, so that the row that governs changes with the bars."""
    draw, rows = random.Random(seed), []
    for beam in range(3):
        for case in range(3):
            for station in range(9):
                fraction = draw.random()
                moment = draw.uniform(-130, 150) * (1 - fraction)
                rows.append(frame_row(f"L/B{beam}", f"S{case}", station, moment, 150 * fraction))
    save("forces.csv", frames(rows))
    base = BEAM | {"code": code} | ({"bars": CURTAILED} if curtailed else {})
    every_suggestion_passes(base, suggested(base))


@settings(max_examples=2, **_IN_ONE_FOLDER)
@given(st.integers(0, 10**6), st.sampled_from(["EC2", "ACI 318M-19"]))
def test_suggestions_pass_for_every_row_of_every_panel(folder, seed, code):
    draw, peaks = random.Random(seed), (40, 35, 12, 80, 80, 40)
    rows = [
        shell_row(f"L/F{panel}", "S", joint, [draw.uniform(-peak, peak) for peak in peaks])
        for panel in range(2)
        for joint in range(3)
    ]
    save("forces.csv", shells(rows))
    base = SLAB | {"code": code}
    every_suggestion_passes(base, suggested(base))


def test_a_member_that_is_not_the_worst_as_drawn_still_gets_its_bars(folder):
    """B1 fails worst at the bottom, B2 less so; lighter top bars would fail only B3."""
    moments = {"B1": 220, "B2": 200, "B3": -110}
    rows = [frame_row(f"L/{b}", "S", x, m) for b, m in moments.items() for x in (0, 3, 6)]
    save("forces.csv", frames(rows))
    report = suggested(BEAM, "--required-area", "top=200 mm2")
    assert report["suggestions"][0]["layout"]["top"] != report["present"]["layout"]["top"]
    every_suggestion_passes(BEAM, report)


def test_the_bars_are_those_for_the_same_forces_typed(folder):
    fixed_beams(20, 60, 35)
    typed = write("typed.toml", BEAM, forces=[{"moment": -60 * 36 / 12}, {"moment": 60 * 36 / 24}])
    (expected,) = cli("suggest", typed, "--format", "json").json["members"]
    report = suggested(BEAM)
    assert (report["name"], report["members"], report["present"]["status"]) == ("group", 3, "fail")
    assert [s["bars"] for s in report["suggestions"]] == [
        s["bars"] for s in expected["suggestions"]
    ]


def test_bars_over_the_ends_stay_there_and_their_weight_follows_their_length(folder):
    fixed_beams(20, 36)
    report = suggested(BEAM | {"bars": CURTAILED})
    best = report["suggestions"][0]
    assert (report["present"]["status"], best["changes"]) == ("fail", {})
    assert [bars for bars in best["bars"] if "between" not in bars] == CURTAILED[:2]
    assert {str(bars["between"]) for bars in best["bars"][2:]} == {str(ENDS)}
    area = 5 * 201.06 + 2 * 113.10 * 0.3
    assert report["present"]["weight"] == pytest.approx(7850e-6 * area, rel=1e-3)
    assert cli("run", "new.toml").code == 0


def test_only_the_direction_that_fails_gets_more(folder):
    rows = [shell_row("L/F1", "S", joint, [10, 75, 0, 0, 0, 0]) for joint in range(4)]
    save("forces.csv", shells(rows))
    report = suggested(SLAB)
    before, after = report["present"]["layout"], report["suggestions"][0]["layout"]
    assert [name for name in after if after[name] != before[name]] == ["bottom transverse"]
    every_suggestion_passes(SLAB, report)


def test_a_panel_with_bars_one_way_gets_them_the_other(folder):
    rows = [shell_row("L/F1", "S", joint, [20, -40, 0, 0, 0, 0]) for joint in range(4)]
    save("forces.csv", shells(rows))
    base = SLAB | {"bars": MESH[:2]}
    report = suggested(base)
    assert "top transverse" in report["suggestions"][0]["layout"]
    every_suggestion_passes(base, report)


def test_the_written_file_finds_the_export_from_another_folder(folder):
    fixed_beams(20, 60)
    Path("out").mkdir()
    suggested(BEAM, to="out/new.toml")
    assert cli("run", "out/new.toml").code == 0


def test_no_bars_can_fix_an_export_that_has_ends_only(folder):
    save("forces.csv", frames(span_rows("L/B1", "S", 60, stations=2, fixed=True)))
    assert not suggested(BEAM, "--strict")["suggestions"]
    assert suggested(BEAM, "--strict", waivers=[{"check": "analysis", "reason": "ties"}])[
        "suggestions"
    ]
    assert cli("run", "new.toml", "--strict").code == 0


def test_one_member_of_an_export_is_not_sized_alone(folder):
    fixed_beams(20, 60)
    first, _ = crackcheck.load(write("group.toml", BEAM, analysis=KEYS))
    with pytest.raises(ValueError, match="together"):
        advise(*examine(first), {})
