"""crackcheck suggest"""

import contextlib
import os
from collections.abc import Callable
from functools import partial
from itertools import count, groupby
from typing import TYPE_CHECKING, Annotated

import typer

from crackcheck.cli import options

if TYPE_CHECKING:
    from crackcheck.analysis.member_analysis import Analysis
    from crackcheck.cli.examine import Examined
    from crackcheck.design import Advice


def _needed(analysis: "Analysis", stated: list[str]) -> dict[str, float]:
    """By face, the steel area that strength needs."""
    from crackcheck.analysis.detailing_locations import sites
    from crackcheck.member.fields import Measure, UnitContext
    from crackcheck.units import STEEL_AREA, STRIP

    units, needed = analysis.units, {}
    context = UnitContext(analysis.member.units, STRIP[units.system] if units.slab else None)
    faces = sorted({e.face.fibre for at in sites(analysis) for e in at.faces if e.face.fibre})
    if analysis.member.section and analysis.member.section.diameter:
        faces, names = ["bottom"], {"rim": "bottom"}  # where a file's rings are kept
    else:
        names = {"bottom": "bottom", "top": "top"}
    for text in stated:
        face, _, area = text.rpartition("=")
        if not face and len(faces) != 1:
            raise typer.BadParameter(
                'say which face, as in "bottom=1200 mm2"', param_hint="--required-area"
            )
        face = names[options.one_of("--required-area", face, tuple(names))] if face else faces[0]
        try:
            needed[face] = Measure(STEEL_AREA, 20, 2e5).read(area, context)
        except ValueError as error:
            raise typer.BadParameter(
                ascii(str(error))[1:-1], param_hint="--required-area"
            ) from None
    return needed


def _is_a_suggestion(file: str) -> bool:
    from crackcheck.output.terminal.suggestions import BANNER

    if not os.path.isfile(file):
        return False
    with contextlib.suppress(OSError), open(file, "rb") as stream:
        return stream.read(len(BANNER)) == BANNER.encode()
    return False


def _advised(found: "Examined", stated: list[str], say: Callable[[str], None]) -> list["Advice"]:
    """The members of an export that one file stands for share their bars, and so their advice."""
    from crackcheck.design import advise
    from crackcheck.design.building import Building

    sharing = [list(own) for _, own in groupby(found.sound, lambda each: id(each[1].member.source))]
    if stated and len(sharing) + sum(bool(each.errors) for each, _ in found.members) > 1:
        raise typer.BadParameter("is for a file with one member", param_hint="--required-area")
    advice, trials = [], count(1)

    def tried(name: str) -> None:
        say(f"Sizing {name[:30]}: {next(trials):,} layouts tried")

    for members in sharing:
        building = Building(members) if members[0][1].member.imported else None
        result, drawn = (building.result, building.drawn) if building else members[0]
        needed = _needed(drawn, stated)
        advice.append(advise(result, drawn, needed, building, partial(tried, result.name)))
    return advice


def suggest(
    file: options.File,
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="FILE.toml", help="Write the member with the lightest."
        ),
    ] = None,
    required_area: Annotated[
        list[str] | None,
        typer.Option(
            metavar="[FACE=]AREA",
            help='The steel that strength needs, as in "2.4 in2" or "top=900 mm2". '
            "Allows less than the file has.",
        ),
    ] = None,
    strict: options.Strict = False,
    form: options.TableOrJson = "table",
) -> None:
    """Find the lightest bars that pass. Exit 1 if nothing does."""
    from crackcheck.cli import streams
    from crackcheck.cli.examine import Examined, examine_each
    from crackcheck.cli.progress import progress, searching
    from crackcheck.output.formats import json_format
    from crackcheck.output.summary import Summary
    from crackcheck.output.terminal import suggestions
    from crackcheck.reading.discovery import discover
    from crackcheck.reading.reader import Reader

    as_json, stated = options.wants_json(form), required_area or []
    if output is not None and (
        not output.lower().endswith(".toml") or output.lower().endswith("crackcheck.toml")
    ):
        raise typer.BadParameter("name a member file that ends in .toml", param_hint="--output")
    reader, summary = Reader(options.policy(strict, None)), Summary()
    files = discover([file], reader.projects)
    with progress(files, reader) as advance:
        found = Examined(list(examine_each(files, reader, summary, advance=advance)), summary)
    if output is not None:
        inputs = {file, *(result.file for result, _ in found.members)}
        streams.guard([output], inputs, members_too=not _is_a_suggestion(output))
    streams.complain(errors := found.summary.errors)
    with searching() as say:
        advice = _advised(found, stated, say)
    if as_json:
        members = [suggestions.to_dict(each, bool(stated)) for each in advice]
        streams.show(json_format.whole(members=members, errors=errors), for_programs=True)
    for number, each in enumerate(() if as_json else advice):
        streams.show(
            ["\n" * (number > 0), *suggestions.as_table(each, bool(stated), streams.screen())]
        )
    if output is not None and not errors and any(each.layouts for each in advice):
        streams.write_file(output, [suggestions.as_toml(advice, os.path.dirname(output))])
        streams.complain([f"Wrote {output}."])
    raise typer.Exit(2 if errors else 0 if all(each.layouts for each in advice) else 1)
