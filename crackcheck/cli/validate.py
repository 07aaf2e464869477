"""The `crackcheck validate` command."""

from typing import Annotated

import typer

from crackcheck.cli import options


def validate(
    format_name: options.TableOrJson = "table",
    plot: Annotated[
        str | None, typer.Option(metavar="FILE.svg", help="Plot predicted against measured.")
    ] = None,
) -> None:
    """Compare the models' predictions with measured tests."""
    from crackcheck import validation
    from crackcheck.cli import streams
    from crackcheck.output.formats import json_format
    from crackcheck.output.sheet import charts
    from crackcheck.output.terminal import model_tables

    as_json = options.wants_json(format_name)
    streams.check_outputs(options.svg_file(plot), [])
    scores = validation.scores()
    listed = [score.to_dict() for score in scores]
    if as_json:
        streams.write_output(json_format.command_document(results=listed), for_programs=True)
    else:
        streams.write_output(model_tables.validation_tables(listed, streams.screen()))
    if plot is not None:
        panels: dict[str, dict[str, list[tuple[float, float]]]] = {}
        for data, model, pairs, fitted in scores:
            title = f"{data.name} ({data.unit})" if data.unit else data.name
            points = [(pair.measured, pair.predicted) for pair in pairs]
            panels.setdefault(title, {})[model + " (fitted)" * fitted] = points
        streams.write_file(plot, [charts.predicted_against_measured(panels).as_file()])
