"""Checking many members: in this process or in workers, with the same output either way."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from crackcheck.engine import check
from crackcheck.member.tables import Member
from crackcheck.output import formatter
from crackcheck.reading.discovery import DiscoveredFiles, File
from crackcheck.reading.files.entry import Entry, Values
from crackcheck.reading.merging import inputs
from crackcheck.reading.reader import Reader
from crackcheck.result import Problem, Result

T = TypeVar("T")
U = TypeVar("U")

BATCH = 100  # members, or small files, in one piece of work
SMALL = 16_000  # bytes: a file that a worker can read whole and answer in one go
LARGE_EXPORT = 15_000_000  # bytes: likely to be worth workers, which start while it is read
WORTH_WORKERS = 1000  # members; fewer are done before the workers have started


class Settings(NamedTuple):
    policy: Values
    formats: tuple[str, ...]
    verbose: bool
    baseline: bool
    every_row: bool = False


class Digest(NamedTuple):
    """What the outputs need of one member; small, so that results need not be kept."""

    file: str
    sheet: str
    name: str
    status: str
    errors: list[Problem]
    marks: list[Any]
    group: str | None


class Done(NamedTuple):
    digests: list[Digest]
    fragments: list[list[Any]]  # for each format, one for each member
    files: int  # finished with
    ignored: list[str]
    roots: set[int]  # the given paths under which members were found


class Task(NamedTuple):
    """Small files to read; or some entries of a large one, which was read by the parent."""

    files: list[File]
    entries: list[Entry | Result] | None = None
    last: bool = True
    exported: int = 0  # bytes of the largest export that it points at


def _guarded(step: Callable[[T], U], item: T, entry: Entry | Result) -> U | Result:
    try:
        return step(item)
    except Exception as error:  # one member must not stop the others, nor ever count as passed
        problem = Problem(
            entry.file, entry.line, "", f"internal error, please report it: {error!r}"
        )
        return Result.unreadable(entry.name, entry.file, [problem], entry.sheet)


def _checked(member: Member | Result, verbose: bool) -> Result:
    if isinstance(member, Result):
        return member
    result = check(member, steps=verbose)
    if verbose:
        result.inputs = inputs(member)
    return result


def perform(task: Task, settings: Settings, reader: Reader | None = None) -> Done | Task:
    """A stage at a time: that is a quarter faster than a member at a time, for the CPU's caches.

    A task that points at an export is handed back, since only the parent reads those, once each.
    """
    reader, verbose = reader or Reader(settings.policy), settings.verbose
    by_file = (
        [task.entries]
        if task.entries is not None
        else [list(reader.entries(f)) for f in task.files]
    )
    entries = [entry for own in by_file for entry in own]
    members = [_guarded(reader.member, entry, entry) for entry in entries]
    if groups := [each for each in members if isinstance(each, Member) and each.is_group]:
        from crackcheck.reading.exports.library import path_of

        reader.ignored()
        sizes = (os.path.getsize(path) for path in map(path_of, groups) if os.path.isfile(path))
        return task._replace(exported=max(sizes, default=0))
    checked = partial(_checked, verbose=verbose)
    results = [_guarded(checked, *pair) for pair in zip(members, entries, strict=True)]
    digests = []
    for result in results:
        checks = result.checks if settings.baseline else ()
        marks = [(each.id, each.location, each.status, each.utilisation) for each in checks]
        digests.append(
            Digest(
                result.file,
                result.sheet,
                result.name,
                result.status,
                result.errors,
                marks,
                result.group,
            )
        )
    fragments = [
        [
            write(result, first=not i, verbose=verbose, every_row=settings.every_row)
            for i, result in enumerate(results)
        ]
        for write in (formatter(name).member for name in settings.formats)
    ]
    roots = {file.root for file, own in zip(task.files, by_file, strict=False) if own}
    others = [file.path for file, own in zip(task.files, by_file, strict=False) if not own]
    others += reader.ignored()
    return Done(digests, fragments, len(task.files) * task.last, others, roots)


def _tasks(files: list[File], reader: Reader) -> Iterator[Task]:
    waiting: list[File] = []
    size = 0
    for file in files:
        large = file.size > SMALL
        if waiting and (large or len(waiting) == BATCH or size > 8 * SMALL):
            yield Task(waiting)
            waiting, size = [], 0
        if not large:
            waiting.append(file)
            size += file.size
            continue
        entries = reader.entries(file)
        batch = list(islice(entries, BATCH))
        while following := list(islice(entries, BATCH)):
            yield Task([file], batch, last=False)
            batch = following
        yield Task([file], batch)
    if waiting:
        yield Task(waiting)


def _weight(entry: Entry | Result) -> int:
    """Roughly how many typed members take as long to check."""
    if isinstance(entry, Result) or entry.imported is None:
        return 1
    return 40 if entry.imported.shell else 3


def _split(task: Task, reader: Reader) -> Iterator[Task]:
    """The same work, with an entry for each member of an export."""
    for file in task.files:
        entries: list[Entry | Result] = []
        for entry in reader.entries(file) if task.entries is None else task.entries:
            member = _guarded(reader.member, entry, entry)
            if isinstance(entry, Entry) and isinstance(member, Member) and member.is_group:
                own = _guarded(partial(reader.split, entry), member, entry)
                entries += [own] if isinstance(own, Result) else map(_without_table, own)
            else:
                entries.append(entry)
        size = 2 * BATCH // max(map(_weight, entries), default=1)
        for start in range(0, len(entries) or 1, size):
            last = task.last and start + size >= len(entries)
            yield Task([file], entries[start : start + size], last)


def _without_table(entry: Entry | Result) -> Entry | Result:
    if isinstance(entry, Result) or entry.imported is None:
        return entry
    return entry._replace(imported=entry.imported._replace(table=None))


def likely_members(found: DiscoveredFiles) -> int:
    """A guess from the files' sizes, before any is read."""
    dense = (".csv", ".tsv", ".xlsx", ".xlsm")
    return sum(
        max(file.size // (100 if file.path.lower().endswith(dense) else 800), 1)
        for file in found.files
    )


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _run(
    tasks: Iterable[Task], members: int, settings: Settings, reader: Reader, jobs: int | None
) -> Iterator[Done]:
    workers = min(_cores(), 2 * members // WORTH_WORKERS) if jobs is None else jobs
    answers: Iterator[Done | Task]
    if (workers := min(workers, members)) < 2:
        answers = (perform(task, settings, reader) for task in tasks)
    else:
        from crackcheck.cli.workers import in_order

        answers = in_order(partial(perform, settings=settings), tasks, workers, Task([]))
    for answer in answers:
        if isinstance(answer, Done):
            yield answer
            continue
        if answer.exported > LARGE_EXPORT:
            yield from _run(_split(answer, reader), 2 * WORTH_WORKERS, settings, reader, jobs)
            continue
        parts = list(_split(answer, reader))
        count = sum(_weight(entry) for part in parts for entry in part.entries or ())
        yield from _run(parts, count, settings, reader, jobs if count > 3 * BATCH else 1)


def process(
    found: DiscoveredFiles, settings: Settings, reader: Reader, jobs: int | None
) -> Iterator[Done]:
    """In the order of the files, however many workers there are."""
    yield from _run(_tasks(found.files, reader), likely_members(found), settings, reader, jobs)
    if missed := reader.groups and reader.groups.missed():
        yield from _run([Task([], [*missed])], 0, settings, reader, 1)
