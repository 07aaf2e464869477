"""Searching a repository: no member is ignored without a message."""

import pytest

import crackcheck

from helpers import EN_BEAM, cli, problems, write

OTHERS = {
    "pyproject.toml": '[project]\nname = "concrete"\n',
    "mkdocs.yml": "nav: [a]\nplugin: !!python/name:x.y\n",
    "ci/workflow.yaml": "name: CI\non: push\njobs: {}\n",
    "data.csv": "time,strain\n1,2\n",
    ".github/x.toml": "concrete = 1",
    "old/m.toml": "concrete = 1",
}


def test_a_search_ignores_what_is_clearly_not_a_member(folder):
    write("crackcheck.toml", {"exclude": ["old"]})
    for name in ("b10.toml", "b2.toml", "A/z.toml"):
        write(name, EN_BEAM)
    for name, text in OTHERS.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    cli("run", ".", "-o", "out.csv")
    ran = cli("run", ".", "b2.toml", "--format", "json")
    assert [member["name"] for member in ran.json["members"]] == ["z", "b10", "b2"]
    assert (ran.code, len(ran.json["passed_over"])) == (0, 7)
    assert [member.name for member in crackcheck.load(".")] == ["z", "b2", "b10"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("m.toml", 'cod = "x"\n[concret]\nfc = 4\n[stel]\nfy = 60\n'),
        ("m.toml", "[section\nwidth = 3\n[steel]\n"),
        ("m.toml", 'name = "B1"\n'),
        ("m.toml", ""),
        ("m.toml", "[[member]]\nconcrete = {}\n"),
        ("m.yaml", "code: ACI 318-19\nfoo: [\n"),
        ("m.csv", "name,secton.width\nB1,3\n"),
        ("m.toml", '[members.B1]\nbars = "3H20"\nsection = {}\n'),
        ("m.yaml", "B1:\n  bars: 3H20\n  span: {length: 6}\n"),
        ("m.csv", "name,Section width,bars_bottom\nB1,300,3H20\n"),
        ("m.csv", "name,B1\nsection.height,500\nbars,3H20\n"),
        ("m.csv", "mark,section,,bars\n,width,height,\nB1,300,500,3H20\n"),
    ],
)
def test_a_member_with_a_typo_is_never_ignored(folder, name, text):
    write("good.toml", EN_BEAM)
    (folder / name).write_text(text)
    ran = cli("run", ".", "--format", "json")
    assert (ran.code, ran.json["summary"]["error"], ran.json["summary"]["members"]) == (2, 1, 2)


def test_a_lock_file_is_ignored_even_when_a_shell_names_it(folder):
    write("m.toml", EN_BEAM)
    (folder / "~$beams.xlsx").write_bytes(b"\x05Owner")
    ran = cli("run", "m.toml", "~$beams.xlsx", "--format", "json")
    assert (ran.code, ran.json["passed_over"]) == (0, ["~$beams.xlsx"])
    assert cli("run", "~$beams.xlsx").code == 2


def test_ignored_files_are_named(folder):
    write("m.toml", EN_BEAM)
    for name in ("old.xlsb", "b.toml.txt", "notes.txt"):
        (folder / name).write_text("x")
    assert cli("run", ".", "--format", "json").json["passed_over"] == ["b.toml.txt", "old.xlsb"]
    assert "Ignored old.xlsb" in cli("run", ".", "--verbose").err


@pytest.mark.parametrize(
    ("pattern", "left"),
    [("old/*.toml", "ac"), ("old/**/*.toml", "a"), ("/sub", "abc"), ("/old", "a"), ("sub", "ab")],
)
def test_an_exclude_pattern_reaches_no_further_than_it_says(folder, pattern, left):
    write("crackcheck.toml", {"exclude": [pattern]})
    for name in ("a.toml", "old/b.toml", "old/sub/c.toml"):
        write(name, EN_BEAM)
    assert "".join(member.name for member in crackcheck.load(".")) == left


def test_a_folder_with_no_members_is_an_error_beside_a_good_one(folder):
    write("a/m.toml", EN_BEAM)
    write("b/pyproject.toml", {"project": {}})
    ran = cli("run", "a", "b", "missing.toml")
    assert (ran.code, ran.err.splitlines()[-1]) == (2, "b: holds no members")
    assert "missing.toml: cannot be read" in ran.err


def test_links_that_loop(folder):
    write("a/m.toml", EN_BEAM)
    (folder / "a/again").symlink_to(folder)
    assert len(crackcheck.load(".")) == 1
    (folder / "self.toml").symlink_to("self.toml")
    assert [problem.file for problem in problems(".")] == ["self.toml"]
