"""Projects, drops, redo, the controls of the settings, and bars that are changed at a joint."""

import io
import tomllib

import pytest

from jointcheck.app import controls, uploads
from jointcheck.app.library import PROJECTS
from jointcheck.app.project import Project
from jointcheck.exchange import live
from jointcheck.reports.common.setting_labels import SETTING_LABELS
from running_app import running

BEAMS = b"Section,Top,Bottom\nG1,4D16,2D16\n"


@pytest.fixture
def app(tmp_path):
    with running(tmp_path / "project") as client:
        yield client


@pytest.fixture
def building(tmp_path, samples):
    with running(tmp_path / "building", samples / "petra") as client:
        yield client


def test_the_first_project_is_the_folder_and_later_ones_lie_inside_it(app):
    app.upload({"beams.csv": BEAMS}, query="?new=first")
    app.upload({"other.csv": BEAMS}, query="?new=../Tower:A.e2k")
    assert list(app.files()) == ["beams.csv"]
    assert (app.folder / PROJECTS / "Tower A" / "other.csv").read_bytes() == BEAMS
    assert {project["name"] for project in app.get("projects")["projects"]} == {"", "Tower A"}
    app.upload({"letter.txt": b"Dear client,\n"}, 422, query="?new=refused")
    assert app.server.routes.library.names() == ["Tower A"]
    for outside in ("..", "../..", str(app.folder.parent)):
        app.post("open", 422, name=outside)
    assert app.get("state")["name"] == "Tower A"


def test_a_tab_that_shows_another_project_changes_nothing(app):
    app.upload({"beams.csv": BEAMS})
    app.upload({"beams.csv": BEAMS}, query="?new=second")
    headers = {"Content-Type": "application/json", "X-Project": ""}
    assert app.request("POST", app.root + "aside", '{"names": ["beams.csv"]}', headers).status == 422
    assert (app.folder / PROJECTS / "second" / "beams.csv").is_file()


def test_redo_follows_undo_until_something_else_changes(app):
    app.upload({"beams.csv": BEAMS})
    app.post("edit", file="beams.csv", sheet="beams", edits=[[1, 1, "5D16"]])
    edited = app.files()
    for step in ("undo", "undo", "redo", "redo"):
        app.post(step)
    assert app.files() == edited
    app.post("undo")
    app.upload({"more.csv": BEAMS})
    assert "nothing to redo" in app.post("redo", 422)["error"]


def test_two_different_files_of_one_name_are_both_kept(tmp_path):
    project, other = Project(tmp_path), BEAMS.replace(b"G1", b"G2")
    sent = [("beams.csv", io.BytesIO(content)) for content in (BEAMS, BEAMS, other)]
    assert uploads.add_files(project, sent)["renamed"] == ["beams (2).csv"]
    assert {path.name: path.read_bytes() for path in project.folder.files()} == {
        "beams.csv": BEAMS,
        "beams (2).csv": other,
    }


def test_the_programs_own_file_is_never_taken_for_an_export(app):
    assert "File > Export" in app.upload({"model.EDB": b"\0" * 99}, 422)["error"]
    assert app.upload({"model.EDB": b"\0" * 99, "beams.csv": BEAMS})["skipped"] == ["model.EDB"]
    (app.folder / "copied.EDB").write_bytes(b"\0" * 99)
    assert ["copied.EDB", "not read", False] in app.get("state")["files"]


def test_an_old_tab_gets_a_page_and_not_json(app):
    answer = app.request("GET", "/old-token/", headers={"Accept": "text/html,*/*;q=0.8"})
    assert (answer.status, answer.headers.get_content_type()) == (403, "text/html")
    assert b"earlier start of the app" in answer.body


def test_every_setting_has_a_label_and_a_control_of_its_kind(app):
    shown = {control["name"]: control for group in app.get("controls")["groups"] for control in group["controls"]}
    names = {name for name, _ in controls.setting_types()}
    assert names - shown.keys() == {"lang"}
    assert names - SETTING_LABELS.keys() == set()
    kinds = {"member_checks": "switch", "rebar.epoxy": "choice", "slab.thickness": "number", "gravity": "names"}
    kinds |= {"rebar.stock": "numbers", "strengths": "pairs", "slab.bars": "text", "joint.least_fc": "choice"}
    assert {name: shown[name]["kind"] for name in kinds} == kinds


def test_a_control_changes_its_setting_and_a_blank_takes_it_out(app):
    def saved(name, **change):
        app.post("setting", name=name, change=change)
        tables = tomllib.loads((app.folder / "jointcheck.toml").read_text(encoding="utf-8"))
        table, _, key = name.rpartition(".")
        return (tables[table] if table else tables).get(key)

    assert saved("loads.sds", text="0,625") == 0.625
    assert saved("loads.sds", text=" ") is None
    assert saved("title.revision", text="01") == "01"
    assert saved("exclude", add=["K1", " B2 ", "K1"]) == ["K1", "B2"]
    assert saved("exclude", remove=["K1"]) == ["B2"]
    assert saved("strengths", add=[["K.300", "24,9"]]) == {"K.300": 24.9}
    app.post("setting", 422, name="input", change={"value": 1})


@pytest.mark.slow
def test_bars_typed_at_a_joint_go_to_their_cell_or_to_a_blank_one_or_to_a_new_table(building):
    def type_top(text):
        building.post("set_bars", joint=joint, member="0", texts={"top": text})
        beam = building.get("bars/current", version=building.get("state")["version"], name=joint)["members"][0]
        assert beam["fields"][0]["text"] == text
        return beam["fields"][0]["cell"][0]

    joint = building.results()[0][0]
    assert type_top("5D16") == "beams.csv"
    building.post("aside", names=["beams.csv", "columns.csv"])
    assert type_top("3D19") == "typed-beams.csv"
    building.post("undo")
    building.post("template")
    assert type_top("4D19") == "rebar.xlsx"
    assert building.get("state")["problems"] == []


@pytest.mark.slow
def test_another_language_does_not_withdraw_the_package(building):
    building.finish("package")
    building.post("language", lang="id")
    assert {"status": "done", "lang": "en"}.items() < building.get("progress").items()
    assert building.request("GET", building.root + "download/compliance.xlsx").status == 200


def test_the_open_models_tables_replace_the_earlier_exports(building, samples, monkeypatch):
    def pull(folder):
        (folder / "pulled.xlsx").write_bytes((samples / "petra" / "tables.xlsx").read_bytes())
        return live.Pulled("ETABS", "model.EDB", [folder / "pulled.xlsx"], ["not analysed"])

    monkeypatch.setattr(live, "pull", pull)
    assert building.post("pull")["warnings"] == ["not analysed"]
    assert sorted(building.files()) == ["beams.csv", "columns.csv", "jointcheck.toml", "pulled.xlsx"]
