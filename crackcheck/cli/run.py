"""crackcheck run"""

import os
from itertools import zip_longest
from typing import Annotated

import typer

from crackcheck.cli import options
from crackcheck.output import FORMATS, format_for, formatter

STANDARD_OUTPUT = "-"


def _destinations(formats: list[str], outputs: list[str]) -> list[tuple[str, str]]:
    """Each format with where it goes: paired in order, the odd one out to standard output."""
    from crackcheck.cli.streams import descriptor_of

    pairs = [
        (
            options.one_of("--format", name, FORMATS) if name else format_for(file),
            file or STANDARD_OUTPUT,
        )
        for name, file in zip_longest(formats, outputs)
    ]
    on_screen = [name for name, file in pairs if file == STANDARD_OUTPUT]
    if len(on_screen) > 1:
        why = "only one can go to standard output; give each of the others an --output"
        raise typer.BadParameter(why, param_hint="--format")
    taken = on_screen or any(descriptor_of(file) == 1 for file in outputs)
    return pairs if formats or taken else [*pairs, ("table", STANDARD_OUTPUT)]


def run(
    paths: Annotated[
        list[str] | None,
        typer.Argument(metavar="PATH...", help="Member files, schedules or folders."),
    ] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format", "-f", metavar="FORMAT", help=f"{', '.join(FORMATS)}. May be repeated."
        ),
    ] = None,
    outputs: Annotated[
        list[str] | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Where the matching --format goes (- is standard output). Without one, the "
            "file's ending picks the format. May be repeated.",
        ),
    ] = None,
    verbose: Annotated[
        bool, typer.Option("--verbose", "-v", help="Show inputs, assumed defaults and the working.")
    ] = False,
    every_row: Annotated[
        bool, typer.Option("--all", help="Show every row of every member in the table.")
    ] = False,
    strict: options.Strict = False,
    require: options.Require = None,
    code: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Check under this code, not the members' own."),
    ] = None,
    gitignore: Annotated[
        bool,
        typer.Option(
            "--gitignore", help="Pass over what git ignores. With no PATH, check this folder."
        ),
    ] = False,
    baseline: Annotated[
        str | None, typer.Option(metavar="OLD.json", help="Show what changed since that result.")
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs", "-j", min=1, metavar="N", help="Processes. Default: as many as pay."
        ),
    ] = None,
) -> None:
    """Check members in files and folders."""
    from crackcheck.cli import streams
    from crackcheck.cli.batch import Settings
    from crackcheck.cli.collect import collect
    from crackcheck.output.summary import Screen
    from crackcheck.reading.discovery import discover
    from crackcheck.reading.reader import Reader

    if not (paths or gitignore):
        raise typer.BadParameter("name a member file, a schedule or a folder", param_hint="PATH")
    paths = paths or [os.curdir]
    destinations = _destinations(formats or [], outputs or [])
    files = [file for _, file in destinations if file != STANDARD_OUTPUT]
    streams.guard(files, [*paths, *filter(None, [baseline])])
    earlier = None
    if baseline is not None:
        from crackcheck.output.formats.baseline import Baseline

        earlier = Baseline(baseline)
    names = tuple(dict.fromkeys(name for name, _ in destinations))
    settings = Settings(
        options.policy(strict, require, code),
        names,
        verbose and "table" in names,
        bool(earlier),
        every_row,
    )
    reader = Reader(settings.policy)
    found = discover(paths, reader.projects, gitignore=gitignore)
    summary, spools = collect(found, settings, reader, jobs, earlier)

    streams.complain(f"Passed over {path}" for path in sorted(summary.ignored) if verbose)
    streams.complain(summary.errors)
    for name, file in sorted(destinations, key=lambda pair: pair[1] == STANDARD_OUTPUT):
        document = formatter(name).document
        if file == STANDARD_OUTPUT:
            screen = streams.screen()._replace(written=streams.in_step_summary("/dev/stdout"))
            streams.show(document(summary, spools[name], screen), for_programs=name != "table")
        else:
            screen = Screen(written=streams.in_step_summary(file))
            streams.write_file(file, document(summary, spools[name], screen))
    if len(files) == len(destinations):
        streams.complain([summary.totals()])
    raise typer.Exit(summary.exit_code)
