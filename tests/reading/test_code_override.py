"""`run --code` loses no member, changes the meaning of no value, and reports each changed limit."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from key_trials import member_with
from pytest import approx

import crackcheck
from crackcheck.codes import EDITIONS, edition
from crackcheck.codes.en1992.cracking import EXPOSURES as EUROCODE_EXPOSURES
from crackcheck.codes.us import cracking
from crackcheck.member.tables import Member
from crackcheck.reading.assembly import to_member
from crackcheck.reading.files.entry import Entry, KeyLocations, Scope

from any_member import any_member
from exports_made import BEAM, frames, save, span_rows
from helpers import EN_BEAM, SAMPLES, US_BEAM, changed, cli, find, numbers, write

ACI, CODES = "ACI 318-19", st.sampled_from(list(EDITIONS))
BINDING = (*EUROCODE_EXPOSURES, *cracking.EXPOSURES)  # the others set a width that only warns


def under(code, values):
    entry = Entry("m.toml", "m", 1, (Scope(values, KeyLocations("m.toml", {})),))
    member = to_member(entry, policy={"code": code})
    return crackcheck.check(member) if isinstance(member, Member) else member


@given(st.integers(0, 2**32), CODES)
def test_it_is_the_same_as_editing_the_file(seed, code):
    member = any_member(Random(seed), spans=False)
    assert numbers(under(code, member)) == numbers(under(None, member | {"code": code}))


@given(st.integers(0, 2**32), CODES)
def test_no_member_is_lost_and_no_width_limit_is_eased(seed, code):
    draw = Random(seed)
    member = member_with("", draw)
    original = edition(member["code"])
    exposure = draw.choice(
        [
            name
            for name in original.cracking.exposures
            if name not in edition(code).cracking.exposures
        ]
        or [None]
    )
    member = changed(
        member,
        crack_width={"exposure": exposure},
        deflection={"method": draw.choice(original.deflection.methods)},
    )
    if original.has_national_values and draw.random() < 0.5:
        member = changed(member, crack_width={"water_head": 6}, national={"crack_limit": 0.15})
    before, after = under(None, member), under(code, member)
    assert bool(after.errors) == bool(before.errors)
    if exposure and not before.errors:
        assert "crack_width.exposure" in after.unused_lines
    if exposure in BINDING:
        old, new = (
            [c.limit for c in r.checks if c.id == "crack_width" and "statistic" in c.details]
            for r in (before, after)
        )
        assert max(new, default=0) <= max(old, default=9) * (1 + 1e-9)


def test_a_file_that_left_its_units_to_its_code_keeps_them():
    slab = {
        "code": ACI,
        "type": "slab",
        "concrete": {"fc": "4 ksi"},
        "steel": {"fy": "60 ksi"},
        "section": {"height": "8 in", "cover": "1 in"},
        "bars": {"bottom": "#5 @ 8 in"},
        "forces": [{"moment": "6 kip-ft/ft"}],
    }
    result = under("EN 1992-1-1:2004", slab)
    assert (result.units, result.code) == ("US", "EN 1992-1-1:2004")
    assert numbers(result) == numbers(under(None, slab | {"code": "EC2", "units": "US"}))


@pytest.mark.parametrize(
    ("changes", "key", "limit"),
    [
        ({"crack_width": {"exposure": "XD1"}}, "crack_width.exposure", 0.3),
        ({"crack_width": {"water_head": 10}}, "crack_width.water_head", 0.125),
        ({"national": {"crack_limit": 0.2}}, "national.crack_limit", 0.2),
    ],
)
def test_a_limit_is_kept(changes, key, limit):
    result = under(ACI, changed(EN_BEAM, **changes))
    assert find(result, "crack_width").limit == approx(limit)
    assert f"stays {limit:g}" in result.unused[key]
    assert "crack_width.limit" not in result.unused


def test_a_foreign_exposure_never_eases_the_new_codes_default():
    result = under("EN 1992-1-1:2004", changed(US_BEAM, crack_width={"exposure": "dry"}))
    assert find(result, "crack_width").limit == approx(0.3 / 25.4)


@pytest.mark.parametrize(
    ("table", "keys", "row"),
    [
        ("restraint", {"kind": "end"}, ("crack_width", "restraint")),
        ("fatigue", {"moment_permanent": 40, "moment_max": 30, "detail": "welded"}, ("fatigue",)),
    ],
)
def test_a_check_that_the_code_cannot_make_keeps_its_method(table, keys, row):
    member = changed(EN_BEAM, bars={"bottom": "4H20", "top": "4H20"}, **{table: keys})
    result = under(ACI, member)
    assert find(result, *row).method == "en-1992"
    assert "en-1992 is used" in result.unused[f"--code for {table}"]


def test_waivers_and_require():
    member = changed(
        EN_BEAM, waivers=[{"check": "skin_steel", "reason": "agreed"}], section={"height": 1000}
    )
    assert find(under(None, member), "skin_steel").waiver
    member = changed(
        US_BEAM, section={"height": 38}, waivers=member["waivers"], require=["fatigue"]
    )
    result = under("EN 1992-1-1:2004", member)
    assert "waives no check" in result.unused["waivers[0]"]
    assert find(result, "fatigue").status == "fail"
    lapsed = under(ACI, changed(EN_BEAM, require=["concrete_stress"])).unused
    assert "asks for no concrete_stress" in lapsed["require"]


def test_concrete_beyond_the_code_is_an_error():
    (problem,) = under("EN 1992-1-1:2004", changed(US_BEAM, concrete={"fc": 15})).errors
    assert (problem.key, problem.message[:11]) == ("concrete.fc", "with --code")


def test_a_projects_unusable_keys_are_reported_too(folder):
    write(
        "crackcheck.toml",
        {"national": {"steel_stress_ratio": 0.6}, "crack_width": {"exposure": "XC3"}},
    )
    write("m.toml", EN_BEAM)
    out = " ".join(cli("run", ".", "--code", "318-19").out.split())
    assert "national.steel_stress_ratio: unused" in out
    assert "crack_width.exposure: unused" in out


def test_a_baseline_matches_across_codes_in_workers_too(folder):
    office = SAMPLES / "office"
    cli("run", office, "-o", "old.json")
    one, two = (
        cli(
            "run", office, "--code", "318M-19", "--baseline", "old.json", "-f", "json", "-j", jobs
        ).json
        for jobs in (1, 2)
    )
    assert one == two
    assert {member["code"] for member in one["members"]} == {"ACI 318M-19"}
    assert all(change["id"] for change in one["changes"])  # no member is new or removed
    assert {"better", "worse"} & {change["change"] for change in one["changes"]}


@pytest.mark.parametrize("name", ["AS 3600", ""])
def test_an_unknown_code_is_a_usage_error(name):
    ran = cli("run", SAMPLES / "beam.toml", "--code", name)
    assert (ran.code, "ACI 318-19" in ran.err, ran.out) == (2, True, "")


def test_each_member_of_an_export_is_checked_under_it(folder):
    save(
        folder / "forces.csv",
        frames([*span_rows("L1/B1", "Dead", 20), *span_rows("L1/B2", "Dead", 30)]),
    )
    analysis = {"file": "forces.csv", "service": {"Dead": 1}}
    write("m.toml", BEAM, code="EC2", analysis=analysis, crack_width={"exposure": "XC3"})
    write("n.toml", BEAM, code=ACI, analysis=analysis, crack_width={"limit": 0.3})
    members = cli("run", "m.toml", "--code", ACI, "-f", "json").json["members"]
    edited = cli("run", "n.toml", "-f", "json").json["members"]
    ratios = [[[c["utilisation"] for c in m["checks"]] for m in run] for run in (members, edited)]
    assert ratios[0] == ratios[1]
    assert ["crack_width.exposure" in member["unused"] for member in members] == [True, True]
