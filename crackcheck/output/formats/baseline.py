"""Finds what became better or worse since an earlier run, from that run's JSON."""

import json
import os
from collections import Counter
from collections.abc import Iterable
from functools import partial
from typing import Any, NamedTuple

from crackcheck.output.formats.json_format import SCHEMA_VERSION
from crackcheck.output.summary import Change
from crackcheck.reading.files.text import decode, input_error, read_bytes
from crackcheck.result import SEVERITY

CheckRow = tuple[str, str, str, float | None]  # id, location, status, utilisation
_Verdict = tuple[str, float | None]  # status, utilisation
MIN_CHANGE = 0.005  # in utilisation
_MAX_BYTES = 2 << 30
_ORDER = ("worse", "removed", "new", "better")


class _BaselineMember(NamedTuple):
    sheet: str | None  # None in results from release 0.1.0, which did not give it
    group: str | None
    status: str
    checks: list[CheckRow]


def _reduce_check(table: dict[str, Any]) -> Any:
    """Reduce a check to its id, location, status and utilisation while the JSON is parsed.

    The details that are dropped make up most of the document.
    """
    if "utilisation" not in table or "id" not in table:
        return table
    utilisation = table["utilisation"]
    if table["status"] not in SEVERITY:
        raise ValueError
    id_, location = str(table["id"]), str(table["location"])
    return (id_, location, table["status"], utilisation and float(utilisation))


def _numbered(checks: Iterable[CheckRow]) -> dict[tuple[str, str, int], _Verdict]:
    """Return each check's status and utilisation, by its id, location and repeat number."""
    seen: Counter[tuple[str, str]] = Counter()
    numbered = {}
    for id_, location, status, utilisation in checks:
        if status != "skip":
            seen[id_, location] += 1
            numbered[id_, location, seen[id_, location]] = status, utilisation
    return numbered


def _direction(old: _Verdict, new: _Verdict) -> str | None:
    """Return "worse" or "better", or None if the change is too small to report."""
    increase: float = SEVERITY[new[0]] - SEVERITY[old[0]]
    if not increase and old[1] is not None and new[1] is not None:
        increase = new[1] - old[1]
    return None if abs(increase) < MIN_CHANGE else "worse" if increase > 0 else "better"


class Baseline:
    """The results of an earlier run, and the changes from them that have been found so far."""

    def __init__(self, file: str) -> None:
        text = decode(file, read_bytes(file, _MAX_BYTES))[0]
        self.members: dict[tuple[str, str], list[_BaselineMember]] = {}
        self._changes: list[Change] = []
        try:
            document = json.loads(text, object_hook=_reduce_check)
            if document["schema_version"] != SCHEMA_VERSION:
                raise ValueError
            for member in document["members"]:
                parsed = all(isinstance(check, tuple) for check in member["checks"])
                if member["status"] not in SEVERITY or not parsed:
                    raise ValueError
                key = self._key(member["file"], str(member["name"]))
                sheet = str(member["sheet"]) if "sheet" in member else None
                group = None if member.get("group") is None else str(member["group"])
                earlier = _BaselineMember(sheet, group, member["status"], member["checks"])
                self.members.setdefault(key, []).append(earlier)
        except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError):
            raise input_error(file, "is not a result of `crackcheck run --format json`") from None

    @staticmethod
    def _key(file: str, name: str) -> tuple[str, str]:
        return os.path.normpath(file.replace("\\", "/")).replace(os.sep, "/"), name

    def compare(
        self, file: str, sheet: str, name: str, status: str, rows: list[CheckRow], group: str | None
    ) -> None:
        """Record how one member differs from the baseline."""
        changed, record = partial(Change, sheet=sheet, group=group), self._changes.append
        same_name = self.members.get(self._key(file, name), [])
        sources = ((sheet, group), (None, group))
        match = next((i for i, m in enumerate(same_name) if (m.sheet, m.group) in sources), None)
        if match is None:
            record(changed("new", file, name, "", "", None, status))
            return
        _, _, old_status, old_rows = same_name.pop(match)
        if "error" in (status, old_status):
            if direction := _direction((old_status, None), (status, None)):
                record(changed(direction, file, name, "", "", old_status, status))
            return
        before, after = _numbered(old_rows), _numbered(rows)
        for key in before | after:
            old, new = before.get(key), after.get(key)
            # A check that no longer runs is reported as removed, and never as better.
            change = _direction(old, new) if old and new else "removed" if old else "new"
            if change:
                (was, old_ratio), (now, new_ratio) = old or (None, None), new or (None, None)
                record(changed(change, file, name, *key[:2], was, now, old_ratio, new_ratio))

    def changes(self) -> list[Change]:
        """Return the changes, worst first. Call this after every member has been compared."""
        removed = [
            Change("removed", file, name, "", "", status, None, sheet=sheet or "", group=group)
            for (file, name), unmatched in self.members.items()
            for sheet, group, status, _ in unmatched
        ]
        return sorted(self._changes + removed, key=lambda change: _ORDER.index(change.change))
