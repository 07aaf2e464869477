"""The arguments and options that several commands share."""

from collections.abc import Iterable
from typing import Annotated

import typer

PATHS_ARGUMENT = typer.Argument(metavar="PATH...", help="Member files, schedules or folders.")
Paths = Annotated[list[str], PATHS_ARGUMENT]
MemberFile = Annotated[str, typer.Argument(metavar="FILE", help="A member file or a schedule.")]
TableOrJson = Annotated[str, typer.Option("--format", metavar="table|json", help="Output format.")]
Strict = Annotated[bool, typer.Option("--strict", help="Treat a warning as a failure.")]
Require = Annotated[
    list[str] | None,
    typer.Option(metavar="CHECKS", help="Fail if these are skipped. Example: fatigue,deflection."),
]


def one_of(option: str, value: str, choices: Iterable[str]) -> str:
    """Return the choice that the value names, ignoring case. Raise a usage error if none does."""
    from crackcheck.member.fields import not_one_of

    for choice in choices:
        if choice.lower() == value.strip().lower():
            return choice
    raise typer.BadParameter(not_one_of(ascii(value)[1:-1], choices), param_hint=option)


def code_name(spelling: str) -> str:
    """Return the full name of a design code. Raise a usage error if it is not supported."""
    from crackcheck.codes import full_name, refusal_reason

    if name := full_name(spelling):
        return name
    raise typer.BadParameter(f"{spelling!a} {refusal_reason(spelling)}", param_hint="--code")


def policy(strict: bool, require: list[str] | None, code: str | None = None) -> dict[str, object]:
    """Return the member keys that --strict, --require and --code override."""
    from crackcheck.check_ids import CHECK_NAMES

    listed = (name for value in require or () for name in value.split(","))
    names = [one_of("--require", name, CHECK_NAMES) for name in listed]
    return {"strict": strict, "require": names, "code": None if code is None else code_name(code)}


def wants_json(format_name: str) -> bool:
    """Whether --format asks for JSON rather than a table."""
    return one_of("--format", format_name, ("table", "json")) == "json"


def svg_file(plot: str | None) -> list[str]:
    """Return the --plot file in a list, or an empty list. Raise a usage error if it is not SVG."""
    if plot is not None and not plot.lower().endswith(".svg"):
        raise typer.BadParameter("name a file that ends in .svg", param_hint="--plot")
    return [] if plot is None else [plot]
