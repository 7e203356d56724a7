"""The made-up frames of the shared material, with the figures of their README, and the release's stored schedules."""

import re

import openpyxl
import pytest

import jointcheck
from jointcheck.schedules import read_schedules
from jointcheck.schedules.harmless import SIDE_BARS, SPAN


def at_the_middle(results, check):
    checks = results.checks
    return checks.loc[(checks["joint"] == "L1/B-1") & (checks["check"] == check), "ratio"].max()


def test_each_real_layout_gives_the_frames_results(shared):
    folder = shared / "cases" / "small" / "real-layouts"
    model, forms = jointcheck.load(folder), sorted((folder / "forms").iterdir())
    assert len(forms) == 7
    for form in forms:
        results = jointcheck.check(model, rebar=form)
        assert at_the_middle(results, "joint_shear") == pytest.approx(0.542, abs=5e-4), form.name
        assert "schedule_cells" not in set(results.checks["check"]), form.name


def test_the_stored_schedules_open_with_no_problem(shared):
    for release in (shared / "released").iterdir():
        model = jointcheck.load(release / "model")
        for rebar in (None, *release.glob("template*/rebar.xlsx"), release / "results" / "proposed-rebar.xlsx"):
            assert "schedule_cells" not in set(jointcheck.check(model, rebar=rebar).checks["check"]), rebar


@pytest.mark.parametrize(
    ("case", "verdict", "check", "ratio"),
    [
        ("equal-layers", "provisional", "joint_shear", 0.542),
        ("curtailed-top", "fail", "joint_shear", 1.072),
        ("extra-bottom", "provisional", "", 0),
        ("joint-hoops-dash", "provisional", "joint_shear", 0.542),
        ("grade-note", "incomplete", "joint_shear", 0.542),
        ("remark-extra-bars", "provisional", "joint_shear", 0.542),
        ("number-format", "fail", "joint_shear", 0.542),
        ("hoop-runs", "pass", "column_hoop_zone", 0.632),
        ("k350-beside-fc30", "pass", "joint_shear", 0.542),
        ("stirrups-at-support", "pass", "joint_shear", 0.542),
        ("pier-name-as-bars", "pass", "joint_shear", 0.542),
    ],
)
def test_a_schedule_that_went_wrong(shared, case, verdict, check, ratio):
    results = jointcheck.check(jointcheck.load(shared / "cases" / "reading" / case))
    assert set(results.joints["verdict"]) == {verdict}
    assert not check or at_the_middle(results, check) == pytest.approx(ratio, abs=5e-4)


TAIWAN = {
    "樓層": "Story",
    "編號": "Mark",
    "RC梁寬": "Width",
    "RC梁深": "Depth",
    "主筋": "Main bars",
    "腰筋": "Side bars",
}
TAIWAN |= {"左端": "Left", "中央": "Middle", "右端": "Right", "箍筋": "Stirrups (cm)", "端部": "Support"}
TAIWAN |= {"上層": "Top", "下層": "Bottom", "第一排": "Layer 1", "第二排": "Layer 2"}


@pytest.mark.parametrize(
    ("name", "words"),
    [("panama-columns", {"Detalle": "ignore"}), ("us-columns", {"pu": "ignore"}), ("taiwan-beams", TAIWAN)],
)
def test_a_real_schedule_gives_all_its_bars(shared, name, words):
    """The cells of bars are found here by openpyxl and a pattern."""
    path = shared / "schedules" / f"{name}.xlsx"
    cells = [cell for row in openpyxl.load_workbook(path).active.iter_rows() for cell in row]
    bars = {cell.coordinate for cell in cells if re.search("#[0-9]", str(cell.value))}
    schedule = read_schedules([path], words=words)
    taken = {cell.spot.address for cell in schedule.cells if cell.used or cell.meaning in (SPAN, SIDE_BARS)}
    assert len(bars) > 250 and bars <= taken
    assert [problem.text for problem in schedule.all_problems()] == []
