"""crackcheck init --from"""

import os

from crackcheck.cli import streams
from crackcheck.member.tables import STRIPS
from crackcheck.output.export_starter import pointing_at
from crackcheck.reading.exports.contents import UNKNOWN, Contents, TableSummary
from crackcheck.reading.files.text import refuse
from crackcheck.units import System


def survey(export: str, kind: str | None) -> tuple[str, TableSummary]:
    """The type of member, unless it is given, and the tables that such a member would take."""
    found = {each.kind: each for each in Contents(export).survey()}
    if not found:
        raise refuse(export, f"{UNKNOWN}; for another table, write analysis.columns by hand")
    kind = kind or ("beam" if "frame" in found else "slab")
    for table in ("shell", "strip") if kind in STRIPS else ("frame", "strip"):
        if table in found:
            return kind, found[table]
    suits = "slab or wall" if "shell" in found else "beam"
    raise refuse(export, f"has no forces for a {kind}; give --type {suits}")


def write(
    file: str, export: str, found: TableSummary, kind: str, code: str, system: System, language: str
) -> None:
    try:
        path = os.path.relpath(export, os.path.dirname(file) or os.curdir)
    except ValueError:  # on another drive
        path = os.path.abspath(export)
    text = pointing_at(
        path.replace(os.sep, "/"),
        found.members,
        found.cases,
        columns=found.columns,
        kind=kind,
        code=code,
        system=system,
        language=language,
    )
    streams.write_file(file, text)
    streams.say(
        f"Wrote {file}, which lists the export's members ({len(found.members):,}) and cases"
        f" ({len(found.cases):,}). Fill in analysis.service, and put in your own section and bars."
        f" Next: crackcheck run {file}"
    )
