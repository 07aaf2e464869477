"""The plots show the same utilisations as the checks."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import crackcheck
from crackcheck.engine.profiles import along
from crackcheck.engine.runner import examine
from crackcheck.output.sheet.utilisation import utilisation_plots

from exports_made import BEAM, SLAB, frame_row, frames, joints, save, shell_row, shells
from helpers import changed, checked, find


def examined(base, *tables, folder):
    keys = {"file": save(folder / "f.csv", *tables), "service": "*"}
    return examine(crackcheck.from_dict(base | {"analysis": keys}))


def drawn(analysis):
    imported = analysis.member.imported
    return list(utilisation_plots(analysis, imported.table, imported.number))


@settings(max_examples=10)
@given(st.lists(st.integers(-150, 150).filter(bool), min_size=6, max_size=6))
def test_a_profile_is_the_worst_of_each_row_typed_alone(tmp_path_factory, moments):
    rows = [frame_row("L/B", "AB"[i // 3], 2 * (i % 3), M) for i, M in enumerate(moments)]
    _, analysis = examined(BEAM, frames(rows), folder=tmp_path_factory.mktemp("f"))
    expected = np.zeros((2, 3))
    for i, M in enumerate(moments):
        utilisation = find(checked(BEAM, forces={"moment": M}), "crack_width").utilisation
        expected[int(M < 0), i % 3] = max(expected[int(M < 0), i % 3], utilisation)
    profile = along(analysis, analysis.member.imported.table, 0)
    assert profile.stations.tolist() == [0, 2000, 4000]
    assert np.array(profile[2:]) == pytest.approx(expected, abs=1e-8)


def test_an_unreinforced_face_is_marked(folder):
    rows = [frame_row("L/B", "A", x, M) for x, M in enumerate((-80, 60, 0))]
    _, analysis = examined(changed(BEAM, bars={"top": None}), frames(rows), folder=folder)
    ((caption, _),) = drawn(analysis)
    assert "no bars" in caption


def test_a_plot_takes_the_limit_that_the_check_takes(folder):
    rows = [frame_row("L/B", "A", x, 60) for x in range(3)]
    result, analysis = examined(changed(BEAM, code="ACI 318-19"), frames(rows), folder=folder)
    check = next(check for check in result.checks if check.id == "crack_width")
    assert check.limit > 0.018 * 25.4  # the spacing rule allows more than the usual limit here
    profile = along(analysis, analysis.member.imported.table, 0)
    assert profile.sagging.tolist() == pytest.approx([check.utilisation] * 3)


def test_a_plan_crosses_the_cell_that_fails(folder):
    points = {"a": (0, 0, 3), "b": (4, 0, 3), "c": (4, 2, 3), "d": (0, 2, 3)}
    rows = [shell_row("L/F", "A", j, (60 if j == "c" else 9, 0, 0, 0, 0, 0)) for j in points]
    result, analysis = examined(SLAB, shells(rows), joints(points), folder=folder)
    ((_, canvas),) = drawn(analysis)
    svg, check = ElementTree.fromstring(str(canvas)), find(result, "crack_width", "bottom face")
    assert check.status == "fail"
    assert f"Bottom face: at most {check.utilisation:.2f}" in svg.itertext()
    # The darkest patch is the top right quarter of the left plan, with the ring at its corner.
    frame, ring = svg.find("rect[@fill='none']"), svg.find("circle")
    x, y, width, height = (float(frame.get(key)) for key in ("x", "y", "width", "height"))
    assert (float(ring.get("cx")), float(ring.get("cy"))) == (x + width, y)
    patch = map(float, re.findall(r"[\d.]+", svg.find("path[@fill='#7a1712']").get("d")))
    assert list(patch) == [x + width / 2, y, x + width, y + height / 2, x + width / 2]


def test_there_is_no_plan_without_coordinates(folder):
    rows = [shell_row("L/F", "A", j, (9, 0, 0, 0, 0, 0)) for j in "abcd"]
    assert drawn(examined(SLAB, shells(rows), folder=folder)[1]) == []
