"""The calculation sheet: one self-contained page, filled in member by member."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import ExitStack
from functools import cache, partial
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from crackcheck import __version__
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.output import wording
from crackcheck.output.overview import HEADINGS, TEXT_COLUMNS, summarise
from crackcheck.output.sheet.contents import Detail, contents, findings
from crackcheck.output.sheet.large_model import Shortlist, ShortlistEntry
from crackcheck.output.summary import Summary
from crackcheck.output.terminal import model_tables
from crackcheck.result import Result
from crackcheck.units import figures

_IN_MEMORY = 1 << 20  # bytes of each part; a longer part goes to a temporary file
_PARTS = ("error", "fail", "warn", "pass", "index", "sheets")  # the first four hold findings


def _sha256(file: str) -> str:
    with open(file, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _with_powers(text: str) -> str:
    """Return the text with superscripts in its units, such as in² for in2."""
    return re.sub(r"\b(mm|in|m)([234])\b", lambda m: m[1] + "²³⁴"[int(m[2]) - 2], text)


def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("crackcheck.output.sheet"),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: wording.printable(value) if type(value) is str else value,
    )
    environment.filters |= {"figures": figures, "powers": _with_powers}
    environment.globals |= {
        "version": __version__,
        "wording": wording,
        "findings": findings,
        "remarks": model_tables.remarks,
        "position_text": model_tables.position_text,
        "id": id,
        "text_columns": TEXT_COLUMNS,
    }
    return environment


def _spool() -> IO[str]:
    return SpooledTemporaryFile(_IN_MEMORY, "w+", encoding="utf-8", errors="backslashreplace")


def _title_block(analysis: Analysis | None) -> dict[str, str]:
    project = analysis.member.project if analysis else None
    return {key: text for key, text in project if text} if project else {}


class CalculationSheet(ExitStack):
    """Builds the page from one member at a time, and keeps only each member's text.

    The first member is held back until it is known whether there are others. Members from exports
    are held back until it is known whether the model is large.
    """

    def __init__(self, *, everything: bool) -> None:
        super().__init__()
        self.everything = everything
        self.environment = _environment()
        self.digest = cache(_sha256)
        self.count = 0
        self.first: ShortlistEntry | None = None
        self.shortlist = Shortlist()
        self.title_block: dict[str, str] | None = None  # the fields that all members agree on
        self.parts = {name: self.enter_context(_spool()) for name in _PARTS}

    def add(self, result: Result, analysis: Analysis | None, project_file: str | None) -> None:
        """Add a member. It has no analysis if it could not be checked."""
        entry = ShortlistEntry(result, analysis, project_file)
        if not self.everything and (member := summarise(result)):
            self.shortlist.add(member, entry)
        else:
            self._accept(entry)

    def _accept(self, entry: ShortlistEntry) -> None:
        if self.first is None:
            self.first = entry
            return
        if not self.count:
            self._write_member(self.first)
        self._write_member(entry)

    def _write_member(self, entry: ShortlistEntry) -> None:
        """Write a member's row of the index, its findings and its sheet."""
        result, analysis, project_file = entry
        self.count += 1
        index: Any = self.environment.get_template("index.html").module
        self.parts["index"].write(index.row(result, self.count, bool(analysis)))
        if result.group is None or result.errors or not self.shortlist.overview.is_large:
            self.parts[result.status].write(index.notes(result, self.count, bool(analysis)))
        if analysis:  # a member without an analysis has only its errors to show
            fields = _title_block(analysis)
            shared = fields if self.title_block is None else self.title_block
            self.title_block = dict(shared.items() & fields.items())
            self.parts["sheets"].write(self._sheet(result, analysis, project_file, None))

    def _sheet(
        self, result: Result, analysis: Analysis, project_file: str | None, alone: Summary | None
    ) -> str:
        detail: Detail = "all" if self.everything else "governing" if alone else "summary"
        imported = analysis.member.imported
        files = result.file, project_file, imported and imported.table and imported.table.file
        return self.environment.get_template("member.html").render(
            contents(result, analysis, detail),
            result=result,
            number=self.count,
            detail=detail,
            alone=alone,
            project=_title_block(analysis),
            hashes=[(file, self.digest(file)) for file in files if file],
        )

    def _read(self, *names: str) -> Iterator[Markup]:
        for name in names:
            self.parts[name].seek(0)
            yield from map(Markup, iter(partial(self.parts[name].read, 1 << 16), ""))

    def chunks(self, summary: Summary) -> Iterator[str]:
        """Return the whole page in pieces. At least one member must have been checked."""
        template = self.environment.get_template("report.html")
        for entry in self.shortlist.entries():
            self._accept(entry)
        if self.count:
            return template.generate(
                alone=None,
                summary=summary,
                project=self.title_block,
                model=self.shortlist if self.shortlist.overview.is_large else None,
                headings=HEADINGS,
                notes=self._read(*_PARTS[:4]),
                index=self._read("index"),
                sheets=self._read("sheets"),
            )
        assert self.first is not None
        result, analysis, project_file = self.first
        assert analysis is not None
        sheet = Markup(self._sheet(result, analysis, project_file, summary))
        return template.generate(alone=result, model=None, sheets=[sheet])
