"""The `crackcheck schema` command."""

from typing import Annotated

import typer

from crackcheck.cli import options


def schema(
    of: Annotated[str, typer.Argument(metavar="[member|project|result]")] = "member",
) -> None:
    """Print the JSON Schema of a member, a project or a result."""
    import json

    from crackcheck.cli import streams
    from crackcheck.output.formats import json_schemas

    builders = {
        "member": json_schemas.member_schema,
        "project": json_schemas.project_schema,
        "result": json_schemas.result_schema,
    }
    document = builders[options.one_of("the schema", of, builders)]()
    streams.write_output([json.dumps(document, indent=2), "\n"], for_programs=True)
