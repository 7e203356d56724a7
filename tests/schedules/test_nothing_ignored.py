"""A cell that is unused or disagrees with the model keeps from passing the joints that it may concern, and no others.

The frame has two storeys, L1 and L2, each with one beam of section G (400 x 600) between columns K (600 x 600).
"""

import openpyxl
import pandas as pd
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from buildings import BEAMS, COLUMNS, Building, schedule
from jointcheck.checks.engine import frame_of, run
from jointcheck.design.proposing import fix
from jointcheck.errors import InputError
from jointcheck.inputs import load_schedule
from jointcheck.rebar.bars import describe_layers
from jointcheck.rebar.schedule import Schedule
from jointcheck.settings import Settings
from jointcheck.templates import write_template
from office_tables import workbook

BOTH = {"L1", "L2"}


def frame(stories=("L1", "L2")):
    building = Building().grid(xs=(0, 6000), ys=(0,))
    building.tables["stories"] = pd.DataFrame({"story": ["Base", *stories], "elevation": [0.0, 4000.0, 8000.0]})
    for label, member in building.members.items():
        member["story"] = stories[int(label[-1]) - 1]
    return building


def held(outcome):
    """The storeys of the joints that are held back, and all that is said of them."""
    questions = [question for question in outcome.schedule_questions if question.joints]
    joints = outcome.joints.iloc[sorted({row for question in questions for row in question.joints})]
    assert "pass" not in set(joints["verdict"])
    return set(joints["story"]), " ".join(question.text for question in questions)


def tops(outcome):
    beams = outcome.joint_set.beams
    return {(story, describe_layers(bars.top)) for story, bars in zip(beams.story, beams.bars, strict=True)}


def with_column(text, header, cell):
    first, second = text.split("\n")
    return f"{first},{header}\n{second},{cell}"


def check_files(building, *paths):
    return run(building.model(), Schedule.of([load_schedule(list(paths), [], "")[0], schedule(COLUMNS)]), Settings())


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("header", "agrees", "differs", "said"),
    [
        ("Dimensi", "60/60", "400x400", "has 400x400, and the model 600x600"),
        ("b (mm)", "600", "650", "has 650, and the model 600x600"),
        ("Mutu beton", "K-350", "K-175", "has K-175, and the model f'c 30 MPa"),
        ("f'c", "30.5", "31", "has 31, and the model f'c 30 MPa"),
        ("Sistem", "SRPMK", "SRPMM", "has SRPMM, and the model special"),
        ("Keterangan", "kolom 600x600", "diperbesar 700x700", "has 700x700"),
    ],
)
def test_sizes_and_grades_are_compared_with_the_model(header, agrees, differs, said):
    building = frame()
    building.materials["C"]["fc"] = 29.9
    assert held(building.check(BEAMS, with_column(COLUMNS, header, agrees))) == (set(), "")
    stories, note = held(frame().check(BEAMS, with_column(COLUMNS, header, differs)))
    assert (stories, "cell J2" in note, said in note) == (BOTH, True, True)


def test_a_beam_is_not_the_same_on_its_side():
    assert held(frame().check(with_column(BEAMS, "Size", "400x600")))[0] == set()
    assert held(frame().check(with_column(BEAMS, "Size", "600x400")))[0] == BOTH
    assert held(frame().check(with_column(BEAMS, "h x b", "600x400")))[0] == set()


@pytest.mark.parametrize(
    ("note", "stories"),
    [
        ("Mutu beton : K-175", BOTH),
        ("Mutu beton : fc' 30 MPa", set()),
        ("Mutu beton lantai kerja K-125", set()),
        ("Mutu beton: kolom fc' 30; balok K-250", BOTH),
        ("Semua balok 300x500", BOTH),
        ("Baja tulangan BjTS 520", BOTH),
        ("Baja tulangan BjTS 420B", set()),
    ],
)
def test_a_general_note_is_compared_too(note, stories):
    assert held(frame().check(f"{note}\n\n{BEAMS}"))[0] == stories


def test_only_the_joints_of_the_rows_members_are_held_back():
    beams = "Section,Story,Top,Bottom,Lain\nG,L1,4D22,3D22,\nG,L2,4D22,3D22,2D16"
    stories, note = held(frame().check(beams))
    assert (stories, "cell E3: '2D16' under 'Lain' may be bars" in note) == ({"L2"}, True)


def test_extra_bars_are_added():
    outcome = frame().check(with_column(BEAMS, "Extra top", "2D19"))
    assert (tops(outcome), held(outcome)[0]) == ({("L1", "4D22+2D19"), ("L2", "4D22+2D19")}, set())


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("D13-100,4,4", "D13-100,5,4", "(cell F2): 5 legs have only 4 bars to hold"),
        ("D13-100,4,4", "5D13-100,,", "(cell E2): 5 legs have only 4 bars to hold"),
        ("D13-100", "#10@100", "(cell E2): '#10@100': #10 may be a bar of 10 mm"),
        ("900,40", "900,40\nK9,8D25", "row 3 (cell A3): Section K9 matches no member"),
    ],
)
def test_a_columns_row(old, new, said):
    stories, note = held(frame().check(BEAMS, COLUMNS.replace(old, new)))
    assert (stories, said in note) == (BOTH, True)


@pytest.mark.parametrize(("count", "stories"), [(11, BOTH), (12, set())])
def test_counted_stirrups_must_fill_the_hinge_zone(count, stories):
    """Twice the depth is 1200 mm, and 50 + 11 x 100 falls short."""
    assert held(frame().check(BEAMS.replace("2D13-100", f'"D13 1@50, {count}@100, resto @200"')))[0] == stories


def test_a_hoop_zone_that_is_a_part_of_the_height():
    lower = frame().check(BEAMS, COLUMNS.replace("900", "1/4 L")).joint_set.lower
    assert [bars.hoop_zone for bars in lower.bars] == pytest.approx(list(lower.clear_height / 4))


@pytest.mark.parametrize(("cell", "offset"), [("rata", "flush"), ("centred", 0), ("7.5 cm", 75)])
def test_a_beams_offset(cell, offset):
    assert schedule(with_column(BEAMS, "Offset", cell)).rows[0].values["offset"] == offset


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("heading", "stories"),
    [("LANTAI 2", {"L2"}), ("Balok Lt. 1 s/d 2", BOTH), ("1ST FLOOR BEAMS", {"L1"}), ("L2", {"L2"}), ("Rev. A", BOTH)],
)
@pytest.mark.parametrize("above", [True, False])
def test_a_heading_names_the_storeys_of_the_rows_under_it(heading, stories, above):
    outcome = frame().check(f"{heading}\n{BEAMS}" if above else BEAMS.replace("\n", f"\n{heading}\n"))
    assert ({story for story, bars in tops(outcome) if bars == "4D22"}, held(outcome)[0]) == (stories, set())


def test_so_does_a_remark():
    assert [
        story for story, bars in tops(frame().check(with_column(BEAMS, "Lokasi", "Lantai 2"))) if bars == "4D22"
    ] == ["L2"]


def test_a_floor_is_not_taken_for_the_storey_of_the_same_number():
    building, beams = frame(("Story1", "Story2")), f"LANTAI 2\n{BEAMS}"
    stories, note = held(building.check(beams))
    assert (len(stories), "cell A1: the heading 'LANTAI 2' names no storey" in note) == (2, True)
    outcome = building.check(beams, COLUMNS, "Lantai di gambar,Lantai\nLantai 2,Story1")
    assert (("Story1", "4D22") in tops(outcome), held(outcome)[0]) == (True, set())


def test_a_column_may_be_named_by_the_floor_that_it_stands_on():
    header, row = COLUMNS.split("\n")
    assert "stands on" in held(frame().check(BEAMS, f"{header}\nLANTAI 1\n{row}"))[1]
    assert held(frame().check(BEAMS, f"{header}\nLANTAI 1\n{row}\nLANTAI 2\n{row}"))[0] == set()


def test_left_is_end_i_only_where_the_beam_is_drawn_from_the_left():
    building, beams = frame(), "Tipe,Atas kiri,Atas kanan,Bawah\nG,4D22,5D22,3D22"
    building.members["X002"].update(start=(6000, 0, 8000), end=(0, 0, 8000))
    outcome = building.check(beams)
    found = outcome.joint_set.beams
    ends = {
        end: describe_layers(bars.top)
        for story, end, bars in zip(found.story, found.end, found.bars, strict=True)
        if story == "L1"
    }
    assert (ends, held(outcome)[0]) == ({"i": "4D22", "j": "5D22"}, {"L2"})


def renamed(*sections):
    """The beams of L1 and of L2 with these sections, 600 and 500 deep."""
    building = frame()
    for name, label, depth in zip(sections, ("X001", "X002"), (600, 500), strict=True):
        building.section(name, depth, 400)
        building.members[label]["section"] = name
    return building


MARKED = "Tipe,Dimensi,Atas,Bawah\nB1,400x600,4D22,3D22\nB2,400x500,3D19,3D19"


@pytest.mark.parametrize("sections", [("B1", "B2"), ("B-1 40x60", "Balok B2_400X500")])
def test_marks_match_sections_by_name(sections):
    outcome = renamed(*sections).check(MARKED)
    assert (tops(outcome), held(outcome)[0]) == ({("L1", "4D22"), ("L2", "3D19")}, set())


def test_a_mark_is_no_label():
    outcome = frame().check("Tipe,Atas,Bawah\nX001,6D22,3D22")
    assert (("L1", "6D22") in tops(outcome), held(outcome)[0]) == (False, BOTH)


def test_a_label_that_is_also_a_sections_name_is_not_guessed():
    assert "is the name of a section, and also" in held(renamed("X002", "G2").check("Label,Top\nX002,4D22"))[1]


def test_a_mark_that_fits_two_sections_is_not_guessed():
    assert "may be any of" in held(renamed("B1 40x60", "B1 40x50").check("Tipe,Atas\nB1,4D22"))[1]


@pytest.mark.slow
def test_the_template_ties_marks_to_sections_by_their_sizes(tmp_path):
    building, beams = renamed("B40X60", "B40X50"), f"{MARKED}\nS1,150x200,2D13,2D13"
    model = building.model()
    path, _ = write_template(frame_of(model, Settings()), model, Settings(), tmp_path, schedule(beams))
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["Marks", "Columns", "Guide"]
    assert [row[:2] for row in book["Marks"].values][1:] == [("B1", "B40X60"), ("B2", "B40X50"), ("S1", None)]

    def outcome():
        return run(model, Schedule.of([schedule(beams), load_schedule([path], [], "")[0]]), Settings())

    assert "mark S1" in held(outcome())[1]
    book["Marks"]["B4"] = "none"
    book.save(path)
    assert "mark B1 was tied to section B40X60 by its size alone" in held(outcome())[1]
    book["Marks"]["E2"] = book["Marks"]["E3"] = None
    book.save(path)
    assert (tops(outcome()), held(outcome())[0]) == ({("L1", "4D22"), ("L2", "3D19")}, set())


def with_modelled_bars(along):
    building = frame()
    counts = {"bars_along_depth": along, "bars_along_width": along}
    building.section("K", 600, 600, bars_to_check=True, bar_area=380.133, clear_cover=40, **counts)
    return building


def test_a_template_does_not_freeze_the_model(tmp_path):
    model = with_modelled_bars(4).model()
    path, _ = write_template(frame_of(model, Settings()), model, Settings(), tmp_path, Schedule())

    def check(along):
        return held(run(with_modelled_bars(along).model(), load_schedule([path], [], "")[0], Settings()))

    assert check(4) == (set(), "")
    assert "which now has 8D22" in check(3)[1]
    book = openpyxl.load_workbook(path)
    book["Columns"]["D2"] = "12D25"
    book.save(path)
    assert check(3) == (set(), "")


def test_nor_does_a_template_of_an_earlier_version():
    columns = with_column(COLUMNS.replace("12D25", "12D22"), "Notes", '"column, 600 wide x 600 deep, L1..L2"')
    assert held(with_modelled_bars(4).check(BEAMS, columns))[0] == set()
    assert held(with_modelled_bars(3).check(BEAMS, columns))[0] == BOTH


TWO_ROWS = "Section | Story | Top | Bottom\nG | | 4D22 | 3D22\nG | L2 | 2D16 |"


def hide_row(sheet):
    sheet.row_dimensions[3].hidden = True


def strike_cell(sheet):
    sheet["C3"].font = Font(strike=True)


def strike_name(sheet):
    sheet["A3"].font = Font(strike=True)


def strike_part(sheet):
    sheet["C3"] = CellRichText(TextBlock(InlineFont(strike=True), "2"), "3D16")


def hide_storeys(sheet):
    sheet.column_dimensions["B"].hidden = True


@pytest.mark.parametrize("conceal", [hide_row, strike_cell, strike_name, strike_part, hide_storeys])
def test_what_is_hidden_or_struck_out_is_not_used(tmp_path, conceal):
    book = workbook(Balok=TWO_ROWS)
    conceal(book["Balok"])
    book.save(tmp_path / "a.xlsx")
    outcome = check_files(frame(), tmp_path / "a.xlsx")
    assert (tops(outcome), held(outcome)[0]) == ({("L1", "4D22"), ("L2", "4D22")}, {"L2"})


def test_a_hidden_sheet_and_a_comment(tmp_path):
    book = workbook(Balok="Section | Top | Bottom\nG | 4D22 | 3D22", Lama="Section | Story | Top\nG | L1 | 2D16")
    book["Lama"].sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    outcome = check_files(frame(), tmp_path / "a.xlsx")
    assert (("L1", "4D22") in tops(outcome), held(outcome)[0]) == (True, {"L1"})
    assert "sheet Lama, cell C2: it is hidden" in held(outcome)[1]
    book["Balok"]["B2"].comment = Comment("+2D22 di as B", "")
    book.save(tmp_path / "b.xlsx")
    assert "sheet Balok, cell B2: its comment" in held(check_files(frame(), tmp_path / "b.xlsx"))[1]


def test_a_hidden_row_of_an_old_workbook(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Balok")
    for down, line in enumerate(TWO_ROWS.splitlines()):
        for across, cell in enumerate(line.split("|")):
            sheet.write(down, across, cell.strip())
    sheet.row(2).hidden = True
    book.save(tmp_path / "a.xls")
    assert held(check_files(frame(), tmp_path / "a.xls"))[0] == {"L2"}


def test_every_problem_is_reported_in_one_run():
    beams = "Section,Story,Top,Bottom,Cover\nG,L1,4X22,3D22,4\nG,L2,90D32,3D22,40\nG,L1..L9,2D16,,\nG7,,2D16,,"
    with pytest.raises(InputError) as caught:
        frame().check(beams, COLUMNS.replace("12D25", "13D25"))
    cells = [(problem.spots[0].sheet, problem.spots[0].address) for problem in caught.value.problems]
    assert sorted(cells) == [("S0", "A5"), ("S0", "B4"), ("S0", "C2"), ("S0", "C3"), ("S0", "E2"), ("S1", "B2")]
    assert len(str(caught.value).splitlines()) == 6


def test_a_proposed_schedule_does_not_lose_the_problem():
    outcome = frame().check(BEAMS, with_column(COLUMNS, "Dimensi", "400x400"), member_checks=False)
    stories, note = held(fix(outcome, lambda _: None).after)
    assert (stories, "has 400x400" in note) == (BOTH, True)


@pytest.mark.parametrize("table", ["Section,Cover\nZ,20", "Section,Cover,fyt\nZ,40,240", "Label,fy,By\nZ1,240,AB"])
def test_a_table_with_no_bars_and_no_word_of_beams_or_columns(table):
    stories, said = held(frame().check(BEAMS, COLUMNS, table))
    assert stories == BOTH and "sheet S2" in said and "nothing says whether it is of a beam or of a column" in said


def test_such_a_table_is_used_where_the_name_tells():
    building = frame()
    building.sections["Kolom 1"] = building.sections.pop("K")
    for member in (own for own in building.members.values() if own["section"] == "K"):
        member["section"] = "Kolom 1"
    outcome = building.check(BEAMS, COLUMNS.replace("\nK,", "\nKolom 1,"), "Section,fyt\nKolom 1,280")
    assert {bars.fyt for bars in outcome.joint_set.lower.bars} == {280}
