import random
from math import inf

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import crackcheck
from crackcheck.models import CRACK_MODELS

from any_member import some_forces, unloaded
from helpers import EN_BEAM, US_BEAM, changed, checked, numbers


@settings(max_examples=40)
@given(st.integers(0, 10**9))
def test_a_column_of_forces_gives_each_row_its_typed_width(seed):
    draw = random.Random(seed)
    values = unloaded(draw)
    values["crack_width"]["limit"] = 0.3  # the same at every face, so that the widest governs
    if draw.random() < 0.3:
        values["crack_width"]["model"] = draw.choice(list(CRACK_MODELS))
    if draw.random() < 0.1 and "ACI" in values["code"]:
        values["steel"] = {"fy": 690, "curve": "mast"}
    pairs = some_forces(draw, values, 60)
    member = crackcheck.from_dict(
        values | {"forces": [{"moment": m, "axial": n} for m, n in pairs]}
    )
    rows = {c.location: c for c in crackcheck.check(member).checks if c.id == "crack_width"}
    if not rows or any(each.status == "skip" for each in rows.values()):
        with pytest.raises(crackcheck.InputError):
            crackcheck.crack_widths(member, *zip(*pairs, strict=True))
        return
    found = crackcheck.crack_widths(member, *zip(*pairs, strict=True))
    typed = [rows[f"section {i + 1}"] for i in range(len(pairs))]
    expected = [each.value if each.unit == "mm" else inf for each in typed]
    for width, check, own in zip(found, typed, expected, strict=True):
        if check.status == "warn":  # a narrower face may be shown, for its warning
            assert width >= own * (1 - 1e-6)
        else:
            assert width == pytest.approx(own, rel=1e-6, abs=1e-9)


def test_widths_are_in_the_members_units_and_the_forces_shape():
    found = crackcheck.crack_widths(crackcheck.from_dict(US_BEAM), moment=[[140, 0], [-5, 140]])
    width = checked(US_BEAM).checks[0].value
    assert found == pytest.approx(np.array([[width, 0], [inf, width]]))
    assert crackcheck.crack_widths(crackcheck.from_dict(US_BEAM), moment=[]).shape == (0,)


@pytest.mark.parametrize("bad", [float("nan"), inf, 1e12])
def test_a_force_that_is_no_number_is_refused_by_its_index(bad):
    with pytest.raises(ValueError, match=r"axial\[1\]"):
        crackcheck.crack_widths(crackcheck.from_dict(EN_BEAM), moment=50, axial=[0, bad])


def test_a_mapping_is_read_as_its_file_would_be_and_left_as_it_was():
    values = changed(EN_BEAM, bars={"bottom": "4H20"}, section={"width": np.int64(300)})
    values["Span"], values["forces"] = None, ({"Moment": np.float32(120)},)
    before = repr(values)
    assert numbers(crackcheck.check(crackcheck.from_dict(values))) == numbers(checked(EN_BEAM))
    assert repr(values) == before


@pytest.mark.parametrize(
    ("values", "said"),
    [
        (changed(EN_BEAM, section={"hieght": 5}), "<dict>: section.hieght: "),
        (changed(EN_BEAM, section={"width": object()}), "section.width"),
        (changed(EN_BEAM, forces=[{"moment": float("nan")}]), r"forces\[0\].moment"),
        ([EN_BEAM], "should be a mapping"),
    ],
)
def test_a_bad_mapping_is_refused_by_its_key(values, said):
    with pytest.raises(crackcheck.InputError, match=said):
        crackcheck.from_dict(values)
