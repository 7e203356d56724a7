"""Expected values are the cells as typed here."""

import openpyxl
import pytest
import xlwt

from adapters.portal import save
from jointcheck.errors import InputError
from jointcheck.inputs import load_schedule
from jointcheck.rebar.notation import parse_groups, parse_ties
from jointcheck.rebar.schedule import ScheduleError
from jointcheck.schedules import is_schedule, read_schedules

BEAMS = "Section,Story,Top,Bottom,Stirrups,Cover\nG1,L2..L5,5D25+4D25,5d25,2D13-100,37.5\n"
COLUMNS = "Section,Bars,Hoops\nK1,20D25,D13-100\n"
G1 = {
    "section": "G1",
    "story": "L2..L5",
    "top": parse_groups("5D25+4D25"),
    "bottom": parse_groups("5D25"),
    "stirrups": parse_ties("2D13-100"),
    "cover": 37.5,
}
K1 = {"section": "K1", "bars": parse_groups("20D25"), "hoops": parse_ties("D13-100")}


def opened(path):
    """Raises what a run would raise."""
    schedule, _ = load_schedule([path], [], "")
    if any(problem.fatal for problem in schedule.all_problems()):
        raise ScheduleError(schedule.all_problems())
    return schedule


def problems(schedule):
    return [problem.text for problem in schedule.all_problems()]


@pytest.fixture
def read(tmp_path):
    def reader(text, encoding="utf-8", name="rebar.csv"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return opened(tmp_path / name)

    return reader


@pytest.fixture
def read_book(tmp_path):
    def reader(merged=(), **sheets):
        book = openpyxl.Workbook()
        for name, text in sheets.items():
            sheet = book.create_sheet(name)
            for line in text.splitlines():
                sheet.append([cell or None for cell in line.split(",")])
        for cells in merged:
            sheet.merge_cells(cells)
        book.save(tmp_path / "rebar.xlsx")
        return opened(tmp_path / "rebar.xlsx")

    return reader


def values(schedule):
    return [row.values for row in schedule.rows]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", ",")])
@pytest.mark.parametrize("title", ["", "Daftar penulangan, rev. 2\n\n"])
def test_a_schedule_as_excel_saves_it(read, tmp_path, encoding, separator, mark, title):
    text = title + BEAMS.replace(",", separator).replace("37.5", f"37{mark}5")
    schedule = read(text.replace("\n", "\r\n"), encoding)
    assert (values(schedule), schedule.warnings) == ([G1], ())
    assert is_schedule(tmp_path / "rebar.csv")


@pytest.mark.parametrize(
    "text",
    [
        "Penampang,Lantai,Tulangan atas,Tulangan bawah,Sengkang,Selimut\nG1,L2..L5,5D25+4D25,5D25,2D13-100,37.5\n",
        "COVER, stirrups ,bottom_bars,Top Bars,Storey,SECTION\n37.5,2D13-100,5D25,5D25+4D25,L2..L5,G1\n",
        "Section,Story,Top,Bottom,Stirrups (cm),Cover [cm]\nG1,L2..L5,5D25+4D25,5D25,2D13-10,3.75\n",
        "Section,Story,Top,Bottom,Stirrups,Cover\n,,,,(cm),cm\nG1,L2..L5,5D25+4D25,5D25,2D13-10,3.75\n",
        "Section,Story,Label,Top,Bottom,Stirrups,Cover,Notes\n\nG1,L2..L5,-,5D25+4D25,5D25,2D13-100,37.5,new\nG2\n",
        ",Section,Story,Top,Bottom,Stirrups,Cover\n,G1,L2..L5,5D25+4D25,5D25,2D13-100,37.5\n",
    ],
    ids=["Indonesian", "shuffled", "units in headers", "row of units", "dashes and notes", "indented"],
)
def test_headers_and_layouts(read, text):
    schedule = read(text)
    assert (values(schedule), schedule.warnings) == ([G1], ())


def test_a_strength_in_another_unit(read):
    assert values(read("Section,Top,fy (kg/cm²)\nG1,4D22,4000\n"))[0]["fy"] == pytest.approx(4000 * 0.0980665)


def test_one_table_below_another(read):
    schedule = read(f"{BEAMS}\nKolom\n{COLUMNS}")
    assert [(row.kind, row.values) for row in schedule.rows] == [("beams", G1), ("columns", K1)]


def test_a_sheets_name_tells_what_shared_headers_describe(read_book):
    text = "Penampang,Sengkang\nA,D10-100"
    assert [list(own)[1] for own in values(read_book(Balok=text, Kolom=text))] == ["stirrups", "hoops"]


def test_an_old_workbook(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Columns")
    for across, cell in enumerate(["Section", "Bars", "Hoops"]):
        sheet.write(0, across, cell)
    sheet.write(1, 0, "K1")
    sheet.write(1, 1, "20D25")
    sheet.write(1, 2, "D13-100")
    book.save(tmp_path / "rebar.xls")
    assert values(read_schedules([tmp_path / "rebar.xls"])) == [K1]


def test_a_merged_cell_holds_for_all_that_it_covers(read_book):
    text = ",Story,Section,Top,Bottom\n,L2,G1,5D25,4D25\n,,G2,3D16,"
    second = values(read_book(["B2:B3", "D3:E3"], Beams=text))[1]
    assert second == {"story": "L2", "section": "G2", "top": parse_groups("3D16"), "bottom": parse_groups("3D16")}


def test_a_header_two_rows_high(read_book):
    text = "Penampang,Tulangan,,Sengkang\n,Atas,Bawah,\nG1,5D25+4D25,5D25,2D13-100"
    (row,) = values(read_book(["A1:A2", "B1:C1", "D1:D2"], Balok=text))
    assert row == {key: G1[key] for key in ("section", "top", "bottom", "stirrups")}


@pytest.mark.parametrize(
    ("row", "column"), [("G1,L2,#REF!", "Top"), ("G1,L2,=Z9", "Top"), ("G1,#N/A,4D22", "Story")], ids=str
)
def test_an_error_or_an_uncalculated_formula_is_no_blank(read_book, row, column):
    with pytest.raises(InputError, match=f"sheet Beams, row 2, column {column} .cell .2.: cannot read"):
        read_book(Beams=f"Section,Story,Top\n{row}")


@pytest.mark.parametrize("label", ["007", "NA", "1E3", "=C1"])
def test_labels_stay_text(read, label):
    assert values(read(f"Label,Bars\n{label},8D25\n"))[0]["label"] == label


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Section,Top,Botom\nG1,4D22,3D22", "cell C1: there is no column 'Botom'. Did you mean 'Bottom'"),
        ("Section,Top\nG1,4X22", "row 2, column Top .cell B2.: cannot read '4X22'. Write bars as"),
        ("Section,Top,Cover\nG1,4D22,4", "row 2, column Cover.*outside 10 to 200 mm"),
        ("Section,Top,fy\nG1,4D22,4000", "outside 150 to 1000 MPa"),
        ("Section,Top,Slab thickness\nG1,4D22,12", "outside 40 to 1000 mm"),
        ("Section,Sh\nG1,0.3", "outside 10 to 3000 mm"),
        ("Section,Bars,Hoop zone\nK1,8D25,1.20", "outside 100 to 20000 mm"),
        ("Section,Bars,Legs along depth\nK1,8D25,2.5", "whole number"),
        ("Section,Top,Cover\nG1,4D22,37,5", "cell D2: it has more cells than the header"),
        ("Section,Story,Top\n,L2,4D22", "cell C2: it names neither a Section nor a Label"),
        ("Section,Top,Bars\nG1,4D22,8D25", "'Bars' does not belong in a row for beams"),
        ("Foo,Bar baz\nG1,4D22", "no header row"),
    ],
)
def test_what_could_mislead_is_refused(read, text, message):
    with pytest.raises(InputError, match=f"^rebar.csv.*{message}"):
        read(text)


@pytest.mark.parametrize(
    ("name", "header", "expected"),
    [
        ("restraints.csv", "Story,Label,UniqueName,UX,UY,UZ,RX,RY,RZ", False),
        ("column-reactions.csv", "Story,Label,Output Case,FX,FY,FZ", False),
        ("a.csv", "Section,Ry", True),
        ("columns.csv", "Section,fy,Notes", True),
    ],
)
def test_an_exported_table_is_not_taken_for_a_schedule(tmp_path, name, header, expected):
    assert is_schedule(save(tmp_path / name, f"{header}\n")) == expected


def test_zero_is_no_slab(read):
    assert values(read("Section,Slab thickness\nG1,0\n"))[0]["slab_thickness"] == 0


def test_bars_at_midspan_are_not_those_at_the_joint(read):
    schedule = read("Section,Atas (lapangan),Atas (tumpuan)\nG1,2D25,5D25+4D25\n")
    assert values(schedule) == [{"section": "G1", "top": G1["top"]}]
    assert problems(schedule) == []


def test_a_sheet_of_bars_with_no_known_header_is_never_lost(read_book):
    problem = " ".join(problems(read_book(Beams=BEAMS, Old="Foo,Baz,Qux\nK1,20D25,D13-100")))
    assert "sheet Old, cell B2: '20D25' is in no table" in problem


def test_a_file_that_stops_within_a_row_may_be_cut_off(read):
    assert "cut off" in read(BEAMS[: BEAMS.index("+")]).warnings[0]
    assert not read(BEAMS.rstrip()).warnings


def test_a_workbook_with_a_cell_in_its_far_corner_is_refused(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Section", "Top"])
    book.active["XFD1048576"] = "x"
    book.save(tmp_path / "rebar.xlsx")
    with pytest.raises(InputError, match=r"sheet Sheet: cell XFD1048576 stretches .* Delete that cell"):
        read_schedules([tmp_path / "rebar.xlsx"])
