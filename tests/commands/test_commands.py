"""The commands, as a user runs them."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import openpyxl
import pytest

import jointcheck
from jointcheck.files import read_sheets
from jointcheck.placement.findings import DOUBTS

ROOT = Path(__file__).parents[2]


@pytest.fixture
def model(samples, tmp_path):
    return Path(shutil.copytree(samples / "petra", tmp_path / "model"))


@pytest.fixture(scope="module")
def petras_results(samples, tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    jointcheck.check(jointcheck.load(samples / "petra")).write(folder)
    return folder


@pytest.fixture
def earlier_run(petras_results, tmp_path):
    """The results of `model`, in the folder old."""
    shutil.copytree(petras_results, tmp_path / "old")


def rows(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


@pytest.mark.slow
def test_demo_has_passing_and_failing_joints(cli, samples, monkeypatch):
    # An editable install keeps the sample as it was then. .ci/run tries the one in the wheel.
    shutil.copytree(samples / "hotel", "installed/jointcheck_samples/hotel")
    Path("installed/jointcheck_samples/__init__.py").touch()
    monkeypatch.syspath_prepend(Path("installed").resolve())
    assert "400 joints (180 interior, 180 exterior, 40 corner)" in cli("demo")
    verdicts = {row["joint"]: row["verdict"] for row in rows("jointcheck-demo/joints.csv")}
    assert Counter(verdicts.values()) == {"pass": 136, "provisional": 44, "fail": 220}
    doubts = {row["joint"] for row in rows("jointcheck-demo/clearances.csv") if row["finding"] in DOUBTS}
    assert doubts == {joint for joint, verdict in verdicts.items() if verdict == "provisional"}


def test_check_writes_every_output_and_leaves_its_inputs(cli, model):
    before = contents(model)
    assert "seismic, by the load definitions" in cli("check", model, "--out", "out", "--full")
    assert {path.name for path in Path("out").iterdir()} == {
        "compliance.xlsx",
        "joints.dxf",
        "report.html",
        "joints.csv",
        "checks.csv",
        "limits.csv",
        "questions.csv",
        "readings.csv",
        "clearances.csv",
        "quantities.csv",
        "schedules.dxf",
        "yielding.csv",
        "storeys.csv",
        "yielding.svg",
        "markups",
        "run.json",
    }
    assert list(rows("out/joints.csv")[0]) == [
        "joint",
        "story",
        "x_mm",
        "y_mm",
        "z_mm",
        "position",
        "material",
        "verdict",
        "governing_check",
        "ratio",
        "strength_check",
        "strength_ratio",
    ]
    assert list(rows("out/checks.csv")[0]) == [
        "joint",
        "check",
        "direction",
        "status",
        "ratio",
        "demand",
        "capacity",
        "unit",
        "basis",
        "clause",
        "combination",
        "note",
    ]
    assert json.loads(Path("out/run.json").read_text(encoding="utf-8"))["format"] == 1
    assert contents(model) == before


@pytest.mark.slow
def test_the_same_input_gives_the_same_bytes_in_any_process(model, tmp_path):
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed, "PYTHONIOENCODING": "cp1252"}
        subprocess.run(
            [sys.executable, "-m", "jointcheck", "fix", model, "--out", tmp_path / seed],
            env=environment,
            check=True,
            capture_output=True,
        )
    for name in ("joints.csv", "checks.csv", "remedies.csv"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()


@pytest.mark.slow
def test_results_can_be_written_into_the_input_folder_again_and_again(cli, model):
    assert "earlier run" not in cli("fix", model, "--out", model, "--pdf", "--docx")
    assert (model / "calculations.docx").exists()
    first = (model / "checks.csv").read_bytes()
    assert "not part of these results: remedies.csv, proposed-rebar.xlsx" in cli("check", model, "--out", model)
    assert (model / "checks.csv").read_bytes() == first
    assert not (model / "joints.pdf").exists()
    assert not (model / "calculations.docx").exists()


@pytest.mark.slow
def test_an_input_is_never_replaced(cli, model):
    cli("fix", model, "--out", "out")
    before = contents("out")
    assert "this input would be replaced" in cli(
        "fix", model, "--rebar", "out/proposed-rebar.xlsx", "--out", "out", code=2
    )
    assert contents("out") == before


def test_an_output_that_is_open_changes_nothing(cli, model, earlier_run, monkeypatch):
    before, replace = contents("old"), Path.replace

    def as_windows_does(source, target):
        if source == Path("old/joints.dxf"):
            raise PermissionError(13, "The process cannot access the file")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_windows_does)
    assert "joints.dxf: it cannot be replaced" in cli("check", model, "--code", "aci-318-19", "--out", "old", code=2)
    assert contents("old") == before


@pytest.mark.slow
def test_strict(cli, samples):
    cli("fix", samples / "u-shell", "--strict", "--out", "fixed", code=1)
    cli("check", samples / "u-shell", "--rebar", "fixed/proposed-rebar.xlsx", "--strict")
    cli("check", samples / "u-shell" / "tables.xlsx", "--strict", code=1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", "nowhere"], "nowhere: there is no such file or folder"),
        (["check", "model", "--code", "sni-2847-2091"], "Did you mean 'sni-2847-2019'"),
        (["check", "model", "--steel-code", "aisc341-22"], "Did you mean 'aisc-341-22'"),
        (["check", "model", "--lang", "fr"], "Choose from: en, id"),
        (["check", "model", "--rebar", "none.csv"], "none.csv: cannot be opened"),
        (["check", "model", "--out", "model/beams.csv"], "cannot be used as the output folder"),
        (["explain", "L1/A-22", "model"], "Did you mean 'L1/A-2'"),
        (["compare", "model", "--code", "aci-318-14"], "two or more editions"),
        (["diff", "model", "model"], "model/joints.csv: there is no such file"),
    ],
)
def test_bad_input_exits_2_with_one_message(cli, model, arguments, message):
    printed = cli(*arguments, code=2)
    assert message in printed
    assert printed.count("\n") == 1


def test_inspect_names_the_tables_to_export(cli, model):
    printed = cli("inspect", model)
    assert "Element Forces - Columns" in printed and "30 joints" in printed
    assert re.search(r"design results\s+Concrete Beam Design Summary", printed)


@pytest.mark.sampled(2)
@pytest.mark.parametrize("lang", ["en", "id"])
def test_a_filled_template_is_read_back_and_never_replaced(cli, model, lang):
    cli("template", model / "tables.xlsx", "--out", "mine", "--lang", lang)
    blank = jointcheck.check(jointcheck.load([model / "tables.xlsx", "mine"]))
    assert set(blank.checks.query("check == 'joint_shear'")["basis"]) == {"estimated"}
    workbook = openpyxl.load_workbook("mine/rebar.xlsx")
    for row in workbook[{"en": "Beams", "id": "Balok"}[lang]].iter_rows(min_row=2):
        row[4].value, row[5].value, row[7].value = "4D16", "3D16", 40
    workbook.save("mine/rebar.xlsx")
    filled = jointcheck.check(jointcheck.load([model / "tables.xlsx", "mine"]))
    assert set(filled.checks.query("check == 'joint_shear'")["basis"]) == {"detailed"}
    assert "already exists" in cli("template", model, "--out", "mine", code=2)


def test_a_steel_template_offers_the_connection(cli, samples):
    cli("template", samples / "steel-frame")
    steel = next(sheet for sheet in read_sheets(Path("jointcheck-template/rebar.xlsx")) if sheet.name == "Steel")
    assert {"Connection", "Sh", "Cpr", "Ry", "Doubler", "Continuity plates"} <= set(steel.rows[0])
    assert len(steel.rows) == 5


def test_explain_substitutes_the_numbers(cli, model):
    """Petra's exterior joint: 4D16 at 1.25 x 400 MPa pull 402 kN; φVn is 894.43 kN."""
    printed = cli("explain", "l1/a-2", model, "--check", "joint_shear")
    assert "T1 = α × fy1 × As1 = 1.25 × 400 × 804.25 = 402.1 kN" in printed
    assert "= 0.8 × 1 × 1 × √20 × 250000 = 894.4 kN" in printed
    assert "SNI 03-2847-2002 23.5.3" in printed and "beams.csv, row" in printed


@pytest.mark.slow
def test_compare_leads_with_the_verdicts_that_change(cli, samples):
    """The hotel's interior joints are at their limit with γ 1.0, and pass with the 1.2 of ACI 318-19."""
    printed = cli("compare", samples / "hotel", "--code", "sni-2847-2019", "--code", "aci-318-19", "--out", "out")
    assert re.match(r"\d+ of 400 verdicts change", printed)
    assert "γ 1.000 → 1.200" in printed
    changes = read_sheets(Path("out/comparison.xlsx"))[0]
    assert changes.name == "Changes"
    assert len({row[0] for row in changes.rows[1:]}) == len(changes.rows[1:]) == int(printed.split()[0])


def test_compare_with_another_method(cli, model):
    assert "joint_horizontal_steel" in cli("compare", model, "--code", "sni-2847-2002", "--code", "sni-2847-1992")


@pytest.mark.slow
def test_diff_matches_renamed_joints_by_place(cli, samples):
    model = samples / "u-shell"
    cli("fix", model, "--out", "old")
    cli("check", model, "--rebar", "old/proposed-rebar.xlsx", "--out", "new")
    before, after = (sum(row["verdict"] == "pass" for row in rows(f"{run}/joints.csv")) for run in ("old", "new"))
    passing = after - before
    assert passing and f"0 newly failing, {passing} newly passing, 0 added, 0 removed" in cli("diff", "old", "new")
    for name in ("joints.csv", "checks.csv"):
        text = Path("new", name).read_text(encoding="utf-8")
        Path("new", name).write_text(
            text.replace("/A-", "/#-").replace("/B-", "/A-").replace("/#-", "/B-"), encoding="utf-8"
        )
    printed = cli("diff", "new", "old")
    failing = sum(row["verdict"] == "fail" for row in rows("old/joints.csv"))
    assert failing and f"{failing} newly failing, 0 newly passing, 0 added, 0 removed" in printed
    assert "L1/A-1 (was L1/B-1)" in printed


def test_diff_lists_added_and_removed_joints(cli, earlier_run):
    lines = Path(shutil.copytree("old", "new"), "joints.csv").read_text(encoding="utf-8").splitlines()
    Path("new/joints.csv").write_text(
        "\n".join([*lines[:-2], "NA,L9,0,0,99000,corner,concrete,fail,scwb,inf"]), encoding="utf-8"
    )
    assert "0 newly failing, 0 newly passing, 1 added, 2 removed, 0 ratios moved" in cli("diff", "old", "new")


@pytest.mark.slow
def test_diff_says_which_checks_the_new_run_left_out(cli, model, earlier_run):
    cli("check", model, "--out", "new", "--no-member-checks")
    old, new = (
        {row["check"] for row in rows(f"{run}/checks.csv") if row["status"] != "not_applicable"}
        for run in ("old", "new")
    )
    assert "beam_flexure" in old - new
    assert f"The new run does not make these checks: {', '.join(sorted(old - new))}." in cli("diff", "old", "new")


@pytest.mark.slow
def test_the_python_example_in_the_docs(samples, tmp_path, monkeypatch):
    page = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    example = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    exec(example.replace('"sample_exports/hotel"', repr(str(samples / "petra"))), {})
    assert len(rows("results/joints.csv")) == 30
