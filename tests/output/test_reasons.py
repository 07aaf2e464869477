"""The `reason` of a failure and of a warning reaches the formats that programs read."""

import csv
import io

import jsonschema
import pytest

from helpers import EN_BEAM, cli, write

# The crack width of each member, whose file states no stirrup, against a limit of 0.2 mm.
EXPECTED = {
    "failing": ("fail", "above-maximum"),
    "passing": ("pass", ""),
    "warning": ("warn", "stirrup-not-stated"),  # it would fail with the usual stirrup
}


@pytest.fixture(autouse=True)
def members(folder):
    for name, moment in (("failing", 140), ("passing", 70), ("warning", 100)):
        write(f"{name}.toml", EN_BEAM, forces=[{"moment": moment}], crack_width={"limit": 0.2})


def test_json_gives_the_reason():
    document = cli("run", ".", "--format", "json").json
    assert {
        member["name"]: (check["status"], check["reason"])
        for member in document["members"]
        for check in member["checks"]
        if check["id"] == "crack_width"
    } == EXPECTED


def test_the_schema_requires_the_reason_as_text():
    document, schema = cli("run", ".", "--format", "json").json, cli("schema", "result").json
    jsonschema.validate(document, schema)
    check = document["members"][0]["checks"][0]
    check["reason"] = None
    with pytest.raises(jsonschema.ValidationError, match="None is not of type 'string'"):
        jsonschema.validate(document, schema)
    del check["reason"]
    with pytest.raises(jsonschema.ValidationError, match="'reason' is a required property"):
        jsonschema.validate(document, schema)


def test_csv_gives_the_reason_in_its_last_column():
    reader = csv.DictReader(io.StringIO(cli("run", ".", "--format", "csv").out))
    rows = [row for row in reader if row["check"] == "crack_width"]
    assert reader.fieldnames[-1] == "reason"
    assert {row["member"]: (row["status"], row["reason"]) for row in rows} == EXPECTED


def test_sarif_gives_the_reason_as_a_property():
    (run,) = cli("run", ".", "--format", "sarif").json["runs"]
    assert [(result["level"], result["properties"]["reason"]) for result in run["results"]] == [
        ("error", "above-maximum"),
        ("warning", "stirrup-not-stated"),
    ]
