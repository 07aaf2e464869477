"""crackcheck report"""

from math import inf
from typing import Annotated

import typer

from crackcheck.cli import options

_LONG = 20  # members, from which a run shows its progress


def report(
    paths: options.Paths,
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="FILE", help="The page to write.")
    ] = "calc.html",
    everything: Annotated[
        bool, typer.Option("--all", help="Work every check of every member, at every place.")
    ] = False,
    strict: options.Strict = False,
    require: options.Require = None,
) -> None:
    """Write a calculation sheet to check and sign. Exit codes are those of run."""
    from crackcheck.cli import streams
    from crackcheck.cli.examine import examine_each
    from crackcheck.cli.progress import progress
    from crackcheck.output.sheet.page import CalculationSheet
    from crackcheck.output.summary import Summary
    from crackcheck.reading.discovery import discover
    from crackcheck.reading.reader import Reader

    streams.guard([output], paths)
    reader, summary = Reader(options.policy(strict, require)), Summary()
    found = discover(paths, reader.projects)
    worked = inf if everything else 1  # the first may turn out to be the only one
    with CalculationSheet(everything=everything) as page:
        with progress(found, reader, _LONG) as advance:
            members = examine_each(found, reader, summary, worked=worked, advance=advance)
            for result, analysis in members:
                project = reader.projects.of_file(result.file)
                page.add(result, analysis, project.file if project else None)
        streams.complain(summary.errors)
        if summary.members > summary.counts["error"]:
            streams.write_file(output, page.chunks(summary))
            streams.say(f"Wrote {output}. {summary.totals()}")
    raise typer.Exit(summary.exit_code)
