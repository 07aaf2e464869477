"""A waiver that names one face of a row that stands for several."""

import pytest

from by_hand import EN
from helpers import one


def hoop(bottom, top, *faces):
    return one(
        "crack_width",
        EN,
        type="slab",
        section={"height": 250, "cover": 40},
        bars={"bottom": bottom, "top": top},
        forces=[{"name": "hoop", "axial": 600}],
        waivers=[
            {"check": "crack_width", "location": f"hoop, {face}", "reason": "lined"}
            for face in faces
        ],
    )


@pytest.mark.parametrize("face", ["top", "bottom"])
@pytest.mark.parametrize("top", ["H16-200", "H16-175"])
def test_a_waiver_of_one_face_leaves_the_other_failing(face, top):
    found = hoop("H16-200", top, face)
    assert (found.status, found.waiver) == ("fail", None)


def test_waivers_of_both_faces_cover_the_row():
    found = hoop("H16-200", "H16-200", "top", "bottom")
    assert (found.status, found.waiver) == ("warn", "lined")


@pytest.mark.parametrize(("face", "status"), [("top", "warn"), ("bottom", "fail")])
def test_where_one_face_fails_only_its_waiver_counts(face, status):
    assert hoop("H25-100", "H16-200", face).status == status
