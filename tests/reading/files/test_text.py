"""The encoding that a project states, and the ones that are assumed or refused without it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import crackcheck
from crackcheck.reading.files.text import decode
from crackcheck.result import InputError

from helpers import problems

SCHEDULE = """name,code,units,concrete.fc,steel.fy,section.width,section.height,section.cover,bars
{},EC2,SI,30,500,300,500,30,3H20
"""


@pytest.mark.parametrize(
    ("name", "page"), [("Б1", "windows-1251"), ("Δ-2", "cp1253"), ("大梁1", "shift-jis")]
)
def test_a_code_page_is_refused_until_the_project_names_it(folder, name, page):
    (folder / "s.csv").write_bytes(SCHEDULE.format(name).encode(page))
    (folder / "unicode.csv").write_bytes(SCHEDULE.format(name).encode())
    assert [(p.line, "encoding = " in p.message) for p in problems("s.csv")] == [(2, True)]
    (folder / "crackcheck.toml").write_bytes(f'# {name}\nencoding = "{page}"'.encode(page))
    assert [crackcheck.load(file)[0].name for file in ("s.csv", "unicode.csv")] == [name, name]


@pytest.mark.parametrize("value", ['"klingon"', '"base64"', '"unicode_escape"', "1251", "[]"])
def test_an_unknown_encoding_is_reported_in_the_project(folder, value):
    (folder / "s.csv").write_bytes(SCHEDULE.format("Б1").encode("cp1251"))
    (folder / "crackcheck.toml").write_text(f"\nencoding = {value}")
    assert [(p.line, p.key) for p in problems("s.csv")] == [(2, "encoding")]


def test_a_file_that_is_not_in_the_stated_encoding():
    with pytest.raises(InputError, match="not in the encoding"):
        decode("s.csv", "Träger".encode("cp1252"), "utf-8")


@given(st.text("БКПРМДФГ", min_size=1, max_size=3), st.sampled_from(["", "-"]), st.integers(0, 99))
def test_no_cyrillic_mark_is_taken_for_western(letters, dash, number):
    with pytest.raises(InputError, match="encoding"):
        decode("s.csv", SCHEDULE.format(f"{letters}{dash}{number}").encode("cp1251"))


@pytest.mark.parametrize(
    "text", ["Träger 1", "4Ø20", "ø12 à150", "Ü1", "300×600", "poutre à 2", "Viga nº1", "É1 façade"]
)
def test_western_text_needs_no_key(text):
    assert decode("s.csv", text.encode("cp1252")) == (text, "Windows-1252")
