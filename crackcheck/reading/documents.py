"""Reads the entries of a TOML or YAML file: one member, or [[members]] with shared values."""

from collections.abc import Iterator

from crackcheck.member.source import KeyPath
from crackcheck.reading.discovery import InputFile
from crackcheck.reading.file_detection import text_looks_like_member, values_look_like_members
from crackcheck.reading.files import toml_file
from crackcheck.reading.files.entry import Entry, KeyLocations, Scope
from crackcheck.reading.files.limits import MAX_DOCUMENT_BYTES
from crackcheck.reading.files.text import decode, file_stem, input_error, read_bytes
from crackcheck.result import InputError


def _parse(file: InputFile, language: str, code_page: str) -> tuple[list[Scope], str] | None:
    """Return the file's documents and any assumed encoding, or None if it is not a member file."""
    text = None
    try:
        text, encoding = decode(file.path, read_bytes(file.path, MAX_DOCUMENT_BYTES), code_page)
        if language == "toml":
            scopes = toml_file.parse(file.path, text)
        else:
            from crackcheck.reading.files import yaml_file

            scopes = yaml_file.parse(file.path, text)
    except InputError:
        if file.named_by_user or text is None or text_looks_like_member(text):
            raise
        return None
    if not any(scope.values for scope in scopes):
        raise input_error(file.path, "is empty; `crackcheck init` writes a member to start from")
    if file.named_by_user or any(values_look_like_members(scope.values) for scope in scopes):
        return scopes, encoding
    return None


def _split_members(scope: Scope, stem: str, encoding: str) -> Iterator[Entry]:
    """Yield an entry for each of a document's [[members]], with its other values as defaults.

    Each entry keeps only its own line numbers, so it can be sent to another process alone.
    """
    (values, locations), file = scope, scope.locations.file
    members = values["members"]
    if not (isinstance(members, list) and members and all(isinstance(m, dict) for m in members)):
        line = locations.find(("members",)).line
        raise input_error(file, "should be a list of one or more tables", line, "members")
    member_lines: list[dict[KeyPath, int]] = [{} for _ in members]
    shared_lines: dict[KeyPath, int] = {}
    for path, line in locations.lines.items():
        if path[:1] != ("members",):
            shared_lines[path] = line
        elif len(path) > 1 and isinstance(path[1], int) and path[1] < len(member_lines):
            member_lines[path[1]][path[2:]] = line
    shared = {key: value for key, value in values.items() if key not in ("members", "name")}
    defaults = Scope(shared, KeyLocations(file, shared_lines))
    prefix = values.get("name") if isinstance(values.get("name"), str) else stem
    for number, (member, lines) in enumerate(zip(members, member_lines, strict=True), 1):
        scopes = (defaults, Scope(member, KeyLocations(file, lines)))
        yield Entry(file, f"{prefix} {number}", lines.get((), 1), scopes, encoding)


def entries(file: InputFile, language: str, code_page: str = "") -> Iterator[Entry]:
    """Yield an entry for each member in the file, or nothing if it is not a member file."""
    if (parsed := _parse(file, language, code_page)) is None:
        return
    scopes, encoding = parsed
    stem = file_stem(file.path).encode(errors="replace").decode().strip() or "member"
    for number, scope in enumerate(scopes, 1):
        name = stem if len(scopes) == 1 else f"{stem} {number}"
        if "members" in scope.values:
            yield from _split_members(scope, name, encoding)
        else:
            line = 1 if len(scopes) == 1 else scope.locations.lines[()]
            yield Entry(file.path, name, line, (scope,), encoding)
