"""compliance.xlsx, read back by openpyxl and calamine, and recalculated by LibreOffice."""

import re
import shutil
import subprocess
import zipfile

import openpyxl
import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

import jointcheck
from buildings import BEAMS, COLUMNS, Building, values
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.design.proposing import fix
from jointcheck.reports.common.statement import statement
from jointcheck.reports.common.wording import plain_say
from jointcheck.reports.workbook import layout, write_workbook
from jointcheck.reports.workbook.package import Book, Cell
from random_buildings import random_building

AWKWARD = ["007", "NA", "1E3", "=C1", "a*?<&>_x0041_"]


def sample(samples, name, **choices):
    return jointcheck.check(jointcheck.load(samples / name), **choices)._outcome


def written(outcome, folder):
    write_workbook(outcome, folder / "compliance.xlsx")
    return openpyxl.load_workbook(folder / "compliance.xlsx")


def table(sheet):
    """The rows under the filter, as dictionaries of cells by the header's first line."""
    header, *rows = sheet[sheet.auto_filter.ref]
    return [{str(name.value).split("\n")[0]: cell for name, cell in zip(header, row, strict=True)} for row in rows]


def all_text(sheet):
    return "\n".join(str(value) for row in sheet.values for value in row if value is not None)


@pytest.fixture(scope="module")
def irregular(tmp_path_factory):
    building, schedules = random_building(3)
    outcome = building.check(*schedules, project="Block & Tower")
    return outcome, written(outcome, tmp_path_factory.mktemp("irregular"))


def test_the_first_sheet_says_whether_it_passes(irregular):
    outcome, book = irregular
    failing = (outcome.joints["verdict"] == "fail").sum()
    assert book.sheetnames[:4] == ["Summary", "Matrix", "Limits", "Calculation"]
    text = all_text(book["Summary"])
    assert f"DOES NOT PASS: {failing} of {len(outcome.joints)} joints fail" in text
    assert "Block & Tower" in text
    paragraphs = [paragraph for _, section in statement(outcome).sections() for paragraph in section]
    assert all(paragraph in text for paragraph in map(plain_say("en"), paragraphs))
    assert all(duty.text in text for _, duty in outcome.duties())
    assert "SNI 2847:2019" in text


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("schedules", "answer"),
    [((BEAMS, COLUMNS), "PASSES"), ((None, None), "NOT PROVEN")],
)
def test_only_a_building_that_is_proven_is_said_to_pass(tmp_path, schedules, answer):
    outcome = (
        Building(column=(700, 700))
        .grid()
        .check(
            schedules[0],
            schedules[1]
            and "Section,Bars,Hoops,Legs along depth,Legs along width,Hoop zone,Cover\nK,20D25,D13-100,6,6,900,40",
        )
    )
    assert written(outcome, tmp_path)["Summary"]["A4"].value.startswith(answer)


def test_each_matrix_cell_holds_its_ratio_and_links_to_its_working(irregular):
    outcome, book = irregular
    checks = outcome.checks.set_index(["joint", "check", "direction"])
    rows = table(book["Matrix"])
    assert [row["Joint"].value for row in rows] == list(outcome.joints["joint"])
    for row in rows:
        assert re.fullmatch(r"J\d+", row["DXF detail"].value)
        for check, direction in (("joint_shear", "X"), ("joint_hoop_area", "Y"), ("scwb", "Y")):
            cell, own = row[f"{CHECKS[check].title} {direction}"], checks.loc[row["Joint"].value, check, direction]
            if own["status"] in ("pass", "fail"):
                assert cell.value == pytest.approx(own["ratio"], abs=0.005)
                assert ("FAIL" in cell.number_format) == (own["status"] == "fail")
            sheet, _, place = cell.hyperlink.location.rpartition("!")
            target = book[sheet.strip("'")][int(place[1:])]
            assert (sheet.strip("'"), target[0].value, target[1].value) == (
                CHECKS[check].title,
                row["Joint"].value,
                direction,
            )


def test_a_link_points_only_into_a_sheet_that_cannot_be_sorted(irregular):
    book = irregular[1]
    links = [cell.hyperlink for sheet in book for row in sheet.rows for cell in row if cell.hyperlink]
    targets = [
        book[name] for name in {link.location.rpartition("!")[0].strip("'").replace("''", "'") for link in links}
    ]
    assert len(targets) == 5
    # In the file format, true means forbidden.
    assert all(own.sheet and own.sort and not own.autoFilter for own in (sheet.protection for sheet in targets))
    assert not book["Matrix"].protection.sheet


def test_only_a_strength_turns_amber(tmp_path):
    outcome = Building().grid(ys=[0]).check(BEAMS.replace("4D22,3D22", "4D22,4D22"))
    cells = [
        (CHECKS[name].is_strength, cell)
        for row in table(written(outcome, tmp_path)["Matrix"])
        for name, about in CHECKS.items()
        if (cell := row.get(about.title) or row.get(f"{about.title} X"))
        and isinstance(cell.value, int | float)
        and 0.9 <= cell.value <= 1
    ]
    fills = {(is_strength, cell.fill.fgColor.rgb[2:]) for is_strength, cell in cells}
    assert fills == {(True, layout.AMBER), (False, layout.GREEN)}


def test_the_matrix_says_which_question_holds_a_joint(tmp_path):
    outcome = Building().grid(ys=[0]).check_unstated()
    book = written(outcome, tmp_path)
    for index, row in enumerate(table(book["Matrix"])):
        numbers = [str(number) for number, (_, rows) in enumerate(outcome.questions, 1) if index in rows]
        assert (row["Verdict"].value, row["Open questions"].value.split(", ")) == ("provisional", numbers)
    assert "1. Which slab bars" in all_text(book["Summary"])


def test_the_limits_are_ranked(irregular):
    outcome, book = irregular
    rows = table(book["Limits"])
    assert [row["Shear ratio with usual steel"].value for row in rows] == sorted(outcome.limits["usual_ratio"])[::-1]


def test_every_cell_has_its_address(tmp_path):
    write_workbook(Building().grid(ys=[0]).check(), tmp_path / "book.xlsx")
    matrix = zipfile.ZipFile(tmp_path / "book.xlsx").read("xl/worksheets/sheet2.xml").decode()
    assert len(re.findall(r'<c r="[A-Z]+\d+"', matrix)) == matrix.count("<c ") > 200


def test_every_row_of_the_results_is_on_a_sheet(irregular):
    outcome, book = irregular
    rows = [row for sheet in book if sheet.protection.sheet for row in table(sheet)]
    assert sum(row["Joint"].value != "Joint" for row in rows) == len(outcome.checks)


def test_on_a_shared_sheet_a_link_finds_its_check_and_each_value_names_itself(irregular):
    outcome, book = irregular
    joint = table(book["Matrix"])[0]
    sheet, _, place = joint["Column size"].hyperlink.location.rpartition("!")
    cells = [cell.value for cell in book[sheet.strip("'")][int(place[1:])]]
    steps = values(outcome, outcome.joints.loc[0, ["x_mm", "y_mm", "z_mm"]], "column_size")
    assert (sheet, cells[:2], cells[7]) == ("'Member checks'", ["Column size", joint["Joint"].value], steps["b"])
    assert {f"h = {steps['h']:.1f} mm", f"b,min = {steps['b_min']:.1f} mm"} <= set(cells)


def test_tables_are_set_up_for_screen_and_paper(irregular):
    for sheet in irregular[1]:
        assert sheet.freeze_panes
        assert sheet.page_setup.paperSize in (8, 9)  # A3 and A4
        assert sheet.title == "Summary" or sheet.print_title_rows


@pytest.mark.slow
@pytest.mark.parametrize(
    ("units", "label", "kilonewtons"), [("kgf-cm", "kgf", 0.00980665), ("inch-pound", "kip", 4.448222)]
)
def test_display_units(tmp_path, units, label, kilonewtons):
    outcome = Building().grid().check(units=units)
    sheet = written(outcome, tmp_path)["Joint shear"]
    assert sheet["F4"].value == f"Demand\n[{label}]"
    assert sheet["F5"].value * kilonewtons == pytest.approx(outcome.checks["demand"].iat[0], rel=1e-6)


@pytest.mark.slow
def test_provenance_names_inputs_but_no_path(samples, tmp_path):
    book = written(sample(samples, "petra"), tmp_path)
    text = all_text(book["Assumptions"])
    assert re.search(r"tables\.xlsx\n.*SHA-256 [0-9a-f]{64}", text)
    assert jointcheck.__version__ in text
    assert "Combination" in text
    assert "beams.csv, row 2" in all_text(book["Bar sources"])
    assert not any("sample_exports" in all_text(sheet) for sheet in book)


@pytest.mark.slow
def test_the_programs_own_ratios_stand_beside_ours(tmp_path):
    building = Building().grid()
    building.tables["joint_design"] = pd.DataFrame([{"member": "C111", "shear_major": 1.5, "scwb_minor": 0.4}])
    outcome = building.check()
    rows = [[cell.value for cell in row.values()] for row in table(written(outcome, tmp_path)["Program ratios"])]
    assert [row[2:] for row in rows] == outcome.program.iloc[:, 2:7].to_numpy().tolist()
    assert [row[3] for row in rows] == [1.5, 0.4]


@pytest.mark.slow
def test_remedies_are_on_their_own_sheet(tmp_path):
    outcome = Building().grid().check(BEAMS, COLUMNS.replace("D13-100", "D10-150"))
    proposal = fix(outcome, lambda activity: None)
    write_workbook(outcome, tmp_path / "fix.xlsx", proposal)
    book = openpyxl.load_workbook(tmp_path / "fix.xlsx")
    assert [row["Remedy"].value for row in table(book["Remedies"])] == list(proposal.remedies["remedy"]) != []
    rows = list(book["Remedies"].values)
    first = next(number for number, row in enumerate(rows, 1) if row[0] == "Group")
    assert [row[5] for row in rows[first : first + len(proposal.groups)]] == list(proposal.groups["after"])


def awkward_outcome():
    building = Building().grid(xs=range(0, 30000, 6000), ys=[0], zs=[0, 4000])
    for index, label in enumerate(AWKWARD):
        building.members[f"C{index}01"] |= {"label": label, "story": "=Lt 2/Mezz"}
    return building.check(project="=1+1")


def test_users_text_stays_text(tmp_path):
    book = written(awkward_outcome(), tmp_path)
    cells = [cell for sheet in book if sheet.title != "Calculation" for row in sheet.rows for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    rows = CalamineWorkbook.from_path(tmp_path / "compliance.xlsx").get_sheet_by_name("Matrix").to_python()
    assert [row[0] for row in rows[-5:]] == [f"=Lt 2/Mezz/{label}" for label in AWKWARD]


def test_sheet_names_and_texts_are_kept_within_excels_limits(tmp_path):
    book = Book()
    for title in ("Lt 2/Mezz [a]", "x" * 40, "X" * 40):
        book.page(title).add([Cell("a\x00b"), Cell("y" * 40_000)])
    book.save(tmp_path / "limits.xlsx")
    read = openpyxl.load_workbook(tmp_path / "limits.xlsx")
    assert read.sheetnames == ["Lt 2 Mezz  a", "x" * 31, "X" * 27 + " 2"]
    assert [read.worksheets[0]["A1"].value, len(read.worksheets[0]["B1"].value)] == ["a b", 32_767]


@pytest.mark.slow
def test_a_u_shell_workbook_plots_the_confined_concrete(samples, tmp_path):
    write_workbook(sample(samples, "u-shell"), tmp_path / "compliance.xlsx")
    assert b"<scatterChart><scatterStyle" in zipfile.ZipFile(tmp_path / "compliance.xlsx").read("xl/charts/chart1.xml")


def test_formulas_use_only_functions_of_excel_2016(irregular):
    cells = [cell for row in irregular[1]["Calculation"].rows for cell in row if cell.data_type == "f"]
    formulas = [getattr(cell.value, "text", cell.value) for cell in cells]
    used = {name for formula in formulas for name in re.findall(r"([A-Z.]+)\(", formula)}
    assert (
        {"INDEX", "SQRT"}
        <= used
        <= {"ABS", "EXACT", "IF", "IFERROR", "INDEX", "ISNUMBER", "MATCH", "MAX", "MIN", "SQRT"}
    )


def recalculated(outcome, joints, folder):
    """The Calculation sheet with each joint picked. openpyxl drops the stored results, so none can be left over."""
    book = written(outcome, folder)
    for index, joint in enumerate(joints):
        book["Calculation"]["B4"].value, book["Calculation"]["B4"].data_type = joint, "s"
        book.save(folder / f"{index}.xlsx")
    files = [folder / f"{index}.xlsx" for index in range(len(joints))]
    command = [
        "soffice",
        f"-env:UserInstallation={(folder / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "xlsx",
    ]
    subprocess.run([*command, "--outdir", folder / "out", *files], check=True, capture_output=True, timeout=300)
    return [
        CalamineWorkbook.from_path(folder / "out" / file.name).get_sheet_by_name("Calculation").to_python()
        for file in files
    ]


def irregular_outcome(seed, **settings):
    building, schedules = random_building(seed)
    return building.check(*schedules, member_checks=False, **settings)


LIVE_CASES = {
    "irregular": lambda samples: irregular_outcome(1, slab={"thickness": 120, "bars": "D10-200"}),
    "inch-pound": lambda samples: irregular_outcome(2, code="aci-318-19", units="inch-pound"),
    "1992 in kgf": lambda samples: irregular_outcome(4, code="sni-2847-1992", units="kgf-cm"),
    "assessment": lambda samples: irregular_outcome(3, code="asce-41-17"),
    "steel": lambda samples: sample(samples, "steel-frame"),
    "awkward names": lambda samples: awkward_outcome(),
}


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("case", LIVE_CASES)
def test_libreoffice_recomputes_the_programs_values(samples, tmp_path, case):
    outcome = LIVE_CASES[case](samples)
    joints = list(outcome.joints["joint"].iloc[[0, len(outcome.joints) // 2, -1]])
    for joint, rows in zip(joints, recalculated(outcome, joints, tmp_path), strict=True):
        pairs = [(row[at], row[at + 1]) for row in rows if row[3] for at in (4, 6) if isinstance(row[at + 1], float)]
        assert len(pairs) > 20
        for live, program in pairs:
            assert live == pytest.approx(program, rel=1e-6, abs=0.005 if 1 < program < 1.006 else 1e-4)
        own = outcome.checks[(outcome.checks["joint"] == joint) & outcome.checks["ratio"].notna()]
        expected = own[own["check"].isin(["joint_shear", "joint_hoop_area", "scwb", "panel_zone_shear"])]["ratio"]
        live = [row[at] for row in rows if row[0] == "Ratio" for at in (4, 6) if isinstance(row[at + 1], float)]
        assert live == pytest.approx(list(expected), abs=1e-5)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("ssconvert"), reason="Gnumeric is not installed")
def test_gnumeric_recomputes_the_programs_values(tmp_path):
    write_workbook(Building().grid().check(member_checks=False), tmp_path / "book.xlsx")
    subprocess.run(["ssconvert", "--recalc", "book.xlsx", "out.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    rows = CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_name("Calculation").to_python()
    pairs = [(row[at], row[at + 1]) for row in rows if row[0] == "Ratio" for at in (4, 6)]
    assert len(pairs) == 6
    for live, program in pairs:
        assert 0 < live == pytest.approx(program, abs=1e-5)
