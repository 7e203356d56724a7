"""A cell stops the pass unless it is used or harmless. The expected states follow docs/schedule.md.

The frame has two storeys, L1 and L2, each with one beam of section G (400 x 600) between columns K (600 x 600). Its
concrete is 30 MPa and its steel 420 MPa.
"""

import csv
from pathlib import Path

import pytest

from buildings import BEAMS, COLUMNS, schedule
from jointcheck.errors import InputError
from jointcheck.rebar.audit import audit_schedule, questions_of
from jointcheck.reports.tables import write_tables
from jointcheck.schedules import harmless, is_schedule, parse_sheets, read_schedules
from office_tables import grid_of
from schedules.test_nothing_ignored import frame, held, with_column

OFFICE = "Tipe,Atas,Bawah,Sengkang,Selimut\nG,4D22,3D22,2D13-100,40"
BY_STOREY = (
    "Section,Story,Top,Bottom,Stirrups,Cover,Remarks\nG,L1,4D22,3D22,2D13-100,40,{}\nG,L2,4D22,3D22,2D13-100,40,{}"
)


def verdicts(outcome):
    return dict(zip(outcome.joints["story"], outcome.joints["verdict"], strict=True))


def doubts(text):
    """What reading the sheet leaves open, with the names that only a model could account for."""
    read = schedule(text)
    return [*read.all_problems(), *(check.problem for check in read.name_checks)]


@pytest.mark.parametrize(
    "title",
    [
        "TABEL PENULANGAN BALOK",
        "Rebar schedule - Rev. B",
        "Hotel Delmare",
        "Exported from Revit",
        "Riverside Phase 2",
        "DAFTAR BALOK GEDUNG KULIAH 5 LANTAI",
        "Proyek: Rumah Sakit Umum",
        "# Exported: 2024-03-01 10:22",
        "Tabel 4.1 Penulangan Balok (skala 1:20)",
        "Beam schedule (all dimensions in mm)",
        "Mutu beton pondasi K-250",
    ],
)
def test_a_title_asks_nothing(title):
    assert doubts(f'"{title}"\n\n{OFFICE}') == []


@pytest.mark.parametrize(
    "place", ["{note}\n\n{table}", "{table}\n\n{note}", "{table}\n{note}", "{header},Ket\n{row},{note}"]
)
@pytest.mark.parametrize(
    "note",
    [
        "extra top bars at supports: see plan",
        "SUPERSEDED",
        "BEAM SCHEDULE (WITHDRAWN)",
        "Tất cả thép đai là thép trơn",
        "箍筋加倍",
        "Gedung memakai besi banci",
        "Project: use 280 MPa",
        "TOWER STIRRUPS GALVANISED",
        "Tebal pelat = 150 mm",
        "Superceded Schedule",
        "DETAIL SLOOF",
        "Edificio Los Andes H21",
        "Project: 台北大樓 (本圖作廢)",
        "Dimensions are in cm",
        "Mutu beton fc' 30 MPa kecuali atap",
        "At walls, double the top bars",
    ],
)
def test_any_other_text_is_a_question_wherever_it_stands(note, place):
    header, row = OFFICE.split("\n")
    (problem,) = {
        doubt.key: doubt for doubt in doubts(place.format(note=f'"{note}"', table=OFFICE, header=header, row=row))
    }.values()
    assert (problem.spots[0].text, bool(problem.reading)) == (note, True)


@pytest.mark.parametrize(
    ("header", "cell", "state", "taken_as"),
    [
        ("Ket", "OK", "harmless", harmless.APPROVAL),
        ("Ket", "-", "harmless", harmless.BLANK),
        ("Jumlah", "12", "harmless", harmless.QUANTITY),
        ("Atas lapangan", "2D22", "harmless", harmless.SPAN),
        ("SFR", "1-T10EF", "harmless", harmless.SIDE_BARS),
        ("Pinggang", "8D25", "to_confirm", ""),
        ("Atas lapangan", "2D25", "to_confirm", ""),
        ("Bawah lapangan", "6D25", "to_confirm", ""),
        ("Sketsa", "4 D22", "harmless", harmless.SKETCH),
        ("Sketsa", "5 D22", "unread", ""),
        ("Atas lapangan", "2D22 + 2D22 at supports", "unread", ""),
        ("Khusus", "2D22", "unread", ""),
        ("Khusus", "2", "to_confirm", ""),
        ("Jumlah lapis", "2", "to_confirm", ""),
        ("As", "2500", "to_confirm", ""),
        ("Grid", "A-B", "to_confirm", ""),
        ("Dimensi", "varies", "to_confirm", ""),
        ("Atas", "4D22", "to_confirm", ""),
        ("Ekstra bawah", "2D16", "to_confirm", ""),
        ("Mutu beton", "30 / 25", "unread", ""),
    ],
)
def test_the_state_of_one_more_column(header, cell, state, taken_as):
    read = schedule(with_column(OFFICE, header, cell))
    (reading,) = (own for own in audit_schedule(read, read.all_problems()).readings if own.cell == "F2")
    assert (reading.state, reading.text) == (state, cell)
    assert reading.taken_as == taken_as or not taken_as


def test_a_word_in_a_headers_brackets_is_not_dropped():
    assert [doubt.header for doubt in doubts("Section,Top,Stirrups (plain)\nG,4D22,D10-100")] == ["Stirrups (plain)"]


def test_each_line_of_a_cell_and_each_row_of_a_merged_cell_is_audited():
    stacked = parse_sheets([grid_of("Column schedule\nLevel | K\nL1 | 12D25~D13-100~jacketed")], "a.xlsx")
    assert [problem.cause for problem in stacked.all_problems()] == ["'jacketed' is not understood"]
    merged = parse_sheets([grid_of("Tipe | Atas | Ket\nG1 | 4D19 | see plan\nG2 | 5D19 | ^")], "a.xlsx")
    assert [len(row.problems) for row in merged.rows] == [1, 1]


def test_the_docs_print_every_harmless_rule():
    docs = (Path(__file__).parents[2] / "docs" / "schedule.md").read_text("utf-8")
    table = docs.partition("### What is harmless")[2].partition("###")[0]
    assert [line.split("|")[1].strip() for line in table.splitlines() if line.startswith("| ")][1:] == list(
        harmless.RULES
    )


def test_a_question_makes_its_joints_provisional_until_it_is_confirmed():
    beams = BY_STOREY.format("", "see plan")
    outcome = frame().check(beams)
    (question,) = outcome.schedule_questions
    assert (verdicts(outcome), question.state) == ({"L1": "pass", "L2": "provisional"}, "to_confirm")
    assert outcome.questions[0].question.choices == (question.id,)

    confirmed = frame().check(beams, schedule={"confirmed": [question.id]})
    (note,) = set(confirmed.checks.loc[confirmed.checks["check"] == "schedule_cells", "note"])
    assert (verdicts(confirmed), confirmed.questions) == ({"L1": "pass", "L2": "pass"}, ())
    assert "'see plan' is not understood. Confirmed: it changes no bars" in note


def test_an_id_follows_the_text_and_its_members_and_not_the_place():
    def ids(text):
        return [question.id for question in questions_of(schedule(text).all_problems(), ())]

    (first,) = ids(BY_STOREY.format("", "see plan"))
    assert ids("Beam schedule\n\n" + BY_STOREY.format("", "see plan")) == [first]
    for remarks in (("", "see plans"), ("see plan", ""), ("see plan", "see plan")):
        (other,) = ids(BY_STOREY.format(*remarks))
        assert other != first


@pytest.mark.parametrize("remark", ["all beams are haunched", "as for L1 but see plan"])
def test_a_remark_about_other_rows_holds_them_too(remark):
    assert set(verdicts(frame().check(BY_STOREY.format("", remark))).values()) == {"provisional"}


def test_unread_bars_cannot_be_confirmed_and_nothing_stands_in_for_them():
    """The general row's 7D32 would fail the joints of L2."""
    beams = "Tipe,Lantai,Atas,Bawah,Sengkang,Selimut\nG,semua,7D32,4D32,2D13-100,40\nG,L2,4DD22,3D22,2D13-100,40"
    (question,) = frame().check(beams).schedule_questions
    outcome = frame().check(beams, schedule={"confirmed": [question.id]})
    assert (verdicts(outcome), outcome.schedule_questions[0].state) == ({"L1": "fail", "L2": "incomplete"}, "unread")


def test_bars_in_no_table_are_not_replaced_by_an_estimate():
    outcome = frame().check(BEAMS, "Loại,Thép chủ,Đai\nK,12D25,D13-100")
    assert {bars.number for bars in outcome.joint_set.lower.bars} == {0}
    assert outcome.schedule_audit.unknown_headers == ("Loại", "Thép chủ", "Đai", "K")


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("note", "said"),
    [
        ("Mutu baja sengkang 280 MPa", "has 280 MPa, and the model fyt 420 MPa"),
        ("Beton mutu 20 MPa", "has 20 MPa, and the model f'c 30 MPa"),
        ("Sengkang BjTP 280", "the model fyt 420 MPa"),
        ("Mutu baja BjTP 280", "the model fy 420 MPa"),
        ("Selimut 25 mm", "differs from 40 in a row"),
        ("Mutu beton fc' 30 MPa (K-350)", ""),
        ("Mutu beton fc' 30 MPa (K-225)", "has K-225"),
        ("Beton 30 MPa; baja tulangan 420 MPa; tulangan polos BjTP 280", ""),
    ],
)
def test_a_note_of_grades_is_compared(note, said):
    stories, text = held(frame().check(f'{OFFICE}\n\n"{note}"'))
    assert (bool(stories), said in text) == (bool(said), True)


def test_a_disagreement_with_the_model_is_incomplete_until_it_is_confirmed():
    columns = with_column(COLUMNS, "Dimensi", "400x400")
    outcome = frame().check(BEAMS, columns)
    confirmed = frame().check(BEAMS, columns, schedule={"confirmed": [outcome.schedule_questions[0].id]})
    assert (set(outcome.joints["verdict"]), set(confirmed.joints["verdict"])) == ({"incomplete"}, {"pass"})


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("columns", "said"),
    [
        (COLUMNS.replace("D13-100", "2D13-100"), "has fewer legs than another cell gives"),
        (COLUMNS.replace("D13-100", "4D13-100"), ""),
        (with_column(COLUMNS, "Dimensi", "Ø600"), "has Ø600, and the model 600x600"),
        (with_column(COLUMNS, "Mutu baja", "BjTS 280"), "the model fyt 420 MPa"),
        (with_column(COLUMNS, "fy", "280"), ""),
        (COLUMNS.replace("D13-100", "D13-100/200").replace("900", "full"), "is wider in the middle"),
        (COLUMNS.replace("D13-100", "D13-100/200"), ""),
        ("DETAIL KOLOM PRAKTIS\nKolom,Tulangan\nK,4D13", "'DETAIL KOLOM PRAKTIS' is not understood"),
    ],
)
def test_cells_that_are_each_readable_may_contradict_one_another(columns, said):
    text = held(frame().check(BEAMS, columns))[1]
    assert (said in text, bool(text)) == (True, bool(said))


def test_two_rows_with_the_same_bars_may_be_layers():
    assert "is given twice" in held(frame().check(f"{BEAMS}\nG,4D22,,,"))[1]
    assert "is given twice" in doubts("TIPE,G\nTUL. ATAS,4D19\n,4D19\nTUL. BAWAH,3D19")[0].cause


@pytest.mark.parametrize("dash", ["-", "0", "N/A"])
def test_a_dash_under_joint_hoops_is_a_question(dash):
    (problem,) = doubts(f"Tipe,Tulangan,Sengkang,Sengkang joint\nK,12D25,4D13-100,{dash}")
    assert problem.reading == "the column's hoops continue through the joint"


def test_a_dash_over_a_general_rows_value_is_a_question():
    assert held(frame().check("Section,Story,Top,Bottom,Stirrups,Cover\nG,,4D22,3D22,2D13-100,40\nG,L2,,,-,"))[0] == {
        "L2"
    }


@pytest.mark.sampled(2)
@pytest.mark.parametrize("none", ["none", "tidak ada"])
def test_a_joint_may_be_stated_to_have_no_hoops(none):
    checks = frame().check(BEAMS, with_column(COLUMNS, "Joint hoops", none)).checks
    assert set(checks.loc[checks["check"] == "joint_hoop_area", "status"]) == {"fail"}
    assert set(checks.loc[checks["check"] == "column_hoop_area", "status"]) == {"pass"}


def test_a_table_titled_as_slabs_must_not_name_a_section():
    slabs = "TABEL PELAT\nTipe,Atas,Bawah\n{},D10-150,D10-200"
    assert held(frame().check(BEAMS, COLUMNS, slabs.format("S1")))[0] == set()
    assert "is a section of the model" in held(frame().check(BEAMS, COLUMNS, slabs.format("G")))[1]


def test_a_heading_must_account_for_some_row():
    assert "'LANTAI 2' is not understood" in held(frame().check(f"{OFFICE}\n\nLANTAI 2"))[1]


def test_a_file_with_a_grade_and_no_table_is_one_question(tmp_path):
    (tmp_path / "addendum.csv").write_text("Addendum 1\nMutu beton K-225\nlihat gambar\n", "utf-8")
    (question,) = read_schedules([tmp_path / "addendum.csv"]).all_problems()
    assert (is_schedule(tmp_path / "addendum.csv"), len(question.spots), bool(question.reading)) == (True, 3, True)


def test_a_sketch_must_agree_with_its_own_zone():
    table = "Tipe | G1 | <\nPosisi | Tumpuan | Lapangan\nPotongan | {} |\nAtas | 4D19 | 2D19"
    assert [len(parse_sheets([grid_of(table.format(bars))], "a").all_problems()) for bars in ("4D19", "2D19")] == [0, 1]


def test_one_cause_is_one_line_with_a_count():
    rows = "\n".join(f"G{number},4X22,3D22" for number in range(300))
    with pytest.raises(InputError) as caught:
        frame().check(f"Section,Top,Bottom\nG,4D22,3D22\n{rows}")
    lines = str(caught.value).splitlines()
    assert len(lines) == 2
    assert "cannot read '4X22'. Likewise 299 more cells, such as B4, B5, B6." in lines[0]


def test_readings_csv_has_every_filled_cell(tmp_path):
    write_tables(frame().check(BY_STOREY.format("-", "=see plan"), None), tmp_path)
    with (tmp_path / "readings.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert list(rows[0])[:6] == ["id", "file", "cell", "text", "taken_as", "state"]
    assert [(row["cell"], row["text"], row["state"]) for row in rows if row["state"] != "used"] == [
        ("G2", "'-", "harmless"),
        ("G3", "'=see plan", "to_confirm"),
    ]
    assert (len(rows), [bool(row["id"]) for row in rows].count(True)) == (21, 1)


def test_taught_words_are_headers_in_any_script():
    words = {
        "編號": "Mark",
        "上層": "Top",
        "第一排": "Layer 1",
        "第二排": "Layer 2",
        "Thép dưới": "Bottom",
        "Pu": "ignore",
    }
    table = "編號 | 上層第一排 | 上層 第二排 | THÉP DƯỚI | Pu\nG1 | 4D19 | 2D19 | 3D19 | 2D25"
    read = parse_sheets([grid_of(table)], "a.xlsx", words)
    (row,) = read.rows
    assert ([str(group) for group in row.values["top"]], read.all_problems()) == (["4D19", "2D19"], [])
    assert [(cell.text, cell.meaning) for cell in read.cells[4::5]] == [
        ("Pu", harmless.IGNORED),
        ("2D25", harmless.IGNORED),
    ]


def test_an_unknown_header_offers_the_line_that_teaches_it():
    (problem,) = doubts(with_column(OFFICE, "Thép trên", "2D22"))
    assert (problem.header, '"Thép trên" = "Top"' in problem.remedy) == ("Thép trên", True)


def test_a_word_cannot_be_taught_an_unknown_meaning():
    with pytest.raises(InputError, match=r"schedule\.words.*'Tpo', given for 'Trên'.*Did you mean 'Top'"):
        parse_sheets([grid_of("a | b")], "a.xlsx", {"Trên": "Tpo"})
