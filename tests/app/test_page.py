"""What the page does when things go wrong, and its grid, joint and settings."""

import subprocess
import sys
import tomllib

from app_in_browser import User
from office_tables import save_dxf, workbook


def beams(app):
    return (app.folder / "beams.csv").read_text(encoding="utf-8-sig").splitlines()


def settings(app):
    return tomllib.loads((app.folder / "jointcheck.toml").read_text(encoding="utf-8"))


def test_the_grid_has_excels_habits(open_app, samples):
    app, user = open_app(samples / "petra", screen="reinforcement")
    keys = user.page.keyboard
    user.click("[data-address=E2]")
    keys.type("5D16")
    keys.press("Tab")
    keys.type("3D16\n4D16\n")
    user.wait()
    assert [line.split(",")[4:6] for line in beams(app)[1:3]] == [["5D16", "3D16"], ["6D16", "4D16"]]
    user.click("[data-address=E2]")
    keys.press("Shift+ArrowRight")
    keys.press("Shift+ArrowDown")
    assert user.clipboard("copy") == "5D16\t3D16\n6D16\t4D16"
    keys.press("Control+d")
    user.wait()
    assert beams(app)[2].split(",")[4:6] == ["5D16", "3D16"]
    user.clipboard("paste", "4D19\r\n")
    assert [line.split(",")[4:6] for line in beams(app)[1:3]] == [["4D19", "4D19"]] * 2
    keys.press("Control+z")
    user.wait()
    assert user.text("[data-address=F3]") == "3D16"
    keys.press("Control+y")
    user.wait()
    assert user.text("[data-address=F3]") == "4D19"
    user.click("[data-address=E2]")
    keys.press("F2")
    keys.type("+2D16")
    keys.press("Escape")
    keys.press("Enter")
    assert user.wait().text("[data-address=E2]") == "4D19"


def test_a_typo_dims_the_last_results_and_does_not_blank_them(open_app, samples):
    _, user = open_app(samples / "petra")
    before = user.text(".answer")
    user.go("reinforcement")
    user.click("[data-address=E2]")
    user.page.keyboard.type("4X16\n")
    assert "4X16" in user.wait().text(".card.chosen")
    assert "unread" in user.page.get_attribute("[data-address=E2]", "class")
    user.look("typo")
    user.go("results")
    user.page.reload()
    assert user.wait().text(".answer") == before
    assert user.page.locator(".screen").evaluate("(screen) => getComputedStyle(screen).opacity") == "0.5"
    assert "before the last change" in user.text(".banner")
    user.click(".banner >> text=Undo")
    assert user.page.locator(".banner").count() == 0


def test_a_cell_typed_while_the_app_is_out_of_reach_is_marked_and_saved_later(open_app, samples):
    app, user = open_app(samples / "petra", screen="reinforcement")
    user.page.context.set_offline(True)
    user.click("[data-address=E2]")
    user.page.keyboard.type("5D16\n")
    assert "1 cell was not saved" in user.wait().text(".banner")
    assert (user.text(".saved"), user.text("td.lost")) == ("Not saved", "5D16")
    user.page.context.set_offline(False)
    user.press("Try again")
    assert ",5D16," in beams(app)[1]
    assert user.text(".saved") == "Saved"


def test_a_real_model_dropped_on_the_sample_starts_its_own_project(open_app, samples):
    app, user = open_app()
    user.click(".project-card.sample")
    user.drop(samples / "petra" / "tables.xlsx")
    state = app.get("state")
    assert (state["title"], state["isSample"], [name for name, *_ in state["files"]]) == ("", False, ["tables.xlsx"])
    user.click(".home-button")
    assert user.page.locator(".project-card").count() == 2
    user.look("projects")
    user.click(".project-card:has-text('220 of 400 joints fail')")
    assert user.text(".project").startswith("Ten-storey hotel")


def test_a_schedule_dropped_again_asks_before_it_replaces_the_edits(open_app, samples):
    app, user = open_app(samples / "petra")
    app.post("edit", file="beams.csv", sheet="beams", edits=[[1, 4, "5D16"]])
    user.drop(samples / "petra" / "beams.csv")
    assert "This replaces beams.csv" in user.text("dialog")
    user.press("Cancel")
    assert ",5D16," in beams(app)[1]
    user.drop(samples / "petra" / "beams.csv")
    user.press("Replace")
    assert ",4D16," in beams(app)[1]


def test_a_chosen_folder_gives_only_its_inputs_and_a_useless_one_says_so(open_app, samples, tmp_path):
    def choose(folder):
        with user.page.expect_file_chooser() as chooser:
            user.press("or a folder")
        chooser.value.set_files(folder)
        user.page.wait_for_selector(".toast")
        user.wait()

    app, user = open_app()
    (folder := tmp_path / "job").mkdir()
    (folder / "model.EDB").write_bytes(b"\0" * 99)
    choose(folder)
    assert "no export or schedule in it" in user.text(".toast")
    user.press("Close")
    (folder / "tables.xlsx").write_bytes((samples / "petra" / "tables.xlsx").read_bytes())
    choose(folder)
    assert list(app.files()) == ["tables.xlsx"]


def test_a_sheet_with_no_known_word_is_taught_by_clicking_its_headers(open_app, samples, tmp_path):
    workbook(Dầm="Tên dầm | Thép phía trên | Thép phía dưới\nG1 | 5D16 | 3D16").save(tmp_path / "dam.xlsx")
    app, user = open_app(samples / "petra")
    app.post("aside", names=["beams.csv"])
    user.drop(tmp_path / "dam.xlsx")
    for cell, meaning in (("A1", "Section"), ("B1", "Top"), ("C1", "Bottom")):
        user.click("[role=tab]:has-text('dam.xlsx')")
        user.click(f"[data-address={cell}]")
        if user.page.locator(".meaning .button").count():
            user.click(".meaning .button")
            user.page.select_option("dialog select", meaning)
            user.click("dialog .primary")
    assert "5D16 = 1005 mm²" in user.text(".type-list")


def test_a_drawings_texts_are_listed_with_their_meanings(open_app, samples, tmp_path):
    app, user = open_app(samples / "petra")
    app.post("aside", names=["beams.csv", "columns.csv"])
    user.drop(save_dxf(tmp_path / "balok.dxf", "Tipe | Atas | Bawah\nG1 | 4D16 | 2D16"))
    assert "top bars" in user.text(".sheet tr:has-text('4D16')")


def test_a_joint_is_cured_and_its_bars_are_edited_in_place(open_app, samples):
    app, user = open_app(samples / "hotel")
    user.click("[data-cause='failure:joint_hoop_area'] >> text=Open the worst")
    # 150 mm gives a ratio of 1.26, so the widest multiple of 25 mm that will do is 100 mm.
    assert user.text(".cure b") == "K2 joint hoops: D13-100"
    user.click(".cure .button")
    assert user.page.locator(".gauge[data-tone=fail]").count() == 0
    assert "Fail: 220 → 180." in user.text(".toast")
    assert "D13-150" not in (app.folder / "columns.csv").read_text(encoding="utf-8")
    user.fill("K2 Joint hoops", "D13")
    assert "Nothing was changed" in user.text(".toast")
    user.fill("K2 Joint hoops", "D13-200")
    assert user.text(".gauge[data-check=joint_hoop_area] b") == "1.68"
    user.page.keyboard.press("Tab")
    user.page.go_back()
    assert user.wait().text(".answer h1") == "220 of 400 joints fail"


def test_bars_that_do_not_fit_are_cured_from_their_card(open_app, samples):
    _, user = open_app(samples / "hotel")
    user.click("[data-cause^=fit] .card-title")
    user.click("[data-cause^=fit] .button")
    assert user.page.locator("[data-cause^=fit]").count() == 0
    assert user.text(".answer h1") == "220 of 400 joints fail"


def test_a_larger_column_is_tried_and_shown_beside_the_building_as_it_is(open_app, samples):
    app, user = open_app(samples / "hotel")
    user.press("Try a larger column")
    user.click("dialog .primary")
    before, after = (int(text.split()[0]) for text in user.page.locator(".sides h1").all_inner_texts())
    assert (before, after) == (220, 220 - 144)
    user.look("sizes")
    user.press("Remove the new sizes")
    assert "sizes.csv" not in app.files()


def test_questions_and_settings_are_answered_by_controls_and_users_text_stays_text(open_app, samples):
    app, user = open_app(samples / "petra", screen="model")
    user.fill("Project", marked_up := "<img src=x>{count}")
    assert (user.text(".project"), user.page.locator("img").count()) == (marked_up, 0)
    user.press("Settings")
    user.click(".menu >> text=Reinforcement")
    user.fill("fy of main bars", "12")
    assert "fy of main bars" in user.text(".toast")
    user.fill("Main bars in stock", "40")
    user.click("[data-setting='rebar.model_ties'] input")
    user.page.get_by_label("How beam bars end").select_option(label="Headed")
    user.wait().look("settings")
    stock = [13, 16, 19, 22, 25, 29, 32, 36, 40]
    assert settings(app)["rebar"] == {"stock": stock, "model_ties": True, "anchorage": "headed"}


def test_the_primary_button_asks_an_open_question_in_a_dialog(open_app, samples):
    app, user = open_app(samples / "hotel", screen="results")
    app.post("answer", values={"slab.bars": None})
    user.page.reload()
    user.wait().next_step("answerQuestion")
    user.page.fill("dialog [name='slab.bars']", "D10-200")
    user.click("dialog form .button")
    assert settings(app)["slab"]["bars"] == "D10-200"
    user.page.wait_for_selector("dialog", state="detached", timeout=30_000)


def test_the_page_opens_in_the_browsers_language_and_can_be_changed(open_app, samples):
    app, user = open_app(samples / "petra", locale="id-ID")
    assert "tidak memenuhi" in user.text(".answer h1")
    user.look("indonesian")
    user.click("#language")
    assert "fail" in user.text(".answer h1")
    assert settings(app)["lang"] == "en"


def test_the_launcher_prints_an_address_that_opens(browser, tmp_path):
    command = [sys.executable, "-c", "from jointcheck.cli import launch; launch()", str(tmp_path), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process, browser.new_page() as page:
        try:
            page.goto(next(line for line in process.stdout if line.startswith("http://127.0.0.1:")).strip())
            assert "Drop your ETABS" in User(page).wait().text()
        finally:
            process.terminate()
