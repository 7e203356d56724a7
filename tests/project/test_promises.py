"""Programs written against each release still run, and what it stored still opens whole."""

import inspect
import json
import re
import runpy
import shutil
import tomllib
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name

import pandas as pd
import pytest
import tomlkit
import typer

import jointcheck
from app_requests import send
from buildings import BEAMS, COLUMNS, Building, result
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.cli.app import app
from jointcheck.codes import EDITIONS, STEEL_EDITIONS
from jointcheck.comparison.differences import find_differences
from jointcheck.inputs import load_schedule, settings_from
from jointcheck.model import Model, ReadOptions
from running_app import running

RELEASED = Path(__file__).parent / "released"
FIRST, SECOND = RELEASED / "a978eb3", RELEASED / "aadbc77"
INTERFACES = {folder: json.loads((folder / "interface.json").read_text(encoding="utf-8")) for folder in (FIRST, SECOND)}
# The strength of a BjTP 280 bar is the number in its name (SNI 2052:2017).
GRADES = {"BjTP 280": 280}


@pytest.fixture(params=INTERFACES, ids=lambda folder: folder.name)
def release(request):
    """The folder of one release."""
    return request.param


@pytest.fixture
def interface(release):
    return INTERFACES[release]


@pytest.fixture(params=["project", "shared"])
def stored(request, release):
    """A folder that holds a model, with the results and templates that one release wrote for it."""
    return release if request.param == "project" else request.getfixturevalue("shared") / "released" / release.name


@pytest.fixture(params=["project", "shared"])
def stored_design(request):
    """A folder that holds a model with no bars, and the design that the second release wrote for it."""
    return SECOND if request.param == "project" else request.getfixturevalue("shared") / "released" / SECOND.name


def assert_same_columns(old_folder, new_folder):
    """Every stored CSV file is still written, and new columns come only after the old ones."""
    for path in old_folder.glob("*.csv"):
        old, new = list(pd.read_csv(path)), list(pd.read_csv(new_folder / path.name))
        assert new[: len(old)] == old, path.name


def assert_same_strength_ratios(old, new):
    """Every stored check still has its row, and the ratios of joint shear and strong column have not moved."""
    both = old.merge(new, on=["joint", "check", "direction"], suffixes=("", "_now"))
    assert len(both) == len(old)
    strength = both[both["check"].isin(["joint_shear", "scwb"])]
    assert strength["ratio"].notna().any()
    assert list(strength["ratio_now"]) == pytest.approx(list(strength["ratio"]), abs=1e-5, nan_ok=True)


def test_every_public_name_remains(interface):
    for module_name, names in interface["names"].items():
        module = import_module(module_name)
        assert set(names) <= set(module.__all__)
        assert all(getattr(module, name) for name in module.__all__)


def test_every_call_still_binds_each_argument_to_its_parameter(interface):
    for call, released in interface["parameters"].items():
        signature = inspect.signature(resolve_name(call))
        bound = signature.bind(*released["positional"], **{keyword: keyword for keyword in released["keyword"]})
        assert bound.arguments == {name: name for name in released["positional"] + released["keyword"]}, call


def test_every_command_keeps_its_flags(interface):
    commands = typer.main.get_command(app).commands
    for name, flags in interface["commands"].items():
        assert set(flags) <= {flag for p in commands[name].params for flag in (*p.opts, *p.secondary_opts)}, name


def test_every_code_check_and_model_column_remains(interface):
    assert set(interface["codes"]) <= set(EDITIONS)
    assert set(interface["steel_codes"]) <= set(STEEL_EDITIONS)
    assert set(interface.get("checks", ())) <= set(CHECKS)
    model = Model()
    for table, columns in interface["tables"].items():
        assert set(columns) <= set(getattr(model, table)), table


def test_every_table_of_the_python_results_keeps_its_columns():
    results = jointcheck.check(jointcheck.load(SECOND / "model"), code="asce-41-17")
    for table, columns in INTERFACES[SECOND]["results"].items():
        assert list(getattr(results, table))[: len(columns)] == columns, table


def test_every_setting_still_takes_its_choices_and_the_ends_of_its_range(tmp_path):
    path = tmp_path / "jointcheck.toml"
    for setting, values in INTERFACES[SECOND]["settings"].items():
        table, _, name = setting.rpartition(".")
        for value in values:
            path.write_text(tomlkit.dumps({table: {name: value}} if table else {name: value}), encoding="utf-8")
            read = settings_from(path).model_dump(mode="json")
            assert (read[table] if table else read)[name] == value, setting


def test_the_released_python_example_runs(tmp_path):
    model = jointcheck.load(str(FIRST / "model"))
    results = jointcheck.check(model, code="aci-318-19")
    assert len(results.joints[results.joints["verdict"] == "fail"]) == 4
    assert results.assumptions and all(isinstance(text, str) for text in results.assumptions + results.warnings)
    assert {"joints.csv", "checks.csv"} <= {path.name for path in results.write(str(tmp_path / "results"))}
    with pytest.raises(jointcheck.InputError):
        jointcheck.load(tmp_path / "absent")


def test_the_released_adapter_reads_a_model_with_the_released_columns(release, interface, tmp_path):
    adapter, model = runpy.run_path(str(release / "frame_json.py"))["ADAPTER"], Building().grid(ys=[0]).model()
    tables = {name: getattr(model, name)[columns].to_dict("records") for name, columns in interface["tables"].items()}
    path = tmp_path / "frame.json"
    path.write_text(json.dumps({"program": "FrameJSON"} | tables), encoding="utf-8")
    for name, text in (("b.csv", BEAMS), ("c.csv", COLUMNS)):
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert adapter.recognise(path) == "yes"
    results = jointcheck.check(adapter.read([path], ReadOptions()), rebar=[tmp_path / "b.csv", tmp_path / "c.csv"])
    assert results.joints.equals(Building().grid(ys=[0]).check_unstated().joints)
    with pytest.raises(jointcheck.InputError, match="a model is one file"):
        adapter.read([path, path], ReadOptions())


def test_the_released_example_of_an_edition_works(release, monkeypatch):
    edition = runpy.run_path(str(release / "office_edition.py"))["EDITION"]
    monkeypatch.setitem(EDITIONS, edition.id, edition)
    row = result(Building().grid(ys=[0]).check(code="office-2026"), (0, 0, 4000), "joint_shear", "X")
    # ACI 318-19 Table 18.8.4.3: the column goes on, the beam does not, and no beam confines it, so 1.0 √f'c Aj.
    assert row["capacity"] == pytest.approx(0.75 * 1.0 * 30**0.5 * 600 * 600 / 1e3)
    assert row["clause"] == "Office standard 4.2"


@pytest.mark.sampled(4)
def test_a_stored_project_runs_into_its_old_folder_with_the_same_columns_and_rows(cli, stored):
    out = Path(shutil.copytree(stored / "results", "results"))
    cli("fix", stored / "model", "--out", out)
    assert_same_columns(stored / "results", out)
    checks = pd.read_csv(out / "checks.csv")
    assert_same_strength_ratios(pd.read_csv(stored / "results" / "checks.csv"), checks)
    assert set(checks["status"]) <= {"pass", "fail", "not_checked", "not_applicable"}
    assert set(checks["basis"].dropna()) <= {"detailed", "required", "estimated"}
    assert json.loads((out / "run.json").read_text(encoding="utf-8"))["format"] == 1
    assert "0 added, 0 removed" in cli("diff", stored / "results", out)


@pytest.mark.slow
def test_a_stored_assessment_runs_again_with_the_same_columns_and_rows(cli):
    cli("check", SECOND / "model", "--code", "asce-41-17", "--out", "out")
    assert_same_columns(SECOND / "assessed", Path("out"))
    assert_same_strength_ratios(pd.read_csv(SECOND / "assessed" / "checks.csv"), pd.read_csv("out/checks.csv"))


@pytest.mark.slow
def test_design_writes_every_file_and_column_that_it_wrote(cli, stored_design):
    old, out = stored_design / "designed", Path("out")
    cli("design", stored_design / "bare", "--out", out)
    assert_same_columns(old, out)
    assert_same_columns(old / "resized", out / "resized")
    names = json.loads((old / "run.json").read_text(encoding="utf-8"))["files"]
    assert [name for name in names if not (out / name).is_file()] == []


def test_a_stored_design_is_checked_at_its_stored_sizes(stored_design):
    designed = stored_design / "designed"
    model = jointcheck.load(stored_design / "bare")
    checks = jointcheck.check(model, rebar=designed / "proposed-rebar.xlsx", sizes=designed / "sizes.csv").checks
    assert "schedule_cells" not in set(checks["check"])
    assert set(checks.loc[checks["check"] == "joint_shear", "status"]) - {"not_applicable"} == {"pass"}
    if (designed / "resized").is_dir():
        old = pd.read_csv(designed / "resized" / "checks.csv")
        assert_same_strength_ratios(old.fillna({"direction": ""}), checks)


def test_a_stored_result_folder_is_read_whole(stored):
    for manifest in stored.rglob("run.json"):
        pairs = find_differences(manifest.parent, manifest.parent).pairs
        assert list(pairs["joint_old"]) == list(pd.read_csv(manifest.parent / "joints.csv")["joint"])


def test_stored_settings_keep_every_value(stored, tmp_path):
    """A template is also tried with every setting switched on."""
    paths = list(stored.glob("*/jointcheck.toml"))
    assert len(paths) >= 3
    for path in paths:
        settings_from(path)
        text = re.sub(r'^# ([\w"-]+ = )', r"\1", path.read_text(encoding="utf-8-sig"), flags=re.MULTILINE)
        (tmp_path / path.name).write_text(text, encoding="utf-8")
        read = settings_from(tmp_path / path.name).model_dump(mode="json")
        for name, value in tomllib.loads(text).items():
            if name == "steel" and value.get("shapes"):  # a path, which is resolved
                assert Path(read[name]["shapes"]).name == value.pop("shapes")
            if name == "rebar" and value.get("fy_plain") in GRADES:  # a grade's name, which is read as its strength
                value["fy_plain"] = GRADES[value["fy_plain"]]
            assert ({key: read[name][key] for key in value} if isinstance(value, dict) else read[name]) == value, name


@pytest.mark.sampled(5)
@pytest.mark.parametrize("name", ["template/rebar.xlsx", "template-id/rebar.xlsx", "results/proposed-rebar.xlsx"])
def test_a_stored_schedule_is_read_with_no_problem(stored, name):
    schedule = load_schedule([stored / name], [], None)[0]
    assert schedule.all_problems() == []
    assert len(jointcheck.check(jointcheck.load(stored / "model"), rebar=stored / name).joints)


@pytest.mark.slow
def test_a_stored_drawing_of_schedules_gives_the_bars_that_it_shows(stored_design):
    results = stored_design / "results"
    checks = jointcheck.check(jointcheck.load(stored_design / "model"), rebar=results / "schedules.dxf").checks
    assert_same_strength_ratios(pd.read_csv(results / "checks.csv").fillna({"direction": ""}), checks)


def test_a_stored_proposal_still_cures_what_it_cured(release):
    """D10 at 150 becomes D10 at 110 or 100, against 6 db = 114 for D19 bars (SNI 2847:2019 18.6.4.4)."""
    model = jointcheck.load(release / "model")
    cured = {FIRST: 110, SECOND: 100}[release]
    for rebar, spacing in ((None, 150), (release / "results" / "proposed-rebar.xlsx", cured)):
        checks = jointcheck.check(model, rebar=rebar).checks
        ratios = checks.loc[checks["check"] == "beam_hoop_spacing", "ratio"].dropna()
        assert list(ratios) == pytest.approx([spacing / 114] * 4, abs=1e-6)


def test_a_stored_project_of_the_app_opens_with_its_trial_and_can_be_undone(tmp_path):
    with running(tmp_path / "project", SECOND / "project") as client:
        before, state = client.files(), client.get("state")
        assert (state["error"], state["problemCount"], state["undo"]) == (None, 0, ["sizes.csv"])
        assert [entry["change"][0] for entry in client.get("trial")["changes"]] == ["K1"]
        assert client.files() == before
        for _ in range(3):
            client.post("undo")
        assert client.files() == {path.name: path.read_bytes() for path in (SECOND / "model").iterdir()}


@pytest.mark.slow
def test_the_app_keeps_its_routes_and_the_fields_of_its_answers(tmp_path):
    with running(tmp_path / "project", SECOND / "model") as client:
        routes = client.server.flask.url_map.bind("")
        for route in INTERFACES[SECOND]["routes"]:
            method, path = route.split()
            assert routes.test(client.root + path[1:].replace("<name>", "name"), method), route
        for request in INTERFACES[SECOND]["requests"]:
            old, new = request["answer"], send(client, request)
            assert (new["status"], new["type"]) == (old["status"], old["type"]), request["path"]
            assert set(old["fields"]) - set(new["fields"]) == set(), request["path"]
