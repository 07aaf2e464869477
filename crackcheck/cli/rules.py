"""The `crackcheck rules` command."""

from typing import Annotated

import typer

from crackcheck.cli import options


def rules(
    code: Annotated[str | None, typer.Option(metavar="NAME", help="Show only this code.")] = None,
    format_name: options.TableOrJson = "table",
) -> None:
    """Describe what each check does under each design code."""
    from crackcheck.check_ids import CHECKS
    from crackcheck.cli import streams
    from crackcheck.codes import EDITIONS, edition
    from crackcheck.codes.restraint_methods import METHODS, restraint_method
    from crackcheck.output.formats import json_format
    from crackcheck.output.terminal.styled_text import paint, wrapped

    names = [options.code_name(code)] if code else list(EDITIONS)
    by_code = {id_: {name: edition(name).rules[id_] for name in names} for id_ in CHECKS}
    methods = {name: restraint_method(name) for name in METHODS}
    by_method = {
        id_: {name: method.rules[id_] for name, method in methods.items() if id_ in method.rules}
        for id_ in CHECKS
    }
    if options.wants_json(format_name):
        listed = [
            {"id": id_, "description": text, "codes": by_code[id_], "methods": by_method[id_]}
            for id_, text in CHECKS.items()
        ]
        streams.write_output(json_format.command_document(rules=listed), for_programs=True)
        return
    screen, lines = streams.screen(), []
    for id_, code_rules in by_code.items():
        lines += [paint(id_, "bold", screen) + "\n", wrapped(CHECKS[id_] + ".", screen, "  ")]
        for rule in dict.fromkeys(code_rules.values()):
            codes = ", ".join(name for name in names if code_rules[name] == rule)
            lines.append(wrapped(f"{codes}: {rule}", screen, "  - ", "    "))
        for name, rule in by_method[id_].items():
            heading = f'{methods[name].title}, under any code with restraint.method = "{name}"'
            lines.append(wrapped(f"{heading}: {rule}", screen, "  - ", "    "))
    streams.write_output(lines)
