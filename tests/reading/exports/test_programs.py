"""Each program's layout and signs, and the forms in which a table is saved."""

from pathlib import Path

import pytest
import xlwt
from pytest import approx

from crackcheck import InputError
from crackcheck.reading.exports import export_file

from exports_made import (
    SLAB,
    forces_of,
    frame_row,
    frames,
    joints,
    save,
    shell_row,
    shells,
    span_rows,
    table_of,
)

pytestmark = pytest.mark.usefixtures("folder")
SPAN = frames(span_rows("Piso 1/Viga ñ", "D", 10, axial=2.5))
OF_SPAN = [(0, 2.5), (0, 2.5), (33.75, 2.5), (33.75, 2.5), (45, 2.5)]
MAP = {"member": "Bar", "station": "x (m)", "case": "Case", "moment": "MY", "axial": "FX (kN)"}
ROBOT = [["Bar", "x (m)", "Case", "FX (kN)", "MY (kNm)"], [1, 0, "SLS", 5, 7], ["", 2, "", 5, 9]]


def split(text):
    return [line.split(",") for line in text.split("\n")]


@pytest.fixture(params=["by row", "in bulk"])
def either_way(request, monkeypatch):
    if request.param == "in bulk":
        monkeypatch.setattr(export_file, "ARROW_MIN_BYTES", 0)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_text_in_any_form(either_way, encoding, delimiter):
    mark = "." if delimiter == "," else ","
    rows = [[str(cell).replace(".", mark) for cell in row] for row in SPAN]
    rows = [*rows[:5], [], *rows[5:], [""] * 14]
    table = table_of(save("f.txt", rows, delimiter=delimiter, encoding=encoding), "D")
    assert (table.names, forces_of(table)) == (["Piso 1/Viga ñ"], OF_SPAN)
    assert table.service.row.tolist() == [4, 5, 7, 8, 9]


def test_a_plain_table_is_not_read_row_by_row(monkeypatch):
    monkeypatch.setattr(export_file, "ARROW_MIN_BYTES", 0)
    monkeypatch.setattr(export_file, "split_into_chunks", None)
    assert forces_of(table_of(save("f.csv", [*SPAN, []]), "D")) == OF_SPAN


@pytest.mark.parametrize("cell", ["", "n/a", "nan", "inf", "#REF!", "1,234", "1/2", "3 kN"])
def test_a_cell_that_is_no_number_is_located(either_way, cell):
    rows = [frame_row("S/B", "D", 0, 1), frame_row("S/B", "D", 1, cell)]
    with pytest.raises(InputError, match=r"^f.csv:5: row 5, column M \(M3\): "):
        table_of(save("f.csv", frames(rows)), "D")


def test_a_row_with_shifted_or_lost_cells_is_refused(either_way):
    with pytest.raises(InputError, match=r"f.csv:9: .*more cells"):
        table_of(save("f.csv", [*SPAN, ["S", *SPAN[-1]]]), "D")
    with pytest.raises(InputError, match=r"f.csv:9: .*is empty"):
        table_of(save("f.csv", [*SPAN, SPAN[-1][:9]]), "D")


@pytest.mark.parametrize(("unit", "why"), [("", "no unit"), ("kN", "of force"), ("ton-m", "known")])
def test_a_missing_or_wrong_unit_is_located(either_way, unit, why):
    rows = [*SPAN[:2], [*SPAN[2][:12], unit, ""], *SPAN[3:]]
    with pytest.raises(InputError, match=rf"f.csv:2: row 2, column M \(M3\): .*{why}"):
        table_of(save("f.csv", rows), "D")


def test_an_old_workbook():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Forces")
    for r, row in enumerate(SPAN):
        for c, cell in enumerate(row):
            sheet.write(r, c, cell)
    book.save("f.xls")
    assert forces_of(table_of("f.xls", "D")) == OF_SPAN


@pytest.mark.parametrize("file", ["f.xlsx", "f.csv"])
def test_each_type_takes_its_own_tables(either_way, file):
    column = frames([frame_row("S/C1", "D", 0, 2000, -9)], of="Column", length="mm")
    wall = shells([shell_row("S/W", "D", j, [1, 2, 3, 4, 5, 6]) for j in ("~1", 2)])
    save(file, SPAN, wall, column, joints({"~1": (1, 5, 0), 2: (1, 8, 3)}))
    assert forces_of(table_of(file, "D")) == sorted([*OF_SPAN, (2, -9)])
    table = table_of(file, "D", SLAB)
    assert (forces_of(table), table.labels) == ([(1, 2, 3, 4, 5, 6)] * 2, ["~1", "2"])
    assert table.places.tolist() == [[5000, 8000], [0, 3000]]


def test_printed_text_keeps_the_place_of_a_blank_cell():
    rows = split(
        "Frame,Station,OutputCase,StepType,P,M3\n,m,,,KN,KN-m\n\n7,0.2,My dead,,-1.5E+00,12\n"
        "7,3.8,My dead,,-1.5,-8"
    )
    body = "\n".join("".join(cell.rjust(12) for cell in row) for row in rows)
    text = (
        f"SAP2000\n\nTable:  Element Forces - Frames\n\n{body}\n\nTable:  Other\n\n  A  B\n  1  2"
    )
    Path("f.txt").write_text(text)
    table = table_of("f.txt", "my dead")
    assert forces_of(table) == [(-8, -1.5), (12, -1.5)]
    assert table.fractions == approx([0.05, 0.95])


def test_a_safe_strip_is_divided_by_its_width():
    rows = split(
        "Strip,Station,Location,OutputCase,P,M3,CutWidth\n,m,,,kN,kN-m,m\nA,0,After,D,10,90,2.5"
    )
    assert forces_of(table_of(save("f.csv", rows), "D", SLAB)) == [(0.036, 0.004)]  # on each mm
    with pytest.raises(InputError, match="for each unit of width"):
        table_of(save("f.csv", SPAN), "D", SLAB)


def test_staads_start_is_reversed():
    """A fixed beam under gravity and compression: the nodes turn its ends opposite ways."""
    rows = split(
        "Beam,L/C,Node,Fx kN,Mz kN-m\n1,1 DEAD,4,20,30\n,,3,-20,-30\n,2 LIVE,4,0,5\n,,3,0,-6"
    )
    table = table_of(save("f.csv", rows), {"1": 1, "2 LIVE": 1})
    assert table.service.forces.tolist() == [[-35e6, -36e6], [-20e3, -20e3]]
    assert (table.labels, table.fractions.tolist()) == (["node 4", "node 3"], [0, 1])
    with pytest.raises(InputError, match=r"f.csv:2: .*two rows"):
        table_of(save("f.csv", rows[:2] + rows[3:]), "2")


def test_midas_is_summed_within_a_stage():
    rows = split(
        "Elem,Load,Stage,Part,Axial (kN),Moment-y (kN·m)\n"
        "1,D,CS1,J[2],-1,10\n1,D,CS2,J[2],-2,20\n1,T,CS1,J[2],0,2\n1,T,CS2,J[2],0,1"
    )
    table = table_of(save("f.csv", rows, encoding="utf-8-sig"), {"D": 1, "T": 1})
    assert (forces_of(table), table.labels) == ([(12, -1), (21, -2)], ["J[2], CS1", "J[2], CS2"])


def test_safs_edges_need_their_sign():
    top = "2D member,Edge,Load case,Section at [m],mx [kNm/m],my [kNm/m],mxy [kNm/m],"
    file = save("f.csv", split(top + "nx [kN/m],ny [kN/m],nxy [kN/m]\nS1,1,G,0,1,2,3,4,5,6"))
    with pytest.raises(InputError, match=r"analysis.positive.moment: is missing"):
        table_of(file, "G", SLAB)
    table = table_of(file, "G", SLAB, positive={"moment": "hogging"})
    assert forces_of(table) == [(-1, -2, -3, 4, 5, 6)]
    assert "edges only" in table.cautions[0][0].text


@pytest.mark.parametrize(("moment", "m"), [("sagging", 1), ("hogging", -1)])
@pytest.mark.parametrize(("axial", "n"), [("tension", 1), ("compression", -1)])
def test_a_column_map_takes_the_stated_signs(either_way, moment, m, axial, n):
    positive = {"moment": moment, "axial": axial}
    table = table_of(save("f.csv", ROBOT), "SLS", columns=MAP, positive=positive)
    assert forces_of(table) == sorted([(7 * m, 5 * n), (9 * m, 5 * n)])


def test_a_map_of_shells_may_have_a_plan():
    rows = split("P,C,X,Y,A,B,T\n,,m,m,kNm/m,kNm/m,kNm/m\nF,G,1,2,7,8,9\nF,G,3,2,4,5,6")
    columns = dict(zip(["member", "case", "x", "y", "mx", "my", "mxy"], rows[0], strict=True))
    table = table_of(
        save("f.csv", rows), "G", SLAB, columns=columns, positive={"moment": "sagging"}
    )
    assert forces_of(table) == [(4, 5, 6, 0, 0, 0), (7, 8, 9, 0, 0, 0)]
    assert table.places[:, table.service.point].tolist() == [[1000, 3000], [2000, 2000]]


def test_a_column_map_never_guesses():
    with pytest.raises(InputError, match=r"(?s)positive.moment: is missing.*positive.axial"):
        table_of(save("f.csv", ROBOT), "SLS", columns=MAP)
    with pytest.raises(InputError, match="give columns and positive"):
        table_of("f.csv", "SLS")
    with pytest.raises(InputError, match=r"columns.mxy: is missing"):
        table_of("f.csv", "SLS", SLAB, columns={"member": "a", "case": "b", "mx": "c", "my": "d"})
