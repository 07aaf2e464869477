"""Finding member files under the paths that were given, in a stable order."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from crackcheck.reading.project import NAME, Projects
from crackcheck.result import Problem

FORMATS = {
    ".toml": "toml",
    ".yaml": "yaml",
    ".yml": "yaml",
    ".csv": "csv",
    ".tsv": "csv",
    ".xlsx": "workbook",
    ".xlsm": "workbook",
    ".xls": "workbook",
    ".ods": "workbook",
}


# These may hold members, so they are at least counted.
_UNREAD = (".xlsb", ".fods", *(f"{ending}.txt" for ending in FORMATS))


def format_of(file: str) -> str | None:
    return FORMATS.get(os.path.splitext(file)[1].lower())


class File(NamedTuple):
    path: str
    named: bool  # given by name, so never passed over
    size: int = 0
    root: int = 0  # which of the given paths it was found under


@dataclass
class DiscoveredFiles:
    files: list[File] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    folders: dict[int, str] = field(default_factory=dict)  # given ones, that must yield members
    ignored: list[str] = field(default_factory=list)
    given: list[str] = field(default_factory=list)

    def all_problems(self, fruitful: set[int]) -> list[Problem]:
        """Once it is known under which given paths members were found."""
        barren = [path for root, path in self.folders.items() if root not in fruitful]
        if not (fruitful or barren or self.problems):
            barren = self.given
        return self.problems + [Problem(path, None, "", "holds no members") for path in barren]


def _natural(name: str) -> tuple[list[str], str]:
    """B2 before B10, whatever the locale or the file system."""
    return [
        part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name.casefold())
    ], name


class _FolderWalk:
    def __init__(self, projects: Projects) -> None:
        self.projects = projects
        self.found = DiscoveredFiles()
        self.ignored: set[str] = set()
        self.seen: set[tuple[int, int] | str] = set()

    def first_visit(self, path: str) -> os.stat_result | None:
        """Guards against links that loop, and files reached twice."""
        try:
            status = os.stat(path)
        except (OSError, ValueError) as error:
            why = getattr(error, "strerror", "its name is not valid")
            self.found.problems.append(Problem(path, None, "", f"cannot be read: {why}"))
            return None
        identity = (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)
        if identity in self.seen:
            return None
        self.seen.add(identity)
        return status

    def file(self, path: str, named: bool, root: int) -> None:
        name = os.path.basename(path).lower()
        # A shell's *.xlsx takes in the lock file that Excel keeps beside an open workbook.
        is_lock = name.startswith("~$") and format_of(name) == "workbook"
        if (name == NAME or is_lock) and os.path.exists(path):
            self.found.ignored += [path] * named
        elif status := self.first_visit(path):
            self.found.files.append(File(path, named, status.st_size, root))

    def folder(self, top: str, root: int) -> None:
        waiting = [(top, True)]
        while waiting:
            path, is_folder = waiting.pop()
            if not is_folder:
                self.file(path, False, root)
            elif self.first_visit(path):
                waiting += reversed(self.children(path))
            elif path == top:
                self.found.folders.pop(root, None)  # already walked under an earlier path

    def children(self, folder: str) -> list[tuple[str, bool]]:
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: _natural(entry.name))
        except OSError as error:
            self.found.problems.append(
                Problem(folder, None, "", f"cannot be read: {error.strerror}")
            )
            return []
        project, kept = self.projects.of_folder(folder), []
        for entry in entries:
            path = entry.name if folder == os.curdir else entry.path
            is_folder = os.path.isdir(path) if entry.is_symlink() else entry.is_dir()
            if not (is_folder or format_of(entry.name)):
                self.found.ignored += [path] * entry.name.lower().endswith(_UNREAD)
                continue
            hidden = entry.name.startswith((".", "~$")) or entry.name in (
                "node_modules",
                "__pycache__",
            )
            foreign = is_folder and os.path.exists(os.path.join(path, "pyvenv.cfg"))
            ignored = self.ignored and os.path.abspath(path) in self.ignored
            if hidden or foreign or ignored or (project and project.excludes(path)):
                self.found.ignored.append(path)
            else:
                kept.append((path, is_folder))
        return kept


def discover(
    paths: Iterable[str], projects: Projects, *, gitignore: bool = False
) -> DiscoveredFiles:
    walk = _FolderWalk(projects)
    walk.found.given = list(paths)
    given = list(enumerate(walk.found.given))
    # Files named outright come first, so that a folder cannot pass over one of them.
    folders = [(root, path) for root, path in given if os.path.isdir(path)]
    for root, path in given:
        if not os.path.isdir(path):
            walk.file(path, True, root)
    named = [os.path.abspath(file.path) for file in walk.found.files]
    for root, path in folders:
        inside = os.path.join(os.path.abspath(path), "")
        others = [os.path.abspath(each) for each in walk.found.folders.values()]
        if not any(each.startswith(inside) for each in named + others):
            walk.found.folders[root] = path
        if gitignore:
            from crackcheck.reading.files.git_ignore import ignored_paths

            walk.ignored = ignored_paths(path)
        walk.folder(os.path.normpath(path), root)
    walk.found.files.sort(key=lambda file: file.root)
    return walk.found
