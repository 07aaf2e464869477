"""Made-up exports in the layouts of analysis programs, and members that point at them."""

import csv
from pathlib import Path

import openpyxl

from crackcheck.member.tables import Member
from crackcheck.reading.assembly import to_member
from crackcheck.reading.exports import ExportCache
from crackcheck.reading.files.entry import Entry, KeyLocations, Scope
from crackcheck.result import InputError

_COMMON = {"code": "EC2", "units": "SI", "concrete": {"fc": 30}, "steel": {"fy": 500}}
BEAM = _COMMON | {
    "section": {"width": 300, "height": 600, "cover": 30, "stirrup": "10 mm"},
    "bars": {"bottom": "3H20", "top": "3H20"},
}
MESH = [
    {"size": "12 mm", "spacing": 150, "face": face, "direction": direction}
    for direction in ("main", "transverse")
    for face in ("bottom", "top")
]
SLAB = _COMMON | {"type": "slab", "section": {"height": 250, "cover": 30}, "bars": MESH}


def frame_row(name, case, station, moment, axial=0, *, step="", kind="LinStatic", **more):
    """`name` is "Story/Label". More may be `unique`, `element`, `minor` and `torsion`."""
    story, label = name.split("/")
    unique = more.get("unique", f"u{story}{label}")
    forces = [axial, 0, 0, more.get("torsion", 0), more.get("minor", 0), moment]
    return [story, label, unique, case, kind, step, station, *forces, more.get("element", unique)]


def frames(rows, *, force="kN", length="m", of="Beam"):
    """As ETABS gives them. The first of `rows` is row 4."""
    headings = f"Story,{of},Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3"
    units = [*[""] * 6, length, *[force] * 3, *[f"{force}-{length}"] * 3, ""]
    return [[f"TABLE:  Element Forces - {of}s"], [*headings.split(","), "Element"], units, *rows]


def span_rows(name, case, load, *, length=6, stations=5, axial=0, fixed=False):
    """A span under uniform load, by statics."""
    ends = load * length**2 / 12 * fixed
    along = [length * i / (stations - 1) for i in range(stations)]
    return [frame_row(name, case, x, load * x * (length - x) / 2 - ends, axial) for x in along]


def shell_row(name, case, joint, forces, *, element="1", step="", kind="LinStatic"):
    """`forces` are mx, my, mxy, nx, ny and nxy."""
    story, label = name.split("/")
    return [story, label, f"u{story}{label}", element, joint, case, kind, step, *forces]


def shells(rows, *, force="kN", length="m"):
    names = "Story,Shell Object,Unique Name,Shell Element,Joint,Output Case,Case Type,Step Type"
    headings = [*names.split(","), "M11", "M22", "M12", "F11", "F22", "F12"]
    units = [*[""] * 8, *[f"{force}-{length}/{length}"] * 3, *[f"{force}/{length}"] * 3]
    return [["TABLE:  Element Forces - Area Shells"], headings, units, *rows]


def joints(places):
    """From each joint's name to its x, y and z, in metres."""
    top = [["Element Name", "Global X", "Global Y", "Global Z"], ["", "m", "m", "m"]]
    rows = [[name, *place] for name, place in places.items()]
    return [["TABLE:  Objects and Elements - Joints"], *top, *rows]


def save(path, *tables, delimiter=",", encoding="utf-8"):
    """A sheet for each table in a workbook; in text, one after another."""
    if str(path).endswith(".xlsx"):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for number, table in enumerate(tables, 1):
            sheet = book.create_sheet(f"Table {number}")
            for row in table:
                sheet.append([None if cell == "" else cell for cell in row])
        book.save(path)
    else:
        with Path(path).open("w", encoding=encoding, newline="") as stream:
            csv.writer(stream, delimiter=delimiter).writerows(r for table in tables for r in table)
    return str(path)


def member_of(file, service, base=BEAM, **keys):
    values = base | {"analysis": {"file": str(file), "service": service} | keys}
    member = to_member(Entry("m.toml", "m", 1, (Scope(values, KeyLocations("m.toml", {})),)))
    if not isinstance(member, Member):
        raise InputError(member.errors)
    return member


def table_of(file, service, base=BEAM, **keys):
    return ExportCache().table(member_of(file, service, base, **keys))


def forces_of(table, kind="service"):
    """Each row in kN and m, sorted."""
    sizes = [1e3] * 3 + [1] * 3 if table.shell else [1e6, 1e3]
    rows = (getattr(table, kind).forces.T / sizes).round(6)
    return sorted(map(tuple, rows.tolist()))
