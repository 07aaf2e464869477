"""What GitHub and GitLab need: stable names, the worst findings that fit, and plain text."""

import json
import re
from collections import Counter
from xml.etree import ElementTree

import jsonschema
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from crackcheck.cli.collect import Spool
from crackcheck.output import FORMATS, formatter
from crackcheck.output.formats import markdown
from crackcheck.output.summary import Screen, Summary
from crackcheck.result import Check, Problem, Result

from helpers import EN_BEAM, cli, write


def written(form, results, bytes_before=0):
    summary, spool = Summary(), Spool()
    for result in results:
        summary.add(result.status, result.errors)
        spool.extend([formatter(form).member(result)])
    return "".join(formatter(form).document(summary, spool, Screen(written=bytes_before)))


def workbook(**moments):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, moment in moments.items():
        sheet = book.create_sheet(name)
        sheet.append(["name", "bars", "forces.moment [kNm]"])
        sheet.append(["B1", "4H20", moment])
    book.save("levels.xlsx")
    write("crackcheck.toml", EN_BEAM, bars=None, forces=None)
    return "levels.xlsx"


@pytest.mark.parametrize("form", FORMATS)
def test_every_format_names_the_sheet(folder, form):
    ran = cli("run", workbook(Ground=400, Roof=500), "--format", form)
    assert (ran.code, "Ground" in ran.out, "Roof" in ran.out) == (1, True, True)


def test_a_single_members_page_names_its_sheet(folder):
    assert cli("run", workbook(Roof=50)).out.startswith("B1 (levels.xlsx, sheet Roof)")


def test_a_baseline_matches_by_sheet_or_else_in_order(folder):
    def changes():
        document = cli("run", "levels.xlsx", "--baseline", "old.json", "-f", "json").json
        jsonschema.validate(document, cli("schema", "result").json)
        return {(change["change"], change["sheet"]) for change in document["changes"]}

    old = cli("run", workbook(Ground=50, Roof=100), "-f", "json").json
    (folder / "old.json").write_text(json.dumps(old))
    workbook(Roof=100, Ground=50)
    assert changes() == set()
    workbook(Roof=110)
    assert changes() == {("worse", "Roof"), ("removed", "Ground")}
    assert "sheet Ground" in cli("run", "levels.xlsx", "--baseline", "old.json").out

    for member in old["members"]:
        del member["sheet"]  # as release 0.1.0 wrote it
    (folder / "old.json").write_text(json.dumps(old))
    workbook(Ground=50, Roof=110)
    assert changes() == {("worse", "Roof")}


# There are few words, so that they repeat. Some look like another once it is numbered or escaped.
WORDS = st.sampled_from(["", "a", "a #2", "a) #2", "a\n", "a\\n", "a (a"])
ROWS = st.tuples(WORDS, WORDS, st.booleans(), st.lists(WORDS, min_size=1, max_size=3))


def schedule(rows, utilisation):
    """Each finding's message is a tag that follows it from one run to the next."""
    for line, (tag, (name, sheet, is_bad, locations)) in enumerate(rows, 2):
        result = Result(name or f"s row {line}", "s.xlsx", line=line, sheet=sheet)
        for number, location in enumerate(locations):
            text = f"tag{tag}_{number}"
            if is_bad:
                result.errors.append(Problem("s.xlsx", line, location, text, f"B{line}"))
            else:
                check = Check("fatigue", location, "fail", utilisation=utilisation, message=text)
                result.checks.append(check)
        yield result


def names_by_tag(form, results):
    text = written(form, results)
    if form == "junit":
        cases = ElementTree.fromstring(text.encode()).iter("testcase")
        pairs = [(c[0].get("message"), c.get("classname") + c.get("name")) for c in cases]
    elif form == "gitlab":
        pairs = [(issue["description"], issue["fingerprint"]) for issue in json.loads(text)]
    else:
        pairs = [
            (result["message"]["text"], result["partialFingerprints"]["primaryLocationLineHash"])
            for result in json.loads(text)["runs"][0]["results"]
        ]
    return {re.search(r"tag\w+", message)[0]: name for message, name in pairs}


@pytest.mark.parametrize("form", ["junit", "sarif", "gitlab"])
@given(st.lists(ROWS, min_size=1, max_size=6), ROWS, st.integers(0, 6))
def test_names_are_unique_and_survive_an_inserted_row(form, rows, new, position):
    rows = list(enumerate(rows))
    before = names_by_tag(form, schedule(rows, 1.5))
    assert len(set(before.values())) == sum(len(row[-1]) for _, row in rows)
    rows.insert(position, ("new", ("another", *new[1:])))
    after = names_by_tag(form, schedule(rows, 2.5))
    assert len(set(after.values())) == len(before) + len(new[-1])
    assert before.items() <= after.items()


def test_a_fingerprint_is_unchanged_when_a_check_with_the_same_name_fails():
    def last(other_status):
        checks = [Check("fatigue", "a", other_status), Check("fatigue", "a", "fail")]
        results = [Result("B", "f", checks=checks[:1]), Result("B", "f", checks=checks)]
        return json.loads(written("gitlab", results))[-1]["fingerprint"]

    assert last("pass") == last("fail")


@pytest.fixture(scope="module")
def long_run():
    """2,000 each of waivers, warnings and failures. The worst come last, and then bad input."""
    results = []
    for number in range(2000):
        ratio, message = 1 + number / 1000, "é" * 100
        checks = [
            Check("fatigue", "a", "warn", utilisation=9, waiver="agreed"),
            Check("fatigue", "b", "warn", utilisation=ratio, message=message),
            Check("fatigue", "c", "fail", utilisation=ratio, message=message),
        ]
        results.append(Result(f"B{number}", "s.csv", checks=checks, line=number + 2))
    return [*results, Result.unreadable("z", "z.toml", [Problem("z.toml", 1, "", "is empty")])]


def test_sarif_keeps_the_worst_5000(long_run):
    (run,) = json.loads(written("sarif", long_run))["runs"]
    levels = [result["level"] for result in run["results"]]
    assert levels == ["error"] * 2001 + ["warning"] * 2000 + ["note"] * 999
    assert run["results"][1]["message"]["text"].startswith("B1999:")
    assert Counter(len(result["suppressions"]) for result in run["results"]) == {0: 4001, 1: 999}
    (note,) = run["invocations"][0]["toolExecutionNotifications"]
    assert ": 1001 waivers." in note["message"]["text"]
    for rule in run["tool"]["driver"]["rules"]:
        assert rule["fullDescription"]["text"] and rule["help"]["text"]


def test_annotations_are_the_worst_ten_of_a_kind(long_run):
    lines = written("github", long_run).splitlines()
    levels = [line.split()[0] for line in lines]
    assert levels == ["::error"] * 10 + ["::warning"] * 10 + ["::notice"] * 10
    assert re.findall(r"::B(\d+)", "".join(lines[:10])) == [str(1999 - n) for n in range(9)]
    assert "1991 failures, 1990 warnings, 1991 waivers." in lines[-1]


@pytest.mark.parametrize("bytes_before", [0, 1_000_000])
def test_markdown_fits_a_step_summary(long_run, bytes_before):
    text = written("markdown", long_run, bytes_before)
    assert 2**20 - 3000 < bytes_before + len(text.encode()) <= 2**20
    failing = [int(number) for number in re.findall(r"\*\*fail\*\* B(\d+)", text)]
    assert failing == list(range(1999, 1999 - len(failing), -1))
    omitted = re.search(r"Left out.* (\d+) failures", text)
    assert len(failing) + (int(omitted[1]) if omitted else 0) == 2000
    assert ("is empty" in text, "2001 member rows" in text) == (True, True)


def test_gitlab_has_every_finding_in_its_form(long_run):
    issues = json.loads(written("gitlab", long_run))
    severities = Counter(issue["severity"] for issue in issues)
    assert severities == {"blocker": 1, "critical": 2000, "minor": 2000, "info": 2000}
    assert issues[0]["check_name"] == "fatigue"
    assert issues[0]["location"] == {"path": "s.csv", "lines": {"begin": 2}}
    assert json.loads(written("gitlab", [])) == []


PIECES = [*"ab1 :+-_*`[]()<>|~#@&\\!.", ":x:", ":+1:", "white_check", "GH-", "gh-", "www", "://"]


@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_markdown_shows_text_as_it_was_typed(text):
    text = re.sub(r"([:#])\1+", r"\1", f"{text}z".strip())  # for_log would split :: and ##
    check = Check("fatigue", "", "fail", message=text)
    result = Result(text, "f", checks=[check], sheet=text, line=1)
    result.unused, result.unused_lines = {"k": "why"}, {"k": 1}
    tokens = MarkdownIt("commonmark").enable("table").parse(written("markdown", [result]))
    kinds = Counter(token.type for token in tokens)
    assert (kinds["heading_open"], kinds["list_item_open"], kinds["td_open"]) == (4, 2, 6)
    inline = [child for token in tokens for child in token.children or ()]
    assert {child.type for child in inline} == {"text", "strong_open", "strong_close"}
    shown = "\n".join(child.content for child in inline)
    assert shown.replace("\u200b", "").count(text) >= 7
    assert not re.search(r"(?i):[\w+-]+:|(gh-|#)\d|@\w|://|www\.", shown)


def test_one_long_text_does_not_crowd_out_the_rest():
    checks = [Check("fatigue", "", "fail", message=text) for text in ("x" * 2**21, "second")]
    text = written("markdown", [Result("B", "f", checks=checks)])
    assert ("second" in text, len(text) < markdown.MAX_BYTES) == (True, True)
