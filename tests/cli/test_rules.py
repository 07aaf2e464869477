from crackcheck.check_ids import CHECKS
from crackcheck.codes import EDITIONS

from helpers import SAMPLES, cli


def test_rules_cover_every_check_under_every_code():
    rules = cli("rules", "--format", "json").json["rules"]
    assert [(rule["id"], list(rule["codes"])) for rule in rules] == [
        (id_, list(EDITIONS)) for id_ in CHECKS
    ]
    assert "span/250" in cli("rules", "--code", "ec2").out


def test_rules_name_the_restraint_guide_under_any_code():
    rules = cli("rules", "--code", "ACI 318-19", "--format", "json").json["rules"]
    assert [rule["id"] for rule in rules if "ciria-c766" in rule["methods"]] == [
        "crack_width",
        "minimum_steel",
    ]
    assert cli("rules", "--code", "ec2").out.count("CIRIA C766") == 2


def test_rules_cite_the_clauses_that_results_do():
    """ACI 350 borrows these families from ACI 318-14, but has the numbers from before it."""
    listed = cli("rules", "--code", "ACI 350-06", "--format", "json").json["rules"]
    rules = {rule["id"]: rule["codes"]["ACI 350-06"] for rule in listed}
    result = cli("run", SAMPLES / "beam.toml", "--code", "ACI 350-06", "-f", "json").json
    cited = {check["id"]: check["clause"] for check in result["members"][0]["checks"]}
    for id_ in ("hook_length", "deflection.live"):
        assert rules[id_].startswith(cited[id_].removeprefix("ACI 350-06 "))
    assert rules["deep_beam.web"].startswith("11.8.4: ")
