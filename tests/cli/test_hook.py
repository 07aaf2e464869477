"""The pre-commit hook's command, in a real repository."""

import os
import shlex
import shutil
import subprocess

import pytest
import yaml

from helpers import EN_BEAM, ROOT, cli, write

(HOOK,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
MEMBERS = ["build/a", "build/tracked", "new/b", "new/c.bak", "old/d", "top"]

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")


def checked(*args):
    ran = cli(*shlex.split(HOOK["entry"])[1:], *args, "-f", "json")
    return [member["name"] for member in ran.json["members"]]


@pytest.fixture
def members(folder, monkeypatch):
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(folder.parent))
    for name in MEMBERS:
        write(f"{name}.toml", EN_BEAM, name=name)
    (folder / ".gitignore").write_text("build/\nold/\n*.bak.toml\n")


def test_it_ignores_what_git_ignores(members, monkeypatch):
    subprocess.run(["git", "init", "-q"], check=True)
    subprocess.run(["git", "add", "-f", "build/tracked.toml"], check=True)
    assert checked("--strict") == ["build/tracked", "new/b", "top"]
    assert checked("old", "build/a.toml") == ["old/d", "build/a"]  # named explicitly
    assert len(cli("run", ".", "-f", "json").json["members"]) == len(MEMBERS)
    monkeypatch.setenv("GIT_DIR", os.path.abspath(".git"))  # as in a linked worktree's hook
    assert checked("new", "--strict") == ["new/b"]


def test_outside_a_repository_everything_is_checked(members):
    assert checked() == MEMBERS
    assert cli("run").code == 2
