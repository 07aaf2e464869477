"""From an entry's raw values to a member, or to every problem that it has."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from crackcheck.codes import edition, full_name
from crackcheck.member.fields import FLAG, TEXT, UnitContext, Unread, quoted
from crackcheck.member.source import KeyProblem, Source
from crackcheck.member.tables import Member
from crackcheck.reading import shorthand
from crackcheck.reading.consistency import RULES
from crackcheck.reading.file_detection import holds_a_member
from crackcheck.reading.files.entry import Entry, Scope, Values
from crackcheck.reading.files.limits import MAX_PROBLEMS
from crackcheck.reading.hints import unknown_key
from crackcheck.reading.keys import keys_of
from crackcheck.reading.merging import is_strip, locate, lost_loads, merge, system_of
from crackcheck.result import Problem, Result
from crackcheck.units import STRIP


def _context(values: Values) -> UnitContext:
    system = system_of(values)
    if not is_strip(values):
        return UnitContext(system)
    code = values.get("code")
    customary = edition(code).system if isinstance(code, str) and full_name(code) else "SI"
    return UnitContext(system, STRIP[system or customary])


def _message(error: ErrorDetails) -> str:
    kind, path, value = error["type"], error["loc"], error["input"]
    if kind == "extra_forbidden":
        if len(path) == 1 and isinstance(value, dict) and holds_a_member(value):
            return "unknown key; put a member's keys at the top, or several members in [[members]]"
        return unknown_key(path).text
    if isinstance(value, Unread):
        return value.why
    if kind == "missing":
        return "is missing; add it"
    if path == ("version",):
        return f"{quoted(value)} is not a format that this release reads; it reads version 1"
    if kind == "value_error":
        return str(error["ctx"]["error"])
    if kind == "too_long":
        return f"holds more than {error['ctx']['max_length']} entries"
    wanted = "a list of tables" if kind == "tuple_type" else "a table of keys"
    return (
        f"is empty; it should be {wanted}"
        if value is None
        else f"should be {wanted}, not {quoted(value)}"
    )


def _field_faults(errors: list[ErrorDetails], partly: bool) -> Iterator[KeyProblem]:
    messages = [
        (error["loc"], _message(error), error["type"]) for error in errors[: 10 * MAX_PROBLEMS]
    ]
    # A misspelt key is one mistake, not an unknown key and a missing one.
    unknown = [path for path, _, kind in messages if kind == "extra_forbidden"]
    meant = {(*path[:-1], unknown_key(path).intended_key) for path in unknown}
    # Until `units` and `type` can be read, nobody knows what units the rest should have.
    failed = {path for path, _, _ in messages}
    moot = [
        words
        for key, words in (("units", "has no unit"), ("type", "is a unit of"))
        if (key,) in failed
    ]
    for path, text, kind in messages:
        if not ((kind == "missing" and (partly or path in meant)) or any(w in text for w in moot)):
            yield path, text


def _sound_part(
    values: Values, errors: list[ErrorDetails], context: UnitContext
) -> tuple[Member, set[str]]:
    """A member of those tables that have nothing wrong, and their names."""
    sound = set(keys_of(Member)) - {error["loc"][0] for error in errors if error["loc"]}
    if any(error["type"] == "extra_forbidden" and len(error["loc"]) == 1 for error in errors):
        sound &= {*values, "type"}  # an absent table may be the misspelt one
    stand_ins: Values = {"code": "?", "concrete": {}, "steel": {}}
    kept = stand_ins | {key: value for key, value in values.items() if key in sound}
    return Member.model_validate(kept, context=context), sound


def _validate(values: Values, partly: bool = False) -> tuple[Member, list[KeyProblem]]:
    context = _context(values)
    faults: list[KeyProblem] = []
    try:
        member, sound = Member.model_validate(values, context=context), None
    except ValidationError as invalid:
        errors = invalid.errors(include_url=False)
        faults += _field_faults(errors, partly)
        member, sound = _sound_part(values, errors, context)
    if not partly:
        for tables, rule in RULES:
            if sound is None or tables <= sound:
                faults += rule(member)
    return member, faults


def _problems(source: Source, faults: list[KeyProblem]) -> list[Problem]:
    problems = sorted(
        dict.fromkeys(source.problem(*fault) for fault in faults),
        key=lambda problem: (problem.file != source.file, problem.line or 0),
    )
    if len(problems) > MAX_PROBLEMS:
        more = Problem(source.file, None, "", "there are more problems; mend these first")
        return [*problems[:MAX_PROBLEMS], more]
    return problems


def check_defaults(scope: Scope) -> list[Problem]:
    """What is wrong with shared defaults on their own, where nothing need be complete."""
    source = Source(scope.places.file, 1, scope.places.find, scope.values)
    return _problems(source, _validate(scope.values, partly=True)[1])


def _tighten(values: Values, layers: Sequence[Values]) -> None:
    """`strict` and `require` only ever add up: a member cannot loosen its project's."""
    demands: list[Any] = []
    for layer in layers:
        required = layer.get("require", [])
        demands += required if isinstance(required, list) else [required]
        with suppress(ValueError):  # validation reports it
            if FLAG.read(layer.get("strict", False), UnitContext()):
                values["strict"] = True
    values.pop("require", None)
    if demands:
        values["require"] = demands


def to_member(
    entry: Entry, defaults: Scope | None = None, policy: Values | None = None
) -> Member | Result:
    """The member; or, if it cannot be read, a result that holds its problems."""
    scopes = (defaults, *entry.scopes) if defaults else entry.scopes
    values = merge(scopes)
    values.setdefault("name", entry.name)
    moved = shorthand.expand(values)
    _tighten(values, [*(scope.values for scope in scopes), policy or {}])
    notes = (("encoding", entry.encoding), *entry.notes) if entry.encoding else entry.notes
    source = Source(
        entry.file,
        entry.line,
        partial(locate, scopes, moved),
        values,
        notes,
        entry.sheet,
        entry.loose_depth,
    )
    member, faults = _validate(values)
    faults += lost_loads(scopes)
    if not faults:
        member.attach(source)
        if policy and policy.get("code"):
            from crackcheck.reading.recoding import recoded

            member, faults = recoded(member, policy["code"])
    if not faults:
        return member
    try:
        name = TEXT.read(values["name"], UnitContext())
    except ValueError:
        name = entry.name
    return Result.unreadable(name, entry.file, _problems(source, faults), entry.sheet)
