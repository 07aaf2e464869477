"""crackcheck compare"""

from typing import Annotated

import typer

from crackcheck.cli import options


def compare(
    file: options.File,
    form: options.TableOrJson = "table",
    plot: Annotated[
        str | None, typer.Option(metavar="FILE.svg", help="Draw width against steel stress.")
    ] = None,
) -> None:
    """Show every crack model side by side. Gives no verdict."""
    from crackcheck.cli import streams
    from crackcheck.cli.examine import examine_all
    from crackcheck.engine import model_comparison
    from crackcheck.output.formats import json_format
    from crackcheck.output.sheet import charts
    from crackcheck.output.terminal.model_tables import models
    from crackcheck.output.wording import title
    from crackcheck.reading.files.text import refuse
    from crackcheck.result import Problem

    as_json = options.wants_json(form)
    streams.guard(options.svg_file(plot), [file])
    found = examine_all([file])
    compared = [
        (result, model_comparison.at_widest(analysis, result.checks))
        for result, analysis in found.sound
    ]
    for result, own in compared:
        if not own:
            why = f"{result.name} has nothing to compare: it needs forces, or a span with loads"
            found.summary.add_stray(Problem(result.file, result.line, "", why))
    streams.complain(found.summary.errors)
    if any(each.member.imported and each.member.imported.shell for _, each in found.sound):
        streams.complain(["Shells are compared as strips, without their twist or in-plane shear."])
    if as_json:
        members = [
            {
                "name": r.name,
                "group": r.group,
                "file": r.file,
                "code": r.code,
                "models": [row for c in own for row in c.rows()],
            }
            for r, own in compared
        ]
        streams.show(
            json_format.whole(members=members, errors=found.summary.errors), for_programs=True
        )
    else:
        screen = streams.screen()
        streams.show(
            line
            for result, own in compared
            for each in own
            for line in models(title(result), each, screen)
        )
    if plot is not None and compared:
        sweeps = [each for _, analysis in found.sound for each in model_comparison.sweeps(analysis)]
        if not sweeps:
            raise refuse(file, "has nothing to plot: no steel is in tension")
        streams.write_file(plot, [charts.width_against_stress(sweeps).as_file()])
    raise typer.Exit(2 if found.summary.errors else 0)
