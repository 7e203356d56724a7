"""What the app does to the project's files. The command line, on the same folder, is the reference."""

import io
import json
import multiprocessing
import os
import tomllib
import zipfile

import openpyxl
import pandas as pd
import pytest

import jointcheck
from buildings import BEAMS, COLUMNS, Building
from jointcheck.app.answers import typed_values
from jointcheck.app.folder import EARLIER
from jointcheck.app.trials import differences
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.reports.viewer.contents import contents
from jointcheck.runs import Choices, check_model
from running_app import running, standing


@pytest.fixture
def app(tmp_path, samples):
    with running(tmp_path / "project", samples / "petra") as client:
        yield client


def from_the_files(folder):
    return standing(jointcheck.check(jointcheck.load(folder)).joints)


def edit(app, *edits, file="beams.csv", sheet="beams", status=200):
    return app.post("edit", status, file=file, sheet=sheet, edits=edits)


def kept(app):
    return [path.read_bytes() for path in (app.folder / EARLIER).glob("*/[!.]*")]


def workbook(*rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.active["A1"].font = openpyxl.styles.Font(bold=True)
    book.save(stream)
    return stream.getvalue()


def test_an_edit_is_saved_with_a_copy_and_checked_as_the_files_are(app):
    before, results = app.files(), app.results()
    edit(app, [1, 4, "9D32"], [2, 4, "9D32"])
    assert "G1,,,,9D32,2D16" in (app.folder / "beams.csv").read_text(encoding="utf-8")
    assert results != app.results() == from_the_files(app.folder)
    assert kept(app) == [before["beams.csv"]]
    assert app.files()["tables.xlsx"] == before["tables.xlsx"]


def test_undo_outlives_a_restart_and_keeps_what_another_program_saved(app):
    before = app.files()
    edit(app, [1, 4, "5D16"])
    app.upload({"more.csv": b"Section,Label,Top\nG1,B1,3D16\n"})
    (app.folder / "beams.csv").write_bytes(by_hand := before["beams.csv"].replace(b"4D16", b"7D16"))
    assert app.get("sheet", file="beams.csv", sheet="beams")["rows"][1][4][0] == "7D16"
    with running(app.folder) as again:
        again.post("undo")
        again.post("undo")
        assert "nothing to undo" in again.post("undo", 422)["error"]
    assert app.files() == before
    assert by_hand in kept(app)


def test_a_bad_cell_shows_the_commands_message_at_the_cell_and_no_results(app, cli):
    version = app.get("state")["version"]
    edit(app, [1, 4, "4X16"])
    state = app.get("state")
    assert cli("check", app.folder, code=2).strip() == f"Error: {state['error']}"
    assert state["verdicts"] is None
    app.get("verdicts/current", 409, version=version)
    rows = app.get("sheet", file="beams.csv", sheet="beams")["rows"]
    assert [(r, c) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell[2]] == [(1, 4)]
    edit(app, [1, 4, "4D16"])
    assert app.get("state")["error"] is None


def test_a_text_file_keeps_its_separator_and_grows(app):
    app.upload({"beams.csv": b"Section;Top;Bottom;Cover\nG1;4D16;2D16;37,5\n"})
    edit(app, [3, 0, "G2"], [3, 1, "6D16"])
    lines = (app.folder / "beams.csv").read_text(encoding="utf-8-sig").splitlines()
    assert lines == ["Section;Top;Bottom;Cover", "G1;4D16;2D16;37,5", ";;;", "G2;6D16;;"]


def test_a_workbook_keeps_its_look_and_takes_no_formula(app):
    app.upload({"own.xlsx": workbook(["Section", "Top", "Cover", "Notes"], ["G1", "4D16"])})
    edit(app, [1, 2, "40"], [1, 3, "=1+1"], [1, 0, "007"], file="own.xlsx", sheet="Sheet")
    sheet = openpyxl.load_workbook(app.folder / "own.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet[2]] == [
        ("007", "s"),
        ("4D16", "s"),
        (40, "n"),
        ("=1+1", "s"),
    ]
    assert sheet["A1"].font.bold


def test_a_workbook_with_formulas_and_an_export_are_never_rewritten(app):
    book = openpyxl.load_workbook(app.folder / "tables.xlsx")
    beams = book.create_sheet("Beams")
    beams.append(["Section", "Top", "Bottom"])
    beams.append(["G1", "4D16", "2D16"])
    book.save(app.folder / "tables.xlsx")
    app.upload({"own.xlsx": workbook(["Section", "Top", "Cover"], ["G1", "4D16", "=20*2"])})
    before = app.files()
    assert "formulas" in edit(app, [1, 1, "5D16"], file="own.xlsx", sheet="Sheet", status=422)["error"]
    assert "export" in edit(app, [1, 1, "5D16"], file="tables.xlsx", sheet="Beams", status=422)["error"]
    assert app.files() == before


def test_an_unknown_file_refuses_the_drop_unless_it_came_with_its_folder(app, cli, tmp_path):
    before, dropped = app.files(), {"letter.txt": b"Dear client,\n", "more.csv": b"Section,Label,Top\nG1,B1,3D16\n"}
    (tmp_path / "letter.txt").write_bytes(dropped["letter.txt"])
    cause, _, remedy = app.upload(dropped, 422)["error"].partition(". ")
    assert cli("check", "letter.txt", code=2).startswith(f"Error: {cause}.")
    assert remedy == "Help shows what to export."
    assert app.files() == before
    app.upload(dropped, query="?folder")
    assert set(app.files()) - set(before) == {"more.csv"}


def test_a_dropped_file_is_named_so_that_the_folder_is_read_with_it(app):
    app.upload({"proposed-rebar.xlsx": workbook(["Section", "Top"], ["G1", "4D16"]), "job.toml": b'project = "A"'})
    state = app.get("state")
    assert ["my-proposed-rebar.xlsx", "rebar schedule", True] in state["files"]
    assert state["title"] == "A"


def test_an_answer_keeps_the_comments_and_spelling_of_the_settings(app):
    app.post("settings", text='# mine\n[Joint]\nEdge-Beams = "flush"  # seen on site\n')
    app.post("answer", values={"joint.edge_beams": "centred", "frame_type": "special", "strengths": {"K 3.5": 29}})
    text = (app.folder / "jointcheck.toml").read_text(encoding="utf-8")
    assert "# mine" in text
    assert "# seen on site" in text
    expected = {"frame_type": "special", "Joint": {"Edge-Beams": "centred"}, "strengths": {"K 3.5": 29}}
    assert tomllib.loads(text) == expected


def test_an_answer_can_be_changed_and_taken_back(app):
    def answered():
        return {own["setting"]: own for own in app.get("state")["answered"]}

    app.post("settings", text="slab.thickness = 0")
    app.post("answer", values={"units": "si"})
    assert [holds for _, _, holds in answered()["slab.bars"]["choices"]] == [True]
    app.post("answer?typed", values={"slab.thickness": "120", "slab.bars": "D10-200"})
    (slab,) = answered().values()
    assert [box[3] for box in slab["boxes"]] == ["120", "D10-200"]
    assert [holds for _, _, holds in slab["choices"]] == [False]
    app.post("answer", values=slab["takeBack"])
    assert answered() == {}
    assert app.get("state")["error"] is None


def test_a_long_sheet_keeps_its_headers_in_view_unless_it_has_several(app):
    table = b"Section,Top,Bottom\n" + b"G1,4D16,2D16\n" * 10
    for content, headers in ((table, ["Section", "Top", "Bottom", ""]), (table + b"\nSection,Bars,Hoops\n", [])):
        app.upload({"beams.csv": content})
        assert app.get("sheet", file="beams.csv", sheet="beams")["headers"] == headers


def test_settings_that_the_command_refuses_are_not_saved(app):
    before = app.files()
    assert "Slab thickness" in app.post("answer?typed", 422, values={"slab.thickness": "12"})["error"]
    assert "no code" in app.post("answer", 422, values={"code": "none"})["error"]
    assert "not valid TOML" in app.post("settings", 422, text="= 1")["error"]
    assert app.files() == before
    assert app.get("state")["undo"] == []


def test_typed_answers():
    typed = {"gravity": "K3; K 4;", "strengths": "A = 24,9; B=K-300", "steel.ry": "1,1", "slab.bars": "D10-200"}
    assert typed_values(typed) == {
        "gravity": ["K3", "K 4"],
        "strengths": {"A": 24.9, "B": "K-300"},
        "steel.ry": 1.1,
        "slab.bars": "D10-200",
    }


def test_the_language_is_saved_and_errors_follow_it(app):
    app.post("language", lang="id")
    assert tomllib.loads((app.folder / "jointcheck.toml").read_text(encoding="utf-8"))["lang"] == "id"
    assert "daftar tulangan" in edit(app, [0, 0, "x"], file="none.csv", status=422)["error"]


def test_a_trial_is_a_file_of_sizes_that_the_command_checks_alike(app, cli, tmp_path):
    edit(app, [1, 4, "5D19"], [2, 4, "7D19"])
    before, files, version = app.results(), app.files(), app.get("state")["version"]
    app.post("resize", section="K1", stories=[], joint="", sizes={"depth": "700", "width": "700"})
    app.post("resize", section="K1", stories=[], joint="", sizes={"depth": "", "fc": "40"})
    assert (app.results(), app.get("state")["version"]) == (before, version)
    assert app.files() == files | {"sizes.csv": app.request("GET", app.root + "download/sizes.csv").body}
    assert from_the_files(app.folder) == before
    cli("check", app.folder, "--sizes", app.folder / "sizes.csv", "--out", "out")
    expected = pd.read_csv(tmp_path / "out" / "joints.csv")
    with running(app.folder) as again:
        found = again.get("trial")
        tried = again.server.routes.project.checked().previews["trial"].joints
    assert [own["change"][2] for own in found["changes"]] == ["700x700, 40 MPa"]
    assert list(tried["ratio"]) == pytest.approx(list(expected["ratio"]), nan_ok=True, abs=1e-3)
    failed = pd.read_csv(tmp_path / "out" / "checks.csv").query("status == 'fail'").groupby("check")["joint"].nunique()
    assert {row[0]: row[2] for row in found["checks"] if row[2]} == {CHECKS[c].title: n for c, n in failed.items()}
    assert list(tried["verdict"]) == list(expected["verdict"])
    assert {row[0]: row[2] for row in found["counts"] if row[2]} == {
        name.replace("_", " "): count for name, count in expected["verdict"].value_counts().items()
    }


def test_a_trial_adds_up_and_can_be_taken_apart(app):
    def changes():
        return [own["change"] for own in app.get("trial")["changes"]]

    files, joint = app.files(), app.results()[0][0]
    assert "cannot read" in app.post("resize", 422, section="K1", stories=[], joint="", sizes={"depth": "big"})["error"]
    assert "would change" in app.post("resize", 422, section="K1", stories=[], joint="", sizes={})["error"]
    app.post("resize", section="K1", stories=["L1"], joint="", sizes={"fc": "40"})
    assert [stories for _, stories in app.get("trial")["changes"][0]["places"]] == ["L1"]
    app.post("resize", section="K1", stories=[], joint=joint, sizes={"fc": "50"})
    first, second = changes()
    app.post("unresize", change=first)
    assert changes() == [second]
    app.post("undo")
    assert changes() == [first, second]
    (app.folder / "sizes.csv").write_text("labels,story,after\nC99,L1,fc 40\n")
    assert "no concrete column 'C99'" in app.get("trial")["error"]
    assert app.get("state")["verdicts"]
    app.post("end_trial")
    assert app.files() == files


def test_a_joint_is_cleared_only_if_what_it_failed_is_still_checked():
    building = Building().grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))
    sparse = building.check(BEAMS, COLUMNS.replace("D13-100", "D10-300"))
    failing = list(sparse.joints["joint"])
    without_stirrups = building.check(BEAMS.replace("2D13-100", ""), COLUMNS)
    without_hoops = building.check(BEAMS, COLUMNS.replace("D13-100", ""))
    assert set(without_stirrups.joints["verdict"]) == set(without_hoops.joints["verdict"]) == {"incomplete"}
    assert differences(sparse, without_stirrups)["cleared"] == failing
    assert differences(sparse, without_hoops)["cleared"] == []


def test_a_file_saved_with_its_old_size_and_time_is_read_again(app):
    path, before = app.folder / "beams.csv", app.results()
    old = path.stat()
    path.write_bytes(path.read_bytes().replace(b"4D16", b"9D32"))
    os.utime(path, ns=(old.st_atime_ns, old.st_mtime_ns))
    assert before != app.results() == from_the_files(app.folder)


def test_a_table_of_shapes_in_a_subfolder_is_read_again(app):
    (app.folder / "steel").mkdir()
    shapes = app.folder / "steel" / "shapes.csv"
    app.post("settings", text='[steel]\nshapes = "steel/shapes.csv"')
    version = app.get("state")["version"]
    assert app.get("state")["version"] == version
    shapes.write_text("Name,Depth,Width,Flange thickness,Web thickness\nH1,400,200,13,8\n")
    assert app.get("state")["version"] != version


def test_an_opened_joint_has_the_working_that_the_viewers_file_has(app):
    def cell(column, row):
        codes = column["codes"]
        return column["values"][codes[str(row) if isinstance(codes, dict) else row] if codes else 0]

    def worked(data, row):
        check = {name: cell(data["checks"][name], row) for name in ("clause", "note", "calculation", "row")}
        number, own = check.pop("calculation"), check.pop("row")
        steps = data["calculations"][number if isinstance(data["calculations"], list) else str(number)]["steps"]
        shown = [step for step in steps if cell(step["shown"], own)]
        return check, [(s["meaning"], cell(s["values"], own), s["formula"] and cell(s["formula"], own)) for s in shown]

    version, name = app.get("state")["version"], app.results()[7][0]
    opened = app.get("joint/current", version=version, name=name)
    whole = json.loads(json.dumps(contents(check_model(jointcheck.load(app.folder), Choices()))))
    rows = [row for row, code in enumerate(whole["checks"]["joint_row"]["codes"]) if code == 7]
    assert [worked(opened, row) for row in rows] == [worked(whole, row) for row in rows] != []
    assert opened["details"][opened["mark"]].startswith("<svg")
    assert opened["cages"][opened["mark"]]["joint"] == name
    app.get("joint/current", 404, version=version, name="none")


def test_a_schedule_is_started_from_the_model_once(app):
    app.post("template", 422)
    app.post("aside", names=["beams.csv", "columns.csv"])
    app.post("template")
    assert ["rebar.xlsx", "Beams"] in app.get("state")["sheets"]
    app.post("template", 422)


def test_cancel_ends_the_process_and_leaves_nothing(app):
    before = sorted(app.folder.iterdir())
    app.post("start", task="design")
    assert len(multiprocessing.active_children()) == 1
    app.post("cancel")
    assert multiprocessing.active_children() == []
    assert sorted(app.folder.iterdir()) == before


def test_a_process_that_dies_at_its_start_is_reported(app):
    app.post("start", task="design")
    multiprocessing.active_children()[0].kill()
    app.server.routes.job._listener.join(60)
    assert "stopped before its end" in app.get("progress")["error"]


def test_a_schedule_with_a_problem_is_not_replaced_by_a_proposal(app):
    app.upload({"office.csv": b"Tipe,Atas,Bawah\nG9,4D16,lihat detail\n"})
    state = app.get("state")
    assert state["verdicts"]
    assert state["problems"]
    assert "cells with a problem" in app.post("start", 422, task="fix")["error"]


@pytest.mark.slow
def test_a_proposal_is_saved_only_when_accepted_and_can_be_undone(app):
    app.post("aside", names=["columns.csv"])
    before = app.files()
    review = app.finish("design")["review"]
    assert app.files() == before
    app.post("accept")
    assert sorted(app.files()) == ["jointcheck.toml", "rebar.xlsx", "sizes.csv", "tables.xlsx"]
    assert app.get("trial") == review["resized"]
    verdicts = [verdict for _, verdict, _ in from_the_files(app.folder)]
    assert all(verdicts.count(name.replace(" ", "_")) == after for name, _, after in review["counts"])
    app.post("undo")
    assert app.files() == before


@pytest.mark.slow
def test_outputs_are_offered_only_until_the_project_changes(app):
    app.finish("package")
    package = app.request("GET", app.root + "download/jointcheck-results.zip")
    assert zipfile.ZipFile(io.BytesIO(package.body)).read("inputs/beams.csv") == app.files()["beams.csv"]
    assert app.request("GET", app.root + "download/..").status == 404
    edit(app, [1, 4, "5D16"])
    assert app.request("GET", app.root + "download/compliance.xlsx").status == 422
    assert app.get("progress")["status"] == "outdated"
