"""Finds the member files under the paths that the user gave, in a stable order."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from crackcheck.reading.project import PROJECT_FILE_NAME, Projects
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
# Files with these endings are not read but may hold members, so they are reported as ignored.
_UNSUPPORTED_ENDINGS = (".xlsb", ".fods", *(f"{ending}.txt" for ending in FORMATS))
_TOOL_FOLDERS = ("node_modules", "__pycache__")


def format_of(file: str) -> str | None:
    """Return "toml", "yaml", "csv" or "workbook" from a file's ending, or None for any other."""
    return FORMATS.get(os.path.splitext(file)[1].lower())


class InputFile(NamedTuple):
    """A file that may hold members."""

    path: str
    named_by_user: bool  # the user named this file, so it is never ignored
    size: int = 0
    root: int = 0  # the index of the given path under which it was found


@dataclass
class DiscoveredFiles:
    """The files that a search found, the paths that it ignored, and its problems."""

    files: list[InputFile] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    folders: dict[int, str] = field(default_factory=dict)  # given folders that must hold members
    ignored: list[str] = field(default_factory=list)
    given: list[str] = field(default_factory=list)

    def all_problems(self, roots_with_members: set[int]) -> list[Problem]:
        """Return the search's problems, and one for each given path that held no members."""
        empty = [path for root, path in self.folders.items() if root not in roots_with_members]
        if not (roots_with_members or empty or self.problems):
            empty = self.given
        return self.problems + [Problem(path, None, "", "holds no members") for path in empty]


def _natural_sort_key(name: str) -> tuple[list[str], str]:
    """Return a key that sorts B2 before B10, whatever the locale or the file system."""
    parts = re.split(r"(\d+)", name.casefold())
    return [part.zfill(20) if part.isdigit() else part for part in parts], name


class _FolderWalk:
    def __init__(self, projects: Projects) -> None:
        self.projects = projects
        self.discovered = DiscoveredFiles()
        self.ignored: set[str] = set()
        self.seen: set[tuple[int, int] | str] = set()

    def first_visit(self, path: str) -> os.stat_result | None:
        """Return the status of a path, or None if it is unreadable or was visited before.

        This guards against links that loop, and against files that are reached twice.
        """
        try:
            status = os.stat(path)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", "its name is not valid")
            self.discovered.problems.append(Problem(path, None, "", f"cannot be read: {reason}"))
            return None
        identity = (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)
        if identity in self.seen:
            return None
        self.seen.add(identity)
        return status

    def add_file(self, path: str, named: bool, root: int) -> None:
        """Add a file, unless it is a project's settings, a lock file, or already added."""
        name = os.path.basename(path).lower()
        # In a shell, *.xlsx also matches the lock file that Excel keeps beside an open workbook.
        is_lock = name.startswith("~$") and format_of(name) == "workbook"
        if (name == PROJECT_FILE_NAME or is_lock) and os.path.exists(path):
            self.discovered.ignored += [path] * named
        elif status := self.first_visit(path):
            self.discovered.files.append(InputFile(path, named, status.st_size, root))

    def add_folder(self, top: str, root: int) -> None:
        """Add the files in a folder and in all the folders below it."""
        waiting = [(top, True)]
        while waiting:
            path, is_folder = waiting.pop()
            if not is_folder:
                self.add_file(path, False, root)
            elif self.first_visit(path):
                waiting += reversed(self.children(path))
            elif path == top:
                self.discovered.folders.pop(root, None)  # already walked under an earlier path

    def children(self, folder: str) -> list[tuple[str, bool]]:
        """Return each path in a folder that is not ignored, and whether it is a folder."""
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: _natural_sort_key(entry.name))
        except OSError as error:
            reason = f"cannot be read: {error.strerror}"
            self.discovered.problems.append(Problem(folder, None, "", reason))
            return []
        project, kept = self.projects.of_folder(folder), []
        for entry in entries:
            path = entry.name if folder == os.curdir else entry.path
            is_folder = os.path.isdir(path) if entry.is_symlink() else entry.is_dir()
            if not (is_folder or format_of(entry.name)):
                if entry.name.lower().endswith(_UNSUPPORTED_ENDINGS):
                    self.discovered.ignored.append(path)
                continue
            hidden = entry.name.startswith((".", "~$")) or entry.name in _TOOL_FOLDERS
            is_virtualenv = is_folder and os.path.exists(os.path.join(path, "pyvenv.cfg"))
            ignored = self.ignored and os.path.abspath(path) in self.ignored
            if hidden or is_virtualenv or ignored or (project and project.excludes(path)):
                self.discovered.ignored.append(path)
            else:
                kept.append((path, is_folder))
        return kept


def discover(
    paths: Iterable[str], projects: Projects, *, gitignore: bool = False
) -> DiscoveredFiles:
    """Return the files that may hold members, among and under the given paths.

    Named files are added first, so that they are not ignored when their folder is searched.
    """
    walk = _FolderWalk(projects)
    walk.discovered.given = list(paths)
    given = list(enumerate(walk.discovered.given))
    folders = [(root, path) for root, path in given if os.path.isdir(path)]
    for root, path in given:
        if not os.path.isdir(path):
            walk.add_file(path, True, root)
    named = [os.path.abspath(file.path) for file in walk.discovered.files]
    for root, path in folders:
        inside = os.path.join(os.path.abspath(path), "")
        others = [os.path.abspath(other) for other in walk.discovered.folders.values()]
        if not any(other.startswith(inside) for other in named + others):
            walk.discovered.folders[root] = path
        if gitignore:
            from crackcheck.reading.files.git_ignore import ignored_paths

            walk.ignored = ignored_paths(path)
        walk.add_folder(os.path.normpath(path), root)
    walk.discovered.files.sort(key=lambda file: file.root)
    return walk.discovered
