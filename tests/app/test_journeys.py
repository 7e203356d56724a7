"""Whole jobs, from an empty start to a downloaded package, led by the page's one primary button."""

import io
import tomllib

import docx
import pandas as pd

from office_tables import workbook

# As an office draws it: an own word for the top bars, a mark that the model lacks, and a remark.
OFFICE_BEAMS = """
    DAFTAR BALOK | <        | <       | <         | <        | <       | <
    TIPE         | LANTAI   | DIMENSI | BS. TARIK | BAWAH    | BEGEL   | KET.
    BU-1         | L1..L4   | 400x600 | 5D25+3D25 | 5D25+2D25 | 3D13-100 |
    BU-1         | L5..L7   | 400x600 | 5D25+2D25 | 4D25     | 3D13-100 | lihat denah
    BU-1         | L8..L10  | 400x600 | 4D22+2D22 | 3D22     | 2D13-100 |
"""


def verdicts(package):
    return pd.read_csv(io.BytesIO(package.read("joints.csv")))["verdict"].value_counts().to_dict()


def test_the_hotel_from_dropped_files_to_a_passing_package(open_app, samples):
    _, user = open_app()
    user.look("home")
    user.drop(*(samples / "hotel").iterdir())
    assert user.text(".answer h1") == "220 of 400 joints fail"
    user.look("hotel-model")
    user.next_step("results")
    user.look("hotel-results")
    user.press("Open the worst")
    user.look("hotel-joint")
    user.next_step("repair")
    user.wait_for_step()
    assert user.page.locator(".sides h1").all_inner_texts() == ["220 of 400 joints fail", "All 400 joints pass"]
    user.look("hotel-repair")
    user.next_step("accept")
    user.next_step("issue")
    user.fill("Owner", "PT Contoh")
    assert "PT Contoh" in user.text(".paper")
    assert "Ready for your review" in user.text(".card.good")
    user.look("hotel-issue")
    package = user.download_package()
    assert verdicts(package) == {"pass": 400}
    cover = docx.Document(io.BytesIO(package.read("calculations.docx"))).tables[0]
    assert "PT Contoh" in [row.cells[1].text for row in cover.rows]
    assert {"compliance.xlsx", "joints.dxf", "joints.pdf", "report.html", "inputs/rebar.xlsx"} < {*package.namelist()}


def test_an_office_schedule_with_a_taught_word_a_mapped_mark_and_a_confirmation(open_app, samples, tmp_path):
    workbook(Balok=OFFICE_BEAMS).save(tmp_path / "Balok.xlsx")
    app, user = open_app()
    user.drop(*(path for path in (samples / "hotel").iterdir() if path.name != "beams.csv"))
    user.drop(tmp_path / "Balok.xlsx")
    assert "BS. TARIK" in user.text(".card.chosen")
    assert "used" not in user.page.get_attribute("[data-address=D3]", "class")
    user.look("office-questions")
    user.page.select_option(".card.chosen select", "Top")
    user.wait()
    user.press("Teach")
    assert user.page.get_by_label("BU-1", exact=True).input_value() == "G1"
    user.click(".names .button")
    assert "lihat denah" in user.text(".card.chosen")
    assert "to_confirm" in user.page.get_attribute("[data-address=G4]", "class")
    user.look("office-remark")
    user.press("Confirm")
    assert "used" in user.page.get_attribute("[data-address=D3]", "class")
    # 8 bars of 25 mm: 8 × π × 25² / 4 = 3927 mm².
    assert "5D25+3D25 = 3927 mm²" in user.text(".type-list")
    user.next_step("results")
    user.go("issue")
    package = user.download_package()
    answers = tomllib.loads(package.read("inputs/jointcheck.toml").decode())["schedule"]
    assert (answers["words"], len(answers["confirmed"])) == ({"BS. TARIK": "Top"}, 1)
    assert set(pd.read_csv(io.BytesIO(package.read("readings.csv")))["state"]) <= {"used", "harmless", "confirmed"}
    assert app.files()["Balok.xlsx"] == (tmp_path / "Balok.xlsx").read_bytes()


def test_a_real_tower_from_its_model_text_through_design_to_a_package(open_app, shared):
    tower = shared / "exports" / "etabs" / "tower14"
    _, user = open_app()
    user.drop(*(tower / name for name in ("model.e2k", "beam-design.txt", "frame-assignments.txt")))
    user.look("tower-model")
    user.next_step("results")
    user.next_step("design")
    user.look("tower-needs")
    user.next_step("startDesign")
    user.wait_for_step()
    before, after = (int(text.split()[0]) for text in user.page.locator(".sides h1").all_inner_texts())
    assert after < before / 5
    user.look("tower-design")
    user.next_step("accept")
    assert user.text(".answer h1").startswith(f"{after} of")
    user.look("tower-results")
    user.next_step("issue")
    assert "Analyse again with the new sizes" in user.text(".card.bad")
    user.look("tower-issue")
    package = user.download_package()
    assert verdicts(package)["fail"] == after
    assert "pass" not in verdicts(package)
    assert {"model/model.e2k", "model/rebar.xlsx", "inputs/sizes.csv"} < {*package.namelist()}
