"""Whole runs on a made-up export."""

from unittest import mock

import pytest

import crackcheck
from crackcheck.reading.exports import contents

from exports_made import BEAM, frames, save, span_rows
from helpers import changed, cli, write

SUM = {"Dead": 1, "Live": 1}


@pytest.fixture(autouse=True)
def model(tmp_path, monkeypatch):
    """Fixed-ended beams, of which L2/B2 is overloaded."""
    monkeypatch.chdir(tmp_path)
    loads = {"L1/B1": 15, "L1/B2": 18, "L2/B1": 12, "L2/B2": 60}
    rows = [
        row
        for name, dead in loads.items()
        for case, load in (("Dead", dead), ("Live", 9))
        for row in span_rows(name, case, load, stations=9, fixed=True)
    ]
    save("forces.csv", frames(rows))


def group(file="beams.toml", members="*", **changes):
    keys = {"file": "forces.csv", "service": SUM, "members": members}
    return write(file, BEAM, analysis=keys, **changes)


def test_each_member_is_a_result_with_the_row_that_governs():
    group()
    ran = cli("run", ".", "--format", "json")
    members = ran.json["members"]
    assert (ran.code, [member["status"] for member in members]) == (1, ["pass"] * 3 + ["fail"])
    assert (members[3]["name"], members[3]["group"]) == ("L2/B2", "beams")
    (check,) = (
        c for c in members[3]["checks"] if (c["id"], c["location"]) == ("crack_width", "hogging")
    )
    said = {name: check["details"][name]["value"] for name in ("moment", "case", "row", "station")}
    assert said == {"moment": -69 * 6**2 / 12, "case": "Dead + Live", "row": 58, "station": 0}


def test_an_export_is_read_once_and_workers_change_nothing():
    group("a.toml", "L1/*"), group("b.toml", "L2/*"), write("c.toml", BEAM, forces={"moment": 50})
    with mock.patch.object(contents, "Contents", wraps=contents.Contents) as read:
        runs = [cli("run", ".", "--format", "json", "--jobs", jobs).out for jobs in (1, 2)]
    assert read.call_count == 2
    assert runs[0] == runs[1]


def test_members_that_nothing_checked_are_counted_and_can_fail():
    group(members="L1/*")
    ran = cli("run", ".")
    assert ran.code == 0
    assert "Not checked: 2 of the 4 members of forces.csv" in " ".join(ran.out.split())
    ran = cli("run", ".", "--require", "analysis", "--format", "json")
    assert (ran.code, ran.json["summary"]["unchecked"]) == (1, 2)
    assert ran.json["unchecked"][0]["names"] == ["L2/B1", "L2/B2"]
    group("rest.toml", "L2/*", bars={"top": "6H25"})
    assert "unchecked" not in cli("run", ".", "--require", "analysis", "--format", "json").json


@pytest.mark.parametrize("end", ["25%", "2 m", "30%"])
def test_bars_that_stop_near_a_station_are_no_cause_for_warning(end):
    top = {"count": 1, "size": "20 mm", "face": "top", "between": [0, end]}
    both = [{"count": 3, "size": "20 mm", "face": face} for face in ("top", "bottom")]
    (member,) = crackcheck.load(group(members="L1/B1", bars=[*both, top]))
    assert not any(c.id == "analysis" for c in crackcheck.check(member).checks)


def test_bars_that_stop_far_from_a_station_warn():
    save("forces.csv", frames([r for c in SUM for r in span_rows("L/B", c, 9, stations=3)]))
    bars = [{"count": 3, "size": "20 mm", "between": ["30%", "70%"]}, {"count": 2, "size": 16}]
    (member,) = crackcheck.load(group(bars=bars))
    assert [c.key for c in crackcheck.check(member).checks if c.id == "analysis"] == [
        "bars[0].between"
    ]


def test_a_mapping_gives_one_member_of_an_export_and_never_hides_the_rest():
    keys = {"file": "forces.csv", "service": SUM}
    one = crackcheck.from_dict(BEAM | {"analysis": keys | {"members": "L2/B2"}})
    assert crackcheck.check(one).status == "fail"
    with pytest.raises(crackcheck.InputError, match="matches 4 members"):
        crackcheck.from_dict(changed(BEAM, analysis=keys))
