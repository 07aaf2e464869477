"""Schedules in CSV and Excel, as people lay them out."""

import datetime

import openpyxl
import pytest
from pytest import approx

import crackcheck

from helpers import US_BEAM, checked, cli, numbers, problems

HEAD = [
    "name",
    "code",
    "units",
    "concrete.fc [psi]",
    "steel.fy",
    "section.width [in]",
    "section.height",
    "section.cover",
    "section.stirrup",
    "bars",
    "forces.moment",
]
ROW = ["B1", "ACI 318-19", "US", 4000, 60, 14, 24, 1.5, "#3", "4#8", 140]
CLEAN = numbers(checked(US_BEAM))


def results(path):
    return [numbers(crackcheck.check(member)) for member in crackcheck.load(path)]


def lines(*rows, mark=","):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def workbook(path, *rows):
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active["A1"] = "Issued for tender"
    sheet = book.create_sheet("Level 1")
    for row in rows:
        sheet.append(row)
    book.save(path)
    return book


@pytest.mark.parametrize("mark", [",", ";", "\t"])
def test_csv_with_titles_and_empty_rows(folder, mark):
    row = [str(cell).replace(".", ",") if mark == ";" else cell for cell in ROW]
    blank = [""] * len(HEAD)
    (folder / "s.csv").write_text(
        lines(["Beam schedule, level 1"], [], [h.upper() for h in HEAD], row, blank, row, mark=mark)
    )
    assert results("s.csv") == [CLEAN, CLEAN]


def test_a_row_of_units_under_the_headings(folder):
    units = ["-", "", "", "psi", "ksi", "", "(ft)", "in", "", "", "kip-in"]
    (folder / "s.csv").write_text(lines(HEAD, units, [*ROW[:6], 2, *ROW[7:-1], 1680]))
    assert results("s.csv") == [CLEAN]


def test_xlsx_with_titles_other_sheets_and_merged_cells(folder):
    book = workbook("s.xlsx", ["Beam schedule"], [], [*HEAD, "notes"], [*ROW, "as built"], ROW)
    book["Level 1"].merge_cells("K4:K5")
    book.save("s.xlsx")
    assert results("s.xlsx") == [CLEAN, CLEAN]


@pytest.mark.parametrize(
    ("cell", "hint"),
    [
        ("#N/A", "spreadsheet error"),
        ("=D2/10", "no saved value"),
        (datetime.date(2020, 1, 2), "date"),
        ("lots", "not a number"),
    ],
)
def test_a_broken_cell_is_never_read_as_empty(folder, cell, hint):
    workbook("s.xlsx", HEAD, ROW, [*ROW[:-1], cell])
    (problem,) = problems("s.xlsx")
    assert (problem.cell, problem.key) == ('sheet "Level 1", row 3, column K', "forces[0].moment")
    assert hint in problem.message


def test_a_far_cell_is_refused_before_the_sheet_is_built(folder):
    book = workbook("s.xlsx", HEAD, ROW)
    book["Level 1"]["XFD1048576"] = 1
    book.save("s.xlsx")
    assert "has more than 200,000 rows" in problems("s.xlsx")[0].message


def test_a_damaged_workbook(folder):
    (folder / "s.xlsx").write_bytes(b"PK\x03\x04 not really")
    assert "not a readable" in problems("s.xlsx")[0].message


@pytest.mark.parametrize(
    ("text", "cell", "hint"),
    [
        (
            lines([h.replace("height", "hieght") for h in HEAD], ROW),
            "row 1, column G",
            "did you mean height?",
        ),
        (lines([*HEAD, "bars.bottom"], ROW), "row 1, column L", "twice"),
        (lines(HEAD, [*ROW, 5]), "row 2, column L", "no heading"),
        (lines(HEAD, [*ROW[:-2], "4#12", 140]), "row 2, column J", "no #12"),
        (lines(HEAD, [*ROW[:-1], "1.400"], mark=";"), "row 2, column K", "could mean 1400 or 1.4"),
        (lines(HEAD), "row 1", "no members"),
        (lines(ROW, HEAD, ROW), "row 1", "above the headings"),
        (lines([*HEAD[:-2], "bars (upper)", HEAD[-1]], ROW), "row 1, column J", "bars.top"),
        (lines([*HEAD, "notes"], [*ROW[:-1], "140,5"]), "row 2, column L", "only a number"),
        (lines(HEAD, [*ROW[:-1], "120/140"]), "row 2, column K", "two values"),
        (lines(HEAD, ['"B1', *ROW[1:]], ROW), "", "quotes"),
    ],
)
def test_schedule_errors_name_their_cell(folder, text, cell, hint):
    (folder / "s.csv").write_text(text)
    assert [(p.cell, hint in p.message) for p in problems("s.csv")] == [(cell, True)]


@pytest.mark.parametrize(
    "title", [["Job 123", "Section. A"], ["Concrete", "C30/37", "Steel", "B500B", "Cover", 30]]
)
def test_a_title_is_not_taken_for_the_headings(folder, title):
    (folder / "s.csv").write_text(lines(title, [h.replace(".", " ") for h in HEAD], ROW))
    assert results("s.csv") == [CLEAN]


@pytest.mark.parametrize("bars", ["H12-15", "H12/15", "H12@15 c/c", "H12 at 15"])
def test_a_spacing_takes_its_columns_unit_and_is_not_guessed_without_one(folder, bars):
    head = "code,units,type,concrete.fc,steel.fy,section.height,section.cover,forces.moment,bars"
    (folder / "s.csv").write_text(f"{head} [cm]\nEC2,SI,slab,30,500,200,25,20,{bars}")
    assert crackcheck.load("s.csv")[0].bars[0].spacing == approx(150)
    (folder / "s.csv").write_text(f"{head}\nEC2,SI,slab,30,500,200,25,20,{bars}")
    assert ["needs a unit" in p.message for p in problems("s.csv")] == [True]


def test_a_slab_is_a_slab_however_it_is_typed():
    slab = {
        "section": {"width": None, "stirrup": None},
        "bars": "#8@6",
        "forces": [{"moment": "40 kip-ft/ft"}],
    }
    assert (
        numbers(checked(US_BEAM, type="Slab.", **slab))
        == numbers(checked(US_BEAM, type="slab", **slab))
        != []
    )


def test_a_member_above_a_valid_row_of_headings_is_not_lost(folder):
    head = [*HEAD[:-2], "bars[0].size", "bars[0].count", HEAD[-1], "type", "crack_width.exposure"]
    row = [*ROW[:4], "Grade 60", *ROW[5:-2], "#8", 4, 140, "beam", "dry"]
    head[4] = "steel.grade"
    misspelt = [heading.replace("height", "hieght") for heading in head]
    for rows, hint in (([misspelt, row], "did you mean height?"), ([row], "above the headings")):
        (folder / "s.csv").write_text(lines(*rows, head, row))
        assert [hint in p.message for p in problems("s.csv")] == [True]


def test_numbered_columns_keep_their_place_when_one_is_empty(folder):
    head = [*HEAD[:-1], "forces[0].moment", "forces[1].moment"]
    (folder / "s.csv").write_text(lines(head, [*ROW[:-1], "", 140], [*ROW[:-1], "", "x"]))
    assert [p.cell for p in problems("s.csv")] == ["row 3, column L"]


def test_a_member_knows_its_sheet_even_if_it_cannot_be_read(folder):
    workbook("s.xlsx", HEAD, ROW, [*ROW[:-1], "lots"], [*ROW, 5])
    (folder / "t.csv").write_text(lines(HEAD, ROW))
    members = cli("run", ".", "--format", "json").json["members"]
    assert [member["sheet"] for member in members] == ["Level 1"] * 3 + [""]
