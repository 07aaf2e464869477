"""The entries of a TOML or YAML file: one member, or [[members]] under shared values."""

import os
from collections.abc import Iterator

from crackcheck.member.source import KeyPath
from crackcheck.reading.discovery import File
from crackcheck.reading.file_detection import text_is_member, values_are_members
from crackcheck.reading.files import toml_file
from crackcheck.reading.files.entry import Entry, KeyLocations, Scope
from crackcheck.reading.files.limits import MAX_DOCUMENT_BYTES
from crackcheck.reading.files.text import decode, read_bytes, refuse
from crackcheck.result import InputError


def _parse(file: File, language: str, stated: str) -> tuple[list[Scope], str] | None:
    """None for a file that is plainly something else."""
    text = None
    try:
        text, encoding = decode(file.path, read_bytes(file.path, MAX_DOCUMENT_BYTES), stated)
        if language == "toml":
            scopes = toml_file.parse(file.path, text)
        else:
            from crackcheck.reading.files import yaml_file

            scopes = yaml_file.parse(file.path, text)
    except InputError:
        if file.named or text is None or text_is_member(text):
            raise
        return None
    if not any(scope.values for scope in scopes):
        raise refuse(file.path, "is empty; `crackcheck init` writes a member to start from")
    if file.named or any(values_are_members(scope.values) for scope in scopes):
        return scopes, encoding
    return None


def _split(scope: Scope, stem: str, encoding: str) -> Iterator[Entry]:
    (values, places), file = scope, scope.places.file
    members = values["members"]
    if not (isinstance(members, list) and members and all(isinstance(m, dict) for m in members)):
        line = places.find(("members",)).line
        raise refuse(file, "should be a list of one or more tables", line, "members")
    # Each member takes its own lines with it, so that it can go to another process alone.
    own: list[dict[KeyPath, int]] = [{} for _ in members]
    common: dict[KeyPath, int] = {}
    for path, line in places.lines.items():
        if path[:1] != ("members",):
            common[path] = line
        elif len(path) > 1 and isinstance(path[1], int) and path[1] < len(own):
            own[path[1]][path[2:]] = line
    shared = {key: value for key, value in values.items() if key not in ("members", "name")}
    defaults = Scope(shared, KeyLocations(file, common))
    prefix = values.get("name") if isinstance(values.get("name"), str) else stem
    for number, (member, lines) in enumerate(zip(members, own, strict=True), 1):
        scopes = (defaults, Scope(member, KeyLocations(file, lines)))
        yield Entry(file, f"{prefix} {number}", lines.get((), 1), scopes, encoding)


def entries(file: File, language: str, stated: str = "") -> Iterator[Entry]:
    if (parsed := _parse(file, language, stated)) is None:
        return
    scopes, encoding = parsed
    stem = os.path.splitext(os.path.basename(file.path))[0]
    stem = stem.encode(errors="replace").decode().strip() or "member"
    for number, scope in enumerate(scopes, 1):
        name = stem if len(scopes) == 1 else f"{stem} {number}"
        if "members" in scope.values:
            yield from _split(scope, name, encoding)
        else:
            line = 1 if len(scopes) == 1 else scope.places.lines[()]
            yield Entry(file.path, name, line, (scope,), encoding)
