"""The text in the title block of a calculation sheet. It changes no result."""

import datetime
from typing import Annotated

from crackcheck.member.field_types import OptionalText, Table
from crackcheck.member.fields import TEXT, FieldReader, UnitContext


def _date(value: object, context: UnitContext) -> str:
    """Read any text, or a date as TOML, YAML and workbooks hold one."""
    if isinstance(value, datetime.date):
        return str(value).removesuffix(" 00:00:00")
    text: str = TEXT.read(value, context)
    return text


class TitleBlock(Table):
    """The project's details, for the calculation sheet."""

    name: OptionalText = None
    number: OptionalText = None
    client: OptionalText = None
    prepared_by: OptionalText = None
    checked_by: OptionalText = None
    date: Annotated[str | None, FieldReader(_date, {"type": "string"})] = None
    revision: OptionalText = None
