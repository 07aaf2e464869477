"""A sheet that another library writes, in any format, is read as the user sees it."""

import datetime
import random
import tracemalloc
import zipfile
from typing import NamedTuple

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import number, opendocument, style, table, text
from openpyxl.cell.rich_text import CellRichText, InlineFont, TextBlock
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from crackcheck.member.fields import Unread
from crackcheck.reading.files import limits
from crackcheck.reading.files.xlsx_values import Workbook
from crackcheck.reading.schedules import workbook_file
from crackcheck.result import InputError

from helpers import cli, problems


class Styled(NamedTuple):
    value: object
    suffix: str = ""  # in its number format
    struck: bool = False
    was: str = ""  # struck out before the value

    @property
    def code(self):
        return {"": "General", "%": "0%"}.get(self.suffix, f'0.0"{self.suffix}"')


FORMULA, DAY = "=5*5", datetime.date(2026, 1, 1)


def styled(rows):
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if cell != "":
                yield row, column, cell if isinstance(cell, Styled) else Styled(cell)


def xlsx(path, rows, merges):
    book = openpyxl.Workbook()
    for row, column, cell in styled(rows):
        written = book.active.cell(row + 1, column + 1)
        written.number_format, written.font = cell.code, Font(strike=cell.struck)
        was = cell.was and TextBlock(InlineFont(strike=True), cell.was)
        written.value = CellRichText(was, cell.value) if was else cell.value
    for top, left, bottom, right in merges:
        book.active.merge_cells(None, top, left + 1, bottom, right + 1)
    book.save(path)


def xls(path, rows, merges):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet")
    for row, column, cell in styled(rows):
        look = xlwt.easyxf(f"font: struck_out {cell.struck}", cell.code)
        if cell.was:
            runs = [(cell.was, xlwt.easyfont("struck_out on")), (cell.value, xlwt.Font())]
            sheet.write_rich_text(row, column, runs)
        elif cell.value == DAY:
            sheet.write(row, column, DAY, xlwt.easyxf("", "d-mmm"))
        else:
            value = xlwt.Formula(FORMULA[1:]) if cell.value == FORMULA else cell.value
            sheet.write(row, column, value, look)
    sheet.merged_ranges.extend((t - 1, b - 1, left, right) for t, left, b, right in merges)
    book.save(path)


def ods_cell(book, name, cell):
    percent = cell.suffix == "%"
    digits = (number.PercentageStyle if percent else number.NumberStyle)(name=f"N{name}")
    digits.addElement(number.Number(decimalplaces=1, minintegerdigits=1))
    digits.addElement(number.Text(text=cell.suffix))
    look = style.Style(name=name, family="table-cell", datastylename=f"N{name}")
    look.addElement(style.TextProperties(textlinethroughstyle="solid" if cell.struck else "none"))
    book.automaticstyles.addElement(digits)
    book.automaticstyles.addElement(look)
    if cell.value == FORMULA:
        return table.TableCell(formula="of:" + FORMULA, valuetype="float", value=0)
    if cell.value == DAY:
        return table.TableCell(valuetype="date", datevalue=DAY.isoformat())
    if not isinstance(cell.value, str):
        kind = "percentage" if percent else "float"
        return table.TableCell(stylename=name, valuetype=kind, value=cell.value)
    written, line = table.TableCell(stylename=name, valuetype="string"), text.P()
    line.addElement(text.Span(stylename="was", text=cell.was))
    line.addText(cell.value)
    written.addElement(line)
    return written


def ods(path, rows, merges):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet")
    was = style.Style(name="was", family="text")
    was.addElement(style.TextProperties(textlinethroughstyle="solid"))
    book.automaticstyles.addElement(was)
    cells = {(r, c): ods_cell(book, f"c{r}_{c}", cell) for r, c, cell in styled(rows)}
    for top, left, bottom, right in merges:
        cells[top - 1, left].setAttribute("numberrowsspanned", bottom - top + 1)
        cells[top - 1, left].setAttribute("numbercolumnsspanned", right - left + 1)
    # LibreOffice pads a sheet out to its last row and column.
    for row, values in enumerate([*rows, []]):
        line = table.TableRow(numberrowsrepeated=1 if row < len(rows) else 1_000_000)
        for column in range(len(values)):
            line.addElement(cells.get((row, column)) or table.TableCell())
        line.addElement(table.TableCell(numbercolumnsrepeated=16_000))
        sheet.addElement(line)
    book.spreadsheet.addElement(sheet)
    book.save(path)


in_each_format = pytest.mark.parametrize("writer", [xlsx, xls, ods])


def saved(writer, rows, merges=()):
    writer(path := f"s.{writer.__name__}", rows, merges)
    return path


def seen(path):
    """Return the cells that are not empty, by row and column, and the rows that are struck out."""
    (sheet,) = workbook_file.sheets(str(path))
    cells = {
        (row, column): cell.why if isinstance(cell, Unread) else cell
        for row, cells in sheet.rows
        for column, cell in enumerate(cells)
        if cell != ""
    }
    return cells, sheet.struck


def rewrite(path, part, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in (parts | {part: parts[part].replace(old, new)}).items():
            archive.writestr(name, data)


WRITTEN_AND_SEEN = st.one_of(
    st.sampled_from(["", "B1", "3H20", "Б<&>", 300, 1.25]).map(lambda value: (value, value)),
    st.integers(1, 100).map(lambda n: (Styled(n / 100, "%"), f"{n}%")),
    st.integers(-99, 99).map(lambda n: (Styled(n + 0.125, " kip/ft"), f"{n + 0.125} kip/ft")),
)


@in_each_format
@settings(max_examples=12)
@given(
    rows=st.lists(st.lists(WRITTEN_AND_SEEN, max_size=4), max_size=4),
    far=st.booleans(),
)
def test_every_cell_is_read_as_shown_and_in_its_place(tmp_path_factory, writer, rows, far):
    rows = rows + far * [*[[]] * 150, [*[("", "")] * 200, ("x", "x")]]
    path = str(tmp_path_factory.mktemp("book") / f"s.{writer.__name__}")
    writer(path, [[written for written, _ in row] for row in rows], ())
    assert seen(path)[0] == {
        (number, column): shown
        for number, row in enumerate(rows, 1)
        for column, (_, shown) in enumerate(row)
        if shown != ""
    }


@in_each_format
def test_a_merge_fills_across_and_down_but_makes_no_member(folder, writer):
    rows = [["B1", 22, "", "end"], ["B2"], ["B3"], []]
    cells, _ = seen(saved(writer, rows, [(1, 1, 2, 2), (3, 0, 4, 0)]))
    assert [cells[row, column] for row in (1, 2) for column in (1, 2)] == [22] * 4
    assert max(cells) == (3, 0)


@in_each_format
def test_a_row_is_struck_out_wholly_or_is_an_error(folder, writer):
    rows = [
        ["L1", "B1", 300],
        ["", Styled("B2", struck=True), Styled(300, struck=True)],
        ["L2", "B3", Styled(300, struck=True)],
        ["L2", "B4", Styled("2H20", was="4H20 ")],
    ]
    cells, struck = seen(saved(writer, rows, [(1, 0, 2, 0)]))
    assert (struck, cells[2, 1], cells[3, 1]) == ({2}, "B2", "B3")
    assert "not all of its row" in cells[3, 2]
    assert "partly struck" in cells[4, 2]


@in_each_format
def test_a_date_and_an_uncalculated_formula_are_errors(folder, writer):
    cells, _ = seen(saved(writer, [[DAY, FORMULA]]))
    assert "date" in cells[1, 0]
    assert "recalculate" in cells[1, 1]


@pytest.mark.parametrize(
    ("value", "on_load", "read"), [(b"0", True, False), (b"25", True, True), (b"0", False, True)]
)
def test_a_saved_zero_is_refused_if_the_workbook_awaits_calculation(folder, value, on_load, read):
    path = saved(xlsx, [[FORMULA]])
    with zipfile.ZipFile(path) as archive:
        empty = b"<v />" if b"<v />" in archive.read("xl/worksheets/sheet1.xml") else b"<v></v>"
    rewrite(path, "xl/worksheets/sheet1.xml", empty, b"<v>%s</v>" % value)
    rewrite(path, "xl/workbook.xml", b'fullCalcOnLoad="1"', b'fullCalcOnLoad="%d"' % on_load)
    cell = seen(path)[0][1, 0]
    assert cell == float(value) if read else "never have been calculated" in cell


def test_a_unit_that_a_rule_may_change_is_an_error(folder):
    book = openpyxl.Workbook()
    book.active.append([1.5, 2.5])
    look = DifferentialStyle(numFmt=NumberFormat(170, '0.0" kip/ft"'))
    book.active.conditional_formatting.add("B1:B9", Rule("expression", dxf=look, formula=["A1>0"]))
    book.save("s.xlsx")
    cells, _ = seen("s.xlsx")
    assert (cells[1, 0], "conditional format" in cells[1, 1]) == (1.5, True)


HEAD = ["name", "bars.bottom", "span.length [m]", "loads.dead", "loads.live", "loads.sustained [%]"]
PROJECT = """code = "EC2"
units = "SI"
concrete = { grade = "C30/37" }
steel = { grade = "B500B" }
section = { width = 300, height = 500, cover = 30, stirrup = "8 mm" }
crack_width = { exposure = "XC1" }
"""


@in_each_format
def test_a_workbook_in_a_folder_gives_what_its_csv_gives(folder, writer):
    (folder / "crackcheck.toml").write_text(PROJECT)
    (folder / "a.csv").write_text(",".join(HEAD) + "\nB1,3H20,6,1.7 kip/ft,1.7 kip/ft,80\n")
    row = ["B1", "3H20", 6, Styled(1.7, " kip/ft"), "", Styled(0.8, "%")]
    saved(writer, [HEAD, row], [(2, 3, 2, 4)])
    ran = cli("run", ".", "--format", "json")
    typed, formatted = ([c.get("value") for c in m["checks"]] for m in ran.json["members"])
    assert (ran.code, formatted) == (1, typed)


@in_each_format
def test_a_struck_out_member_is_named_and_a_struck_out_heading_refused(folder, writer):
    (folder / "crackcheck.toml").write_text(PROJECT)
    row = ["B1", "3H20", 4, 5, 5, 30]
    ran = cli(
        "run", saved(writer, [HEAD, row, [Styled(c, struck=True) for c in row]]), "-f", "json"
    )
    assert len(ran.json["members"]) == 1
    assert ["row 3 (struck out)" in ignored for ignored in ran.json["passed_over"]] == [True]
    (problem,) = problems(saved(writer, [[*HEAD[:-1], Styled(HEAD[-1], struck=True)], row]))
    assert (problem.cell[-8:], "struck out" in problem.message) == ("column F", True)


@in_each_format
def test_damage_is_refused_without_a_traceback(folder, writer):
    path = folder / saved(writer, [HEAD, ["B1", Styled(0.8, "%"), FORMULA]])
    data, chance, refused = path.read_bytes(), random.Random(1), 0
    for _ in range(40):
        at = chance.randrange(len(data))
        path.write_bytes(data[:at] + chance.randbytes(8) + data[at + 8 :])
        try:
            seen(path)
        except InputError:
            refused += 1
    assert refused


@in_each_format
def test_too_many_rows_are_refused_before_any_is_given(folder, monkeypatch, writer):
    monkeypatch.setattr(limits, "MAX_ROWS", 3)
    assert len(seen(saved(writer, [["x"]] * 4))[0]) == 4
    with pytest.raises(InputError, match="more than 3 rows"):
        seen(saved(writer, [["x"]] * 5))


def test_a_far_off_cell_costs_no_more_than_a_near_one(folder):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["SF19000"] = "near", 2.5
    book.save("s.xlsx")
    tracemalloc.start()
    try:
        rows = Workbook("s.xlsx").rows("Sheet")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert rows == {1: ["near"], 19000: [*[""] * 499, 2.5]}
    assert peak < 5 * limits.MEGABYTE
