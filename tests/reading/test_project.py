"""Defaults and policy that a project shares with its members."""

import os

import pytest
from pytest import approx

import crackcheck

from helpers import EN_BEAM, US_BEAM, changed, cli, find, problems, write

SHARED = {key: US_BEAM[key] for key in ("code", "units", "concrete", "steel")}
OWN = {key: value for key, value in US_BEAM.items() if key not in SHARED}


def test_defaults_are_found_upward_and_verbose_says_where(folder):
    write("crackcheck.toml", SHARED)
    write("a/b/m.toml", OWN)
    os.chdir("a")
    out = cli("run", "b/m.toml", "--verbose").out
    assert f"concrete.fc = 4 ksi  [{os.path.join('..', 'crackcheck.toml')}:5]" in out
    assert "section.width = 14 in  [b/m.toml:" in out


def test_a_projects_plain_numbers_keep_the_projects_units(folder):
    write(
        "crackcheck.toml", {"units": "SI", "section": {"cover": 6}, "crack_width": {"limit": 0.05}}
    )
    (member,) = crackcheck.load(write("m.toml", US_BEAM, section={"cover": None}))
    assert (member.section.cover, member.crack_width.limit) == approx((6, 0.05))


def test_a_members_own_strength_displaces_the_shared_grade_and_modulus(folder):
    write("crackcheck.toml", {"concrete": {"grade": "C50/60", "Ec": "40 GPa", "creep": 2}})
    concrete = crackcheck.load(write("m.toml", US_BEAM))[0].concrete
    assert (concrete.grade, concrete.Ec, concrete.creep) == (None, None, 2)


def test_a_projects_mistake_is_reported_once_at_its_own_line(folder):
    write("crackcheck.toml", SHARED, concrete={"fcc": 4})
    write("a.toml", OWN), write("b.toml", OWN)
    ran = cli("run", ".", "--format", "json")
    assert [(e["file"], e["key"]) for e in ran.json["errors"]] == [
        ("crackcheck.toml", "concrete.fcc")
    ]
    assert (ran.code, ran.json["summary"]["error"]) == (2, 2)


def test_a_member_cannot_loosen_its_project(folder):
    write("crackcheck.toml", {"strict": True, "require": ["fatigue"]})
    (member,) = crackcheck.load(write("m.toml", US_BEAM, strict=False, require=[]))
    assert (member.strict, find(crackcheck.check(member), "fatigue").status) == (True, "fail")


def test_several_members_in_a_file(folder):
    write(
        "m.toml",
        SHARED | {"members": [OWN | {"name": "A"}, changed(OWN, section={"height": 2400}), OWN]},
    )
    members = cli("run", "m.toml", "--format", "json").json["members"]
    assert [(m["name"], m["status"]) for m in members] == [
        ("A", "pass"),
        ("m 2", "error"),
        ("m 3", "pass"),
    ]
    assert "2400" in (folder / "m.toml").read_text().splitlines()[problems("m.toml")[0].line - 1]


@pytest.mark.parametrize("yes", [True, "on", 1])
def test_a_member_cannot_loosen_strict_however_it_is_spelt(folder, yes):
    write("crackcheck.toml", {"strict": yes})
    assert crackcheck.load(write("m.toml", EN_BEAM, strict=False))[0].strict


def test_a_missing_key_is_blamed_on_the_member(folder):
    write("crackcheck.toml", {"section": {"cover": "30 mm"}})
    assert {p.file for p in problems(write("m.toml", EN_BEAM, section=None))} == {"m.toml"}


SPANNING = changed(EN_BEAM, forces=None, span={"length": 6})


def test_shared_shorthand_loads_keep_their_units(folder):
    (member,) = crackcheck.load(
        write("m.toml", {"units": "US", "loads": {"dead": 2}, "members": [SPANNING]})
    )
    assert member.loads[0].uniform == pytest.approx(2 * 14.5939, rel=1e-5)


def test_a_members_loads_cannot_drop_a_shared_case(folder):
    member = SPANNING | {"loads": [{"case": "live", "point": 5, "at": 2}]}
    (problem,) = problems(write("m.toml", {"loads": {"dead": 40}, "members": [member]}))
    assert (problem.key, "no dead load" in problem.message) == ("loads", True)
    member["loads"].append({"case": "dead", "uniform": 0})
    assert not problems(write("m.toml", {"loads": {"dead": 40}, "members": [member]}))
