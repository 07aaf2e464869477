import pytest
from pytest import approx

from crackcheck import units
from crackcheck.member.fields import Measure, UnitContext


def length(text):
    return Measure(units.LENGTH, 5, 5000).read(text, UnitContext("SI"))


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        ("1'-2\"", 355.6),
        ("1′ 2½″", 368.3),
        ("1 ft 2 in", 355.6),
        ("1 1/2 in", 38.1),
        ('1-1/2"', 38.1),
        ("1½ in", 38.1),
        ("3/4 IN.", 19.05),
        ("38,1 mm", 38.1),
        ("0,300 m", 300),
        ("1,200 mm", 1200),
        ("1,200 m", 1200),
        ("1 200 mm", 1200),
        ("1.200,5 mm", 1200.5),
        ("1,200.5mm", 1200.5),
        ("300\u00a0mm", 300),
        ("010", 10),
        ("3e2", 300),
        ("３００", 300),
    ],
)
def test_lengths_as_people_type_them(text, millimetres):
    assert length(text) == approx(millimetres)


@pytest.mark.parametrize(
    "text",
    [
        "11/2 in",
        "1/0 in",
        "1'-14\"",
        "10² mm",
        "1,2,3",
        "nan",
        "inf",
        "",
        "300 mm 20",
        True,
        float("nan"),
        10**400,
    ],
)
def test_what_is_not_a_length_is_refused(text):
    with pytest.raises(ValueError, match="is not"):
        length(text)


def test_a_comma_with_two_plausible_readings_is_asked_about():
    with pytest.raises(ValueError, match=r"could mean 1250 or 1\.25"):
        Measure(units.MOMENT, -5e11, 5e11).read("1,250 kNm", UnitContext())
